//! Typed formulas: text to a function with exact derivatives, and text to LaTeX.
//!
//! ```
//! use proxlab_formula::{Binding, Formula};
//!
//! let formula = Formula::read("x₁² + 0,5 x2", &["x1", "x2"]).unwrap();
//! assert_eq!(formula.latex(), "x_{1}^{2} + 0.5\\,x_{2}");
//! let f = formula.bind(&[Binding::Variable(0), Binding::Variable(1)]);
//! assert_eq!(f.value(&[3.0, 2.0]), 10.0);
//! ```

mod bind;
mod doubt;
mod error;
mod formula;
mod function;
mod latex;
mod read;
mod squares;
mod syntax;
mod tape;
mod tree;
mod unary;

pub use bind::Binding;
pub use doubt::{Doubt, DoubtKind};
pub use error::{Error, Fault, Span};
pub use formula::{Comparison, Formula, read_number};
pub use function::{Affine, Function};
pub use latex::{name_latex, number_latex};
pub use read::{MAX_LENGTH, MAX_NESTING, doubts_in, is_name, names_in, same_name};
pub use syntax::Relation;
pub use tape::{Batch, Evaluator};
