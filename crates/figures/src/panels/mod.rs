//! The panels. Each has one `draw`, which fills an easel.

mod convergence;
mod coordinates;
mod dual;
mod kernel;
mod network;
mod pareto;
mod plane;
mod sensitivity;
mod surface;
mod theory;

pub(crate) use network::unroutable;
use proxlab_documents::Panel;
use proxlab_problem::Named;
use proxlab_scene::{Figure, Layout, Style};

use crate::cache::Cache;
use crate::drawing::Sheet;
use crate::easel::Easel;
use crate::study::Study;

pub(crate) fn draw(study: &Study, panel: Panel, style: &Style, cache: &Cache) -> Figure {
    let mut easel =
        Easel { study: *study, cache, sheet: Sheet::new(style, &cache.ruler), layout: Layout::default() };
    match (panel, study.run().filter(|_| study.has_panel(panel))) {
        (Panel::Plane, _) => plane::draw(&mut easel),
        (Panel::Surface, Some(run)) => surface::draw(&mut easel, run),
        (Panel::Coordinates, Some(run)) => coordinates::draw(&mut easel, run),
        (Panel::Convergence, Some(run)) => convergence::draw(&mut easel, run),
        (Panel::Pareto, Some(run)) => pareto::draw(&mut easel, run),
        (Panel::Dual, Some(run)) => dual::draw(&mut easel, run),
        (Panel::Sensitivity, Some(run)) => sensitivity::draw(&mut easel, run),
        (Panel::Theory, Some(run)) => theory::draw(&mut easel, run),
        (Panel::Kernel, Some(run)) => kernel::draw(&mut easel, run),
        (Panel::Network, Some(run)) => network::draw(&mut easel, run),
        _ => easel.excuse(easel.sheet.say("figure.not-applicable")),
    }
    let title = style.language.say(&format!("panel.{}", panel.name()));
    Figure {
        panel,
        title,
        summary: easel.layout.summary.join(" "),
        scene: easel.sheet.finish(),
        layout: easel.layout,
    }
}
