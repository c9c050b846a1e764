//! Names as users spell them: letter case, near misses and lists to choose from.

/// From this likeness up, between 0 and 1, a word is taken for a misspelling: half its letters fit.
const LIKELY: f64 = 0.5;
/// Jaro and Winkler's likeness favours a shared start, and is high even for unlike words. Lowered
/// by this much, it only decides for a word that was cut short.
const PREFIX_HANDICAP: f64 = 0.3;
/// A longer list to choose from would bury the message.
const MOST_OFFERED: usize = 40;

/// The words in backticks, with `joint` between them.
pub(super) fn quoted(words: &[&str], joint: &str) -> String {
    words
        .iter()
        .map(|word| format!("`{word}`"))
        .collect::<Vec<_>>()
        .join(joint)
}

/// The candidate that `word` is most likely a misspelling of.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word: String = word.to_lowercase().chars().take(80).collect();
    let likeness = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        strsim::normalized_damerau_levenshtein(&word, &candidate)
            .max(strsim::jaro_winkler(&word, &candidate) - PREFIX_HANDICAP)
    };
    let scored = candidates
        .into_iter()
        .map(|candidate| (likeness(candidate), candidate));
    scored
        .filter(|(score, _)| *score >= LIKELY)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, candidate)| candidate)
}

/// "did you mean …", or the list to choose from.
pub(crate) fn suggestion(word: &str, candidates: &[&str]) -> String {
    match nearest(word, candidates.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None if candidates.is_empty() => "there is none to choose from".into(),
        None => format!(
            "choose from {}",
            quoted(&candidates[..candidates.len().min(MOST_OFFERED)], ", ")
        ),
    }
}

/// Whether two names are the same but for letter case.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    a == b || a.trim().to_lowercase() == b.trim().to_lowercase()
}
