//! A name in a formula, as plain text and in LaTeX.

use proxlab_documents::Key;
use proxlab_formula::name_latex;
use proxlab_scene::text::{indexed, lowered};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Symbol {
    pub text: String,
    pub latex: String,
}

impl Symbol {
    pub fn new(text: &str, latex: &str) -> Self {
        Self { text: text.to_owned(), latex: latex.to_owned() }
    }

    /// A name as it is typed.
    pub fn of(name: &str) -> Self {
        Self { text: Key::Constant(name.to_owned()).symbol(), latex: name_latex(name) }
    }

    pub fn below(&self, index: usize) -> Self {
        Self { text: lowered(&self.text, index), latex: format!("{}_{{{index}}}", self.latex) }
    }

    /// One of `count`. A lone one has no index.
    pub fn nth(&self, index: usize, count: usize) -> Self {
        if count == 1 { self.clone() } else { self.below(index + 1) }
    }

    /// At step k.
    pub fn at(&self, k: usize) -> Self {
        Self { text: indexed(&self.text, k), latex: format!("{}^{{({k})}}", self.latex) }
    }

    pub fn primed(&self) -> Self {
        Self { text: format!("{}′", self.text), latex: format!("{}'", self.latex) }
    }

    pub fn with_hat(&self) -> Self {
        Self { text: format!("{}\u{302}", self.text), latex: format!(r"\hat{{{}}}", self.latex) }
    }

    /// As a function of another.
    pub fn applied(&self, to: &Self) -> Self {
        Self { text: format!("{}({})", self.text, to.text), latex: format!("{}({})", self.latex, to.latex) }
    }

    /// Its gradient, or where it has kinks its subdifferential.
    pub fn slope(&self, is_smooth: bool) -> Self {
        let (text, latex) = if is_smooth { ("∇", r"\nabla ") } else { ("∂", r"\partial ") };
        Self { text: format!("{text}{}", self.text), latex: format!("{latex}{}", self.latex) }
    }
}
