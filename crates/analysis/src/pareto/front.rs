//! The exact front of two objectives: its gaps are filled, widest first, or shown to be real.

use proxlab_problem::linear::distance;
use proxlab_solver::sample::blend;

use super::evolution::Evolution;
use super::finder::{Finder, ParetoPoint};

/// Neighbours on the front end up this close, relative to its extent.
const SPACING: f64 = 1.0 / 48.0;
/// The most gaps explored in one filling, rough points taken up in one round, and knots shaken in one.
const MOST_GAPS: usize = 400;
const MOST_RIVALS: usize = 24;
const SHAKES: usize = 12;

/// A point of the front, and what is known of the stretch from it to the next.
struct Knot {
    point: ParetoPoint,
    /// In each cost, how much of that stretch has not been shown to be empty.
    unexplored: [f64; 2],
}

pub(super) struct Front<'a> {
    pub finder: &'a mut Finder,
    pair: [usize; 2],
    /// Undominated, in order of the first cost.
    knots: Vec<Knot>,
    /// Where a front that runs off to infinity is cut, in each cost.
    horizon: [f64; 2],
    /// Each objective with one over the front's extent in it.
    scales: Vec<(usize, f64)>,
    /// The extent of the Pareto set.
    reach: f64,
}

impl<'a> Front<'a> {
    /// The first knots, from the undominated `samples` and the points `bred` from them.
    /// A cost `is_endless` where the other has no minimizer.
    pub fn new(
        finder: &'a mut Finder,
        pair: [usize; 2],
        samples: &[&ParetoPoint],
        bred: &[ParetoPoint],
        is_endless: [bool; 2],
    ) -> Self {
        let mut front = Self {
            finder,
            pair,
            knots: Vec::new(),
            horizon: [f64::INFINITY; 2],
            scales: Vec::new(),
            reach: 1.0,
        };
        front.cut(samples, bred, is_endless);
        let rough: Vec<&ParetoPoint> = bred.iter().filter(|point| front.is_in_sight(point)).collect();
        let polished = front.finder.polish(&rough, &pair, 12);
        front.cut(samples, &polished, is_endless);
        let rough: Vec<&ParetoPoint> = rough.into_iter().filter(|point| front.is_in_sight(point)).collect();
        front.scales = front.finder.scales(&rough, &pair);
        for point in polished {
            front.insert(point);
        }
        front
    }

    pub fn points(&self) -> impl Iterator<Item = &ParetoPoint> {
        self.knots.iter().map(|knot| &knot.point)
    }

    fn cost(&self, point: &ParetoPoint, side: usize) -> f64 {
        self.finder.cost(point, self.pair[side])
    }

    /// Sets the horizon some way past most of the `samples`, where a cost is endless or `extremes` run off.
    fn cut(&mut self, samples: &[&ParetoPoint], extremes: &[ParetoPoint], is_endless: [bool; 2]) {
        for side in (0..2).filter(|_| samples.len() >= 8) {
            let mut costs: Vec<f64> = samples.iter().map(|point| self.cost(point, side)).collect();
            tiny_sort::stable::sort_by(&mut costs, f64::total_cmp);
            let (low, high) = (costs[costs.len() / 4], costs[costs.len() * 3 / 4]);
            if is_endless[side]
                || extremes.iter().any(|point| self.cost(point, side) > high + 1e6 * (high - low))
            {
                self.horizon[side] = high + 10.0 * (high - low);
            }
        }
    }

    fn is_in_sight(&self, point: &ParetoPoint) -> bool {
        (0..2).all(|side| self.cost(point, side) <= self.horizon[side])
    }

    /// By how much of the front's extent `a` is worse than `b`, in each cost.
    fn excess(&self, a: &ParetoPoint, b: &ParetoPoint) -> [f64; 2] {
        [0, 1].map(|side| (self.cost(a, side) - self.cost(b, side)) * self.scales[side].1)
    }

    /// Whether `a` is at most `room` worse than `b` in both costs.
    fn covers(&self, a: &ParetoPoint, b: &ParetoPoint, room: f64) -> bool {
        self.excess(a, b).iter().all(|excess| *excess <= room)
    }

