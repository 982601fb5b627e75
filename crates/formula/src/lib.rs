//! Typed formulas: text to a function with exact derivatives, and text to LaTeX.
//!
//! ```
//! use proxlab_formula::{Binding, Formula};
//!
//! let formula = Formula::read("x₁² + 0,5 x2", &["x1", "x2"]).unwrap();
//! assert_eq!(formula.latex(), "x_{1}^{2} + 0.5\\,x_{2}");
//! let f = formula.bind(&[Binding::Variable(0), Binding::Variable(1)]).unwrap();
//! assert_eq!(f.value(&[3.0, 2.0]), 10.0);
//! ```

mod array;
mod binding;
mod cells;
mod doubt;
mod error;
mod expand;
mod fold;
mod formula;
mod function;
mod latex;
mod library;
mod outline;
mod part;
mod pieces;
mod read;
mod routine;
mod squares;
mod syntax;
mod usage;

pub use array::MAX_EXPANSION;
pub use binding::Binding;
pub use cells::{PastedCells, pasted};
pub use doubt::{Doubt, DoubtKind};
pub use error::{Dimensions, Error, Fault, Span};
pub use expand::MAX_FACTORS;
pub use formula::{Comparison, Formula, read_number};
pub use function::Function;
pub use latex::{name_latex, number_latex};
pub use part::{Affine, Part};
use proxlab_tape::{tape, tree, unary};
pub use read::{
    MAX_LENGTH, MAX_NESTING, MAX_PIECES, Names, doubts_in, greek_letter, is_name, is_product_of, names_in,
    numbered, plain_text, same_name, speaks_of_vectors, uses_in,
};
pub use syntax::Relation;
pub use tape::{Batch, Evaluator};
pub use usage::{VectorUse, vector_uses};
