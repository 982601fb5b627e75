//! The little dense linear algebra that the solver needs. Matrices are slices, by rows.

// The page is built for size, and so gets no vector instructions unless they are asked for.
use wide::f64x8;

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let n = a.len().min(b.len());
    let ((long_a, a), (long_b, b)) = (a[..n].as_chunks::<8>(), b[..n].as_chunks::<8>());
    let rest: f64 = a.iter().zip(b).map(|(a, b)| a * b).sum();
    if long_a.is_empty() {
        return rest;
    }
    // Separate sums do not wait for one another.
    let mut sums = f64x8::ZERO;
    for (a, b) in long_a.iter().zip(long_b) {
        sums += f64x8::new(*a) * f64x8::new(*b);
    }
    sums.to_array().iter().sum::<f64>() + rest
}

/// Adds `factor` times `values` to `sum`.
pub fn add_scaled(sum: &mut [f64], factor: f64, values: &[f64]) {
    let n = sum.len().min(values.len());
    let ((long_sum, sum), (long_values, values)) =
        (sum[..n].as_chunks_mut::<8>(), values[..n].as_chunks::<8>());
    for (sum, values) in long_sum.iter_mut().zip(long_values) {
        *sum = (f64x8::new(*sum) + f64x8::splat(factor) * f64x8::new(*values)).to_array();
    }
    sum.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

/// a + `factor` b
pub fn combination(a: &[f64], factor: f64, b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a + factor * b).collect()
}

pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    // In WebAssembly `max` is a call.
    values.into_iter().fold(0.0, |largest, value| if value.abs() > largest { value.abs() } else { largest })
}

/// The Euclidean length, without overflow or underflow.
pub fn length(values: impl Iterator<Item = f64> + Clone) -> f64 {
    let scale = largest(values.clone());
    if scale == 0.0 { 0.0 } else { scale * values.map(|value| (value / scale).powi(2)).sum::<f64>().sqrt() }
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    length(a.iter().zip(b).map(|(a, b)| a - b))
}

/// The largest difference in a coordinate, relative to 1 + its size in `a`.
pub fn relative_distance(a: &[f64], b: &[f64]) -> f64 {
    largest(a.iter().zip(b).map(|(a, b)| (a - b) / (1.0 + a.abs())))
}

