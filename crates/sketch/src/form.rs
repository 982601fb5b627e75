//! What a function is, however it was spelled: flat, or a bowl or a cone about a centre.

use proxlab_formula::{Affine, Function, Part};

use crate::section::dot;

/// How a form grows with u = x − centre.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Growth {
    /// `vector`·x, which has no centre.
    Flat,
    /// u'Wu
    Square,
    /// √(u'Wu)
    Root,
    /// Σ Wᵢᵢ |uᵢ|
    Sum,
    /// max Wᵢᵢ |uᵢ|
    Max,
}

/// A function that is its growth less `level`.
#[derive(Clone, PartialEq)]
pub(crate) struct Form {
    pub growth: Growth,
    /// The slopes of a flat form, and the centre of any other.
    pub vector: Vec<f64>,
    pub level: f64,
    /// W, which is symmetric.
    pub weights: Vec<Vec<f64>>,
}

impl Form {
    pub fn flat(vector: Vec<f64>, level: f64) -> Self {
        Self { growth: Growth::Flat, vector, level, weights: Vec::new() }
    }

    /// Nothing for a function of another form. A cone must open upwards.
    pub fn of(function: &Function, dimension: usize) -> Option<Self> {
        if let Some(affine) = function.affine(dimension) {
            return Some(Self::flat(affine.coefficients, -affine.constant));
        }
        let parts = function.parts(dimension).into_iter().map(|(weight, part)| Some((weight, part?)));
        let parts: Vec<(f64, Part)> = parts.collect::<Option<_>>()?;
        let mut form = match &parts[..] {
            [(weight, Part::Norm(entries))] if *weight > 0.0 => {
                let squares: Vec<_> =
                    entries.iter().map(|entry| (weight * weight, Part::Square(entry.clone()))).collect();
                let bowl = Self::bowl(&squares, dimension)?;
                let has_tip = |entry: &Affine| {
                    let value = dot(&entry.coefficients, &bowl.vector) + entry.constant;
                    value.abs() <= 1e-9 * entry.constant.abs().max(1e-3)
                };
                entries.iter().all(has_tip).then_some(())?;
                Self { growth: Growth::Root, ..bowl }
            }
            [(weight, Part::MaxNorm(entries))] => {
                Self::cone(Growth::Max, entries.iter().map(|entry| (*weight, entry)).collect(), dimension)?
            }
            [(_, Part::Absolute(_)), ..] => {
                let entries = parts.iter().map(|(weight, part)| match part {
                    Part::Absolute(entry) => Some((*weight, entry)),
                    _ => None,
                });
                Self::cone(Growth::Sum, entries.collect::<Option<_>>()?, dimension)?
            }
            _ => Self::bowl(&parts, dimension)?,
        };
        let [tip, origin] = [&form.vector, &vec![0.0; dimension]].map(|x| function.value(x));
        form.level = if tip.abs() <= 1e-13 * origin.abs() { 0.0 } else { -tip };
        form.numbers().iter().all(|number| number.is_finite()).then_some(form)
    }

    fn bowl(parts: &[(f64, Part)], dimension: usize) -> Option<Self> {
        let (mut weights, mut slopes) = (vec![vec![0.0; dimension]; dimension], vec![0.0; dimension]);
        for (weight, part) in parts {
            let [a, b] = match part {
                Part::Variable(i) => {
                    slopes[*i] += weight;
                    continue;
                }
                Part::Square(a) => [a, a],
                Part::Product([a, b]) => [a, b],
                _ => return None,
            };
            for (i, row) in weights.iter_mut().enumerate() {
                let [of_a, of_b] = [a, b].map(|factor| weight * factor.coefficients[i]);
                slopes[i] += of_a * b.constant + of_b * a.constant;
                for (j, entry) in row.iter_mut().enumerate() {
                    *entry += (of_a * b.coefficients[j] + of_b * a.coefficients[j]) / 2.0;
                }
            }
        }
        let vector = centre(&weights, &slopes)?;
        Some(Self { growth: Growth::Square, vector, level: 0.0, weights })
    }

