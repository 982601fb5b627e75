//! Three variables with a fixed sum, as the triangle whose corners are the points with all of it in one.

use proxlab_documents::{Layer, Panel, Window};
use proxlab_protocol::StepPart;
use proxlab_scene::text::number;
use proxlab_scene::{Align, Frame};
use proxlab_sketch::Point;
use proxlab_solver::Field;

use super::iterates::iterates;
use crate::builder::Builder;
use crate::contour::Grid;
use crate::drawing::{Marker, place_labels};
use crate::parts::{Levels, iterate_name};

const HEIGHT: f64 = 0.866_025_403_784_438_6;
const CORNERS: [Point; 3] = [[0.0, 0.0], [1.0, 0.0], [0.5, HEIGHT]];
const LEVELS: usize = 9;

/// A function of the three variables as one of the triangle's points. It has no value outside.
fn on_triangle(field: Field, sum: f64, sign: f64) -> impl Fn(Point) -> f64 {
    let field = std::cell::RefCell::new(field);
    move |[across, up]: Point| {
        let third = up / HEIGHT;
        let shares = [1.0 - across - third / 2.0, across - third / 2.0, third];
        let is_inside = shares.iter().all(|share| *share >= 0.0);
        if is_inside { sign * field.borrow_mut().value(&shares.map(|share| sum * share)) } else { f64::NAN }
    }
}

pub(super) fn draw(builder: &mut Builder, sum: f64) {
    let (context, palette) = (builder.context, builder.sheet.palette);
    let rect = builder.below_legend(&builder.run_entries(), false);
    let frame =
        Frame { rect, window: Window { x: [-0.08, 1.08], y: [-0.09, HEIGHT + 0.08] } }.with_equal_scales();
    let (names, outline) =
        (context.names(Panel::Plane), frame.pixels(&[CORNERS[0], CORNERS[1], CORNERS[2], CORNERS[0]]));
    builder.sheet.clip = rect;
    builder.tell("figure.simplex.summary", &[("names", &names.join(", "))]);
    builder.sheet.area(std::slice::from_ref(&outline), palette.region);
    for (index, constraint) in context.problem.inequalities.iter().enumerate() {
        // A sign constraint is a side of the triangle. Any other cuts a part off.
        let cut = builder.cache.get(context.stamp("simplex cut").frame(&frame).indices(&[index]), || {
            Grid::quick(&on_triangle((&constraint.function).into(), sum, -1.0), &frame).outline(-1e-9 * sum)
        });
        builder.sheet.area(&cut.rings, palette.paper);
        builder.sheet.lines(&cut.curves, builder.sheet.pen(palette.boundary, 1.7));
    }
    builder.sheet.line(&outline, builder.sheet.pen(palette.boundary, 1.7));
    levels(builder, &frame, sum);
    for (corner, name) in CORNERS.into_iter().zip(&names) {
        let ([x, y], sheet) = (frame.pixel(corner), &mut builder.sheet);
        let text =
            sheet.fitted_text(&format!("{name} = {}", number(sum, 4)), palette.ink, rect.width() / 2.0);
        let x = x.max(rect.left + text.width() / 2.0).min(rect.right - text.width() / 2.0);
        let y = (y + sheet.px(if corner[1] > 0.0 { -15.0 } else { 17.0 })).min(rect.bottom - sheet.px(6.0));
        sheet.write(text, [x, y.max(rect.top + sheet.px(6.0))], Align::Centre);
    }
    builder.sheet.end_backdrop();
    let place = |x: &[f64]| [(x[1] + x[2] / 2.0) / sum, HEIGHT * x[2] / sum];
    anatomy(builder, &frame, sum, &place);
    iterates(builder, &frame, &place);
    builder.tell_paths(&iterate_name, &|run, k| run.steps()[k].x.clone());
    place_labels(&mut builder.sheet);
}

fn levels(builder: &mut Builder, frame: &Frame, sum: f64) {
    let (context, palette) = (builder.context, builder.sheet.palette);
    let objective = &context.problem.objectives[0];
    let levels = builder.cache.get(context.stamp("simplex levels").frame(frame), || {
        Levels::with_relief(
            &Grid::new(&on_triangle((&objective.function).into(), sum, objective.sign), frame),
            LEVELS,
        )
    });
    let sheet = &mut builder.sheet;
    if context.shows(Layer::Relief) {
        levels.shade(sheet, objective.sign);
    }
    if context.shows(Layer::Levels) {
        levels.draw(sheet, sheet.fine_pen(palette.paper.towards(palette.muted, 0.52)));
        levels.label(sheet, "", objective.sign, palette.muted, &[]);
    }
}

/// The distance's ball through the next iterate, and that iterate if its term is pointed at.
fn anatomy(builder: &mut Builder, frame: &Frame, sum: f64, place: &dyn Fn(&[f64]) -> Point) -> Option<()> {
    let (context, sheet) = (builder.context, &mut builder.sheet);
    let run = context.run()?;
    let k = context.dissected(run);
    let next = &run.steps().get(k + 1)?.x;
    if context.lit == Some(StepPart::Point) {
        sheet.mark(
            frame.pixel(place(next)),
            Marker::Disc,
            17.0,
            sheet.palette.run(context.run_index()).faded(0.35),
        );
    }
    let mut distance = context.shows(Layer::Ball).then(|| run.anatomy(k)?.distance)??;
    let (level, colour) = (distance.value(next), sheet.palette.ball);
    let ball = Grid::quick(&on_triangle(distance, sum, 1.0), frame).outline(level);
    sheet.area(&ball.rings, colour.faded(0.12));
    sheet.lines(&ball.curves, sheet.pen(colour, 2.0));
    sheet.label_beside(
        sheet.text(&format!("d(·, {})", iterate_name(k)), colour),
        &ball.curves,
        frame.at_share(0.0, 1.0),
    );
    Some(())
}
