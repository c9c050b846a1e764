//! The number that stands before a unit: a decimal, or a fraction such as 3/4 or 1½.

use crate::text;

/// Fractions that are one character.
#[rustfmt::skip]
const FRACTIONS: [(char, &str); 10] = [
    ('½', " 1/2"), ('¼', " 1/4"), ('¾', " 3/4"), ('⅛', " 1/8"), ('⅜', " 3/8"), ('⅝', " 5/8"), ('⅞', " 7/8"),
    ('⅓', " 1/3"), ('⅔', " 2/3"), ('⁄', "/"),
];

/// The text with its fractions spelt in digits.
pub(super) fn spelt_out(written: &str) -> String {
    let mut text = String::with_capacity(written.len());
    for letter in written.chars() {
        match FRACTIONS.iter().find(|(sign, _)| *sign == letter) {
            Some((_, digits)) => text.push_str(digits),
            None => text.push(letter),
        }
    }
    with_exponent(text.trim()).unwrap_or_else(|| text.trim().into())
}

/// `2.5×10⁶` or `2.5·10^6` as `2.5e6`.
fn with_exponent(written: &str) -> Option<String> {
    const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    let (mantissa, rest) = written.split_once(['×', '·', '*', 'x'])?;
    text::number(mantissa)?;
    let rest = rest.trim_start().strip_prefix("10")?;
    let rest = rest
        .strip_prefix('^')
        .or(rest.starts_with(|c| RAISED.contains(c)).then_some(rest))?;
    let end = rest
        .find(|c: char| !RAISED.contains(c) && !c.is_ascii_digit() && c != '-')
        .unwrap_or(rest.len());
    let lowered = |c: char| {
        RAISED
            .chars()
            .zip("0123456789-".chars())
            .find(|pair| pair.0 == c)
            .map_or(c, |pair| pair.1)
    };
    let power: String = rest[..end].chars().map(lowered).collect();
    Some(format!("{}e{power}{}", mantissa.trim(), &rest[end..]))
}

/// The number and what follows it, as they are written.
pub(super) fn split(written: &str) -> (&str, &str) {
    let is_numeric = |k: usize, letter: char| {
        let next = &written[k + letter.len_utf8()..];
        let digit_follows = next.starts_with(|c: char| c.is_ascii_digit());
        match letter {
            'e' | 'E' => digit_follows || next.starts_with(['+', '-', '−']),
            '/' => digit_follows,
            _ => letter.is_ascii_digit() || letter.is_whitespace() || ".,+-−–".contains(letter),
        }
    };
    let end = written
        .char_indices()
        .find(|&(k, letter)| !is_numeric(k, letter));
    let (digits, rest) = written.split_at(end.map_or(written.len(), |(k, _)| k));
    (digits.trim(), rest)
}

pub(super) fn number(digits: &str) -> Option<f64> {
    let Some((before, under)) = digits.split_once('/') else {
        return text::number(digits);
    };
    let unsigned = before.strip_prefix(['-', '−', '–']);
    let sign = if unsigned.is_some() { -1.0 } else { 1.0 };
    let count = |digits: &str| digits.trim().parse::<u16>().ok().map(f64::from);
    let (before, under) = (unsigned.unwrap_or(before).trim(), count(under)?);
    let (whole, over) = before
        .split_once(|c: char| c.is_whitespace() || c == '-')
        .unwrap_or(("0", before));
    let (whole, over) = (count(whole)?, count(over)?);
    // 5/4 is a size of thread, but "11/2 in" is as likely 1 1/2 with its space lost.
    (over < under || (over < 10.0 && whole == 0.0 && under > 0.0))
        .then(|| sign * (whole + over / under))
}

/// The two parts of a number such as `1,200`, which is 1.2 in Moscow and 1200 in London.
pub(super) fn thousands(digits: &str) -> Option<(&str, &str)> {
    let (whole, rest) = digits.trim_start_matches(['-', '−', '+']).split_once(',')?;
    (rest.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0'))
        .then_some((whole, rest))
}