    /// How far knot `i` is from the next: in each objective, and in x.
    fn apart(&self, i: usize) -> [f64; 3] {
        let (a, b) = (&self.knots[i].point, &self.knots[i + 1].point);
        let [first, second] = self.excess(a, b).map(f64::abs);
        [first, second, 0.5 * distance(&a.x, &b.x) / self.reach]
    }

    pub fn fill_gaps(&mut self, rough: &[ParetoPoint]) {
        for side in 0..2 {
            let seed = [self.knots.first(), self.knots.last()][side].map(|knot| knot.point.x.clone());
            if let Some(point) =
                seed.and_then(|seed| self.end(side, &seed)).filter(|point| self.is_news(point))
            {
                self.insert(point);
            }
        }
        let points: Vec<&ParetoPoint> = self.knots.iter().map(|knot| &knot.point).collect();
        self.reach = points.iter().map(|point| distance(&point.x, &points[0].x)).fold(1e-6, f64::max);
        self.scales = self.finder.scales(&points, &self.pair);
        for _ in 0..MOST_GAPS {
            let Some((gap, side)) = self.widest_gap().filter(|_| self.finder.work_share() < 1.0) else {
                break;
            };
            self.explore(gap, side, rough);
        }
    }

    /// The gap that most needs a ceiling, and the cost to put it on. Gaps in x alone come last.
    fn widest_gap(&self) -> Option<(usize, usize)> {
        let needs = |gap: usize, counts_x: bool| {
            let [first, second, in_x] = self.apart(gap);
            // A jump in x between equal values is a gap that no ceiling will fill.
            let longer = first.max(second).max(if counts_x && first.max(second) > 1e-4 { in_x } else { 0.0 });
            let widths = if first >= second { [longer, second] } else { [first, longer] };
            // The ends of a true gap are worth finding closely, in both costs.
            let closeness = if self.knots[gap].unexplored == [1.0; 2] { 1.0 } else { 4.0 };
            [0, 1].map(|side| ((gap, side), widths[side] * closeness * self.knots[gap].unexplored[side]))
        };
        [false, true].into_iter().find_map(|counts_x| {
            let all = (0..self.knots.len().saturating_sub(1)).flat_map(|gap| needs(gap, counts_x));
            all.filter(|(_, need)| *need > SPACING).max_by(|a, b| a.1.total_cmp(&b.1)).map(|(place, _)| place)
        })
    }

    /// Lowers one cost from `seed` as far as it goes, unless the front has no end that way.
    fn end(&mut self, lowered: usize, seed: &[f64]) -> Option<ParetoPoint> {
        let (capped, last) = (1 - lowered, self.knots.len().checked_sub(1)?);
        let extent = 1.0 / self.scales[capped].1;
        let ceiling = self.cost(&self.knots[last * lowered].point, capped) + 10.0 * extent;
        self.lower(capped, ceiling, seed).filter(|point| self.cost(point, capped) < ceiling - extent)
    }

    /// Lowers one cost from `seed`, under a ceiling on the other.
    fn lower(&mut self, capped: usize, ceiling: f64, seed: &[f64]) -> Option<ParetoPoint> {
        let weights = [self.scales[1 - capped], (self.pair[capped], 1e-7 * self.scales[capped].1)];
        self.finder.solve(&weights, &[(self.pair[capped], ceiling)], seed)
    }

    /// Puts a ceiling into the unexplored part of a gap.
    fn explore(&mut self, gap: usize, capped: usize, rough: &[ParetoPoint]) {
        self.knots[gap].unexplored[capped] /= 2.0;
        let share = self.knots[gap].unexplored[capped];
        let (under, over) = (&self.knots[gap + capped].point, &self.knots[gap + 1 - capped].point);
        let ceiling = self.cost(over, capped) - share * (self.cost(over, capped) - self.cost(under, capped));
        let allowed = rough.iter().filter(|point| self.cost(point, capped) <= ceiling);
        let best = allowed
            .chain([under])
            .min_by(|a, b| self.cost(a, 1 - capped).total_cmp(&self.cost(b, 1 - capped)));
        // The stretch may be connected, or hold a piece that only the samples know, or the far piece may reach back.
        let seeds = [blend(&over.x, &under.x, share), best.unwrap_or(under).x.clone(), over.x.clone()];
        let (under, best) = (under.clone(), best.cloned());
        for (turn, seed) in seeds.iter().enumerate() {
            // Where descent fails, as it may at a cusp, the rough point is still the best that is known.
            let found = self.lower(capped, ceiling, seed).or_else(|| best.clone().filter(|_| turn == 1));
            // A point that only repeats an end a little more exactly leaves the gap as it is.
            if found.is_some_and(|point| !self.covers(&under, &point, 1e-7) && self.insert(point)) {
                return;
            }
        }
    }

