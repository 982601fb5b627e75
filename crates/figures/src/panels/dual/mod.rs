//! The dual function, the multipliers' path, and the ball that makes their step a proximal one.

mod lattice;
mod setup;

use std::cell::RefCell;

use lattice::Lattice;
use proxlab_analysis::Dual;
use proxlab_documents::{Layer, Panel, Window};
use proxlab_scene::geometry::{distance, hatching};
use proxlab_scene::text::indexed;
use proxlab_scene::{Bounds, Dash, Frame, Grip, Handle};
use proxlab_sketch::Point;
use proxlab_solver::Run;
use setup::Setup;

use crate::builder::Builder;
use crate::context::prices_constraints;
use crate::contour::{Grid, Outline, ScalarField};
use crate::drawing::{Axis, Chart, Marker};
use crate::parts::{Cut, Levels, Paths, Stroke, curve, touching_ball, trajectories};

pub(super) fn draw(builder: &mut Builder, run: &Run) {
    let context = builder.context;
    let k = context.dissected(run);
    let base = (k + 1).min(run.last().k);
    let cut = Cut { base: run.steps()[base].duals().to_vec(), axes: context.axes(Panel::Dual) };
    let is_convex = |sample: &dyn Fn() -> bool| builder.cache.held(context.stamp("convex"), sample);
    let dual = builder
        .cache
        .get(context.run_stamp("dual", run), || Dual::with_convexity(run, is_convex).map(RefCell::new));
    let setup = Setup { run, dual, k, stamp: cut.stamp(context.stamp("q")), cut };

    let priced =
        builder.run_entries().into_iter().zip(context.runs).filter(|(_, run)| prices_constraints(run));
    let area = builder.below_legend(&priced.map(|(entry, _)| entry).collect::<Vec<_>>(), true);
    let mut window = builder
        .window(Panel::Dual, context.view.dual_window, &|| setup.fitted(context.runs, area))
        .drawable();
    let lattice = |window: Window| {
        builder.cache.get(setup.stamp.numbers(&window.x).numbers(&window.y), || setup.lattice(window))
    };
    let along = |window: Window| lattice(Window { x: window.x, y: window.x });
    if setup.is_graph() && context.view.dual_window.is_none() {
        let mut heights = Bounds::EMPTY;
        let q = along(window);
        (0..=20).for_each(|i| {
            heights.add([0.0, q.at([window.x[0] + window.size()[0] * f64::from(i) / 20.0; 2])])
        });
        heights.add([0.0, heights.high[1] + 0.3 * (heights.high[1] - heights.low[1])]);
        window.y = heights.window(0.1).y;
    }
    let names = context.names(Panel::Dual);
    let titles =
        [names[setup.cut.axes[0]].as_str(), if setup.is_graph() { "q" } else { &names[setup.cut.axes[1]] }];
    let chart = Chart::new(&mut builder.sheet, area, window, titles.map(Axis::linear), !setup.is_graph());
    let frame = chart.frame;
    let q = if setup.is_graph() { along(frame.window) } else { lattice(frame.window) };

    builder.tell("figure.dual.summary", &[("names", &titles[..names.len().min(2)].join(", "))]);
    caveats(builder, &setup, &q, &frame);
    // On the graph, a multiplier at which q is not finite lies at the foot of the chart.
    let foot = frame.data(frame.at_share(0.0, 0.05))[1];
    let place = |duals: &[f64]| match setup.project(duals) {
        point if setup.is_graph() => [point[0], Some(q.at(point)).filter(|q| q.is_finite()).unwrap_or(foot)],
        point => point,
    };
    if setup.is_graph() {
        graph(builder, &setup, &q, &frame)
    } else {
        map(builder, &setup, &q, &frame)
    }
    predictor(builder, &setup, &|duals| frame.pixel(place(duals)));
    let name = |k| setup.name(k);
    let paths = Paths {
        place: &|step| frame.pixel(place(if step.z.is_empty() { step.duals() } else { &[] })),
        name: &name,
        named: &[k, k + 1],
        is_draggable: false,
        stroke: if setup.is_graph() { Stroke::Light } else { Stroke::Full },
    };
    trajectories(builder, &paths);
    let mut chosen = setup.cut.axes.map(|axis| (axis < setup.signed()).then_some(axis));
    chosen[1].take_if(|_| setup.is_graph());
    let first = frame.pixel(place(run.steps()[0].duals()));
    if chosen != [None; 2] && frame.rect.contains(first) {
        builder.layout.handles.push(Handle::point(Grip::Multipliers(chosen), first));
    }
    if names.len() > 2 {
        builder.remark(builder.sheet.fill("figure.plane.slice", &[("point", &setup.name(base))]));
    }
    builder.tell_paths(&name, &|run, k| run.steps()[k].duals().to_vec());
    builder.layout.frame = Some(chart.finish(&mut builder.sheet));
}

