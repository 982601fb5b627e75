//! One variable with absolute values and bounds: soft thresholding, then clipping.

use super::piece::{Model, Piece, Shape, Solution};

/// `weight` |x − at|
struct Kink {
    term: usize,
    at: f64,
    weight: f64,
}

/// One end of the interval, where the constraint has this slope.
#[derive(Clone, Copy)]
struct Bound {
    term: usize,
    at: f64,
    slope: f64,
}

pub(super) struct Coordinate {
    variable: usize,
    /// From left to right.
    kinks: Vec<Kink>,
    lower: Option<Bound>,
    upper: Option<Bound>,
}

impl Coordinate {
    /// `None` if the bounds leave no room.
    pub fn new(variable: usize, pieces: Vec<Piece>) -> Option<Self> {
        let (mut kinks, mut lowers, mut uppers) = (Vec::new(), Vec::new(), Vec::new());
        for Piece { term, shape, .. } in pieces {
            match shape {
                Shape::Cone { center, weight } => kinks.push(Kink { term, at: center[0], weight }),
                Shape::Ball { center, radius, steepness } => {
                    lowers.push(Bound { term, at: center[0] - radius, slope: -steepness });
                    uppers.push(Bound { term, at: center[0] + radius, slope: steepness });
                }
                Shape::Diamond { .. } => return None,
                Shape::Plane { row, one_sided } => {
                    let slope = row.single()?.1;
                    let bound = Bound { term, at: -row.constant / slope + 0.0, slope };
                    lowers.extend((slope < 0.0 || !one_sided).then_some(bound));
                    uppers.extend((slope > 0.0 || !one_sided).then_some(bound));
                }
            }
        }
        tiny_sort::stable::sort_by(&mut kinks, |a, b| a.at.total_cmp(&b.at));
        let lower = lowers.into_iter().max_by(|a, b| a.at.total_cmp(&b.at));
        let upper = uppers.into_iter().min_by(|a, b| a.at.total_cmp(&b.at));
        let has_room = lower.zip(upper).is_none_or(|(lower, upper)| lower.at <= upper.at);
        has_room.then_some(Self { variable, kinks, lower, upper })
    }

    pub fn minimize(&self, model: &Model, solution: &mut Solution) -> Option<()> {
        let i = self.variable;
        let (from, slope) = (model.x[i], model.slopes[i]);
        let curvature = Some(model.curvatures[i]).filter(|curvature| *curvature > 0.0)?;
        let free = self.threshold(|pull| from - (slope + pull) / curvature);
        let blocking =
            self.lower.filter(|lower| free < lower.at).or(self.upper.filter(|upper| free > upper.at));
        let x = blocking.map_or(free, |bound| bound.at);
        solution.x[i] = x;

        // The kinks that x is off pull with their full weight. Those that it is on, and the bound, take the rest.
        let mut force = -(slope + curvature * (x - from));
        let (off, on) = (|kink: &&Kink| kink.at != x, |kink: &&Kink| kink.at == x);
        for Kink { term, at, weight } in self.kinks.iter().filter(off).chain(self.kinks.iter().filter(on)) {
            let share = if *at == x { force.min(*weight).max(-weight) } else { weight.copysign(x - at) };
            solution.subgradients.push((*term, i, share));
            force -= share;
        }
        solution.multipliers.extend(blocking.map(|bound| (bound.term, force / bound.slope)));
        Some(())
    }

    /// The minimizer without bounds. `balance` gives it for a constant slope of the kinks.
    fn threshold(&self, balance: impl Fn(f64) -> f64) -> f64 {
        let mut pull = -self.kinks.iter().map(|kink| kink.weight).sum::<f64>();
        for kink in &self.kinks {
            if balance(pull) < kink.at {
                break;
            }
            pull += 2.0 * kink.weight;
            if balance(pull) <= kink.at {
                return kink.at;
            }
        }
        balance(pull)
    }
}
