//! Which demands a network cannot carry.

use super::routing::Routing;

const TINY: f64 = 1e-9;

/// Commodities that cannot be routed together, though any fewer of them can.
#[derive(Debug, PartialEq)]
pub struct Shortfall {
    pub commodities: Vec<usize>,
    /// The share of their demands that would fill the arcs. It is 0 where there is no path.
    pub share: f64,
}

/// A demand that just fills its arcs counts, since a full arc delays without end.
pub fn shortfalls(routing: &Routing) -> Vec<Shortfall> {
    let short = |commodities: &[usize]| {
        let share = Some(carried_share(routing, commodities)).filter(|share| *share < 1.0 + TINY)?;
        Some(Shortfall { commodities: commodities.to_vec(), share: if share < TINY { 0.0 } else { share } })
    };
    let mut rest: Vec<usize> =
        (0..routing.demands.len()).filter(|i| routing.demands[*i].amount > 0.0).collect();
    if short(&rest).is_none() {
        return Vec::new();
    }
    let mut found: Vec<Shortfall> = rest.iter().filter_map(|i| short(&[*i])).collect();
    rest.retain(|i| found.iter().all(|alone| alone.commodities != [*i]));
    for spared in rest.clone() {
        let others: Vec<usize> = rest.iter().copied().filter(|i| *i != spared).collect();
        if short(&others).is_some() {
            rest = others;
        }
    }
    found.extend(short(&rest));
    found
}

/// The largest θ up to 2 for which θ times each demand can flow at once: a linear program in θ and the flows.
fn carried_share(Routing { arcs, demands }: &Routing, commodities: &[usize]) -> f64 {
    let unit = commodities.iter().map(|i| demands[*i].amount).fold(f64::MIN_POSITIVE, f64::max);
    let width = 1 + commodities.len() * arcs.len();
    let flow = |place: usize, arc: usize| 1 + place * arcs.len() + arc;
    let mut rows = Vec::new();
    let mut limit = |terms: &mut dyn Iterator<Item = (usize, f64)>, most: f64| {
        let mut row = vec![0.0; width + 1];
        terms.for_each(|(column, factor)| row[column] += factor);
        row[width] = most;
        rows.push(row);
    };
    limit(&mut [(0, 1.0)].into_iter(), 2.0);
    for (j, arc) in arcs.iter().enumerate() {
        limit(&mut (0..commodities.len()).map(|place| (flow(place, j), 1.0)), arc.capacity / unit);
    }
    let ends = arcs.iter().map(|arc| arc.ends).chain(demands.iter().map(|demand| demand.ends));
    let nodes = ends.flatten().fold(0, usize::max) + 1;
    for (place, demand) in commodities.iter().map(|i| &demands[*i]).enumerate() {
        // No node but the source sends on more than it gets, and the sink keeps its share.
        for node in (0..nodes).filter(|node| *node != demand.ends[0]) {
            let sign = |[from, to]: [usize; 2]| f64::from(i8::from(from == node) - i8::from(to == node));
            let outflow = arcs.iter().enumerate().map(|(j, arc)| (flow(place, j), sign(arc.ends)));
            let kept = (node == demand.ends[1]).then_some((0, demand.amount / unit));
            limit(&mut outflow.chain(kept), 0.0);
        }
    }
    largest_first(rows, width)
}

/// The most that the first of `width` nonnegative unknowns can be, under rows a·x ≤ b that end in their b ≥ 0.
/// This is the simplex method with Bland's rule, which does not cycle.
fn largest_first(mut rows: Vec<Vec<f64>>, width: usize) -> f64 {
    let count = rows.len();
    let mut goal = vec![0.0; width + 1];
    goal[0] = -1.0;
    rows.push(goal);
    // The unknown or slack that each column stands for, and then each row.
    let mut labels: Vec<usize> = (0..width + count).collect();
    for _ in 0..50 * labels.len() {
        let gaining = (0..width).filter(|j| rows[count][*j] < -TINY);
        let Some(j) = gaining.reduce(|a, b| if labels[b] < labels[a] { b } else { a }) else { break };
        let rank = |i: usize| (rows[i][width].max(0.0) / rows[i][j], labels[width + i]);
        let bounding = (0..count).filter(|i| rows[*i][j] > TINY);
        let Some(i) = bounding.reduce(|a, b| if rank(b) < rank(a) { b } else { a }) else { break };
        let factor = std::mem::replace(&mut rows[i][j], 1.0);
        let pivot: Vec<f64> = rows[i].iter().map(|entry| entry / factor).collect();
        for row in rows.iter_mut().filter(|row| row[j] != 0.0) {
            let factor = std::mem::take(&mut row[j]);
            row.iter_mut().zip(&pivot).for_each(|(entry, part)| *entry -= factor * part);
        }
        rows[i] = pivot;
        labels.swap(j, width + i);
    }
    rows[count][width]
}
