//! An operator T, compiled: typed component by component, or the gradient of a saddle with some signs turned.

use proxlab_formula::{Evaluator, Function};

use crate::linear::largest;

#[derive(Clone, Debug, PartialEq)]
pub struct Operator {
    whole: Source,
    /// T less the subdifferential of `kinked`.
    single_valued: Source,
    /// The terms of a saddle that have a kink in one player's variables, each in the sign that its player minimizes.
    pub kinked: Function,
}

#[derive(Clone, Debug, PartialEq)]
struct Source {
    /// The components, or L alone.
    functions: Vec<Function>,
    /// For a saddle, −1 for each variable that is maximized over, and else 1.
    signs: Vec<f64>,
}

impl Operator {
    pub(crate) fn of_components(functions: Vec<Function>) -> Self {
        let whole = Source { functions, signs: Vec::new() };
        Self { single_valued: whole.clone(), whole, kinked: Function::sum([]) }
    }

    pub fn of_saddle(saddle: &Function, signs: Vec<f64>) -> Self {
        let player = |term: &Function| {
            let sign = signs[*term.variables().first()?];
            (term.names_a_kink() && term.variables().iter().all(|&i| signs[i] == sign)).then_some(sign)
        };
        let terms = if saddle.names_a_kink() { saddle.terms() } else { Vec::new() };
        let kinked = Function::sum(terms.iter().filter_map(|term| Some((player(term)?, term))));
        let others = terms.iter().filter(|term| player(term).is_none()).map(|term| (1.0, term));
        let rest = if terms.is_empty() { saddle.clone() } else { Function::sum(others) };
        let source = |function| Source { functions: vec![function], signs: signs.clone() };
        Self { whole: source(saddle.clone()), single_valued: source(rest), kinked }
    }

    /// The formulas that it is made of: the components, or L.
    pub fn functions(&self) -> &[Function] {
        &self.whole.functions
    }

    /// Whether this variable of a saddle is maximized over.
    pub fn maximizes(&self, variable: usize) -> bool {
        self.whole.signs.get(variable) == Some(&-1.0)
    }

    /// Evaluates T. On a saddle's kink it gives one of T's values.
    pub fn field(&self) -> VectorField {
        VectorField::of(&self.whole)
    }

    /// Evaluates what the steps take of T by its values. The kinks stay in their subproblems.
    pub fn single_valued(&self) -> VectorField {
        VectorField::of(&self.single_valued)
    }
}

/// Evaluates an operator, and remembers the last point.
#[derive(Clone, Debug)]
pub struct VectorField {
    evaluators: Vec<Evaluator>,
    signs: Vec<f64>,
    jumps: bool,
}

impl VectorField {
    fn of(source: &Source) -> Self {
        Self {
            evaluators: source.functions.iter().map(Function::evaluator).collect(),
            signs: source.signs.clone(),
            jumps: !source.signs.is_empty() && source.functions[0].names_a_kink(),
        }
    }

    /// Whether it is the gradient of a saddle with kinks, and so has several values on them.
    pub fn jumps(&self) -> bool {
        self.jumps
    }

    pub fn round_kinks(&mut self, x: &[f64]) {
        self.evaluators[0].round_kinks(x, 1.0);
    }

    /// Takes the subgradients at `x`, and says how far the rounding was from exact there.
    pub fn update_kinks(&mut self, x: &[f64]) -> f64 {
        self.jacobian(x);
        self.evaluators[0].update_kinks(&vec![0.0; x.len()])
    }

    /// T(x), with NaN where it is undefined.
    pub fn at(&mut self, x: &[f64]) -> Vec<f64> {
        if self.signs.is_empty() {
            return self.evaluators.iter_mut().map(|component| component.value(x)).collect();
        }
        let saddle = &mut self.evaluators[0];
        if saddle.differentiate(x).is_nan() {
            return vec![f64::NAN; x.len()];
        }
        let mut value = vec![0.0; x.len()];
        saddle.gradient().for_each(|(i, slope)| value[i] = self.signs[i] * slope);
        value
    }

    /// One entry of T(x).
    pub fn component(&mut self, index: usize, x: &[f64]) -> f64 {
        let Some(sign) = self.signs.get(index) else { return self.evaluators[index].value(x) };
        let saddle = &mut self.evaluators[0];
        if saddle.differentiate(x).is_nan() {
            return f64::NAN;
        }
        saddle.gradient().find(|(i, _)| *i == index).map_or(0.0, |(_, slope)| sign * slope)
    }

    /// The error to expect in T at `x`, where it has just been differentiated. In eˣ − 1 it does not vanish with x.
    pub fn rounding(&self, x: &[f64]) -> f64 {
        let unit = if self.signs.is_empty() { 1.0 } else { 1.0 + largest(x.iter().copied()) };
        1e-14 * largest(self.evaluators.iter().map(Evaluator::magnitude).filter(|size| size.is_finite()))
            / unit
            + 1e-18
    }

    /// The derivative of T by rows. An entry that is not finite, as at the edge of a root's domain, counts as 0.
    pub fn jacobian(&mut self, x: &[f64]) -> Vec<f64> {
        let n = x.len();
        let mut jacobian = vec![0.0; n * n];
        for (i, evaluator) in self.evaluators.iter_mut().enumerate() {
            evaluator.differentiate(x);
            if self.signs.is_empty() {
                evaluator.gradient().for_each(|(j, slope)| jacobian[i * n + j] = slope);
            } else {
                evaluator.add_hessian(1.0, &mut jacobian, n);
            }
        }
        for (index, entry) in jacobian.iter_mut().enumerate() {
            *entry = if entry.is_finite() { *entry * self.signs.get(index / n).unwrap_or(&1.0) } else { 0.0 };
        }
        jacobian
    }
}
