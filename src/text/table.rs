//! Delimited text to rows of cells.

/// A century of hourly readings in 28 columns; more would take gigabytes of memory.
const MAX_CELLS: usize = 25_000_000;
/// The lines that the delimiter is told from: enough to outnumber a long title. A round number.
const SAMPLE_LINES: usize = 400;

/// Splits CSV into rows of trimmed cells, each with its line number, counted from 1.
///
/// The delimiter is a comma, a semicolon or a tab, or what a leading `sep=` line declares. Rows
/// may differ in length, and empty ones are dropped.
pub(crate) fn table(text: &str) -> Result<Vec<(usize, Vec<String>)>, String> {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    match first.trim_matches(['"', ' ']).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', declared] => split_from(rest, *declared, 2),
        _ => split(text, detect_delimiter(text)),
    }
}

/// The same with a delimiter that is known.
pub(crate) fn split(text: &str, delimiter: u8) -> Result<Vec<(usize, Vec<String>)>, String> {
    split_from(text, delimiter, 1)
}

/// `line` is the number of the body's first.
fn split_from(
    body: &str,
    delimiter: u8,
    mut line: usize,
) -> Result<Vec<(usize, Vec<String>)>, String> {
    let bytes = body.as_bytes();
    let cell_ends = bytes.iter().filter(|&&b| b == delimiter || b == b'\n');
    if cell_ends.count() > MAX_CELLS {
        return Err(format!(
            "it has more than {MAX_CELLS} cells; delete the rows and columns that are not needed"
        ));
    }
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(bytes);
    let line_feeds = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte == b'\n').count();
    let mut rows = Vec::new();
    let mut record = csv::StringRecord::new();
    let mut start = 0;
    while reader
        .read_record(&mut record)
        .map_err(|error| format!("line {line} is not CSV: {error}"))?
    {
        // The reader counts the blank lines before a record as part of it.
        let end = reader.position().byte() as usize;
        let source = bytes.get(start..end).unwrap_or_default();
        let blank = source.iter().take_while(|b| b"\r\n".contains(b)).count();
        let row_line = line + line_feeds(&source[..blank]);
        let quotes = source.iter().filter(|&&byte| byte == b'"').count();
        if quotes % 2 == 1 && record.iter().any(|cell| cell.contains('\n')) {
            return Err(format!(
                "line {row_line} opens a quotation mark that it does not close; close or delete it"
            ));
        }
        let cells: Vec<String> = record.iter().map(|cell| cell.trim().to_owned()).collect();
        if cells.iter().any(|cell| !cell.is_empty()) {
            rows.push((row_line, cells));
        }
        line += line_feeds(source);
        start = end;
    }
    Ok(rows)
}

/// How a sample of lines uses one delimiter, outside quotes.
struct Usage {
    /// The lines that hold it.
    lines: usize,
    /// How often the median one of those does.
    per_line: usize,
}

impl Usage {
    fn new(lines: &[&str], delimiter: u8) -> Self {
        let count = |line: &&str| -> usize {
            let unquoted = line.split('"').step_by(2);
            unquoted
                .map(|part| part.matches(char::from(delimiter)).count())
                .sum()
        };
        let mut counts: Vec<usize> = lines.iter().map(count).filter(|&n| n > 0).collect();
        counts.sort_unstable();
        Self {
            lines: counts.len(),
            per_line: counts.get(counts.len() / 2).map_or(0, |&n| n),
        }
    }
}

/// Prefers tabs and semicolons, since the commas beside them are decimal marks.
fn detect_delimiter(text: &str) -> u8 {
    let is_data = |line: &&str| !line.trim().is_empty() && !line.starts_with('#');
    let lines: Vec<&str> = text.lines().filter(is_data).take(SAMPLE_LINES).collect();
    let [comma, semicolon, tab] = b",;\t".map(|delimiter| Usage::new(&lines, delimiter));
    let widest_use = comma.lines.max(semicolon.lines).max(tab.lines);
    for (delimiter, usage) in [(b'\t', tab), (b';', semicolon)] {
        // A cell holds at most one decimal comma, so any more than that separate cells.
        let commas_separate = comma.lines >= usage.lines && comma.per_line > usage.per_line + 1;
        if 2 * usage.lines > widest_use && !commas_separate {
            return delimiter;
        }
    }
    b','
}

#[cfg(test)]
mod tests {
    use super::table;

    fn flat(text: &str) -> Vec<String> {
        let show = |(line, cells): (usize, Vec<String>)| format!("{line}:{}", cells.join("|"));
        table(text).unwrap().into_iter().map(show).collect()
    }

    #[test]
    fn the_delimiter_is_found_under_a_title() {
        assert_eq!(
            flat("Omsk, 2020\n\nday; t\n1;-1,5\n;\n\n2;0,5\n"),
            ["1:Omsk, 2020", "3:day|t", "4:1|-1,5", "7:2|0,5"]
        );
        assert_eq!(flat("a\tb\n1,5\t2,5"), ["1:a|b", "2:1,5|2,5"]);
        assert_eq!(flat("a,b\n\"x;y\",2\n"), ["1:a|b", "2:x;y|2"]);
    }

    #[test]
    fn a_declared_delimiter_wins() {
        assert_eq!(flat("sep=;\na,b,c,d;e\n"), ["2:a,b,c,d|e"]);
    }

    #[test]
    fn lines_are_counted_through_quoted_breaks() {
        assert_eq!(flat("\"a\nb\",c\nd,e"), ["1:a\nb|c", "3:d|e"]);
    }

    #[test]
    fn an_unclosed_quote_is_refused_by_line() {
        let error = table("a,b\n1,\"2\n3,4\n").unwrap_err();
        assert!(error.starts_with("line 2 "), "{error}");
    }
}
