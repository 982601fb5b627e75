//! Looks for two points at which an operator is not monotone, and measures the constants that bound explicit steps.

use proxlab_problem::VectorField;
use proxlab_problem::linear::{Cholesky, combination, dot, largest, length, scatter, spectral_norm};

use super::course::Course;
use super::examiner::Examiner;
use super::findings::{Assumption, Verdict, Witness};
use crate::sample::{Inequalities, Region, blend};

/// So much of the product of two lengths is rounding error in an inner product.
const ROUNDING: f64 = 1e-9;

pub(crate) fn monotone(examiner: &mut Examiner) {
    let found = counterexample(&examiner.run);
    let verdict = if found.is_some() { Verdict::Fails } else { Verdict::NoCounterexample };
    examiner.record(Assumption::Monotone, verdict, found.map(Witness::Segment));
}

pub(crate) fn looks_monotone(run: &Course) -> bool {
    counterexample(run).is_none()
}

/// Points around where the run went that meet the inequalities, and some of the iterates.
fn samples(run: &Course, inequalities: &mut Inequalities) -> Vec<Vec<f64>> {
    let first = &run.steps[0].x;
    // A run that diverges would stretch the region until nothing of the problem shows.
    let reach = 10.0 * (1.0 + largest(first.iter().copied()));
    let visited = run.steps.iter().take(20).chain([run.last()]).map(|step| step.x.as_slice());
    let visited = visited.filter(|x| largest(x.iter().copied()) < reach);
    let center = visited.clone().find(|x| inequalities.hold_at(x)).unwrap_or(&run.last().x);
    let region = Region::around(visited.clone(), 0.75);
    let drawn_in = |x: Vec<f64>| {
        let mut nearer = [1.0, 0.5, 0.2, 0.05, 0.0].into_iter().map(|t| blend(center, &x, t));
        nearer.find(|x| inequalities.hold_at(x))
    };
    let mut points: Vec<Vec<f64>> =
        region.points().take(4 + 600 / (8 + first.len())).filter_map(drawn_in).collect();
    points.extend(visited.step_by(4).filter(|x| inequalities.hold_at(x)).map(<[f64]>::to_vec));
    points
}

/// The pair with the most negative (T(x) − T(y))·(x − y).
fn counterexample(run: &Course) -> Option<[Vec<f64>; 2]> {
    let (mut field, mut inequalities) =
        (run.problem.operator.as_ref()?.field(), Inequalities::of(run.problem));
    let points = samples(run, &mut inequalities);
    let mut worst = (0.0, None);
    for (i, x) in points.iter().enumerate() {
        let other = &points[(i * i + 7 * i + 1) % points.len()];
        let mut partners = vec![other.clone()];
        // The directions that show a fault may be too few to hit by chance, and the derivative points them out.
        if let Some(direction) =
            (i < 1 + 2000 / x.len().pow(2)).then(|| falling_direction(&mut field, x)).flatten()
        {
            let unit =
                (proxlab_problem::linear::distance(x, other) + 1e-3) / length(direction.iter().copied());
            let along = [0.5, -0.5, 0.1, -0.1, 1e-3].map(|t| combination(x, t * unit, &direction));
            partners.extend(along.into_iter().filter(|y| inequalities.hold_at(y)));
        }
        let at_x = field.at(x);
        for y in partners {
            let (at_y, apart) = (field.at(&y), combination(x, -1.0, &y));
            let product = dot(&combination(&at_x, -1.0, &at_y), &apart);
            let noise = ROUNDING * largest(at_x.iter().chain(&at_y).copied()) * largest(apart);
            if product < -noise && product < worst.0 {
                worst = (product, Some([x.clone(), y]));
            }
        }
    }
    worst.1
}

/// Factors the symmetric part of the n × n `jacobian`, raised by what may be rounding error.
/// If that is not positive definite, gives a direction d with d·Jd < 0.
fn symmetric_part(jacobian: &[f64], n: usize) -> Result<Cholesky, Vec<f64>> {
    let (mut factors, slack) = (Cholesky::default(), ROUNDING * largest(jacobian.iter().copied()) + 1e-150);
    let entry = |i: usize, j: usize| {
        jacobian[i * n + j].midpoint(jacobian[j * n + i]) + if i == j { slack } else { 0.0 }
    };
    let Err(bad) = factors.factor(n, entry) else { return Ok(factors) };
    let mut direction = vec![0.0; n];
    factors.bad_direction(bad.row, &mut direction);
    Err(direction)
}

fn falling_direction(field: &mut VectorField, x: &[f64]) -> Option<Vec<f64>> {
    symmetric_part(&field.jacobian(x), x.len()).err()
}

/// The rows of T's derivative at the first iterates and at the last.
fn jacobians(run: &Course) -> Vec<Vec<Vec<f64>>> {
    let Some(operator) = &run.problem.operator else { return Vec::new() };
    let (mut field, n) = (operator.single_valued(), run.last().x.len());
    let steps = run.steps.iter().take(40 / n + 1).chain([run.last()]);
    let mut all: Vec<Vec<Vec<f64>>> =
        steps.map(|step| field.jacobian(&step.x).chunks(n).map(<[f64]>::to_vec).collect()).collect();
    all.dedup();
    all
}

/// The least L with ‖T(x) − T(y)‖ ≤ L‖x − y‖ beside the iterates.
pub(crate) fn lipschitz_constant(run: &Course) -> f64 {
    largest(jacobians(run).iter().map(|rows| spectral_norm(rows)))
}

/// The least c with ‖T(x) − T(y)‖² ≤ c (T(x) − T(y))·(x − y) beside the iterates. A rotation has none.
pub(crate) fn inverse_cocoercivity(run: &Course) -> Option<f64> {
    // The power method finds the largest eigenvalue of S⁻¹JᵀJ, where S is J's symmetric part.
    let of_rows = |rows: &Vec<Vec<f64>>| {
        let (n, entries) = (rows.len(), rows.concat());
        let factors = symmetric_part(&entries, n).ok()?;
        let (mut v, mut growth): (Vec<f64>, f64) = ((0..n).map(|i| scatter(0, i)).collect(), 0.0);
        for _ in 0..200 {
            let size = length(v.iter().copied()).max(f64::MIN_POSITIVE);
            let image: Vec<f64> = rows.iter().map(|row| dot(row, &v) / size).collect();
            v = (0..n).map(|i| rows.iter().zip(&image).map(|(row, u)| row[i] * u).sum()).collect();
            factors.solve(&mut v);
            if (std::mem::replace(&mut growth, length(v.iter().copied())) - growth).abs() <= 1e-10 * growth {
                break;
            }
        }
        (growth <= 1e6 * largest(entries)).then_some(growth)
    };
    jacobians(run).iter().try_fold(0.0, |most: f64, rows| Some(most.max(of_rows(rows)?)))
}
