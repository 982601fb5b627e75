//! The Export menu's rows: each figure in sight and the table, with their formats.

use proxlab_editor::{Action, Export, Slot, State};
use proxlab_engine::Download;
use proxlab_words::CsvStyle;

use crate::browser::locale;
use crate::html::{Tag, tag};

pub(super) fn rows(state: &State) -> Vec<Tag> {
    let row = |name: String, choices: &[(String, Export)]| {
        let buttons = choices.iter().map(|(format, export)| {
            let label = format!("{name}: {format}");
            tag("button.outlined").label(label).child(format.as_str()).on(Action::Export(*export))
        });
        tag("div.row").child(tag("span.wide").child(name.as_str())).children(buttons)
    };
    let slots = Slot::ALL.into_iter().filter(|slot| state.picture(*slot).is_some());
    let figures = slots.map(|slot| {
        let formats = [("SVG".to_owned(), Export::Svg(slot)), ("PNG".to_owned(), Export::Png(slot))];
        row(state.panel_title(state.panel_in(slot)), &formats)
    });
    // Spreadsheets go by the region and not the language: Peru and Mexico write a decimal point.
    let is_comma_usual = CsvStyle::for_locale(&locale()) == CsvStyle::DecimalComma;
    let other = if is_comma_usual { "export.decimal-point" } else { "export.decimal-comma" };
    let formats = [
        ("CSV".to_owned(), Download::Csv { decimal_comma: is_comma_usual }),
        (state.say(other), Download::Csv { decimal_comma: !is_comma_usual }),
        ("LaTeX".to_owned(), Download::Latex),
    ]
    .map(|(name, download)| (name, Export::Table(download)));
    figures.chain([row(state.say("tabs.table"), &formats)]).collect()
}
