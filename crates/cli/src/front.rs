//! `proxlab front`

use std::path::PathBuf;
use std::process::ExitCode;

use proxlab_solver::analysis::{Pareto, Point};
use proxlab_solver::{Problem, Run};
use proxlab_words::{CsvStyle, Language, aligned, number};
use serde_json::json;

use crate::io::{self, Outcome};

#[derive(clap::Args)]
pub struct Arguments {
    /// A scenario file, or - for standard input
    file: PathBuf,
    /// The two objectives whose front is traced, counted from 1
    #[arg(long, value_delimiter = ',', default_value = "1,2", value_name = "I,J")]
    objectives: Vec<usize>,
    #[arg(long, value_enum, default_value = "table")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    Csv,
    /// CSV with semicolons and decimal commas, for a spreadsheet set to Spain, Argentina or the like
    CsvEs,
}

/// A point, and the piece of the pair's front that it is on, counted from 1.
type Row<'a> = (&'a Point, Option<usize>);

pub fn main(arguments: &Arguments, language: Language) -> Outcome {
    let scenario = io::read_scenario(&arguments.file, language)?;
    let run = Run::new(&scenario, 0).map_err(|refusal| io::explain(&refusal, language))?;
    let problem = run.problem();
    let pair = <[usize; 2]>::try_from(arguments.objectives.as_slice()).ok();
    let pareto = pair.and_then(|pair| Pareto::new(problem, pair.map(|i| i.wrapping_sub(1)), &scenario.start));
    let pareto = pareto.ok_or_else(|| match problem.objectives.len() {
        _ if problem.operator.is_some() => language.say("cli.front-operator"),
        1 => language.say("cli.front-objectives"),
        count => language.fill("cli.front-pair", &[("1", &count.to_string())]),
    })?;
    let on_pieces = pareto
        .pieces
        .iter()
        .zip(1..)
        .flat_map(|(points, piece)| points.iter().map(move |point| (point, Some(piece))));
    let rows: Vec<Row> = on_pieces.chain(pareto.optimal.iter().map(|point| (point, None))).collect();
    io::print(language, |output| match arguments.format {
        Format::Table => write!(output, "{}", table(problem, &rows, language)),
        Format::Csv => write!(output, "{}", csv(problem, &rows, CsvStyle::Plain)),
        Format::CsvEs => write!(output, "{}", csv(problem, &rows, CsvStyle::DecimalComma)),
        Format::Json => {
            let point =
                |(point, piece): &Row| json!({"x": point.x, "objectives": point.objectives, "piece": piece});
            io::write_json(
                output,
                &json!({"points": rows.iter().map(point).collect::<Vec<_>>()}),
                &scenario,
                language,
            )
        }
    })?;
    if rows.is_empty() {
        eprintln!("proxlab: {}", language.say("cli.front-empty"));
    }
    Ok(ExitCode::from(u8::from(rows.is_empty())))
}

fn cells((point, piece): &Row, spell: impl Fn(f64) -> String) -> Vec<String> {
    let numbers = point.x.iter().chain(&point.objectives).map(|value| spell(*value));
    numbers.chain([piece.map_or(String::new(), |piece| piece.to_string())]).collect()
}

fn table(problem: &Problem, rows: &[Row], language: Language) -> String {
    let objectives = (1..=problem.objectives.len()).map(|i| format!("F{i}"));
    let headings = problem.variables.iter().cloned().chain(objectives).chain([language.say("column.piece")]);
    aligned(
        [headings.collect()].into_iter().chain(rows.iter().map(|row| cells(row, |value| number(value, 7)))),
    )
}

fn csv(problem: &Problem, rows: &[Row], style: CsvStyle) -> String {
    let others: Vec<String> =
        (1..=problem.objectives.len()).map(|i| format!("objective{i}")).chain(["piece".to_owned()]).collect();
    // A variable may be named like another column.
    let variables = problem
        .variables
        .iter()
        .map(|name| if others.contains(name) { format!("x.{name}") } else { name.clone() });
    let head = style.preamble().to_owned() + &style.line(variables.chain(others.iter().cloned()));
    head + &rows
        .iter()
        .map(|row| style.line(cells(row, |value| style.number(Some(value)))))
        .collect::<String>()
}
