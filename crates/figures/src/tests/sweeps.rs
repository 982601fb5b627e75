//! Fans and maps.

use proxlab_analysis::{Sweep, SweepGrid};
use proxlab_documents::{Panel, SweepSpec};
use proxlab_messages::Language;
use proxlab_scene::{Figure, Hit, Style};
use proxlab_solver::Ending;
use serde_json::{Value, json};

use super::Case;
use super::inspect::{Inspect, InspectFigure};
use crate::Cache;
use crate::drawing::ramp;

/// The first `count` cells of a sweep.
pub(super) fn swept(case: &Case, request: Value, count: usize) -> SweepGrid {
    let request: SweepSpec = serde_json::from_value(request).unwrap();
    let sweep = Sweep::new(&case.scenario, &request).unwrap();
    let mut grid = sweep.grid();
    grid.order().into_iter().take(count).for_each(|at| grid.insert(at, sweep.cell(at)));
    grid
}

pub(super) fn draw(case: &Case, grid: &SweepGrid, panel: Panel) -> Figure {
    case.subject().with_sweep(grid).draw(panel, &Style::default(), &mut Cache::default())
}

fn map() -> Value {
    let x = json!({"parameter": "lambda", "from": 0.1, "to": 10, "count": 9, "log": true});
    json!({"x": x, "y": {"parameter": "rho", "from": 4, "to": 0.5, "count": 8}})
}

#[test]
fn only_a_run_that_converged_gets_a_colour_of_the_scale() {
    let case = Case::example("separable-chen-teboulle");
    let grid = swept(&case, map(), usize::MAX);
    let (figure, request) = (draw(&case, &grid, Panel::Sensitivity), &grid.request);
    let scale: Vec<_> = (0..32).map(|band| ramp((f64::from(band) + 0.5) / 32.0)).collect();
    for [i, j] in grid.order() {
        // Off the cell's centre, where a marker may be.
        let point = [request.x.value(i).log10() + 0.1, request.y.as_ref().unwrap().value(j) + 0.2];
        let converged = grid.get([i, j]).unwrap().ending == Some(Ending::Converged);
        assert_eq!(scale.contains(&figure.colour_at(point)), converged, "{i} {j}");
        assert_eq!(figure.hit(figure.to_pixel(point).unwrap(), 5.0), Some(Hit::Cell { i, j }));
    }
    assert!(figure.says("Diverged") && figure.says("Guaranteed"));
    let hover =
        case.subject().with_sweep(&grid).hover(&figure, figure.to_pixel([1.0, 4.0]).unwrap(), Language::En);
    assert_eq!(hover.unwrap(), "λ = 10, ρ = 4\nDiverged");
}

#[test]
fn a_map_draws_at_every_stage() {
    let case = Case::example("separable-chen-teboulle");
    for count in [0, 1, 2, 20] {
        let figure = draw(&case, &swept(&case, map(), count), Panel::Sensitivity);
        assert!(figure.summary().contains(&format!("{count} of 72 runs")) && !figure.svg().contains("NaN"));
    }
}

#[test]
fn a_fan_runs_from_the_start_to_each_limit() {
    let case = Case::example("multiobjective-two-bowls");
    let grid = swept(&case, json!({"x": {"parameter": "z", "from": 0, "to": 1, "count": 5}}), usize::MAX);
    let figure = draw(&case, &grid, Panel::Plane);
    for (i, share) in [(0, 0.0), (4, 0.85)] {
        let (path, limit) = (figure.scene.lines(ramp(share), 1.0).concat(), &grid.get([i, 0]).unwrap().x);
        assert_eq!(
            (path.first().copied(), path.last().copied()),
            (figure.start_pixel(), figure.to_pixel([limit[0], limit[1]]))
        );
    }
    assert!(draw(&case, &grid, Panel::Sensitivity).says("front"));
}
