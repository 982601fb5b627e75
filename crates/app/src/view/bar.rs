//! The bar at the top: the gallery, the page's settings, and the ways to take work away.

use super::fields::{button, icon_button, menu, option, worded_button};
use super::text::shortened;
use crate::browser::locale;
use proxlab_editor::{Action, Export, Lower, Menu, Slot, State};
use proxlab_engine::Download;
use std::sync::OnceLock;

use proxlab_figures::Theme;
use proxlab_solver::{Method, Text};
use proxlab_words::{CsvStyle, Language, gallery};

use super::{icons, share};
use crate::html::{Tag, tag};

pub(super) fn bar(state: &State) -> Tag {
    let bar = tag("header.bar").child(tag("h1").child("proxlab"));
    if state.settings.embed {
        let link =
            tag("a").set("href", share::address(state, false)).set("target", "_blank").set("rel", "noopener");
        return bar
            .child(tag("span.wide cut").child(title(state)))
            .child(link.child(state.say("embed.open")));
    }
    let languages =
        [(Language::Es, "ES", "Español"), (Language::En, "EN", "English")].map(|(language, code, name)| {
            let choice = tag("button").set("lang", language.code()).set("title", name).child(code);
            choice.state("aria-pressed", language == state.language()).on(Action::Language(language))
        });
    let history =
        |icon, key, action, possible: bool| icon_button(state, icon, key, action).flag("disabled", !possible);
    let history = tag("div.buttons detail")
        .child(history(icons::UNDO, "undo", Action::Undo, state.undo.can_undo()))
        .child(history(icons::REDO, "redo", Action::Redo, state.undo.can_redo()));
    let theme = icon_button(state, icons::MOON, "theme", Action::Theme);
    let present = if state.ui.present { "present.leave" } else { "present" };
    let file = tag("input").set("type", "file").set("accept", ".json,.txt");
    bar.child(examples(state))
        .child(button(state, "button.link lessons detail", "lessons", Action::Lower(Lower::Lesson)))
        .child(tag("span.wide"))
        .child(history)
        .child(tag("div.buttons detail").children(languages))
        .child(theme.state("aria-pressed", state.theme() == Theme::Dark))
        .child(worded_button(state, icons::PRESENT, present, Action::Present(!state.ui.present)))
        .child(menu(state, Menu::Share, Some(icons::SHARE), "share", &|| share::sheet(state)))
        .child(
            (!state.ui.present)
                .then(|| menu(state, Menu::Export, Some(icons::EXPORT), "export", &|| exports(state))),
        )
        .child(file.flag("hidden", true))
}

fn title(state: &State) -> String {
    let title = state.work.scenario.title.as_ref().map(|title| title.get(state.language().code()));
    title.map_or_else(|| state.say("example.own"), shortened)
}

fn examples(state: &State) -> Tag {
    static LISTED: OnceLock<Vec<(&str, Method, Option<Text>)>> = OnceLock::new();
    let listed = LISTED.get_or_init(|| {
        let entry = |example: &gallery::Example| {
            let scenario = example.scenario();
            (example.id, scenario.runs[0].method, scenario.title)
        };
        gallery::EXAMPLES.iter().map(entry).collect()
    });
    // Once an example is changed it stands apart, so that choosing it again brings it back.
    let untouched = state.work.example_id().filter(|_| state.work.is_untouched());
    let groups = listed.chunk_by(|a, b| a.1 == b.1).map(|group| {
        let options = group.iter().map(|(id, _, title)| {
            option(id, title.as_ref().map_or(id, |title| title.get(state.language().code())))
                .selected(untouched == Some(id))
        });
        tag("optgroup").set("label", state.language().method(group[0].1)).children(options)
    });
    let changed = match (untouched, state.work.example_id()) {
        (Some(_), _) => None,
        (None, Some(_)) => Some(state.fill("example.changed", &[("title", &title(state))])),
        (None, None) => Some(title(state)),
    };
    tag("select")
        .label(state.say("example"))
        .child(changed.map(|title| option("", &title).flag("hidden", true).selected(true)))
        .children(groups)
        .on_change(Action::Example)
}

fn exports(state: &State) -> Tag {
    let row = |name: String, choices: &[(String, Export)]| {
        let buttons = choices.iter().map(|(format, export)| {
            let label = format!("{name}: {format}");
            tag("button.outlined").label(label).child(format.as_str()).on(Action::Export(*export))
        });
        tag("div.row").child(tag("span.wide").child(name.as_str())).children(buttons)
    };
    let slots = Slot::ALL.into_iter().filter(|slot| match slot {
        Slot::Stage => true,
        Slot::Side => !state.theory_is_above(),
        Slot::Theory => state.work.view.theory,
    });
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
    tag("div.sheet")
        .children(figures)
        .child(row(state.say("tabs.table"), &formats))
        .child(tag("hr"))
        .child(button(state, "button", "export.save", Action::Save))
        .child(button(state, "button", "export.open", Action::ChooseFile))
}
