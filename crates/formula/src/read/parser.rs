//! What the grammars of literals, sums, pieces and scripts ask of the reader.

use std::ops::Range;

use super::cursor::Cursor;
use super::words::Words;
use crate::error::Error;
use crate::syntax::{Connective, Expr};

pub(super) trait Parser {
    fn cursor(&mut self) -> &mut Cursor;

    fn words(&mut self) -> &mut Words;

    /// Reads these glyphs as one expression, and stands after them.
    fn part(&mut self, glyphs: Range<usize>) -> Result<Expr, Error>;

    /// Likewise, as a chain of comparisons.
    fn comparisons(&mut self, glyphs: Range<usize>) -> Result<Vec<Connective>, Error>;
}
