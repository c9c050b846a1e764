//! Pieces of a file in messages.

/// Characters that are shown of a piece: enough to find it again, and less than a line.
const LONGEST_QUOTE: usize = 60;

/// A piece of a file as it is shown in a message: quoted, escaped and short.
pub(super) fn quoted(text: &str) -> String {
    let shown: String = text
        .chars()
        .take(LONGEST_QUOTE)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    let rest = if text.chars().nth(LONGEST_QUOTE).is_some() {
        "…"
    } else {
        ""
    };
    format!("\"{shown}{rest}\"")
}
