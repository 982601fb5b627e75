//! Groups the runs of a sweep by the point that they converge to.

use proxlab_problem::Problem;
use proxlab_problem::linear::distance;

use super::sweep::{Cell, SweepGrid};

/// More limits than this are a continuum, and telling them apart would take long.
const MOST: usize = 48;

pub struct Basin<'a> {
    /// Of its runs, the one whose limit is known best.
    pub limit: &'a Cell,
    pub count: usize,
}

pub struct Basins<'a> {
    /// Best first, and those of equal value by their coordinates.
    pub found: Vec<Basin<'a>>,
    columns: usize,
    places: Vec<Option<usize>>,
}

impl<'a> Basins<'a> {
    pub fn of(grid: &'a SweepGrid, problem: &Problem) -> Self {
        let [columns, rows] = grid.shape();
        let (mut found, mut places) = (Vec::<Basin>::new(), vec![None; columns * rows]);
        // From coarse to fine, so that the broad basins are met first.
        for at in grid.order() {
            let Some(cell) = grid.get(at).filter(|cell| cell.has_converged()) else { continue };
            let gap = |basin: &Basin| distance(&basin.limit.x, &cell.x);
            let known =
                found.iter().position(|basin| gap(basin) <= basin.limit.uncertainty + cell.uncertainty);
            let place = known.unwrap_or(found.len());
            found.extend((known.is_none() && place < MOST).then_some(Basin { limit: cell, count: 0 }));
            let Some(basin) = found.get_mut(place) else { continue };
            basin.count += 1;
            basin.limit = if cell.uncertainty < basin.limit.uncertainty { cell } else { basin.limit };
            places[at[1] * columns + at[0]] = Some(place);
        }
        let sign = problem.sole_objective().map(|objective| objective.sign);
        let (mut ranked, mut ranks) = (Vec::<Basin>::new(), Vec::<usize>::new());
        for basin in found {
            let rank = ranked.iter().take_while(|other| precedes(other.limit, basin.limit, sign)).count();
            ranks.iter_mut().for_each(|other| *other += usize::from(*other >= rank));
            ranks.push(rank);
            ranked.insert(rank, basin);
        }
        places.iter_mut().flatten().for_each(|place| *place = ranks[*place]);
        Self { found: ranked, columns, places }
    }

    /// Which of those `found` a cell's run reaches.
    pub fn reached(&self, [i, j]: [usize; 2]) -> Option<usize> {
        *self.places.get(j * self.columns + i)?
    }
}

fn precedes(a: &Cell, b: &Cell, sign: Option<f64>) -> bool {
    let by_value = sign.map(|sign| sign * (a.objectives[0] - b.objectives[0]));
    let mut gaps = by_value.into_iter().chain(a.x.iter().zip(&b.x).map(|(a, b)| a - b));
    gaps.find(|gap| gap.abs() > a.uncertainty + b.uncertainty).is_none_or(|gap| gap < 0.0)
}
