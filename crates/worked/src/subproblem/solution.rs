//! Writes a subproblem's three lines.

use proxlab_messages::number;
use proxlab_protocol::StepPart;

use super::closed_forms::{closed_forms, is_projection};
use super::conditions::Conditions;
use super::posed::Subproblem;
use crate::algebra::{Expr, Number, Relation, Sign, Symbol};
use crate::board::{Board, Item, Line, Stage, Vector, agrees, best_of, computed, rounded};

/// The unknowns times the operations of the problem, beyond which deriving the conditions would take too long.
const MOST_WORK: usize = 200_000;

/// What the solution's line says, and the values of all the unknowns.
struct Found {
    items: Vec<Item>,
    values: Vec<Number>,
}

/// `actual` is the solver's result, if there is one, and `symbol` its name. `v` is the explicit point, if the board
/// has one. Returns the result, exact where it can be.
pub(crate) fn work_out(
    board: &mut Board,
    subproblem: &Subproblem,
    symbol: Symbol,
    actual: Option<Vec<f64>>,
    v: Option<&Vector>,
) -> Option<Vector> {
    let is_written_out = !board.is_in_vector_form && subproblem.is_legible;
    pose(board, subproblem, is_written_out);
    let actual = actual?;
    let is_affordable = subproblem.is_legible && actual.len() * board.problem.size() <= MOST_WORK;
    let conditions = is_affordable.then(|| Conditions::at(board, subproblem, &actual));
    let by_formula =
        conditions.as_ref().and_then(|it| by_formula(board, subproblem, it, &symbol, &actual, v));
    let values =
        by_formula.as_ref().map(|found| found.values.clone()).or(conditions.as_ref().map(Conditions::fitted));
    let is_inexact = board.next().is_some_and(|next| next.error.is_some());
    let holding = conditions
        .as_ref()
        .zip(values.as_ref())
        .filter(|(conditions, values)| conditions.hold_at(subproblem, values));

    let items = match holding {
        Some((conditions, _)) if is_written_out => written_out(board, subproblem, conditions),
        _ => in_vector_form(board, subproblem, holding.map(|it| it.0), is_inexact),
    };
    board.lines.push(Line { stage: Stage::Condition, items });

    let result = Vector {
        entries: values.as_ref().map_or(rounded(&actual), |values| best_of(values, &actual)),
        symbol,
    };
    let mut items = match (by_formula, holding, board.next()?) {
        (Some(found), ..) => found.items,
        (None, _, next) if next.error.is_some() => {
            let [error, bound] = [next.error, next.error_bound].map(|it| number(it.unwrap_or(f64::NAN), 2));
            vec![board.words("inexact", &[("residual", &error), ("bound", &bound)]), stated(&result)]
        }
        (None, Some((conditions, values)), _) => {
            vec![
                board.words("numerical", &[("residual", &number(conditions.residual(values), 1))]),
                stated(&result),
            ]
        }
        (None, None, next) => vec![
            board.words("numerical-unchecked", &[("residual", &number(next.residual, 2))]),
            stated(&result),
        ],
    };
    if let Some((conditions, values)) = holding.filter(|_| is_written_out) {
        items.extend(extras(board, conditions, &values[actual.len()..]));
    }
    board.lines.push(Line { stage: Stage::Solution, items });
    Some(result)
}

/// The values of the subgradients, and of the multipliers.
fn extras(board: &Board, conditions: &Conditions, values: &[Number]) -> Vec<Item> {
    let mut items = Vec::new();
    for (key, is_subgradient) in [("subgradient", true), ("multiplier", false)] {
        let own =
            conditions.pieces.extras.iter().zip(values).filter(|it| it.0.is_subgradient() == is_subgradient);
        let own = formulas(own.map(|(extra, value)| Relation::from(extra.unknown.clone()).giving(&[*value])));
        items.extend(
            (!own.is_empty())
                .then(|| board.words(&format!("{key}{}", if own.len() > 1 { "s" } else { "" }), &[])),
        );
        items.extend(own);
    }
    items
}

fn stated(result: &Vector) -> Item {
    in_colour(result.stated())
}

fn in_colour(result: Relation) -> Item {
    Item::Formula(Relation { first: result.first.clone().marked(StepPart::Point), ..result })
}

fn formulas(relations: impl IntoIterator<Item = Relation>) -> Vec<Item> {
    relations.into_iter().map(Item::Formula).collect()
}

/// The set that the requirements make.
fn set(subproblem: &Subproblem) -> Symbol {
    if subproblem.requirements.iter().any(|it| it.part == StepPart::Omega) {
        Symbol::new("Ω", r"\Omega")
    } else {
        Symbol::of("C")
    }
}

