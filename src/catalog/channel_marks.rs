//! Marks of precast channels: 2КЛ 90×60 is two cells, each 90 cm wide and 60 cm high.

/// The clear section that a mark stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ChannelMark {
    /// Cells side by side.
    pub(crate) cells: usize,
    /// Clear width of one cell, m.
    pub(crate) width: f64,
    /// Clear height, m.
    pub(crate) height: f64,
}

/// More cells than this is a slip of the hand.
const MOST_CELLS: usize = 9;
/// Sides outside this range, in cm, were given in metres or millimetres.
const SIDES: std::ops::RangeInclusive<u32> = 20..=500;

/// Reads a mark of type КЛ, КЛс or КС, in Cyrillic or Latin letters.
pub(crate) fn channel_mark(text: &str) -> Result<ChannelMark, String> {
    let wrong = |why: &str| {
        format!(
            "\"{text}\" is not a channel mark: {why}; write it like \"KL 90x60\" or \"2КС 120×120\""
        )
    };
    let latin = latin_letters(text);
    let latin = latin.trim();
    let rest = latin.trim_start_matches(|c: char| c.is_ascii_digit());
    let cells = match &latin[..latin.len() - rest.len()] {
        "" => 1,
        count => count
            .parse()
            .ok()
            .filter(|cells| (1..=MOST_CELLS).contains(cells))
            .ok_or_else(|| wrong(&format!("it may have 1 to {MOST_CELLS} cells")))?,
    };
    let sides = ["kls", "kl", "ks"]
        .iter()
        .find_map(|kind| rest.trim_start().strip_prefix(kind))
        .ok_or_else(|| wrong("its type must be КЛ, КЛс or КС (KL, KLs or KS)"))?
        .trim_start();
    let side = |text: &str| {
        let centimetres = text.trim().parse().ok().filter(|cm| SIDES.contains(cm))?;
        Some(f64::from(centimetres) / 100.0)
    };
    let (width, height) = sides
        .strip_prefix('x')
        .unwrap_or(sides)
        .split_once('x')
        .and_then(|(width, height)| side(width).zip(side(height)))
        .ok_or_else(|| {
            wrong(&format!(
                "it needs a width and a height in whole centimetres, from {} to {}",
                SIDES.start(),
                SIDES.end()
            ))
        })?;
    Ok(ChannelMark {
        cells,
        width,
        height,
    })
}

/// The mark in lower-case Latin letters, with `x` for any sign between its sides.
fn latin_letters(text: &str) -> String {
    text.to_lowercase()
        .chars()
        .map(|c| match c {
            'к' => 'k',
            'л' => 'l',
            'с' | 'c' => 's',
            '×' | 'х' | '-' | '–' => 'x',
            other => other,
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_textbooks_channel() {
        let expected = ChannelMark {
            cells: 2,
            width: 0.9,
            height: 0.6,
        };
        for text in [
            "2КЛ 90х60",
            "2КЛс90×60",
            " 2 KLs 90 x 60 ",
            "2KC-90-60",
            "2ks90X60",
        ] {
            assert_eq!(channel_mark(text), Ok(expected), "{text}");
        }
        assert_eq!(channel_mark("КС 210 x 120").unwrap().cells, 1);
    }

    #[test]
    fn wrong_marks_say_why() {
        for (text, why) in [
            ("", "type"),
            ("ЛК 90x60", "type"),
            ("0KL 90x60", "cells"),
            ("99999999999999999999999KL 90x60", "cells"),
            ("KL 90", "centimetres"),
            ("KL 900x600", "centimetres"),
            ("KL 0.9x0.6", "centimetres"),
            ("KL 90x60x30", "centimetres"),
        ] {
            assert!(channel_mark(text).unwrap_err().contains(why), "{text}");
        }
    }
}
