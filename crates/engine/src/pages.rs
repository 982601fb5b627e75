//! A run as one page for each step.

use proxlab_figures::{Cache, Figure, Panel, View};

/// A longer run is cut off after so many pages.
pub const MOST_PAGES: usize = 100;

/// Whether a panel shows the selected step.
pub fn has_pages(panel: Panel) -> bool {
    !matches!(panel, Panel::Sensitivity | Panel::Theory)
}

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

/// A figure as the page's second module reads it. Several are simply put one after another.
pub fn packed(figure: &Figure) -> Vec<u8> {
    postcard::to_allocvec(figure).unwrap_or_default()
}