/// 0 ∈ the gradients + the normal cone.
fn inclusion(subproblem: &Subproblem) -> Relation {
    let [_, slope] = subproblem.vector_form();
    let set = set(subproblem);
    let cone =
        Symbol::new(&format!("N_{}", set.text), &format!("N_{{{}}}", set.latex)).applied(&subproblem.letter);
    Relation::new(
        Number::ZERO,
        Sign::In,
        if subproblem.requirements.is_empty() { slope } else { slope + cone },
    )
}

fn pose(board: &mut Board, subproblem: &Subproblem, is_written_out: bool) {
    if !subproblem.field.is_empty() || !subproblem.signs.is_empty() {
        return board.write(Stage::Solve, vec![inclusion(subproblem)]);
    }
    let [value, _] = subproblem.vector_form();
    let whole = if is_written_out {
        subproblem.objective.clone() + subproblem.other_terms().written_out()
    } else {
        value
    };
    let mut items = formulas([whole.into()]);
    items.extend((!subproblem.requirements.is_empty()).then(|| board.words("subject-to", &[])));
    items.extend(match is_written_out || subproblem.requirements.is_empty() {
        true => formulas(subproblem.requirements.iter().map(|it| it.stated(false))),
        false => formulas([Relation::new(subproblem.letter.clone(), Sign::In, set(subproblem))]),
    });
    board.lines.push(Line { stage: Stage::Minimize, items });
}

fn written_out(board: &Board, subproblem: &Subproblem, conditions: &Conditions) -> Vec<Item> {
    let mut items = formulas(
        conditions.stationarity.iter().map(|slope| Relation::new(slope.clone(), Sign::Equal, Number::ZERO)),
    );
    let pieces: Vec<Relation> =
        subproblem.definitions.iter().chain(&conditions.pieces.facts).cloned().collect();
    let active = conditions.active.iter().map(|it| it.stated(true)).chain(conditions.signs.clone()).collect();
    for (key, relations) in [("where", pieces), ("active", active)] {
        items.extend((!relations.is_empty()).then(|| board.words(key, &[])));
        items.extend(formulas(relations));
    }
    items.extend(
        (conditions.active.is_empty() && !subproblem.requirements.is_empty())
            .then(|| board.words("none-active", &[])),
    );
    items
}

fn in_vector_form(
    board: &Board,
    subproblem: &Subproblem,
    conditions: Option<&Conditions>,
    is_inexact: bool,
) -> Vec<Item> {
    let mut items = formulas([inclusion(subproblem)]);
    let counts = conditions.map_or([0, 0], |it| [it.active.len(), it.pieces.zeros.len()]);
    let told = ["count-active", "count-kinks"].into_iter().zip(counts).filter(|(_, count)| *count > 0);
    items.extend(told.map(|(key, count)| board.words(key, &[("n", &count.to_string())])));
    items.extend(is_inexact.then(|| board.words("nearly", &[])));
    items
}

/// A closed form or a linear system, if one gives the solver's result.
fn by_formula(
    board: &Board,
    subproblem: &Subproblem,
    conditions: &Conditions,
    symbol: &Symbol,
    actual: &[f64],
    v: Option<&Vector>,
) -> Option<Found> {
    let rows = conditions.rows();
    let solved = rows
        .as_ref()
        .and_then(|rows| conditions.solve(subproblem, rows))
        .filter(|values| agrees(values, actual));
    let mut forms = closed_forms(subproblem, &conditions.active, v, board.is_in_vector_form).into_iter();
    if let Some((key, formula)) = forms.find(|(_, formula)| agrees(&formula.entries(actual.len()), actual)) {
        let (result, relation) = computed(symbol.clone(), &formula, actual);
        let values =
            solved.unwrap_or_else(|| [&result.entries, &conditions.fitted()[actual.len()..]].concat());
        return Some(Found { items: vec![board.words(key, &[]), in_colour(relation)], values });
    }
    let (rows, values) = rows.zip(solved)?;
    let key = if is_projection(subproblem) && !conditions.active.is_empty() {
        "linear-projection"
    } else {
        "linear-system"
    };
    let mut items = vec![board.words(key, &[])];
    if !board.is_in_vector_form {
        let extras = conditions.pieces.extras.iter().map(|extra| &extra.unknown);
        let unknowns: Vec<&Expr> = subproblem.unknowns.iter().chain(extras).collect();
        let collected = |row: &Vec<Number>| {
            let terms = unknowns.iter().zip(row).map(|(unknown, factor)| (*unknown).clone() * *factor);
            Some(Expr::sum(terms.collect()) + row[unknowns.len()]).filter(Expr::has_unknowns)
        };
        items.extend(formulas(
            rows.iter().filter_map(collected).map(|row| Relation::against_zero(&row, Sign::Equal)),
        ));
        items.push(board.words("so", &[]));
    }
    items.push(stated(&Vector { symbol: symbol.clone(), entries: best_of(&values, actual) }));
    Some(Found { items, values })
}
