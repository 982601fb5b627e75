//! A sweep as CSV.

use proxlab_analysis::{Basins, SweepGrid};
use proxlab_documents::{Key, Notation, Outcome, Scenario, SweepAxis};
use proxlab_messages::Language;
use proxlab_problem::Problem;

use crate::csv::{CsvStyle, column_names};

/// One row for each cell that has arrived, the first axis changing fastest. The multipliers and the minimizer
/// reached get columns if they are among `outcomes`, and a sweep of all the runs says whose each row is.
pub fn sweep_csv(
    scenario: &Scenario,
    problem: &Problem,
    grid: &SweepGrid,
    outcomes: &[Outcome],
    style: CsvStyle,
    language: Language,
    notation: Notation,
) -> String {
    let (n, m) = (problem.variables.len(), problem.objectives.len());
    let priced = if outcomes.contains(&Outcome::Multiplier) { Outcome::Multiplier.size(problem) } else { 0 };
    let basins = outcomes.contains(&Outcome::Minimizer).then(|| Basins::of(grid, problem));
    let request = &grid.request;
    let spec = &scenario.runs[request.run];
    let is_parameter = |axis: &SweepAxis| {
        let found = scenario.find_parameter(request.run, &axis.parameter);
        found.is_some_and(|found| found.key == Key::Setting(spec.method.parameter()))
    };
    let converted = request.axes().enumerate().find(|(_, axis)| is_parameter(axis));
    let shown = notation.parameter(spec);
    let converted = converted.zip(shown.column());
    let [variables, objectives] = column_names(scenario, "objective", language);
    let names = request
        .axes()
        .map(|axis| style.text(&axis.parameter))
        .chain(["status", "steps", "evaluations", "residual", "rate", "guaranteed"].map(str::to_owned))
        .chain(variables.iter().map(|name| style.text(&format!("x.{name}"))))
        .chain(objectives.iter().map(|name| style.text(name)))
        .chain((1..=priced).map(|i| format!("multiplier.{i}")))
        .chain(basins.iter().map(|_| "minimizer".to_owned()))
        .chain(["run", "name"].into_iter().filter(|_| request.covers_all_runs()).map(str::to_owned))
        .chain(converted.map(|(_, name)| name.to_owned()));
    let mut text = style.preamble().to_owned() + &style.line(names);
    for (at, cell) in grid.cells() {
        let if_ran = |value: f64| cell.ending.map(|_| value);
        let mut fields: Vec<String> =
            request.axes().zip(at).map(|(axis, index)| style.number(Some(axis.value(index)))).collect();
        fields.push(cell.status().to_owned());
        for value in
            [if_ran(cell.steps as f64), if_ran(cell.evaluations.into()), if_ran(cell.residual), cell.rate]
        {
            fields.push(style.number(value));
        }
        fields.push(cell.guaranteed.map_or(String::new(), |holds| holds.to_string()));
        for (values, count) in [(&cell.x, n), (&cell.objectives, m), (&cell.multipliers, priced)] {
            fields.extend((0..count).map(|i| style.number(values.get(i).copied())));
        }
        if let Some(basins) = &basins {
            fields.push(style.number(basins.reached(at).map(|basin| basin as f64 + 1.0)));
        }
        if request.covers_all_runs() {
            let run = grid.run_at(at);
            let name = scenario.runs.get(run).and_then(|spec| spec.name(language.code()));
            fields.extend([(run + 1).to_string(), style.text(name.unwrap_or_default())]);
        }
        if let Some(((index, axis), _)) = converted {
            let shown = notation.parameter(&scenario.runs[grid.run_at(at)]);
            fields.push(style.number(shown.column().map(|_| shown.convert(axis.value(at[index])))));
        }
        text += &style.line(fields);
    }
    text
}
