//! What the reader notes on its way, for doubts to be judged afterwards. Places count glyphs.

use std::ops::Range;

use crate::error::Dimensions;
use crate::outline::Outline;

pub(super) enum Note {
    /// The start of a formula or of a constraint.
    Start(usize),
    Number(Range<usize>),
    /// A factor, and the start of the next, with no sign between them.
    Beside(Range<usize>, usize),
    /// Two numbers in brackets that were read as one.
    Pair(Range<usize>),
    /// An exponent.
    Power(Range<usize>),
    /// A function's name, the arguments in its brackets, and the outline of the first.
    Call(Range<usize>, Vec<Range<usize>>, Outline),
    /// A constant of this shape, with its indices.
    Entry(Range<usize>, Dimensions),
    /// In a spreadsheet's formula, the `-x` of `-x^2` or the `2^x` of `2^x^2`, which it takes for the base.
    SpreadsheetBase(Range<usize>),
}
