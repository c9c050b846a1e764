//! Keeps a user's words as plain text in markup and in spreadsheets.

/// Escapes text for XML or HTML content and attributes, dropping characters that XML forbids.
pub(crate) fn escape_markup(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\t' | '\n' | '\r' => escaped.push(c),
            '\u{fffe}' | '\u{ffff}' => {}
            _ if c.is_control() => {}
            _ => escaped.push(c),
        }
    }
    escaped
}

/// Puts an apostrophe before text that a spreadsheet would run as a formula.
///
/// Plain numbers stay as they are. Quoting is the CSV writer's job.
pub(crate) fn csv_cell(text: &str) -> String {
    let is_formula =
        text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula && !text.parse::<f64>().is_ok_and(f64::is_finite) {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_stays_text() {
        assert_eq!(
            escape_markup("<b>&\"x\"'\u{1}\u{ffff}ж"),
            "&lt;b&gt;&amp;&quot;x&quot;&#39;ж"
        );
    }

    #[test]
    fn formulas_stay_text_and_numbers_stay_numbers() {
        for text in ["=1+1", " @SUM(A1)", "-2+3", "+cmd", "\tx"] {
            assert_eq!(csv_cell(text), format!("'{text}"));
        }
        for text in ["supply", "-2.5", "a=b", ""] {
            assert_eq!(csv_cell(text), text);
        }
    }
}
