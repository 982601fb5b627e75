//! `proxlab front`

use std::path::PathBuf;
use std::process::ExitCode;

use proxlab_analysis::{Pareto, ParetoPoint};
use proxlab_messages::Language;
use proxlab_solver::Run;
use proxlab_words::{CsvStyle, front_csv, front_rows, front_table};
use serde_json::json;

use crate::io::{self, Exit};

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

pub fn main(arguments: &Arguments, language: Language) -> Exit {
    let (scenario, warnings) = io::read_scenario(&arguments.file, language)?;
    let run = Run::new(&scenario, 0).map_err(|refusal| io::explain(&refusal, language))?;
    let problem = run.problem();
    let pair = <[usize; 2]>::try_from(arguments.objectives.as_slice()).ok();
    let pareto = pair.and_then(|pair| Pareto::new(problem, pair.map(|i| i.wrapping_sub(1)), &scenario.start));
    let pareto = pareto.ok_or_else(|| match problem.objectives.len() {
        _ if problem.operator.is_some() => language.say("cli.front-operator"),
        1 => language.say("cli.front-objectives"),
        count => language.fill("cli.front-pair", &[("1", &count.to_string())]),
    })?;
    let rows = front_rows(&pareto);
    io::print(language, |output| match arguments.format {
        Format::Table => write!(output, "{}", front_table(&scenario, &pareto, language)),
        Format::Csv => write!(output, "{}", front_csv(&scenario, &pareto, CsvStyle::Plain, language)),
        Format::CsvEs => {
            write!(output, "{}", front_csv(&scenario, &pareto, CsvStyle::DecimalComma, language))
        }
        Format::Json => {
            let point = |(point, piece): &(&ParetoPoint, Option<usize>)| json!({"x": point.x, "objectives": point.objectives, "piece": piece});
            io::write_json(output, &json!({"points": rows.iter().map(point).collect::<Vec<_>>()}), &warnings)
        }
    })?;
    if rows.is_empty() {
        eprintln!("proxlab: {}", language.say("cli.front-empty"));
    }
    Ok(ExitCode::from(u8::from(rows.is_empty())))
}
