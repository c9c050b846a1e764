//! The one error type of the library.

use crate::formulas::FormulaError;
use std::fmt::{self, Display, Formatter};

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is wrong. The command line exits with status 2.
    Input,
    /// The input is sound but has no answer: no convergence, no root. Exit status 1.
    NoAnswer,
    /// The caller's [`Monitor`](crate::Monitor) asked to stop.
    Cancelled,
}

/// An error whose text names the place and the mend. It may list several problems.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    /// At least one.
    problems: Vec<Problem>,
}

/// One thing that is wrong.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    message: String,
    line: Option<Line>,
    /// What to do about it, unless the message says so itself.
    mend: Option<String>,
}

/// A line of an input file, as an error quotes it.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    /// From 1.
    pub number: usize,
    pub text: String,
}

/// Where in its file a part of the input was written.
#[derive(Clone, Debug)]
pub(crate) struct Location {
    pub file: String,
    /// `None` for a value that an override gave.
    pub line: Option<Line>,
    /// The parameter path, such as `pipes.supply.depth`; empty for the file as a whole.
    pub path: String,
}

impl Location {
    pub fn problem(&self, message: impl Display, mend: impl Into<String>) -> Problem {
        Problem {
            message: format!("{self}: {message}"),
            line: self.line.clone(),
            mend: Some(mend.into()),
        }
    }

    /// An error in the input at this place.
    pub fn fault(&self, message: impl Display, mend: impl Into<String>) -> Error {
        Error::listing(vec![self.problem(message, mend)])
    }
}

/// Such as `pair.toml:12: pipes.supply.depth`.
impl Display for Location {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.file)?;
        if let Some(line) = &self.line {
            write!(formatter, ":{}", line.number)?;
        }
        if !self.path.is_empty() {
            write!(formatter, ": {}", self.path)?;
        }
        Ok(())
    }
}

impl Problem {
    pub fn plain(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            line: None,
            mend: None,
        }
    }
}

impl Display for Problem {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)?;
        if let Some(Line { number, text }) = &self.line {
            write!(formatter, "\n  line {number} | {text}")?;
        }
        if let Some(mend) = &self.mend {
            write!(formatter, "\n  help: {mend}")?;
        }
        Ok(())
    }
}

impl Error {
    /// Whether the input or the search for an answer failed.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let problems = vec![Problem::plain(message)];
        Self { kind, problems }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn no_answer(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::NoAnswer, message)
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "interrupted")
    }

    /// Everything that is wrong with one input.
    pub(crate) fn listing(problems: Vec<Problem>) -> Self {
        let kind = ErrorKind::Input;
        Self { kind, problems }
    }

    /// The same error, with what was being done put in front.
    pub(crate) fn within(mut self, context: impl Display) -> Self {
        if let Some(first) = self.problems.first_mut() {
            first.message = format!("{context}: {}", first.message);
        }
        self
    }

    /// The problems of both, with the kind of the first.
    pub(crate) fn and(mut self, other: &Self) -> Self {
        self.problems.extend_from_slice(&other.problems);
        self
    }

    pub(crate) fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// The messages and their mends without the quoted lines, to fit a cell of a table.
    pub(crate) fn one_line(&self) -> String {
        let mut parts = Vec::new();
        for problem in &self.problems {
            parts.push(problem.message.clone());
            if let Some(mend) = &problem.mend {
                parts.push(format!("help: {mend}"));
            }
        }
        // A value that the user wrote may itself hold a line break.
        parts.join("; ").replace(['\r', '\n'], " ")
    }
}

impl Display for Error {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let problems: Vec<String> = self.problems.iter().map(Problem::to_string).collect();
        formatter.write_str(&problems.join("\n\n"))
    }
}

impl std::error::Error for Error {}

impl From<FormulaError> for Error {
    fn from(error: FormulaError) -> Self {
        match error {
            FormulaError::NoSolution(_) => Self::no_answer(error.to_string()),
            _ => Self::input(error.to_string()),
        }
    }
}

/// A value, or why there is none.
pub(crate) type Result<T> = std::result::Result<T, Error>;