/// A number between −1 and 1 that looks random, and is the same on every run.
pub fn scatter(index: usize, coordinate: usize) -> f64 {
    let mixed = (0..3).fold((index as u64) << 32 | (coordinate as u64 + 1), |bits, _| {
        (bits ^ (bits >> 31)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    });
    (mixed >> 11) as f64 / (1u64 << 52) as f64 - 1.0
}

/// Cholesky's factorization L Lᵀ, in storage that is reused.
#[derive(Clone, Debug, Default)]
pub struct Cholesky {
    lower: Vec<f64>,
    /// For each row, where its leading zeros end. They stay zero in L, so a banded matrix costs little.
    starts: Vec<usize>,
    n: usize,
}

/// The row at which a matrix proved not to be positive definite.
pub struct BadPivot {
    pub row: usize,
    /// The pivot relative to the diagonal entry: about zero if singular, clearly negative if indefinite.
    pub relative: f64,
}

impl Cholesky {
    /// A pivot this small against its diagonal entry is rounding error.
    const SINGULAR: f64 = 4.0 * f64::EPSILON;

    /// Factors the n × n matrix whose lower triangle `entry` gives.
    pub fn factor(&mut self, n: usize, entry: impl Fn(usize, usize) -> f64) -> Result<(), BadPivot> {
        self.n = n;
        self.lower.resize(n * n, 0.0);
        self.starts.resize(n, 0);
        for i in 0..n {
            let (done, rest) = self.lower.split_at_mut(i * n);
            let start = (0..i).find(|&j| entry(i, j) != 0.0).unwrap_or(i);
            self.starts[i] = start;
            for j in start..i {
                let from = start.max(self.starts[j]);
                rest[j] = (entry(i, j) - dot(&rest[from..j], &done[j * n..][from..j])) / done[j * n + j];
            }
            let diagonal = entry(i, i);
            let pivot = diagonal - dot(&rest[start..i], &rest[start..i]);
            if pivot.is_nan() || pivot <= Self::SINGULAR * diagonal.abs() {
                return Err(BadPivot { row: i, relative: pivot / diagonal.abs().max(f64::MIN_POSITIVE) });
            }
            rest[i] = pivot.sqrt();
        }
        Ok(())
    }

    /// Overwrites `b` with the solution of L Lᵀ x = b.
    pub fn solve(&self, b: &mut [f64]) {
        for i in 0..self.n {
            b[i] = (b[i] - dot(self.row(i), &b[self.starts[i]..i])) / self.lower[i * self.n + i];
        }
        self.substitute_back(b, self.n);
    }

    /// What elimination left of a diagonal entry.
    pub fn pivot(&self, i: usize) -> f64 {
        self.lower[i * self.n + i].powi(2)
    }

    /// A row of L, from its start to just before the diagonal.
    fn row(&self, i: usize) -> &[f64] {
        &self.lower[i * self.n..][self.starts[i]..i]
    }

    fn substitute_back(&self, b: &mut [f64], rows: usize) {
        for i in (0..rows).rev() {
            b[i] /= self.lower[i * self.n + i];
            let known = b[i];
            add_scaled(&mut b[self.starts[i]..i], -known, self.row(i));
        }
    }

    /// After a failure at `row`, writes a direction d with dᵀ A d equal to the bad pivot.
    pub fn bad_direction(&self, row: usize, direction: &mut [f64]) {
        direction.fill(0.0);
        direction[self.starts[row]..row].iter_mut().zip(self.row(row)).for_each(|(d, l)| *d = -l);
        self.substitute_back(direction, row);
        direction[row] = 1.0;
    }
}

/// Whether the rows, each of length `n`, span all n directions.
pub fn spans(rows: &[Vec<f64>], n: usize) -> bool {
    let lengths: Vec<f64> = rows.iter().map(|row| length(row.iter().copied())).collect();
    let gram = |i: usize, j: usize| {
        rows.iter().zip(&lengths).map(|(row, length)| (row[i] / length) * (row[j] / length)).sum::<f64>()
    };
    // Shrinking the diagonal a little keeps rounding from passing a singular matrix.
    Cholesky::default().factor(n, |i, j| gram(i, j) * if i == j { 1.0 - 1e-13 } else { 1.0 }).is_ok()
}

/// The groups of 0..n that `pairs` connect, each in ascending order, and ordered by their first members.
pub fn connected_groups(n: usize, pairs: impl Iterator<Item = [usize; 2]>) -> Vec<Vec<usize>> {
    let mut leaders: Vec<usize> = (0..n).collect();
    for [i, j] in pairs {
        let (kept, dropped) = (leaders[i].min(leaders[j]), leaders[i].max(leaders[j]));
        if kept != dropped {
            leaders.iter_mut().filter(|leader| **leader == dropped).for_each(|leader| *leader = kept);
        }
    }
    let members = |leader: usize| (leader..n).filter(|&i| leaders[i] == leader).collect();
    (0..n).filter(|&i| leaders[i] == i).map(members).collect()
}

/// The largest singular value of the matrix with these rows, by the power method.
pub fn spectral_norm(rows: &[Vec<f64>]) -> f64 {
    let n = rows.first().map_or(0, Vec::len);
    // An irregular start is not orthogonal to the leading vector of any matrix that someone would type.
    let mut v: Vec<f64> = (0..n).map(|i| 1.0 + (i as f64 * 0.754_877_666).fract()).collect();
    let mut norm = 0.0;
    for _ in 0..2000 {
        let size = length(v.iter().copied());
        let image: Vec<f64> =
            rows.iter().map(|row| if size > 0.0 { dot(row, &v) / size } else { 0.0 }).collect();
        let before = std::mem::replace(&mut norm, length(image.iter().copied()));
        if norm - before <= 1e-14 * norm {
            break;
        }
        v = (0..n).map(|i| rows.iter().zip(&image).map(|(row, u)| row[i] * u).sum()).collect();
    }
    norm
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn solves_a_definite_system_and_finds_negative_curvature_in_another() {
        let mut cholesky = Cholesky::default();
        assert!(cholesky.factor(2, |i, j| [[4.0, 2.0], [2.0, 5.0]][i][j]).is_ok());
        let mut b = [8.0, 12.0];
        cholesky.solve(&mut b);
        assert_eq!(b, [1.0, 2.0]);

        let bad = cholesky.factor(2, |i, j| [[1.0, 3.0], [3.0, 1.0]][i][j]).unwrap_err();
        cholesky.bad_direction(bad.row, &mut b);
        assert_eq!(b[0] * b[0] + 6.0 * b[0] * b[1] + b[1] * b[1], -8.0);
    }

    #[test]
    fn measures_rank_and_norm() {
        assert!(spans(&[vec![1e7, 0.0], vec![1e7, 1.0]], 2));
        assert!(!spans(&[vec![0.1, 0.3], vec![-0.7, -2.1]], 2));
        assert!((spectral_norm(&[vec![1.0, -1.0], vec![-1.0, 1.0]]) - 2.0).abs() < 1e-12);
    }
}
