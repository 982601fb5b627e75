//! The problem's formulas, typeset and editable, and the sheet that shows how to type them.

use std::cell::RefCell;
use std::collections::BTreeMap;

use proxlab_documents::Key;
use proxlab_editor::latex::lit;
use proxlab_editor::{Action, Edit, List, Lit, Menu, OBJECTIVE_FIELD, Row, State};
use proxlab_formula::name_latex;
use proxlab_problem::ProblemSpec;
use proxlab_protocol::StepPart;

use super::fields::{rationed, text_field};
use super::text::long_math;
use super::{icons, remarks};
use crate::html::{Tag, math, tag};

/// About how many characters fit on a line of a formula's field.
const LINE: usize = 24;

/// What can be typed, and what it means.
const SPELLINGS: [(&str, &str); 11] = [
    ("x^2 + 3x y", "x^2 + 3xy"),
    ("x1^0.5 x2^(1/3)", "x_1^{0.5} x_2^{1/3}"),
    ("sqrt(x) + e^-y", r"\sqrt{x} + e^{-y}"),
    ("x ln x", r"x \ln x"),
    ("|x - 1| + max(x, y)", r"|x - 1| + \max(x, y)"),
    ("||Ax - b||^2 + ||x||_1", r"\lVert Ax - b\rVert^2 + \lVert x\rVert_1"),
    ("x'Px + c'x", r"x^\top Px + c^\top x"),
    ("Ax <= b", r"Ax \le b"),
    ("2x + y <= 4", r"2x + y \le 4"),
    ("0 <= x <= 5", r"0 \le x \le 5"),
    ("x, y >= 0", r"x \ge 0,\; y \ge 0"),
];

pub(super) fn formulas(state: &State) -> Tag {
    let rows = &state.work.rows;
    let typed = state.ui.typed.as_ref().map(|typed| &typed.0);
    // A `max` that is typed before an objective must not move its field from under the caret.
    let objectives =
        typed.and_then(|typed| state.undo.before(typed)).unwrap_or(&state.work).rows.objectives();
    let objectives = tag("div").children(objectives.into_iter().filter_map(|it| row(state, it)));
    let lists = [List::Saddle, List::Operator, List::Constraints].map(|list| {
        let count = list.of(&state.work.scenario.problem).len();
        let (shown, more) = rationed(state, count);
        let is_shown = |index: &usize| {
            let is_typed = typed == Some(&Action::Edit(Edit::Formula(rows.at(list, *index))));
            let has_remark =
                state.refusal().into_iter().chain(state.warnings()).any(|it| it.spot == list.spot(*index));
            *index < shown || *index == count || is_typed || has_remark
        };
        // The constraints end with an empty row to type a new one in.
        let indices = (0..count + usize::from(list == List::Constraints)).filter(is_shown);
        tag("div")
            .children(indices.filter_map(|index| row(state, rows.at(list, index))))
            .children(more.map(|more| more.key("more".to_owned())))
    });
    tag("div.formulas").child(objectives).children(lists)
}

