//! A point of many variables: its entries as stems, and each of them against k.

mod history;
mod stems;

use proxlab_solver::Run;

use crate::drawing::split;
use crate::easel::Easel;
use crate::parts::iterate_name;

pub(super) fn draw(easel: &mut Easel, run: &Run) {
    if easel.sheet.style.thumbnail {
        return stems::draw(easel, run, easel.sheet.page());
    }
    let area = easel.below_legend(&stems::entries(easel, run), false);
    let halves = split(area, 2, area.width() > 1.7 * area.height());
    easel.tell("figure.coordinates.summary", &[("count", &run.last().x.len().to_string())]);
    stems::draw(easel, run, halves[0]);
    history::draw(easel, run, halves[1]);
    easel.tell_paths(&iterate_name, &|run, k| run.steps()[k].x.clone());
}
