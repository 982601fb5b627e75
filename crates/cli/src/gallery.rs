//! `proxlab gallery`

use std::process::ExitCode;

use proxlab_messages::{Language, gallery};

use crate::io::{self, Exit};

#[derive(clap::Args)]
pub struct Arguments {
    /// The example to print; without it, all are listed
    id: Option<String>,
}

pub fn main(arguments: &Arguments, language: Language) -> Exit {
    let text = match &arguments.id {
        Some(id) => gallery::find(id)
            .ok_or_else(|| language.fill("cli.unknown-example", &[("1", id)]))?
            .json()
            .to_owned(),
        None => list(language),
    };
    io::print(language, |output| output.write_all(text.as_bytes())).map(|()| ExitCode::SUCCESS)
}

fn list(language: Language) -> String {
    let width = gallery::EXAMPLES.iter().map(|example| example.id.len()).max().unwrap_or(0);
    let line = |example: &gallery::Example| {
        let title = example.scenario().title;
        format!("{:width$}  {}\n", example.id, title.as_ref().map_or("", |title| title.get(language.code())))
    };
    gallery::EXAMPLES.iter().map(line).collect()
}
