//! A function as a quadratic plus norms of affine rows: the form from which closed forms are recognized.

use proxlab_formula::{Affine, Evaluator, Function, Part};
use proxlab_problem::linear::{add_scaled, dot, largest, length};

/// From so many variables on, whole rows are quicker to evaluate than a tape.
const MANY_VARIABLES: usize = 16;

/// An affine function, without its leading and trailing zeros.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    start: usize,
    coefficients: Vec<f64>,
    pub constant: f64,
    /// Σ |coefficient|
    bulk: f64,
}

impl Row {
    pub fn new(Affine { mut coefficients, constant }: Affine) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|a| *a != 0.0).map_or(0, |last| last + 1));
        let start = coefficients.iter().position(|a| *a != 0.0).unwrap_or(0);
        coefficients.drain(..start);
        Self { start, bulk: coefficients.iter().map(|a| a.abs()).sum(), coefficients, constant }
    }

    pub fn at(&self, x: &[f64]) -> f64 {
        dot(&self.coefficients, &x[self.start..]) + self.constant
    }

    /// Adds `factor` times the coefficients to `sum`.
    pub fn add_to(&self, sum: &mut [f64], factor: f64) {
        add_scaled(&mut sum[self.start..], factor, &self.coefficients);
    }

    /// Adds `factor` times the outer product with `other` to an n × n matrix.
    pub fn add_outer(&self, other: &Self, factor: f64, matrix: &mut [f64], n: usize) {
        self.entries().for_each(|(i, a)| other.add_to(&mut matrix[i * n..], factor * a));
    }

    /// The variables that appear, with their coefficients.
    pub fn entries(&self) -> impl Iterator<Item = (usize, f64)> {
        (self.start..).zip(self.coefficients.iter().copied()).filter(|(_, a)| *a != 0.0)
    }

    /// The variable and its coefficient, if there is just one.
    pub fn single(&self) -> Option<(usize, f64)> {
        if let [a] = self.coefficients[..] { Some((self.start, a)) } else { None }
    }

    /// The size of the numbers that make its value, where no coordinate is above `reach`.
    fn magnitude(&self, reach: f64) -> f64 {
        self.bulk * reach + self.constant.abs()
    }
}

/// The terms of a function, each with its weight. Its constant term is left out.
#[derive(Clone, Debug)]
pub(crate) struct Structure {
    linear: Row,
    squares: Vec<(f64, Row)>,
    products: Vec<(f64, [Row; 2])>,
    /// Euclidean norms. That of one row is an absolute value.
    pub norms: Vec<(f64, Vec<Row>)>,
}

impl Structure {
    /// `None` if a term has some other form.
    pub fn of(function: &Function, n: usize) -> Option<Self> {
        let mut linear = Affine { coefficients: vec![0.0; n], constant: 0.0 };
        let (mut squares, mut products, mut norms) = (Vec::new(), Vec::new(), Vec::new());
        for (weight, part) in function.parts(n) {
            match part? {
                Part::Variable(i) => linear.coefficients[i] += weight,
                Part::Square(row) => squares.push((weight, Row::new(row))),
                Part::Product(pair) => products.push((weight, pair.map(Row::new))),
                Part::Absolute(row) => norms.push((weight, vec![Row::new(row)])),
                Part::Norm(rows) => norms.push((weight, rows.into_iter().map(Row::new).collect())),
                // max(u, v) = (u + v)/2 + |u − v|/2
                Part::Max(rivals) => {
                    let [mut u, v] = <[Affine; 2]>::try_from(rivals).ok()?;
                    add_affine(&mut linear, weight / 2.0, &u);
                    add_affine(&mut linear, weight / 2.0, &v);
                    add_affine(&mut u, -1.0, &v);
                    norms.push((weight / 2.0, vec![Row::new(u)]));
                }
                _ => return None,
            }
        }
        Some(Self { linear: Row::new(linear), squares, products, norms })
    }

    /// Whether a function that has a structure is quicker to evaluate through it.
    pub fn pays_for(function: &Function) -> bool {
        function.variables().len() >= MANY_VARIABLES
    }

    pub fn has_only_norms(&self) -> bool {
        self.linear.coefficients.is_empty() && self.squares.is_empty() && self.products.is_empty()
    }

    fn value(&self, x: &[f64]) -> f64 {
        let squares = self.squares.iter().map(|(weight, row)| weight * row.at(x).powi(2));
        let products = self.products.iter().map(|(weight, [u, v])| weight * u.at(x) * v.at(x));
        let norms = self.norms.iter().map(|(weight, rows)| match &rows[..] {
            [row] => weight * row.at(x).abs(),
            _ => weight * length(rows.iter().map(|row| row.at(x))),
        });
        self.linear.at(x) + squares.chain(products).chain(norms).sum::<f64>()
    }

    /// Adds the quadratic's gradient to `slopes`. Returns its value, and the size of the numbers that made it.
    pub fn add_gradient(&self, x: &[f64], slopes: &mut [f64]) -> (f64, f64) {
        let reach = largest(x.iter().copied());
        let (mut value, mut magnitude) = (self.linear.at(x), self.linear.magnitude(reach));
        self.linear.add_to(slopes, 1.0);
        let mut add = |row: &Row, factor: f64| {
            row.add_to(slopes, factor);
            magnitude += factor.abs() * row.magnitude(reach);
        };
        for (weight, row) in &self.squares {
            let u = row.at(x);
            value += weight * u * u;
            add(row, 2.0 * weight * u);
        }
        for (weight, [left, right]) in &self.products {
            let (u, v) = (left.at(x), right.at(x));
            value += weight * u * v;
            add(left, weight * v);
            add(right, weight * u);
        }
        (value, magnitude)
    }

    /// Adds the quadratic's Hessian to an n × n matrix.
    pub fn add_hessian(&self, hessian: &mut [f64], n: usize) {
        self.squares.iter().for_each(|(weight, row)| row.add_outer(row, 2.0 * weight, hessian, n));
        for (weight, [left, right]) in &self.products {
            left.add_outer(right, *weight, hessian, n);
            right.add_outer(left, *weight, hessian, n);
        }
    }
}

fn add_affine(sum: &mut Affine, factor: f64, term: &Affine) {
    add_scaled(&mut sum.coefficients, factor, &term.coefficients);
    sum.constant += factor * term.constant;
}

/// Finds a function's values in the quickest way that its form allows.
pub(crate) enum Values {
    Tape(Box<Evaluator>),
    Rows { structure: Structure, constant: f64 },
}

impl Values {
    pub fn of(function: &Function, n: usize) -> Self {
        match Structure::pays_for(function).then(|| Structure::of(function, n)).flatten() {
            None => Self::Tape(Box::new(function.evaluator())),
            // A difference of values would leave a constant of rounding error.
            Some(structure) if function.without_constant() == *function => {
                Self::Rows { structure, constant: 0.0 }
            }
            Some(structure) => {
                let origin = vec![0.0; n];
                Self::Rows { constant: function.value(&origin) - structure.value(&origin), structure }
            }
        }
    }

    pub fn at(&mut self, x: &[f64]) -> f64 {
        match self {
            Self::Tape(evaluator) => evaluator.value(x),
            Self::Rows { structure, constant } => structure.value(x) + *constant,
        }
    }
}
