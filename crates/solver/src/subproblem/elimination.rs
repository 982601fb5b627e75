//! Gaussian elimination, for systems that are not symmetric or not definite.

use proxlab_problem::linear::{add_scaled, dot};

/// Overwrites `b` with the solution of A x = b, and spoils A. `None` if A is singular.
pub(crate) fn eliminate(matrix: &mut [f64], b: &mut [f64]) -> Option<()> {
    let n = b.len();
    for column in 0..n {
        let size = |row: &usize| matrix[row * n + column].abs();
        let best = (column..n).max_by(|a, b| size(a).total_cmp(&size(b)))?;
        (column..n).for_each(|j| matrix.swap(column * n + j, best * n + j));
        b.swap(column, best);
        let (above, below) = matrix.split_at_mut((column + 1) * n);
        let pivot = &above[column * n + column..];
        for (i, row) in below.chunks_mut(n).enumerate().filter(|(_, row)| row[column] != 0.0) {
            let factor = row[column] / pivot[0];
            add_scaled(&mut row[column..], -factor, pivot);
            b[column + 1 + i] -= factor * b[column];
        }
    }
    for i in (0..n).rev() {
        b[i] = (b[i] - dot(&matrix[i * n..][i + 1..n], &b[i + 1..])) / matrix[i * n + i];
    }
    b.iter().all(|value| value.is_finite()).then_some(())
}
