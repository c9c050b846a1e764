//! The one error type of the library.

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
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    /// Whether the input or the search for an answer failed.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self {
            kind: ErrorKind::Input,
            message: message.into(),
        }
    }

    pub(crate) fn no_answer(message: impl Into<String>) -> Self {
        Self {
            kind: ErrorKind::NoAnswer,
            message: message.into(),
        }
    }

    pub(crate) fn cancelled() -> Self {
        Self {
            kind: ErrorKind::Cancelled,
            message: "interrupted".into(),
        }
    }

    /// The same error, with what was being done put in front.
    pub(crate) fn within(self, context: impl std::fmt::Display) -> Self {
        Self {
            kind: self.kind,
            message: format!("{context}: {}", self.message),
        }
    }
}

pub(crate) type Result<T> = std::result::Result<T, Error>;
