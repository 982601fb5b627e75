//! What a name stands for.

use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub enum Binding {
    Variable(usize),
    Constant(f64),
    /// The entries by rows, in the shape that the name was read with.
    Matrix(Arc<[f64]>),
    /// The step number k: it changes between evaluations, but nothing is differentiated by it.
    Step,
}
