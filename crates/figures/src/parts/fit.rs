//! The window that shows a scenario best.

use proxlab_documents::{Layer, Window};
use proxlab_scene::Bounds;
use proxlab_scene::geometry::between;
use proxlab_sketch::Point;
use proxlab_solver::Ending;

use crate::builder::Builder;
use crate::context::Context;
use crate::contour::ScalarField;
use crate::parts::{
    Cut, graphed, leading_steps, make_room, pareto, pushed, second_point, shown_counterexample,
};

const SAMPLES: usize = 33;

pub(crate) fn fitted(builder: &Builder, cut: &Cut) -> Window {
    let context = &builder.context;
    let mut bounds = Bounds::EMPTY;
    bounds.add(cut.project(&context.scenario.start));
    context.runs.iter().flat_map(leading_steps).for_each(|step| bounds.add(cut.project(&step.x)));
    make_room(context, cut, &mut bounds);
    context.marks().for_each(|mark| bounds.add(cut.project(&mark.x)));
    shown_counterexample(builder)
        .iter()
        .flat_map(|found| &found.ends)
        .for_each(|x| bounds.add(cut.project(x)));
    // The rest may reach very far, and counts only as far as it lies near the runs.
    let (runs, near) = (bounds, bounds.map_window(2.0));
    extras(builder, &mut |x| {
        if near.holds(cut.project(x)) {
            bounds.add(cut.project(x));
        }
    });
    if context.is_graph() {
        return graph_window(context, cut, bounds);
    }
    // A slice's region moves from step to step, and the window must not.
    if cut.base.len() == 2
        && let Some(region) = nearby_region(context, cut, runs.map_window(0.3))
    {
        bounds.add_all(&[region.low, region.high]);
        return bounds.map_window(0.12);
    }
    let mut window = bounds.map_window(0.25);
    let near = bounds.map_window(0.6);
    for line in context
        .problem
        .constraints()
        .filter_map(|constraint| constraint.affine.as_ref())
        .filter(|_| cut.base.len() == 2)
    {
        // The point of a straight boundary that is nearest to the middle.
        let ([x, y], [a, b]) = (between(runs.low, runs.high, 0.5), cut.project(&line.coefficients));
        let excess = (a * x + b * y + line.constant) / (a * a + b * b);
        let foot = [x - excess * a, y - excess * b];
        if near.holds(foot) {
            window = window.reaching(foot, 0.08);
        }
    }
    window
}

/// The Pareto set, a fan, and the anatomy of the selected step.
fn extras(builder: &Builder, add: &mut dyn FnMut(&[f64])) {
    let context = &builder.context;
    if context.shows(Layer::ParetoSet)
        && let Some(pareto) = pareto(builder).as_ref()
    {
        pareto.pieces.iter().flatten().chain(&pareto.optimal).for_each(|point| add(&point.x));
    }
    if let Some(grid) = context.sweep {
        let cells = (0..grid.request.x.count.min(grid.progress()[1])).filter_map(|i| grid.get([i, 0]));
        cells
            .filter(|cell| cell.ending == Some(Ending::Converged))
            .flat_map(|cell| &cell.path)
            .for_each(|x| add(x));
    }
    let Some(run) = context.run() else { return };
    if context.shows(Layer::SecondPath) {
        leading_steps(run).iter().for_each(|step| add(second_point(step)));
    }
    if let Some(next) = run.steps().get(context.dissected(run) + 1) {
        let points = [
            (Layer::Reflections, &next.reflected),
            (Layer::Reflections, &next.reflected_twice),
            (Layer::HalfSteps, &next.intermediate),
        ];
        if let Some(lambda) = next.parameter.filter(|_| context.shows(Layer::OperatorStep)) {
            let ends =
                [&run.steps()[next.k - 1].x, if next.trial.is_empty() { &next.x } else { &next.trial }];
            ends.into_iter().for_each(|x| add(&pushed(context.problem, x, x, 0.5 / lambda)));
        }
        let trials = next.rejected.iter().map(|trial| (Layer::Trials, &trial.x));
        points.into_iter().chain(trials).filter(|(layer, _)| context.shows(*layer)).for_each(|(_, x)| add(x));
    }
    if context.shows(Layer::Gradient)
        && let Some(point) = run.anatomy(context.dissected(run)).and_then(|anatomy| anatomy.explicit)
    {
        add(&point);
    }
    if context.shows(Layer::Ball)
        && let [first, second, ..] = run.steps()
    {
        // The first ball is the largest, and reaches behind the start.
        add(&first.x.iter().zip(&second.x).map(|(from, to)| from - 0.6 * (to - from)).collect::<Vec<_>>());
    }
}

fn spread([low, high]: [f64; 2], widened: f64) -> Vec<f64> {
    let share = |i: usize| widened * (i as f64 / (SAMPLES - 1) as f64 - 0.5);
    (0..SAMPLES).map(|i| (low + high) / 2.0 + (high - low) * share(i)).collect()
}

/// The box of the feasible region, if all of it lies near `window`.
fn nearby_region(context: &Context, cut: &Cut, window: Window) -> Option<Bounds> {
    let excess = cut.excess(
        context.problem.inequalities.iter().map(|constraint| ((&constraint.function).into(), 0.0)).collect(),
    );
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
fn graph_window(context: &Context, cut: &Cut, iterates: Bounds) -> Window {
    let x = iterates.window(0.4).x;
    let mut bounds = Bounds::EMPTY;
    if context.problem.operator.is_some() {
        bounds.add([x[0], 0.0]);
    }
    for (_, function) in graphed(context, cut) {
        let on_graph =
            |range| -> Vec<Point> { spread(range, 1.0).into_iter().map(|x| [x, function(x)]).collect() };
        let (mut own, start) = (Bounds::EMPTY, context.start()[0]);
        own.add([start, function(start)]);
        for step in context.runs.iter().flat_map(leading_steps) {
            own.add([step.x[0], function(step.x[0])]);
        }

        let span = own.high[1] - own.low[1];
        // Hidden steps may be anywhere on the graph.
        let [least, most] = if span > 0.0 && context.hidden.is_none() {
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
