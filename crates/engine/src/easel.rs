//! The figures that have been sent, and which of them no longer show what is asked for.

use proxlab_documents::{Layer, Panel, View};
use proxlab_figures::Cache;
use proxlab_protocol::{Order, Picture, Request, Veil};
use proxlab_scene::{Figure, Style};

use crate::study::Study;

/// All that a figure depends on. It is drawn again when this changes.
#[derive(PartialEq)]
pub(crate) struct Recipe {
    panel: Panel,
    style: Style,
    view: View,
    /// The request's work and fit, the solution's serial, and its steps.
    runs: (u32, u32, u32, usize),
    /// The sweep's job and its cells so far.
    cells: Option<(u32, usize)>,
    preview: Option<([usize; 2], usize)>,
    pointer: Option<[f64; 2]>,
    progress: f64,
    lit_constraint: Option<usize>,
    veil: Option<Veil>,
}

struct Board {
    recipe: Recipe,
    figure: Figure,
    /// The id of the request that it was drawn for.
    drawn_for: u32,
}

#[derive(Default)]
pub(crate) struct Easel {
    pub(crate) cache: Cache,
    /// A place is absent here until something has been said of it.
    boards: Vec<Option<Board>>,
    fitted: (u32, u32),
}

fn recipes(study: &Study, request: &Request) -> Vec<Option<Recipe>> {
    let applicable = study.subject(&request.view).map(|subject| subject.panels()).unwrap_or_default();
    let steps = study.solution.as_ref().map_or(0, |solution| solution.step_count());
    let survey = study.survey.as_ref();
    let recipe = |(place, (panel, order)): (usize, (Option<Panel>, &Option<Order>))| {
        let panel = panel?;
        // Other panels show a fan of runs, but nothing of a map.
        let shown = survey.filter(|survey| survey.grid.request.y.is_none() || panel == Panel::Sensitivity);
        let has_arrow = panel == Panel::Plane && request.view.shows(Layer::ProximalMap);
        let is_spatial = matches!(panel, Panel::Plane | Panel::Surface | Panel::Pareto | Panel::Dual);
        Some(Recipe {
            pointer: request.pointer.filter(|(over, _)| has_arrow && *over == place).map(|(_, at)| at),
            progress: if is_spatial { request.progress } else { 0.0 },
            lit_constraint: request.lit_constraint.filter(|_| is_spatial),
            veil: request.veil,
            panel,
            style: order.as_ref()?.style,
            view: request.view.clone(),
            runs: (request.work, request.fit, study.serial, steps),
            cells: shown.map(|survey| (survey.job, survey.grid.progress()[0])),
            preview: survey
                .and_then(|survey| survey.preview.as_ref())
                .map(|(cell, run)| (*cell, run.last().k)),
        })
    };
    request.panels(&applicable).into_iter().zip(&request.figures).enumerate().map(recipe).collect()
}

impl Easel {
    pub(crate) fn new(cache: Cache) -> Self {
        Self { cache, ..Self::default() }
    }

    pub(crate) fn figure(&self, place: usize) -> Option<&Figure> {
        Some(&self.boards.get(place)?.as_ref()?.figure)
    }

    /// The places to draw again. The one that has waited longest is first, so that a drag starves none.
    pub(crate) fn outdated(&self, study: &Study, request: &Request) -> Vec<(usize, Option<Recipe>)> {
        let is_outdated = |(place, recipe): &(usize, Option<Recipe>)| {
            // A theorem speaks of a whole run.
            let waits =
                recipe.as_ref().is_some_and(|it| it.panel == Panel::Theory && study.is_running(request));
            let drawn = self.boards.get(*place).map(|board| board.as_ref().map(|board| &board.recipe));
            !waits && drawn != Some(recipe.as_ref())
        };
        let mut places: Vec<_> =
            recipes(study, request).into_iter().enumerate().filter(is_outdated).collect();
        let drawn_for = |place: usize| Some(self.boards.get(place)?.as_ref()?.drawn_for);
        tiny_sort::stable::sort_by_key(&mut places, |(place, _)| {
            drawn_for(*place).filter(|_| self.fitted.0 == request.work)
        });
        places
    }

    pub(crate) fn draw(
        &mut self,
        place: usize,
        recipe: Option<Recipe>,
        study: &Study,
        request: &Request,
    ) -> Option<Picture> {
        if std::mem::replace(&mut self.fitted, (request.work, request.fit)) != self.fitted {
            self.cache.refit();
        }
        self.boards.resize_with(self.boards.len().max(place + 1), || None);
        let last_window = self.boards[place].take().and_then(|board| board.figure.window());
        let recipe = recipe?;
        // With no run to fit it to, the window stays where the region was drawn.
        let held = View { window: request.view.window.or(last_window), ..request.view.clone() };
        let unstarted = study.unstarted(&held).filter(|_| recipe.panel == Panel::Plane);
        let subject = unstarted.or_else(|| study.subject(&request.view))?.with_progress(recipe.progress);
        let subject = recipe.pointer.map_or(subject, |at| subject.with_pointer(at));
        let subject = recipe.lit_constraint.map_or(subject, |index| subject.with_lit_constraint(index));
        let figure = subject.draw(recipe.panel, &recipe.style, &mut self.cache);
        let picture = Picture { figure: figure.clone(), style: recipe.style };
        self.boards[place] = Some(Board { recipe, figure, drawn_for: request.id });
        Some(picture)
    }
}