fn row(state: &State, id: Row) -> Option<Tag> {
    let (problem, (list, index)) = (&state.work.scenario.problem, state.work.rows.place(id)?);
    let text = list.of(problem).get(index);
    let (key, ordinal) = match list {
        List::Minimize => ("problem.objective", index + 1),
        List::Maximize => ("problem.objective", problem.minimize.len() + index + 1),
        List::Saddle => ("problem.saddle", 1),
        List::Operator => ("problem.component", index + 1),
        List::Constraints => ("problem.constraint", index + 1),
    };
    let name = state.fill(key, &[("n", &ordinal.to_string())]);
    let refusal = state.refusal().filter(|refusal| refusal.spot == list.spot(index));
    let latex = text.and_then(|text| latex(state, list, text));

    let action = Action::Edit(Edit::Formula(id));
    let field = text_field(state, "textarea", text.cloned().unwrap_or_default(), action)
        .label(name.clone())
        .set("rows", "1")
        .set("style", format!("--lines:{}", text.map_or(1, |text| lines(text))))
        .set("placeholder", if text.is_none() { state.say("problem.add-constraint") } else { String::new() })
        .state("aria-invalid", refusal.is_some());
    let field =
        if state.work.rows.newest_goal() == Some(id) { field.set("id", OBJECTIVE_FIELD) } else { field };
    let formula = tag("div.formula")
        .flag("data-typeset", latex.is_some())
        .child(field)
        .child(latex.map(|latex| long_math(tag("div.typeset"), &latex)));

    let formula = if list == List::Constraints && text.is_some() {
        formula.lights(Lit::Part(StepPart::Constraint(index))).flag("data-lights", true)
    } else {
        formula
    };

    let lead = match list {
        List::Constraints => tag("span.lead").child((index == 0).then(|| state.say("problem.subject-to"))),
        List::Saddle => tag("span.lead").child(math("L =")),
        List::Operator if problem.operator.len() == 1 => tag("span.lead").child(math("T =")),
        List::Operator => tag("span.lead").child(math(format!("T_{{{}}} =", index + 1))),
        _ => {
            let side = |key, own: List| {
                let side = tag("button").state("aria-pressed", list == own).child(state.say(key));
                if list == own { side } else { side.on(Action::Edit(Edit::Sense(id, own))) }
            };
            let switch = tag("span.sense").set("role", "group").label(state.say("problem.reverse"));
            switch.child(side("problem.min", List::Minimize)).child(side("problem.max", List::Maximize))
        }
    };
    let spare = list.has_spare(problem);
    let remove = match text.filter(|text| spare && !text.trim().is_empty()) {
        Some(_) => tag("button.remove")
            .label(state.fill("problem.remove", &[("name", &name)]))
            .child(icons::icon(icons::CLOSE))
            .on(Action::Edit(Edit::RemoveFormula(id))),
        None => tag("span"),
    };
    let row = tag(if text.is_some() { "div" } else { "div.detail" })
        .key(format!("row {}", id.0))
        .child(lead)
        .child(formula)
        .child(tag("span.end").child(name_of(state, list, index)).child(remove))
        .child(remarks::beside(state, &|spot| *spot == list.spot(index)));
    Some(row)
}

fn lines(text: &str) -> usize {
    text.split('\n').map(|line| line.chars().count() / LINE + 1).sum::<usize>().min(8)
}

/// A formula as it is understood, with the constant under the pointer lit.
pub(super) fn latex(state: &State, list: List, text: &str) -> Option<String> {
    let problem = &state.work.scenario.problem;
    let latex = typeset(problem, list, text)?;
    Some(match &state.ui.lit {
        Some(Lit::Slider(Key::Constant(name))) => lit(&latex, &name_latex(name)),
        _ => latex,
    })
}

/// All that a formula's reading depends on besides its text.
fn shapes(problem: &ProblemSpec) -> String {
    let matrices = problem.matrices.iter().map(|(name, matrix)| format!(" {name}{:?}", matrix.shape()));
    problem.names().join(" ") + &matrices.collect::<String>()
}

/// Remembered for as long as the names stay, since reading long formulas would be most of a frame's work.
fn typeset(problem: &ProblemSpec, list: List, text: &str) -> Option<String> {
    const MOST_KNOWN: usize = 500;
    type Known = BTreeMap<(usize, String), Option<String>>;
    thread_local! {
        static KNOWN: RefCell<(String, Known)> = RefCell::default();
    }
    KNOWN.with_borrow_mut(|(names, known)| {
        if std::mem::replace(names, shapes(problem)) != *names || known.len() > MOST_KNOWN {
            known.clear();
        }
        let read = || match list {
            List::Constraints => problem.constraint_latex(text).ok(),
            List::Operator => problem.operator_latex(text).ok(),
            _ => problem.objective_latex(text).ok(),
        };
        known.entry((list as usize, text.to_owned())).or_insert_with(read).clone()
    })
}

pub(super) fn spelling(state: &State) -> Tag {
    let is_open = state.ui.menu == Some(Menu::Spelling);
    let opener =
        tag("button.help").label(state.say("spelling")).set("title", state.say("spelling")).child("?");
    let sheet = is_open.then(|| {
        let rows = SPELLINGS
            .iter()
            .map(|(typed, meant)| tag("p").child(tag("code").child(*typed)).child(math(*meant)));
        tag("div.sheet spelling").children(rows).child(tag("p.quiet").child(state.say("spelling.note")))
    });
    let opener =
        opener.state("aria-expanded", is_open).on(Action::Menu((!is_open).then_some(Menu::Spelling)));
    tag("div.menu detail").child(opener).child(sheet)
}

/// What the answer and the figures call an inequality.
fn name_of(state: &State, list: List, index: usize) -> Option<Tag> {
    let names =
        &state.run().filter(|_| list == List::Constraints && state.refusal().is_none())?.constraint_names;
    Some(tag("span.name quiet").child(names.get(index)?.as_str()))
}
