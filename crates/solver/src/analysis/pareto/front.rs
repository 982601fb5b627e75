//! Traces the front of two objectives by filling its widest gap, again and again.

use super::{Finder, Point};
use crate::analysis::sample::blend;
use crate::linear::distance;

/// Neighbours on the front end up this close, relative to its extent.
const SPACING: f64 = 1.0 / 48.0;
const MOST_GAPS: usize = 250;

/// A point of the front, and what is known of the stretch from it to the next.
struct Knot {
    point: Point,
    /// How much of that stretch has not been shown to be empty.
    unexplored: f64,
}

struct Front<'a> {
    finder: &'a mut Finder,
    pair: [usize; 2],
    /// Undominated, in order of the first cost.
    knots: Vec<Knot>,
    /// Each objective with one over the front's extent in it.
    scales: Vec<(usize, f64)>,
    /// The extent of the Pareto set.
    reach: f64,
}

pub(super) fn trace(finder: &mut Finder, pair: [usize; 2], samples: &[Point]) -> Vec<Vec<Point>> {
    let mut rough = finder.undominated(samples, &pair);
    let within = bounds(finder, &rough, &rough, pair);
    rough.retain(|point| within(finder, point));
    let mut polished = finder.polish(&rough, &pair, 12);
    let within = bounds(finder, &rough, &polished.iter().collect::<Vec<_>>(), pair);
    polished.retain(|point| within(finder, point));

    let scales = finder.scales(&rough, &pair);
    let mut front = Front { finder, pair, knots: Vec::new(), scales, reach: 0.0 };
    for point in polished {
        front.insert(point);
    }
    let points: Vec<&Point> = front.knots.iter().map(|knot| &knot.point).collect();
    front.reach = points.iter().map(|point| distance(&point.x, &points[0].x)).fold(1e-6, f64::max);
    front.scales = front.finder.scales(&points, &pair);
    for _ in 0..MOST_GAPS {
        let Some(gap) = front.widest_gap() else { break };
        front.explore(gap, &rough);
    }
    front.into_pieces()
}

/// Cuts a front that runs off to infinity, as `extremes` show, some way past most of the `rough` points.
fn bounds(
    finder: &Finder,
    rough: &[&Point],
    extremes: &[&Point],
    pair: [usize; 2],
) -> impl Fn(&Finder, &Point) -> bool + use<> {
    let cap = |i: usize| {
        let mut costs: Vec<f64> = rough.iter().map(|point| finder.cost(point, i)).collect();
        costs.sort_unstable_by(f64::total_cmp);
        let (low, high) =
            (*costs.get(costs.len() / 4)?, *costs.get(costs.len() * 3 / 4).filter(|_| costs.len() >= 8)?);
        extremes
            .iter()
            .any(|point| finder.cost(point, i) > high + 1e6 * (high - low))
            .then_some(high + 10.0 * (high - low))
    };
    let caps = pair.map(|i| (i, cap(i)));
    move |finder, point| caps.iter().all(|(i, cap)| cap.is_none_or(|cap| finder.cost(point, *i) <= cap))
}

impl Front<'_> {
    fn cost(&self, point: &Point, side: usize) -> f64 {
        self.finder.cost(point, self.pair[side])
    }

    /// How far knot `i` is from the next: in each objective, and in x.
    fn apart(&self, i: usize) -> [f64; 3] {
        let (a, b) = (&self.knots[i].point, &self.knots[i + 1].point);
        let [first, second] =
            [0, 1].map(|side| (self.cost(a, side) - self.cost(b, side)).abs() * self.scales[side].1);
        [first, second, 0.5 * distance(&a.x, &b.x) / self.reach]
    }

    fn width(&self, i: usize) -> f64 {
        self.apart(i).into_iter().fold(0.0, f64::max)
    }

    fn widest_gap(&self) -> Option<usize> {
        let need = |i: usize| {
            let ([first, second, in_x], unexplored) = (self.apart(i), self.knots[i].unexplored);
            // A jump in x between equal values is a gap that no ceiling will fill.
            let width = if first.max(second) < 1e-4 { 0.0 } else { first.max(second).max(in_x) };
            // The ends of a true gap are worth finding closely.
            (i, width * if unexplored < 1.0 { 4.0 * unexplored } else { 1.0 })
        };
        let open = (0..self.knots.len().saturating_sub(1)).map(need).filter(|(_, need)| *need > SPACING);
        open.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(i, _)| i)
    }

    /// Puts a ceiling into the unexplored part of a gap, on the objective that changes more, and lowers the other.
    fn explore(&mut self, gap: usize, rough: &[&Point]) {
        let [first, second, _] = self.apart(gap);
        let (capped, lowered, under, over) =
            if first >= second { (0, 1, gap, gap + 1) } else { (1, 0, gap + 1, gap) };
        self.knots[gap].unexplored /= 2.0;
        let (share, under, over) =
            (self.knots[gap].unexplored, &self.knots[under].point, &self.knots[over].point);
        let ceiling = self.cost(over, capped) - share * (self.cost(over, capped) - self.cost(under, capped));
        let allowed = rough.iter().copied().filter(|point| self.cost(point, capped) <= ceiling);
        let best =
            allowed.chain([under]).min_by(|a, b| self.cost(a, lowered).total_cmp(&self.cost(b, lowered)));
        // The stretch may be connected, or hold a piece that only the samples know, or the far piece may reach back.
        let seeds = [blend(&over.x, &under.x, share), best.unwrap_or(under).x.clone(), over.x.clone()];
        let weights = [self.scales[lowered], (self.pair[capped], 1e-7 * self.scales[capped].1)];
        for seed in &seeds {
            if self
                .finder
                .solve(&weights, &[(self.pair[capped], ceiling)], seed)
                .is_some_and(|point| self.insert(point))
            {
                return;
            }
        }
    }

    /// Adds the point unless a knot is as good, and drops the knots that it dominates.
    fn insert(&mut self, point: Point) -> bool {
        let mut knots = std::mem::take(&mut self.knots);
        let covers = |a: &Point, b: &Point| {
            (0..2).all(|side| self.cost(a, side) <= self.cost(b, side) + 1e-9 / self.scales[side].1)
        };
        let is_new = !knots.iter().any(|knot| covers(&knot.point, &point));
        if is_new {
            knots.retain(|knot| !covers(&point, &knot.point));
            let place = knots.partition_point(|knot| self.cost(&knot.point, 0) < self.cost(&point, 0));
            knots.insert(place, Knot { point, unexplored: 1.0 });
            knots[place.saturating_sub(1)].unexplored = 1.0;
        }
        self.knots = knots;
        is_new
    }

    fn into_pieces(self) -> Vec<Vec<Point>> {
        let breaks: Vec<bool> =
            (0..self.knots.len()).map(|i| i == 0 || self.width(i - 1) > 2.0 * SPACING).collect();
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        for (knot, starts_piece) in self.knots.into_iter().zip(breaks) {
            match pieces.last_mut().filter(|_| !starts_piece) {
                Some(piece) => piece.push(knot.point),
                None => pieces.push(vec![knot.point]),
            }
        }
        pieces
    }
}
