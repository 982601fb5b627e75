//! The window that shows a scenario best.

use proxlab_solver::Ending;

use super::Easel;
use crate::contour::Field;
use crate::drawing::{Bounds, Point};
use crate::parts::{Cut, leading_steps};
use crate::subject::Subject;
use crate::view::{Layer, Window};

const SAMPLES: usize = 33;

pub(crate) fn fitted(easel: &Easel, cut: &Cut) -> Window {
    let subject = &easel.subject;
    let mut bounds = Bounds::EMPTY;
    bounds.add(cut.project(&subject.scenario.start));
    for step in subject.runs.iter().flat_map(leading_steps) {
        bounds.add(cut.project(&step.x));
    }
    subject.marks().for_each(|mark| bounds.add(cut.project(&mark.x)));
    easel
        .shown_counterexample()
        .iter()
        .flat_map(|found| &found.ends)
        .for_each(|x| bounds.add(cut.project(x)));
    // A fan and a Pareto set may reach very far, and count only as far as they lie near the runs.
    let near = bounds.map_window(2.0);
    let mut add_if_near = |x: &[f64]| {
        let [x, y] = cut.project(x);
        if near.x[0] < x && x < near.x[1] && near.y[0] < y && y < near.y[1] {
            bounds.add([x, y]);
        }
    };
    if subject.shows(Layer::ParetoSet)
        && let Some(pareto) = easel.pareto().as_ref()
    {
        pareto.pieces.iter().flatten().chain(&pareto.optimal).for_each(|point| add_if_near(&point.x));
    }
    if let Some(grid) = subject.sweep {
        let cells = (0..grid.request.x.count.min(grid.progress()[1])).filter_map(|i| grid.get([i, 0]));
        cells
            .filter(|cell| cell.ending == Some(Ending::Converged))
            .flat_map(|cell| &cell.path)
            .for_each(|x| add_if_near(x));
    }
    if subject.is_graph() {
        return graph_window(subject, cut, bounds);
    }
    let mut window = bounds.map_window(0.3);
    if let Some(region) = nearby_region(subject, cut, window) {
        bounds.add_all(&[region.low, region.high]);
        window = bounds.map_window(0.12);
    }
    window
}

fn spread([low, high]: [f64; 2], widened: f64) -> Vec<f64> {
    let share = |i: usize| widened * (i as f64 / (SAMPLES - 1) as f64 - 0.5);
    (0..SAMPLES).map(|i| (low + high) / 2.0 + (high - low) * share(i)).collect()
}

/// The box of the feasible region, if all of it lies near `window`.
fn nearby_region(subject: &Subject, cut: &Cut, window: Window) -> Option<Bounds> {
    let in_plane = subject.problem.inequalities.iter().filter(|constraint| cut.meets(&constraint.function));
    // A slice's region moves from step to step, and the window must not.
    let in_plane = in_plane.filter(|_| cut.base.len() == 2);
    let excess = cut.excess(in_plane.map(|constraint| ((&constraint.function).into(), 0.0)).collect());
    let (xs, ys, mut values) = (spread(window.x, 3.5), spread(window.y, 3.5), [0.0; SAMPLES]);
    let mut region = Bounds::EMPTY;
    for j in 0..SAMPLES {
        excess.row(&xs, ys[j], &mut values);
        for i in (0..SAMPLES).filter(|i| values[*i] <= 0.0) {
            if i.min(j) == 0 || i.max(j) + 1 == SAMPLES {
                return None;
            }
            region.add_all(&[[xs[i - 1], ys[j - 1]], [xs[i + 1], ys[j + 1]]]);
        }
    }
    Some(region).filter(|region| !region.is_empty())
}

/// Holds the iterates on each objective's graph, and as much of the graph as does not dwarf them.
fn graph_window(subject: &Subject, cut: &Cut, iterates: Bounds) -> Window {
    let x = iterates.window(0.4).x;
    let mut bounds = Bounds::EMPTY;
    for objective in &subject.problem.objectives {
        let function = cut.slice((&objective.function).into());
        let on_graph = |range| -> Vec<Point> {
            spread(range, 1.0).into_iter().map(|x| [x, function.at([x; 2])]).collect()
        };
        let mut own = Bounds::EMPTY;
        for step in subject.runs.iter().flat_map(leading_steps) {
            own.add([step.x[0], function.at([step.x[0]; 2])]);
        }
        own.add(
            [cut.base[0], function.at([cut.base[0]; 2])]
                .map(|value| if own.is_empty() { value } else { f64::NAN }),
        );
        let span = own.high[1] - own.low[1];
        let [least, most] = if span > 0.0 {
            [own.low[1] - 0.5 * span, own.high[1] + 0.5 * span]
        } else {
            [f64::MIN, f64::MAX]
        };
        bounds.add_all(&[own.low, own.high]);
        for [x, y] in on_graph(x) {
            bounds.add([x, y.clamp(least, most)]);
        }
    }
    Window { x, y: bounds.window(0.15).y }
}
