//! The things that exchange heat with the solids, and tables with one value for each.

use super::checked::CheckedCase;
use super::side::{Exposure, Side};
use std::ops::{Index, IndexMut};

/// Something outside the solids that has one temperature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Terminal {
    /// What lies beyond a side. At the surface, that is outside its patches.
    Side(Side),
    /// What lies over one of the case's patches.
    Patch(usize),
    /// The contents of one of its pipes.
    Pipe(usize),
    /// The air in one of its channels' cells.
    Air(usize),
}

impl Terminal {
    pub const SURFACE: Self = Self::Side(Side::Surface);
    pub const BOTTOM: Self = Self::Side(Side::Bottom);

    /// `None` for a pipe or a channel's air.
    pub fn exposure(self, case: &CheckedCase) -> Option<Exposure> {
        match self {
            Self::Side(side) => Some(case.borders[side].exposure),
            Self::Patch(patch) => Some(case.patches[patch].exposure),
            Self::Pipe(_) | Self::Air(_) => None,
        }
    }

    /// What a message calls it.
    pub fn describe(self, case: &CheckedCase) -> String {
        match self {
            Self::SURFACE => "the surface".into(),
            Self::Side(side) => format!("the {} side", side.name()),
            Self::Patch(patch) => format!("the patch `{}`", case.patches[patch].name),
            Self::Pipe(pipe) => format!("the pipe `{}`", case.pipes[pipe].name),
            Self::Air(cell) => format!("the air of `{}`", case.cells[cell].name),
        }
    }
}

/// One value for each terminal of a case, in the order of [`Terminal`].
#[derive(Clone, Debug)]
pub(crate) struct ByTerminal<T> {
    values: Vec<T>,
    first_pipe: usize,
    first_air: usize,
}

/// The sides come first.
const FIRST_PATCH: usize = Side::ALL.len();

impl<T> ByTerminal<T> {
    pub fn new(case: &CheckedCase, value: impl FnMut(Terminal) -> T) -> Self {
        let terminals = (Side::ALL.into_iter().map(Terminal::Side))
            .chain((0..case.patches.len()).map(Terminal::Patch))
            .chain((0..case.pipes.len()).map(Terminal::Pipe))
            .chain((0..case.cells.len()).map(Terminal::Air));
        let first_pipe = FIRST_PATCH + case.patches.len();
        Self {
            values: terminals.map(value).collect(),
            first_pipe,
            first_air: first_pipe + case.pipes.len(),
        }
    }

    fn position(&self, terminal: Terminal) -> usize {
        match terminal {
            Terminal::Side(side) => side as usize,
            Terminal::Patch(patch) => FIRST_PATCH + patch,
            Terminal::Pipe(pipe) => self.first_pipe + pipe,
            Terminal::Air(cell) => self.first_air + cell,
        }
    }

    fn terminal(&self, position: usize) -> Terminal {
        if position < FIRST_PATCH {
            Terminal::Side(Side::ALL[position])
        } else if position < self.first_pipe {
            Terminal::Patch(position - FIRST_PATCH)
        } else if position < self.first_air {
            Terminal::Pipe(position - self.first_pipe)
        } else {
            Terminal::Air(position - self.first_air)
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Terminal, &T)> {
        let values = self.values.iter().enumerate();
        values.map(|(position, value)| (self.terminal(position), value))
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }

    pub fn values_mut(&mut self) -> &mut [T] {
        &mut self.values
    }

    /// The values of the pipes, in the case's order.
    pub fn pipes(&self) -> &[T] {
        &self.values[self.first_pipe..self.first_air]
    }

    pub fn map<U>(&self, mut value: impl FnMut(Terminal, &T) -> U) -> ByTerminal<U> {
        ByTerminal {
            values: self
                .iter()
                .map(|(terminal, old)| value(terminal, old))
                .collect(),
            first_pipe: self.first_pipe,
            first_air: self.first_air,
        }
    }
}

impl<T> Index<Terminal> for ByTerminal<T> {
    type Output = T;

    fn index(&self, terminal: Terminal) -> &T {
        &self.values[self.position(terminal)]
    }
}

impl<T> IndexMut<Terminal> for ByTerminal<T> {
    fn index_mut(&mut self, terminal: Terminal) -> &mut T {
        let position = self.position(terminal);
        &mut self.values[position]
    }
}
