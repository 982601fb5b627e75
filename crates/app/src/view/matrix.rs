//! A matrix as a small grid, which takes a paste of many entries.

use proxlab_editor::{Action, Edit, State};
use proxlab_formula::name_latex;
use proxlab_problem::Matrix;

use super::fields::{checked_field, number_field, select};
use crate::html::{Tag, math, tag};

/// A larger matrix shows so many rows and columns at a time.
const PAGE: [usize; 2] = [6, 5];

pub(super) fn grid(state: &State, name: &str, matrix: &Matrix) -> Tag {
    let shape = matrix.shape();
    // A column lies on its side, which takes less room.
    let is_turned = shape[1] == 1 && shape[0] > 1;
    let page = if is_turned { [PAGE[1], 1] } else { PAGE };
    let first =
        [0, 1].map(|axis| state.matrix_corner(name)[axis].min(shape[axis] - 1) / page[axis] * page[axis]);
    let shown = [0, 1].map(|axis| page[axis].min(shape[axis] - first[axis]));
    let cells = (0..shown[0] * shown[1]).map(|index| {
        let [i, j] = [first[0] + index / shown[1], first[1] + index % shown[1]];
        let label = state.fill(
            "matrix.entry",
            &[("name", name), ("i", &(i + 1).to_string()), ("j", &(j + 1).to_string())],
        );
        let action = Action::Edit(Edit::Entry(name.to_owned(), [i, j]));
        checked_field(state, "input", matrix.entry(i, j), action)
            .key(format!("{i} {j}"))
            .label(label)
            .set("data-entry", format!("{name} {i} {j}"))
    });
    let side = |axis: usize| {
        let label = state.fill(["matrix.rows", "matrix.columns"][axis], &[("name", name)]);
        number_field(state, shape[axis] as f64, Action::Edit(Edit::Resize(name.to_owned(), axis)))
            .label(label)
    };
    let pages = |axis: usize| {
        let option = |from: usize| {
            let [a, b] = [from + 1, shape[axis].min(from + page[axis])].map(|end| end.to_string());
            let key = ["matrix.some-rows", "matrix.some-columns"][axis];
            (from.to_string(), state.fill(key, &[("span", &if a == b { a } else { format!("{a}–{b}") })]))
        };
        let options: Vec<_> = (0..shape[axis]).step_by(page[axis]).map(option).collect();
        let label = state.fill(["matrix.shown-rows", "matrix.shown-columns"][axis], &[("name", name)]);
        (options.len() > 1).then(|| {
            select(&options, first[axis].to_string(), Action::ShowEntries(name.to_owned(), axis)).label(label)
        })
    };
    let across = shown[usize::from(!is_turned)];
    let entries = tag("div.entries").set("style", format!("--columns:{across}")).children(cells);
    let note = tag("span.cut").child(state.say("matrix.paste"));
    tag("div.matrix detail")
        .key(name.to_owned())
        .child(math(format!("{}{} =", name_latex(name), if is_turned { r"^\top" } else { "" })))
        .child(entries.flag("data-cut", shown != shape))
        .child((shown != shape).then(|| tag("div.pages quiet").child(pages(0)).child(pages(1))))
        .child(tag("div.shape quiet").child(side(0)).child("×").child(side(1)).child(note))
}
