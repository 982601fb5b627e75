//! `proxlab explain`

use std::path::PathBuf;
use std::process::ExitCode;

use proxlab_documents::{Notation, View};
use proxlab_messages::Language;
use proxlab_solver::Run;
use proxlab_worked::{WorkedStep, statement_text};

use crate::io::{self, Exit, one_of};

#[derive(clap::Args)]
pub struct Arguments {
    /// A scenario file, or - for standard input
    file: PathBuf,
    /// The step from iterate K to the next, so the first is 0
    #[arg(long, value_name = "K", default_value = "0")]
    step: usize,
    /// The run, counted from 1
    #[arg(long, value_name = "N", default_value = "1")]
    run: usize,
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// λ and r, as the sources have them, or the step t and the penalty ρ
    #[arg(long, value_parser = one_of::<Notation>())]
    notation: Option<Notation>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Latex,
}

pub fn main(arguments: &Arguments, language: Language) -> Exit {
    let (scenario, _) = io::read_scenario(&arguments.file, language)?;
    let (k, count) = (arguments.step, scenario.runs.len());
    let index = arguments.run.checked_sub(1).filter(|index| *index < count);
    let index = index.ok_or_else(|| {
        language.numbered("sweep.unknown-run", &[&arguments.run.to_string(), &count.to_string()])
    })?;
    let mut run = Run::new(&scenario, index).map_err(|refusal| io::explain(&refusal, language))?;
    while run.last().k <= k && run.step().is_none() {}
    let view: View =
        scenario.view.clone().and_then(|view| serde_json::from_value(view).ok()).unwrap_or_default();
    let notation = arguments.notation.unwrap_or(view.notation);
    // A step that has failed still has its subproblem, which may show why.
    let (last, ending) = (run.last().k, proxlab_words::ending(language, &run, notation));
    let has_failed = k == last && run.ending().is_some_and(|ending| ending.is_of_a_failed_step());
    if k >= last && !has_failed {
        return Err(language.fill(
            "worked.no-step",
            &[("k", &k.to_string()), ("last", &last.to_string()), ("ending", &ending)],
        ));
    }
    let step = WorkedStep::new(&run, k, language, notation);
    let text = match arguments.format {
        Format::Text => format!("{}\n{}", statement_text(&scenario.problem, language), step.text()),
        Format::Latex => step.latex(),
    };
    io::print(language, |output| output.write_all(text.as_bytes()))?;
    if has_failed {
        eprintln!("proxlab: {ending}");
    }
    Ok(ExitCode::from(u8::from(has_failed)))
}
