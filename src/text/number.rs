//! Numbers as people type them.

/// Reads a finite number, with a decimal point or comma, any dash for a minus, and spaces between
/// groups of three digits.
///
/// A comma is always the decimal mark, so `1,234` is 1.234 and `1,234.5` is no number.
pub(crate) fn number(text: &str) -> Option<f64> {
    let text = text.trim();
    if let Ok(value) = text.parse::<f64>() {
        return value.is_finite().then_some(value);
    }
    let mut plain = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        match c {
            ',' => plain.push('.'),
            '\u{2212}' | '\u{2010}'..='\u{2014}' => plain.push('-'),
            ' ' | '\u{a0}' | '\u{2007}' | '\u{2009}' | '\u{202f}' => {
                let after = text[at + c.len_utf8()..].bytes();
                let group = after.take_while(u8::is_ascii_digit).count();
                if group != 3 || !plain.ends_with(|c: char| c.is_ascii_digit()) {
                    return None;
                }
            }
            _ => plain.push(c),
        }
    }
    plain.parse().ok().filter(|value: &f64| value.is_finite())
}

#[cfg(test)]
mod tests {
    use super::number;

    #[test]
    fn typed_forms_are_read() {
        for (text, value) in [
            (" 0,273 ", 0.273),
            ("−5.5", -5.5),
            ("–1,5e−3", -1.5e-3),
            ("+7", 7.0),
            ("2\u{a0}500\u{202f}000,5", 2_500_000.5),
        ] {
            assert_eq!(number(text), Some(value), "{text}");
        }
    }

    #[test]
    fn doubtful_forms_are_not() {
        for text in ["", "-", "nan", "inf", "1e999", "1,234.5", "1 2", "5 m"] {
            assert_eq!(number(text), None, "{text}");
        }
    }
}
