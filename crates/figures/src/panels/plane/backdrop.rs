//! The problem itself in the plane: its feasible region and its objectives' level curves.

use proxlab_documents::{Layer, Panel};
use proxlab_problem::DistanceKind;
use proxlab_scene::{Colour, Dash, Frame};

use crate::builder::Builder;
use crate::contour::Grid;
use crate::parts::{Cut, Levels, constraints, shaded_region};

/// More families of curves than this cannot be told apart.
const MOST_FAMILIES: usize = 3;

pub(super) fn draw(builder: &mut Builder, cut: &Cut, frame: &Frame) {
    let region = shaded_region(builder, cut, frame);
    if builder.context.shows(Layer::Region)
        && !builder.context.has_objective()
        && builder.context.problem.operator.is_none()
    {
        each_set(builder, cut, frame);
    }
    if builder.context.shows(Layer::Levels) || builder.context.shows(Layer::Relief) {
        levels(builder, cut, frame);
    }
    super::field::draw(builder, cut, frame);
    constraints(builder, region);
    zone(builder, cut, frame);
}

/// Where the task is to find a point that a few sets share, each has a tint, and the tints add up.
fn each_set(builder: &mut Builder, cut: &Cut, frame: &Frame) {
    let (context, problem) = (builder.context, builder.context.problem);
    let count = problem.spec().subject_to.len();
    for source in (0..count).filter(|_| (2..=MOST_FAMILIES).contains(&count)) {
        let rows = problem.inequalities.iter().filter(|row| row.source == source && cut.meets(&row.function));
        let rows: Vec<_> = rows.map(|row| ((&row.function).into(), 0.0)).collect();
        if !rows.is_empty() {
            let stamp = cut.stamp(context.stamp("set")).frame(frame).indices(&[source]);
            let set = builder.cache.get(stamp, || Grid::quick(&cut.excess(rows), frame).outline(0.0));
            builder.sheet.area(&set.rings, builder.sheet.palette.boundary.faded(0.1));
        }
    }
}

/// The edge of the zone of a Bregman function, which the iterates cannot cross.
pub(super) fn zone(builder: &mut Builder, cut: &Cut, frame: &Frame) {
    let Some(run) = builder.context.run() else { return };
    let Some(spec) = run.spec().distance().filter(|distance| distance.kind == DistanceKind::Bregman) else {
        return;
    };
    let edge = builder.cache.get(cut.stamp(builder.context.stamp("zone")).text(&spec.h).frame(frame), || {
        let distance = run.distance_around(&run.steps()[0].x, 0).map(|distance| cut.slice(distance));
        distance.map_or(Vec::new(), |distance| Grid::quick(&distance, frame).outline(f64::MAX).closed())
    });
    let sheet = &mut builder.sheet;
    let colour = sheet.palette.ball;
    sheet.lines(&edge, sheet.pen(colour, 1.3).with(Dash::Dashed));
    sheet.label_beside(
        sheet.small_text(&sheet.say("figure.plane.zone"), colour),
        &edge,
        frame.at_share(1.0, 0.3),
    );
}

fn levels(builder: &mut Builder, cut: &Cut, frame: &Frame) {
    let (context, palette) = (builder.context, builder.sheet.palette);
    let (objectives, names) = (&context.problem.objectives, context.names(Panel::Pareto));
    let shown = if objectives.len() > MOST_FAMILIES {
        context.axes(Panel::Pareto).to_vec()
    } else {
        (0..objectives.len()).collect()
    };
    let room = frame.rect.width().min(frame.rect.height()) / builder.sheet.px(44.0);
    let count = (room.clamp(6.0, 12.0) as usize / shown.len()).max(3);
    // Under the subproblem's own curves these step back.
    let is_behind = context.shows(Layer::Subproblem);
    let mut busy = vec![frame.pixel(cut.project(&context.scenario.start))];
    for (place, &i) in shown.iter().enumerate() {
        let sign = objectives[i].sign;
        let stamp = cut.stamp(context.stamp("levels")).frame(frame).indices(&[i, count]);
        let levels = builder.cache.get(stamp, || {
            Levels::with_relief(
                &Grid::new(&cut.sum(vec![((&objectives[i].function).into(), sign)]), frame),
                count,
            )
        });
        if context.shows(Layer::Relief) && levels.shade(&mut builder.sheet, sign) {
            builder.tell("figure.relief.summary", &[("name", &names[i])]);
        }
        if !context.shows(Layer::Levels) {
            continue;
        }
        let colour = objective_colour(builder, place);
        let strength = match (is_behind, context.shows(Layer::Field)) {
            (true, _) => 0.25,
            (false, true) => 0.36,
            (false, false) => 0.52,
        };
        let pen = builder.sheet.fine_pen(palette.paper.towards(colour, strength));
        levels.draw(&mut builder.sheet, pen);
        if !is_behind {
            let prefix = if shown.len() > 1 { format!("{} = ", names[i]) } else { String::new() };
            busy.extend(levels.label(&mut builder.sheet, &prefix, sign, colour, &busy));
        }
        if let Some(explain_absence) = levels.explain_absence(&builder.sheet, &names[i], sign) {
            builder.remark(explain_absence);
        } else if let Some([low, high]) = levels.range(sign) {
            builder.tell("figure.levels.summary", &[("name", &names[i]), ("low", &low), ("high", &high)]);
        }
    }
}

/// The colour of the curves of one of several objectives.
pub(crate) fn objective_colour(builder: &Builder, place: usize) -> Colour {
    let palette = builder.sheet.palette;
    [palette.muted, palette.runs[4], palette.runs[3]][place % MOST_FAMILIES].towards(palette.muted, 0.3)
}
