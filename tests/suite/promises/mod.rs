//! What a release promises: programs written against it keep working, and its case files open whole.
//!
//! A failure here is a broken promise. `tests/format-1/README.md` says what may be done about one.

/// Compiles only while the struct has these public fields, with exactly these types.
macro_rules! fields {
    ($owner:ident { $($field:ident: $kind:ty),* $(,)? }) => {
        $(const _: fn($owner) -> Option<$kind> = |owner| Some(owner.$field);)*
    };
}

/// Compiles only while all the types meet the bounds.
macro_rules! implement {
    ([$($bounds:tt)*]: $($kind:ty),*) => {
        const _: () = {
            const fn meets<T: $($bounds)*>() {}
            $(meets::<$kind>();)*
        };
    };
}

mod allowances;
mod case_files;
mod command_line;
mod coverage;
mod formulas;
mod frozen;
mod library;
mod results;
