//! The Pareto front as rows of numbers.

use proxlab_analysis::{Pareto, ParetoPoint};
use proxlab_documents::Scenario;
use proxlab_messages::{Language, number};

use crate::aligned::aligned;
use crate::csv::{CsvStyle, column_names};

/// Each point, with the piece of the pair's front that it is on, counted from 1.
pub fn front_rows(pareto: &Pareto) -> Vec<(&ParetoPoint, Option<usize>)> {
    let mut rows = vec![];
    for (index, points) in pareto.pieces.iter().enumerate() {
        points.iter().for_each(|point| rows.push((point, Some(index + 1))));
    }
    pareto.optimal.iter().for_each(|point| rows.push((point, None)));
    rows
}

fn cells((point, piece): (&ParetoPoint, Option<usize>), spell: &dyn Fn(f64) -> String) -> Vec<String> {
    let numbers = point.x.iter().chain(&point.objectives).map(|value| spell(*value));
    numbers.chain([piece.map_or(String::new(), |piece| piece.to_string())]).collect()
}

/// In columns, for a terminal.
pub fn front_table(scenario: &Scenario, pareto: &Pareto, language: Language) -> String {
    let [variables, objectives] = column_names(scenario, "F", language);
    let headings = variables.into_iter().chain(objectives).chain([language.say("column.piece")]);
    let rows = front_rows(pareto).into_iter().map(|row| cells(row, &|value| number(value, 7)));
    aligned([headings.collect()].into_iter().chain(rows))
}

pub fn front_csv(scenario: &Scenario, pareto: &Pareto, style: CsvStyle, language: Language) -> String {
    let [variables, mut others] = column_names(scenario, "objective", language);
    others.push("piece".to_owned());
    // A variable may be named like another column.
    let heading = |name: &String| if others.contains(name) { format!("x.{name}") } else { name.clone() };
    let headings = variables.iter().map(heading).chain(others.clone()).map(|name| style.text(&name));
    let mut text = style.preamble().to_owned() + &style.line(headings);
    for row in front_rows(pareto) {
        text += &style.line(cells(row, &|value| style.number(Some(value))));
    }
    text
}
