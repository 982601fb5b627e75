//! The p-norm for 1 < p < ∞, and the projection on the ball of its dual norm, by which its tip is rounded.
//!
//! Both have a derivative of the form diag(d) − v vᵀ. A `Bend` holds dᵢ and vᵢ.

pub(super) type Bend = [f64; 2];

const MOST_ITERATIONS: usize = 100;
/// Below p = 2 the curvature is infinite where an entry is zero. It is taken this far from there.
const BESIDE_ZERO: f64 = 1e-16;

pub(super) fn norm(entries: impl Iterator<Item = f64> + Clone, p: f64) -> f64 {
    let largest = entries.clone().fold(0.0, |largest, entry| crate::unary::larger(largest, entry.abs()));
    if largest == 0.0 || !largest.is_finite() {
        return largest;
    }
    largest * entries.map(|entry| (entry.abs() / largest).powf(p)).sum::<f64>().powf(1.0 / p)
}

/// Overwrites `u` with the norm's gradient there, writes its Hessian, and returns the norm.
pub(super) fn differentiate(u: &mut [f64], p: f64, bends: &mut [Bend]) -> f64 {
    let size = norm(u.iter().copied(), p);
    if size == 0.0 {
        bends.fill([0.0; 2]);
        return 0.0;
    }
    let scale = (p - 1.0) / size;
    for (entry, bend) in u.iter_mut().zip(bends) {
        let share = entry.abs() / size;
        *entry = share.powf(p - 1.0).copysign(*entry);
        *bend = [scale * share.max(BESIDE_ZERO).powf(p - 2.0), scale.sqrt() * *entry];
    }
    size
}

/// Moves `point` to the nearest one of the dual norm's unit ball, and writes the derivative of that map.
/// Says whether it lay inside.
///
/// The sizes s of the nearest point solve sᵢ + μ sᵢ^(q−1) = |pointᵢ|, for the μ that makes Σ sᵢ^q = 1.
pub(super) fn project(point: &mut [f64], p: f64, bends: &mut [Bend]) -> bool {
    let q = p / (p - 1.0);
    let size = norm(point.iter().copied(), q);
    if size <= 1.0 || !size.is_finite() {
        bends.fill([1.0, 0.0]);
        return true;
    }
    let (mut least, mut most) = (0.0, norm(point.iter().copied(), p));
    let (mut mu, mut sizes, mut stiffness) = (most, vec![0.0; point.len()], 0.0);
    for _ in 0..MOST_ITERATIONS {
        let mut sum = 0.0;
        stiffness = 0.0;
        for ((entry, size), bend) in point.iter().zip(&mut sizes).zip(&mut *bends) {
            *size = shrunk(entry.abs(), mu, q);
            let (normal, give) = (size.powf(q - 1.0), 1.0 / (1.0 + mu * (q - 1.0) * size.powf(q - 2.0)));
            *bend = [give, (give * normal).copysign(*entry)];
            sum += normal * *size;
            stiffness += give * normal * normal;
        }
        *(if sum > 1.0 { &mut least } else { &mut most }) = mu;
        let next = mu + sum.ln() * sum / (q * stiffness);
        if (next - mu).abs() <= 4.0 * f64::EPSILON * mu || most - least <= 4.0 * f64::EPSILON * most {
            break;
        }
        mu = if least < next && next < most { next } else { f64::midpoint(least, most) };
    }
    // Exactly on the sphere, the error that is left in the sizes hardly shows in the rounded value.
    let size = norm(sizes.iter().copied(), q);
    point.iter_mut().zip(sizes).for_each(|(entry, own)| *entry = (own / size).copysign(*entry));
    bends.iter_mut().for_each(|bend| bend[1] /= stiffness.sqrt());
    false
}

/// The s with s + μ s^(q−1) = size. In ln s the equation is convex, so Newton's method descends to it.
fn shrunk(size: f64, mu: f64, q: f64) -> f64 {
    let mut s = size.min((size / mu).powf(1.0 / (q - 1.0)));
    for _ in 0..MOST_ITERATIONS {
        let pull = mu * s.powf(q - 1.0);
        let step = ((s + pull) / size).ln() * (s + pull) / (s + (q - 1.0) * pull);
        if s < f64::MIN_POSITIVE || step <= f64::EPSILON {
            break;
        }
        s *= (-step).exp();
    }
    s
}
