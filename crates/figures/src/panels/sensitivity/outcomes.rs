//! An outcome against one parameter.

use proxlab_solver::Run;
use proxlab_solver::analysis::Grid;

use super::survey::{FAILURES, Survey, failure_kind};
use crate::drawing::{Bounds, Chart, Dash, Entry, Marker, Point, Rect, split};
use crate::easel::Easel;
use crate::parts::{Swept, fan_colour, shape};

use crate::panels::pareto;

pub(super) fn draw(easel: &mut Easel, run: &Run, grid: &Grid, survey: &Survey, entries: &mut Vec<Entry>) {
    let (swept, palette) = (Swept::new(&easel.study, grid, &grid.request.x), easel.sheet.palette);
    let tint = palette.front.faded(0.15);
    if survey.has_guarantee {
        entries.push(Entry::patch(easel.sheet.say("figure.sweep.guaranteed"), tint));
    }
    let mut area = easel.below_legend(entries, false);
    if swept.is_weight() {
        let halves = split(area, 2, area.width() > 1.2 * area.height());
        pareto::chart(easel, run, halves[0], true);
        area = halves[1];
    }
    let ([low, high], [first, last]) = (survey.range(), swept.ends());
    let mut bounds = Bounds::EMPTY;
    bounds.add_all(&[[first, low], [last, high]]);
    let mut window = bounds.window(0.06);
    // The runs without an outcome get a row of their own at the top.
    let has_failures = survey.failures.iter().any(|count| *count > 0);
    window.y[1] += if has_failures { 0.14 * window.size()[1] } else { 0.0 };
    let axes = [swept.axis.clone(), survey.axis(easel)];
    let chart = Chart::graph(&mut easel.sheet, area, window, axes);
    let (frame, count) = (chart.frame, shape(grid)[0]);
    let (centres, edges) = (swept.centres(), swept.edges());
    let across = |coordinate: f64| frame.pixel([coordinate, 0.0])[0];

    let guaranteed =
        (0..count).filter(|i| grid.nearest([*i, 0]).is_some_and(|cell| cell.guaranteed == Some(true)));
    let bands = guaranteed.map(|i| [i, i + 1].map(|edge| easel.sheet.snapped(across(edges[edge]))));
    let bands: Vec<_> = bands.map(|[left, right]| Rect { left, right, ..frame.rect }.ring()).collect();
    easel.sheet.tiles(&bands, tint);
    let x = across(swept.current());
    let pen = easel.sheet.pen(palette.run(grid.request.run), 1.4).with(Dash::Dashed);
    easel.sheet.line(&[[x, frame.rect.top], [x, frame.rect.bottom]], pen);
    if has_failures {
        easel.sheet.line(
            &[0.0, 1.0].map(|across| frame.at_share(across, 0.9)),
            easel.sheet.pen(palette.warning, 1.0).with(Dash::Dashed),
        );
    }
    let cells: Vec<_> = (0..count).filter_map(|i| Some((i, grid.get([i, 0])?))).collect();
    let plot = chart.plot();
    let points: Vec<Point> =
        cells.iter().map(|(i, cell)| [swept.value(*i), survey.value(cell).unwrap_or(f64::NAN)]).collect();
    easel.sheet.lines(&plot.line(&points), easel.sheet.pen(palette.level, 1.4));
    for ((i, cell), point) in cells.into_iter().zip(points) {
        let (x, y) = (across(centres[i]), plot.pixel(point)[1]);
        let at = [x, if y.is_nan() { frame.at_share(0.0, 0.95)[1] } else { y }];
        let (marker, colour) = if y.is_nan() {
            (FAILURES[failure_kind(cell)].1, palette.warning)
        } else {
            (Marker::Disc, fan_colour(easel, &swept, i))
        };
        easel.sheet.mark(at, marker, 3.8, colour);
    }
    easel.layout.cells = Some([centres, vec![0.0]]);
    easel.layout.frame = Some(chart.finish(&mut easel.sheet));
}
