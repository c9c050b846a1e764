//! The picture that users get.

use crate::error::{Error, Result};
use crate::output::figure::Figure;

/// A finished figure, to be encoded in any of three formats.
pub struct Picture(pub(in crate::output) Figure);

impl Picture {
    pub(in crate::output) fn new(drawn: std::result::Result<Figure, String>) -> Result<Self> {
        drawn.map(Self).map_err(Error::input)
    }

    /// With its text as text, and its lines as lines.
    pub fn svg(&self) -> Result<String> {
        self.0.svg().map_err(Error::input)
    }

    /// At the width of its [`View`](crate::View).
    pub fn png(&self) -> Result<Vec<u8>> {
        self.0.png().map_err(Error::input)
    }

    /// With its font embedded.
    pub fn pdf(&self) -> Result<Vec<u8>> {
        self.0.pdf().map_err(Error::input)
    }
}

/// The file's title, and then `what` the picture shows.
pub(super) fn titled(title: &str, what: &str) -> String {
    if !title.is_empty() {
        return format!("{title}: {what}");
    }
    let mut letters = what.chars();
    let capital = letters.next().into_iter().flat_map(char::to_uppercase);
    capital.chain(letters).collect()
}