    /// Whether `point` clearly beats a knot, or stands clear of them all.
    fn is_news(&self, point: &ParetoPoint) -> bool {
        let beats = |knot: &ParetoPoint| self.covers(point, knot, 0.0) && !self.covers(knot, point, 1e-3);
        self.is_in_sight(point)
            && (self.points().any(beats)
                || !self.points().any(|knot| self.covers(knot, point, 0.0) || self.is_near(knot, point)))
    }

    fn is_near(&self, a: &ParetoPoint, b: &ParetoPoint) -> bool {
        self.excess(a, b).iter().all(|excess| excess.abs() < 0.75 * SPACING)
    }

    /// Takes up the `rough` points that are news, and tells whether there were any.
    pub fn admit(&mut self, rough: &[ParetoPoint]) -> bool {
        let rivals: Vec<&ParetoPoint> = rough.iter().filter(|point| self.is_news(point)).collect();
        let mut has_changed = false;
        let spread = rivals.iter().step_by(rivals.len().div_ceil(MOST_RIVALS).max(1));
        for rival in spread.chain(rivals.last()) {
            if self.is_news(rival) && self.finder.work_share() < 1.0 {
                let point = self.finder.improve(rival, &self.scales);
                has_changed |= self.is_news(&point) & self.insert(point);
            }
        }
        has_changed
    }

    /// Descends from knots with a coordinate reset, which reaches pieces on edges that no sample hits.
    /// Tells whether that found news.
    pub fn shake(&mut self, evolution: &mut Evolution) -> bool {
        let mut has_changed = false;
        for shake in 0..if self.knots.is_empty() { 0 } else { SHAKES } {
            let (side, knot) = (shake % 2, &self.knots[evolution.below(self.knots.len())].point);
            let (ceiling, mut seed) = (self.cost(knot, side), knot.x.clone());
            (0..=evolution.below(seed.len())).for_each(|_| evolution.reset_one(&mut seed));
            let found = match shake {
                _ if self.finder.work_share() >= 1.0 => None,
                0 | 1 => self.end(side, &seed),
                _ => self.lower(side, ceiling, &seed),
            };
            if let Some(point) = found.filter(|point| self.is_news(point)) {
                has_changed |= self.insert(point);
            }
        }
        has_changed
    }

    /// Adds the point unless a knot is as good, and drops the knots that it dominates.
    fn insert(&mut self, point: ParetoPoint) -> bool {
        let is_new = self.is_in_sight(&point) && !self.points().any(|knot| self.covers(knot, &point, 1e-9));
        if is_new {
            let mut knots = std::mem::take(&mut self.knots);
            knots.retain(|knot| !self.covers(&point, &knot.point, 1e-9));
            let place = knots.partition_point(|knot| self.cost(&knot.point, 0) < self.cost(&point, 0));
            knots.insert(place, Knot { point, unexplored: [1.0; 2] });
            knots[place.saturating_sub(1)].unexplored = [1.0; 2];
            self.knots = knots;
        }
        is_new
    }

    pub fn into_pieces(self) -> Vec<Vec<ParetoPoint>> {
        let is_gap = |i: usize| {
            let is_explored = self.knots[i].unexplored.iter().any(|share| *share < 0.3);
            self.apart(i).into_iter().fold(0.0, f64::max) > if is_explored { SPACING } else { 2.0 * SPACING }
        };
        let breaks: Vec<bool> = (0..self.knots.len()).map(|i| i == 0 || is_gap(i - 1)).collect();
        let mut pieces: Vec<Vec<ParetoPoint>> = Vec::new();
        for (knot, starts_piece) in self.knots.into_iter().zip(breaks) {
            match pieces.last_mut().filter(|_| !starts_piece) {
                Some(piece) => piece.push(knot.point),
                None => pieces.push(vec![knot.point]),
            }
        }
        pieces
    }
}
