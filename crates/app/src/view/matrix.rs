//! A matrix as a small grid, which takes a paste of a whole one.

use proxlab_editor::{Action, Edit, State};
use proxlab_solver::Matrix;
use proxlab_solver::formula::name_latex;

use super::fields::{number_field, text_field};
use crate::html::{Tag, math, tag};

/// Of a larger matrix, only this corner shows.
const CORNER: [usize; 2] = [6, 5];

pub(super) fn grid(state: &State, name: &str, matrix: &Matrix) -> Tag {
    let shape = matrix.shape();
    // A column lies on its side, which takes less room.
    let is_turned = shape[1] == 1 && shape[0] > 1;
    let [rows, columns] = if is_turned { [1, shape[0]] } else { shape };
    let shown = [rows.min(CORNER[0]), columns.min(CORNER[1])];
    let cells = (0..shown[0] * shown[1]).map(|index| {
        let [i, j] = if is_turned { [index, 0] } else { [index / shown[1], index % shown[1]] };
        let label = state.fill(
            "matrix.entry",
            &[("name", name), ("i", &(i + 1).to_string()), ("j", &(j + 1).to_string())],
        );
        let action = Action::Edit(Edit::Entry(name.to_owned(), [i, j]));
        text_field(state, "input", matrix.entry(i, j), action)
            .label(label)
            .set("data-matrix", name.to_owned())
    });
    let side = |axis: usize| {
        let label = state.fill(["matrix.rows", "matrix.columns"][axis], &[("name", name)]);
        number_field(state, shape[axis] as f64, Action::Edit(Edit::Resize(name.to_owned(), axis)))
            .label(label)
    };
    let entries = tag("div.entries").set("style", format!("--columns:{}", shown[1])).children(cells);
    let note = state.say(if shown == [rows, columns] { "matrix.paste" } else { "matrix.corner" });
    tag("div.matrix detail")
        .key(name.to_owned())
        .child(math(format!("{}{} =", name_latex(name), if is_turned { r"^\top" } else { "" })))
        .child(entries.flag("data-cut", shown != [rows, columns]))
        .child(
            tag("div.shape quiet")
                .child(side(0))
                .child("×")
                .child(side(1))
                .child(tag("span.cut").child(note)),
        )
}
