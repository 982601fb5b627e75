//! A point of many variables: its entries as stems, and each of them against k.

mod history;
mod stems;

use proxlab_solver::Run;

use crate::builder::Builder;
use crate::drawing::split;
use crate::parts::iterate_name;

pub(super) fn draw(builder: &mut Builder, run: &Run) {
    if builder.sheet.style.thumbnail {
        return stems::draw(builder, run, builder.sheet.page());
    }
    let area = builder.below_legend(&stems::entries(builder, run), false);
    let halves = split(area, 2, area.width() > 1.7 * area.height());
    builder.tell("figure.coordinates.summary", &[("count", &run.last().x.len().to_string())]);
    stems::draw(builder, run, halves[0]);
    history::draw(builder, run, halves[1]);
    builder.tell_paths(&iterate_name, &|run, k| run.steps()[k].x.clone());
}
