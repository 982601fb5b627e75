//! An outcome over two parameters, as a heat map.

use proxlab_solver::analysis::{self, Grid};

use super::survey::{FAILURES, Survey, failure_kind};
use crate::drawing::{COLOUR_BANDS, Chart, Dash, Entry, Marker, Point, Rect, colour_bar, legend};
use crate::easel::Easel;
use crate::parts::{Swept, shape};
use crate::style::{Colour, ramp};
use crate::view::Window;

/// The markers on cells without an outcome, which are pale in both themes.
pub(super) const GLYPH: Colour = Colour::hex(0x30343c);

/// The cells' places on the sheet.
struct Mesh {
    /// The pixel of each edge between columns, and between rows.
    edges: [Vec<f64>; 2],
    counts: [usize; 2],
}

impl Mesh {
    /// The cells of row `j` from column `from` up to `to`.
    fn stretch(&self, from: usize, to: usize, j: usize) -> Rect {
        let [xs, ys] = &self.edges;
        Rect { left: xs[from], right: xs[to], top: ys[j + 1], bottom: ys[j] }
    }
}

pub(super) fn draw(
    easel: &mut Easel,
    grid: &Grid,
    survey: &Survey,
    axes: [&analysis::Axis; 2],
    entries: &mut Vec<Entry>,
) {
    let mut area = easel.sheet.page();
    if survey.extremes.is_some() {
        let axis = survey.axis(easel);
        area = colour_bar(&mut easel.sheet, area, scale(survey), &axis, [0.0, 1.0]);
    }
    if survey.has_guarantee {
        entries.push(Entry::line(
            easel.sheet.say("figure.sweep.guaranteed"),
            easel.sheet.palette.ink,
            Dash::Solid,
        ));
    }
    let area = legend(&mut easel.sheet, area, entries, true);
    let (counts, axes) = (shape(grid), axes.map(|axis| Swept::new(&easel.study, grid, axis)));
    let edges = axes.each_ref().map(Swept::edges);
    let [x, y] = [0, 1].map(|axis| [edges[axis][0], edges[axis][counts[axis]]]);
    let titles = axes.each_ref().map(|swept| swept.axis.clone());
    let chart = Chart::new(&mut easel.sheet, area, Window { x, y }, titles, false);
    let frame = chart.frame;
    let edges = [0, 1].map(|axis| {
        edges[axis].iter().map(|edge| easel.sheet.snapped(frame.pixel([*edge; 2])[axis])).collect()
    });
    let mesh = Mesh { edges, counts };
    fill(easel, grid, survey, &mesh);
    mark_failures(easel, grid, survey, &mesh);
    outline_guarantee(easel, grid, &mesh);

    let now = frame.pixel(axes.each_ref().map(Swept::current));
    let sheet = &mut easel.sheet;
    sheet.mark(now, Marker::Disc, 7.0, sheet.palette.paper);
    sheet.mark(now, Marker::Disc, 4.8, sheet.palette.run(grid.request.run));
    easel.layout.cells = Some(axes.each_ref().map(Swept::centres));
    easel.layout.frame = Some(chart.finish(sheet));
}

/// The ends of the colour scale, which are apart even if all outcomes are equal.
fn scale(survey: &Survey) -> [f64; 2] {
    let [low, high] = survey.range();
    if high > low { [low, high] } else { [low, low + low.abs().max(1e-16)] }
}

/// One area for each colour, made of stretches of equal cells.
fn fill(easel: &mut Easel, grid: &Grid, survey: &Survey, mesh: &Mesh) {
    let [low, high] = scale(survey);
    let band = |value: f64| {
        (((survey.coordinate(value) - low) / (high - low) * COLOUR_BANDS as f64) as usize)
            .min(COLOUR_BANDS - 1)
    };
    let mut areas: Vec<Vec<Vec<Point>>> = vec![Vec::new(); COLOUR_BANDS + FAILURES.len()];
    for j in 0..mesh.counts[1] {
        let class = |i: usize| {
            grid.nearest([i, j])
                .map(|cell| survey.value(cell).map_or_else(|| COLOUR_BANDS + failure_kind(cell), band))
        };
        let classes: Vec<Option<usize>> = (0..mesh.counts[0]).map(class).collect();
        let mut from = 0;
        for equal in classes.chunk_by(PartialEq::eq) {
            if let Some(class) = equal[0] {
                areas[class].push(mesh.stretch(from, from + equal.len(), j).ring());
            }
            from += equal.len();
        }
    }
    for (class, rings) in areas.iter().enumerate() {
        let failure = class.checked_sub(COLOUR_BANDS).map(|kind| FAILURES[kind].2);
        easel.sheet.tiles(rings, failure.unwrap_or_else(|| ramp((class as f64 + 0.5) / COLOUR_BANDS as f64)));
    }
}

/// One marker in each small block of cells that holds a run without an outcome.
fn mark_failures(easel: &mut Easel, grid: &Grid, survey: &Survey, mesh: &Mesh) {
    let (plot, gap) = (easel.sheet.clip, easel.sheet.px(17.0));
    let sides = [plot.width(), plot.height()];
    let [across, up] =
        [0, 1].map(|axis| (gap * mesh.counts[axis] as f64 / sides[axis]).ceil().max(1.0) as usize);
    for block in
        (0..mesh.counts[1]).step_by(up).flat_map(|j| (0..mesh.counts[0]).step_by(across).map(move |i| [i, j]))
    {
        let mut cells = (0..across * up)
            .map(|n| [block[0] + (n + across / 2) % across, block[1] + (n / across + up / 2) % up]);
        let failed = cells.find_map(|at| {
            let cell = grid.nearest(at).filter(|cell| {
                at[0] < mesh.counts[0] && at[1] < mesh.counts[1] && survey.value(cell).is_none()
            })?;
            Some((at, FAILURES[failure_kind(cell)].1))
        });
        if let Some(([i, j], marker)) = failed {
            easel.sheet.mark(mesh.stretch(i, i + 1, j).centre(), marker, 2.3, GLYPH);
        }
    }
}

/// The sides between cells that the theorem covers and cells that it does not.
fn outline_guarantee(easel: &mut Easel, grid: &Grid, mesh: &Mesh) {
    let covered = |at: [usize; 2]| {
        at[0] < mesh.counts[0]
            && at[1] < mesh.counts[1]
            && grid.nearest(at).is_some_and(|cell| cell.guaranteed == Some(true))
    };
    let mut sides = Vec::new();
    for (axis, other) in [(0, 1), (1, 0)] {
        let ordered = |own: usize, along: usize| if axis == 0 { [own, along] } else { [along, own] };
        let corner = |[i, j]: [usize; 2]| [mesh.edges[0][i], mesh.edges[1][j]];
        for edge in 0..=mesh.counts[axis] {
            let divides =
                |along: usize| covered(ordered(edge, along)) != covered(ordered(edge.wrapping_sub(1), along));
            let mut from = 0;
            for equal in (0..mesh.counts[other]).map(divides).collect::<Vec<_>>().chunk_by(PartialEq::eq) {
                sides.extend(
                    equal[0].then(|| {
                        vec![corner(ordered(edge, from)), corner(ordered(edge, from + equal.len()))]
                    }),
                );
                from += equal.len();
            }
        }
    }
    let sheet = &mut easel.sheet;
    sheet.lines(&sides, sheet.pen(sheet.palette.paper, 3.6));
    sheet.lines(&sides, sheet.pen(sheet.palette.ink, 1.6));
}
