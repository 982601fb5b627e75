//! A run as one page for each step.

use proxlab_documents::View;
use proxlab_figures::Cache;
use proxlab_scene::Figure;

/// Draws `model` again at another step, in its window and from its side. `cache` is the one that it was drawn with.
pub fn page(
    model: &Figure,
    step: usize,
    view: &View,
    cache: &mut Cache,
    draw: &dyn Fn(&View, &mut Cache) -> Option<Figure>,
) -> Option<Figure> {
    let view = View { step: Some(step), turn: model.turned([0.0; 2]).or(view.turn), ..view.clone() };
    cache.hold_windows(true);
    let page = draw(&view, cache);
    cache.hold_windows(false);
    page
}
