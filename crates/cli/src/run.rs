//! `proxlab run`

use std::path::PathBuf;
use std::process::ExitCode;

use proxlab_solver::{Ending, Run, Traces};
use proxlab_words::{CsvStyle, Language, Table, csv};

use crate::io::{self, Outcome};

#[derive(clap::Args)]
pub struct Arguments {
    /// A scenario file, or - for standard input
    file: PathBuf,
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
    Latex,
}

pub fn main(arguments: &Arguments, language: Language) -> Outcome {
    let scenario = io::read_scenario(&arguments.file, language)?;
    let mut runs = Run::all(&scenario).map_err(|refusal| io::explain(&refusal, language))?;
    let failures = runs.iter_mut().map(Run::finish).filter(|ending| *ending != Ending::Converged).count();
    let tables: Vec<Table> =
        runs.iter().enumerate().map(|(i, run)| Table::new(run, scenario.published_for(i))).collect();
    io::print(language, |output| match arguments.format {
        Format::Json => io::write_json(output, &Traces { runs: &runs }, &scenario, language),
        Format::Csv => write!(output, "{}", csv(&tables, CsvStyle::Plain)),
        Format::CsvEs => write!(output, "{}", csv(&tables, CsvStyle::DecimalComma)),
        Format::Latex => tables.iter().try_for_each(|table| writeln!(output, "{}", table.latex(language))),
        Format::Table => tables.iter().enumerate().try_for_each(|(i, table)| {
            let name = language.fill("place.run", &[("n", &(i + 1).to_string())]);
            let gap = if i == 0 { "" } else { "\n" };
            writeln!(output, "{gap}{name}: {}", language.method(table.run.spec().method))?;
            writeln!(output, "{}{}", table.text(language), language.ending(table.run))
        }),
    })?;
    Ok(ExitCode::from(u8::from(failures > 0)))
}