/// Hatches the part where q is −∞, and says what cannot be trusted.
fn caveats(builder: &mut Builder, setup: &Setup, q: &Lattice, frame: &Frame) {
    let count = |test: fn(&f64) -> bool| q.values.iter().filter(|value| test(value)).count();
    let (unbounded, finite) = (count(|value| value.is_infinite()), count(|value| value.is_finite()));
    if unbounded > 0 {
        let outline =
            builder.cache.get(setup.stamp.text("−∞").frame(frame), || unbounded_part(setup, q, frame));
        let sheet = &mut builder.sheet;
        let strokes = hatching(&outline.rings, frame.rect, sheet.px(13.0));
        sheet.lines(&strokes, sheet.fine_pen(sheet.palette.paper.towards(sheet.palette.level, 0.7)));
        builder.remark(builder.sheet.say(if finite > 0 {
            "figure.dual.unbounded"
        } else {
            "figure.dual.all-unbounded"
        }));
    }
    if finite > 0 && setup.with_dual(|dual| dual.is_global()) == Some(false) {
        builder.remark(builder.sheet.say("figure.dual.local"));
    }
    if 20 * count(|value| value.is_nan()) > q.values.len() {
        builder.remark(builder.sheet.say("figure.dual.unsolved"));
    }
}

/// Its edge is found by further solves, unless there is no edge or solves are costly.
fn unbounded_part(setup: &Setup, lattice: &Lattice, frame: &Frame) -> Outline {
    let solves =
        setup.run.problem().variables.len() < 8 && lattice.values.iter().any(|value| value.is_finite());
    // A graph asks for the same multiplier in every row.
    let known: RefCell<Vec<(f64, f64)>> = RefCell::default();
    let indicator = |point: Point| {
        let before = known.borrow().iter().find(|entry| entry.0 == point[0]).map(|entry| entry.1);
        let q = before.unwrap_or_else(|| if solves { setup.q(point) } else { lattice.nearest(point) });
        known.borrow_mut().extend((setup.is_graph() && before.is_none()).then_some((point[0], q)));
        if q == f64::NEG_INFINITY { 0.0 } else { f64::NAN }
    };
    Grid::with_cells(&indicator, frame, 100.0).outline(0.5)
}

/// The ball through μᵏ⁺¹, and the level curve of q that it touches there.
fn touching(setup: &Setup, q: &Lattice, frame: &Frame) -> Option<[Outline; 2]> {
    let (distance, next) = (setup.ball()?, setup.cut.project(&setup.cut.base));
    let through = |field: &dyn ScalarField| Grid::quick(field, frame).outline(field.at(next));
    Some([through(&distance), through(&|point| -q.at(point))])
}

fn map(builder: &mut Builder, setup: &Setup, q: &Lattice, frame: &Frame) {
    let falling = |point| -q.at(point);
    let levels = builder.cache.get(setup.stamp.text("levels").frame(frame), || {
        Levels::with_relief(&Grid::quick(&falling, frame), 7)
    });
    let sheet = &mut builder.sheet;
    let palette = sheet.palette;
    let [from, to] = [setup.run.steps()[setup.k].duals(), &setup.cut.base]
        .map(|duals| frame.pixel(setup.cut.project(duals)));
    if builder.context.shows(Layer::Relief) {
        levels.shade(sheet, -1.0);
    }
    levels.draw(sheet, sheet.fine_pen(palette.level));
    levels.label(sheet, "", -1.0, palette.muted, &[from]);
    let ([x, y], rect) = (frame.pixel([0.0; 2]), frame.rect);
    let edges = [vec![[x, rect.top], [x, rect.bottom]], vec![[rect.left, y], [rect.right, y]]];
    for (edge, _) in edges.iter().zip(setup.cut.axes).filter(|(_, axis)| *axis < setup.signed()) {
        sheet.line(edge, sheet.pen(palette.boundary, 1.2));
    }
    sheet.end_backdrop();
    // A ball smaller than the marker would only leave its names behind.
    if distance(from, to) > sheet.px(4.0)
        && let Some([ball, level]) = touching(setup, q, frame)
    {
        let names = [format!("D(·, {})", setup.name(setup.k)), format!("q = q({})", setup.name(setup.k + 1))];
        touching_ball(sheet, [&ball, &level], names, [from, to]);
    }
}

fn graph(builder: &mut Builder, setup: &Setup, q: &Lattice, frame: &Frame) {
    let palette = builder.sheet.palette;
    curve(builder, frame, &|mu| q.at([mu; 2]), builder.sheet.pen(palette.ink, 2.0), "q", 0.9);
    if let (Some(distance), Some(r)) = (setup.ball(), setup.run.parameter_at(setup.k)) {
        let next = [setup.cut.base[0]; 2];
        let term = builder.context.weighted(setup.run, &format!("D(·, {})", setup.name(setup.k)));
        let touching = |mu: f64| q.at(next) + r * (distance([mu; 2]) - distance(next));
        curve(builder, frame, &touching, builder.sheet.pen(palette.ball, 2.0), &format!("c + {term}"), 0.2);
    }
}

/// The predicted multipliers, and their correction.
fn predictor(builder: &mut Builder, setup: &Setup, pixel: &dyn Fn(&[f64]) -> Point) {
    let steps = setup.run.steps();
    let Some(next) = steps.get(setup.k + 1).filter(|next| !next.predictor.is_empty()) else { return };
    let [from, predicted, corrected] = [steps[setup.k].duals(), &next.predictor, next.duals()].map(pixel);
    let sheet = &mut builder.sheet;
    let colour = sheet.palette.model;
    sheet.arrow(from, predicted, sheet.px(5.0), sheet.pen(colour, 1.6).with(Dash::Dashed));
    sheet.line(&[predicted, corrected], sheet.pen(colour, 1.6).with(Dash::Dotted));
    sheet.hollow_mark(predicted, Marker::Diamond, 5.0, colour);
    let name = sheet.fill("figure.dual.predicted", &[("name", &indexed("p", next.k))]);
    sheet.label_point(sheet.small_text(&name, colour), predicted, 6.0);
}
