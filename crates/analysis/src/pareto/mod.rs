//! The Pareto front, found apart from any method.
//!
//! Samples of the feasible set, bred into a rough front, show its shape. Local solves make it exact:
//! each lowers one objective with a ceiling on the other, which also reaches concave parts. Then the exact
//! points are bred and shaken in turn, until that turns up nothing new.

pub(crate) mod evolution;
mod finder;
mod front;
pub(crate) mod sampling;

use evolution::Evolution;
use finder::Finder;
pub use finder::ParetoPoint;
use front::Front;
use proxlab_problem::Problem;
use serde::{Deserialize, Serialize};

/// The search ends after this many rounds in a row that change nothing, or this many in all.
const QUIET_ROUNDS: usize = 2;
const MOST_ROUNDS: usize = 16;
/// A value this many times that at the start has run off.
const RUNAWAY: f64 = 1e9;

#[derive(Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pareto {
    /// The front of the chosen pair of objectives, in connected pieces, ordered along the first.
    /// A piece is also connected in x, so it can be drawn as part of the Pareto set.
    pub pieces: Vec<Vec<ParetoPoint>>,
    /// With more than two objectives, points that are optimal for all of them together.
    pub optimal: Vec<ParetoPoint>,
    /// Feasible points, spread over the region around the front and the start.
    pub samples: Vec<ParetoPoint>,
}

impl Pareto {
    /// The front of two different objectives. `start` only tells where to look.
    pub fn new(problem: &Problem, pair: [usize; 2], start: &[f64]) -> Option<Self> {
        let m = problem.objectives.len();
        if pair[0] == pair[1] || pair[0].max(pair[1]) >= m {
            return None;
        }
        let mut finder = Finder::new(problem);
        // Where a front has no end, descent runs off so far that the samples would miss all the rest.
        let usual = finder.point(start.to_vec()).map_or(Vec::new(), |first| first.objectives);
        let is_near = |(value, usual): (&f64, &f64)| value.abs() < RUNAWAY * (1.0 + usual.abs());
        let anchor = |finder: &mut Finder, i: usize, seed: &[f64]| {
            finder.solve(&[(i, 1.0)], &[], seed).filter(|end| end.objectives.iter().zip(&usual).all(is_near))
        };
        let mut anchors: Vec<Option<ParetoPoint>> = (0..m).map(|i| anchor(&mut finder, i, start)).collect();
        let (points, region) =
            sampling::feasible_points(problem, start, anchors.iter().flatten().map(|end| &end.x[..]));
        let mut samples: Vec<ParetoPoint> = points.into_iter().filter_map(|x| finder.point(x)).collect();
        // A start that is far from feasible may fail where the best sample does not.
        for (i, missing) in anchors.iter_mut().enumerate().filter(|(_, end)| end.is_none()) {
            let best = samples.iter().min_by(|a, b| finder.cost(a, i).total_cmp(&finder.cost(b, i)));
            *missing = best.and_then(|best| anchor(&mut finder, i, &best.x));
        }
        let is_endless = [1, 0].map(|other| anchors[pair[other]].is_none());
        samples.extend(anchors.into_iter().flatten());
        let mut evolution = Evolution::new(problem, pair, region);
        let rough = finder.undominated(&samples, &pair);
        rough.iter().for_each(|point| evolution.offer(&finder, point));
        evolution.advance(&mut finder);
        let pieces =
            complete(Front::new(&mut finder, pair, &rough, evolution.best(), is_endless), &mut evolution);
        let optimal = if m > 2 { finder.spread_over_front(&samples) } else { Vec::new() };
        Some(Self { pieces, optimal, samples })
    }
}

fn complete(mut front: Front, evolution: &mut Evolution) -> Vec<Vec<ParetoPoint>> {
    front.fill_gaps(evolution.best());
    let (mut quiet, mut rounds) = (0, 0);
    // One surprise shows a problem with several basins, which deserves more patience.
    let mut patience = QUIET_ROUNDS;
    while quiet < patience && rounds < MOST_ROUNDS && front.finder.work_share() < 0.7 {
        front.points().for_each(|point| evolution.offer(front.finder, point));
        evolution.advance(front.finder);
        if front.admit(evolution.best()) | front.shake(evolution) {
            front.fill_gaps(evolution.best());
            (quiet, patience) = (0, 2 * QUIET_ROUNDS);
        } else {
            quiet += 1;
        }
        rounds += 1;
    }
    front.into_pieces()
}
