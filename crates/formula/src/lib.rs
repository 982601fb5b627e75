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

mod error;
mod function;
mod latex;
mod read;
mod squares;
mod syntax;
mod tape;
mod tree;
mod unary;

pub use error::{Error, Fault, Span};
pub use function::{Affine, Function};
pub use latex::{name_latex, number_latex};
pub use read::{MAX_LENGTH, MAX_NESTING, is_name, names_in, read_number, same_name};
pub use syntax::{Comparison, Formula, Relation};
pub use tape::{Batch, Evaluator};
pub use tree::Binding;
