//! Where the cells of a sheet are.
//!
//! The `offset` of a place in a sheet counts its cells, row by row from the headings. Each row
//! starts with one more, which stands for the row as a whole.

use super::headings::Column;
use crate::case::syntax::{Node, Place, Value};
use crate::error::{Line, Location};

/// What messages need of a sheet.
pub(in crate::network) struct Sheet {
    /// The key of its list.
    pub list: &'static str,
    pub(super) file: String,
    pub(super) columns: Vec<Column>,
    /// From the headings on.
    pub(super) rows: Vec<RowPlace>,
}

pub(super) struct RowPlace {
    /// As the spreadsheet counts it. It is less than the line's after a cell with a line break.
    pub number: usize,
    pub line: Line,
}

impl Sheet {
    fn stride(&self) -> usize {
        self.columns.len() + 1
    }

    pub fn row_number(&self, offset: usize) -> usize {
        self.rows[offset / self.stride()].number
    }

    /// From 1; 0 for a whole row.
    pub fn column_number(&self, offset: usize) -> usize {
        offset % self.stride()
    }

    /// The offset of the cell under `key` in the row of an offset, or else of that row.
    pub fn cell(&self, offset: usize, key: &str) -> usize {
        let column = self.columns.iter().position(|column| column.has_key(key));
        offset - self.column_number(offset) + column.map_or(0, |index| index + 1)
    }

    pub fn locate(&self, offset: usize) -> Location {
        let row = &self.rows[offset / self.stride()];
        let path = match self.column_number(offset) {
            0 => format!("row {}", row.number),
            column => match self.columns[column - 1].heading.as_str() {
                "" => format!("row {}, column {column}", row.number),
                heading => format!("row {}, column `{heading}`", row.number),
            },
        };
        Location {
            file: self.file.clone(),
            line: Some(row.line.clone()),
            path,
        }
    }

    /// A node with no value yet, in a row from 0 and a column from 0, or for the whole row.
    pub(super) fn node(&self, row: usize, column: Option<usize>) -> Node {
        let offset = row * self.stride() + column.map_or(0, |index| index + 1);
        Node {
            value: Value::Faulty,
            place: Place::at(Some(offset)),
        }
    }

    /// The same with the path that tells a message which sheet it is in.
    pub(super) fn spot(&self, row: usize, column: Option<usize>) -> Node {
        let mut node = self.node(row, column);
        node.place.path = format!("{}.{row}", self.list);
        node
    }
}