    /// Each entry must be of a variable of its own.
    fn cone(growth: Growth, entries: Vec<(f64, &Affine)>, dimension: usize) -> Option<Self> {
        let (mut weights, mut vector) = (vec![vec![0.0; dimension]; dimension], vec![0.0; dimension]);
        for (weight, Affine { coefficients, constant }) in entries {
            let mut used = (0..dimension).filter(|i| coefficients[*i] != 0.0);
            let i =
                used.next().filter(|i| used.next().is_none() && weights[*i][*i] == 0.0 && weight > 0.0)?;
            (weights[i][i], vector[i]) = (weight * coefficients[i].abs(), -constant / coefficients[i]);
        }
        Some(Self { growth, vector, level: 0.0, weights })
    }

    pub fn depends_on(&self, variable: usize) -> bool {
        match self.growth {
            Growth::Flat => self.vector[variable] != 0.0,
            _ => self.weights[variable].iter().any(|weight| *weight != 0.0),
        }
    }

    pub fn opens_downwards(&self) -> bool {
        self.weights.iter().enumerate().any(|(i, row)| row[i] < 0.0)
    }

    /// How far the curve on which it is zero lies from the centre, in multiples of `way`.
    pub fn reach(&self, way: &[f64]) -> f64 {
        let square = || self.weights.iter().zip(way).map(|(row, part)| part * dot(row, way)).sum::<f64>();
        let sizes = self.weights.iter().enumerate().map(|(i, row)| row[i] * way[i].abs());
        match self.growth {
            Growth::Square => (self.level / square()).sqrt(),
            Growth::Root => self.level / square().sqrt(),
            Growth::Sum => self.level / sizes.sum::<f64>(),
            Growth::Max | Growth::Flat => self.level / sizes.fold(0.0, f64::max),
        }
    }

    /// The vector, the level, and then the weights.
    pub fn numbers(&self) -> Vec<f64> {
        [&self.vector[..], &[self.level], &self.weights.concat()].concat()
    }

    /// Whether a number of [`Self::numbers`] is the same in both, apart from the noise of arithmetic.
    pub fn agreement(&self, other: &Self) -> Vec<bool> {
        let (own, others) = (self.numbers(), other.numbers());
        let noise = 1e-13 * own.iter().fold(0.0, |size: f64, number| size.max(number.abs()));
        let agrees = |(i, a): (usize, &f64)| {
            self.growth == other.growth
                && others.get(i).is_some_and(|b| (a - b).abs() <= 1e-9 * a.abs() + noise)
        };
        own.iter().enumerate().map(agrees).collect()
    }
}

/// Where x'Wx + slopes·x is level, by Gauss and Jordan. A variable that it does not hold gets 0.
fn centre(weights: &[Vec<f64>], slopes: &[f64]) -> Option<Vec<f64>> {
    let count = slopes.len();
    let mut rows: Vec<Vec<f64>> =
        weights.iter().zip(slopes).map(|(row, slope)| [&row[..], &[-slope / 2.0]].concat()).collect();
    for (i, row) in rows.iter_mut().enumerate().filter(|(_, row)| row.iter().all(|entry| *entry == 0.0)) {
        row[i] = 1.0;
    }
    for i in 0..count {
        let size = weights[i].iter().fold(0.0, |size: f64, entry| size.max(entry.abs()));
        let best =
            (i..count).fold(i, |best, j| if rows[j][i].abs() > rows[best][i].abs() { j } else { best });
        rows.swap(i, best);
        let pivot = (rows[i][i].abs() > 1e-11 * size).then(|| rows[i].clone())?;
        for (_, row) in rows.iter_mut().enumerate().filter(|(j, _)| *j != i) {
            let factor = row[i] / pivot[i];
            row.iter_mut().zip(&pivot).for_each(|(entry, part)| *entry -= factor * part);
        }
    }
    let centre: Vec<f64> = rows.iter().enumerate().map(|(i, row)| row[count] / row[i]).collect();
    let noise = 1e-13 * centre.iter().fold(0.0, |size: f64, x| size.max(x.abs()));
    Some(centre.into_iter().map(|x| if x.abs() <= noise { 0.0 } else { x }).collect())
}
