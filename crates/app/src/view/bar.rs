//! The bar at the top: the gallery, the page's settings, and the ways to take work away.

use proxlab_editor::{Action, Arrangement, AuthorAction, Lower, Menu, State, WorkedAction, worked};
use proxlab_messages::Language;
use proxlab_scene::Theme;

use super::fields::{button, icon_button, menu, worded_button};
use super::{caption, export_items, icons, share, statement};
use crate::html::{Tag, tag};

pub(super) fn bar(state: &State) -> Tag {
    let bar = tag("header.bar").child(tag("h1").child("proxlab"));
    if state.preferences.embed {
        let link =
            tag("a").set("href", share::address(state, false)).set("target", "_blank").set("rel", "noopener");
        return bar
            .child(tag("span.wide cut").child(caption::title_text(state)))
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
        .child(history(icons::UNDO, "undo", Action::Undo, state.can_undo()))
        .child(history(icons::REDO, "redo", Action::Redo, state.undo.can_redo()).set("class", "redo"));
    let theme = icon_button(state, icons::MOON, "theme", Action::Theme);
    let present = if state.ui.present { "present.leave" } else { "present" };
    let file = tag("input").set("type", "file").set("accept", ".json,.txt");
    let others = icon_button(state, icons::PANELS, "present.others", Action::OtherPanels);
    let board = icon_button(state, icons::BOARD, "worked.toggle", Action::Worked(WorkedAction::Toggle))
        .state("aria-pressed", worked::is_shown(state));
    let heading = if state.arrangement() == Arrangement::Strip {
        statement::in_bar(state).unwrap_or_else(|| caption::title(state))
    } else {
        let point = state.work.captioned().map(|entry| entry.notice(state.language()));
        tag("div.heading")
            .child(caption::title(state))
            .child(point.map(|it| tag("p.caption cut").set("title", it.clone()).child(it)))
    };
    bar.child(
        button(state, "button.outlined", "examples", Action::Menu(Some(Menu::Gallery)))
            .set("aria-haspopup", "dialog"),
    )
    .child(button(state, "button.outlined detail", "lessons", Action::Lower(Lower::Lesson)))
    .child(heading)
    .child(state.ui.present.then(|| others.state("aria-pressed", state.ui.other_panels)))
    .child((state.ui.present && state.arrangement() == Arrangement::Strip).then_some(board))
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

fn exports(state: &State) -> Tag {
    let of_lesson = |key, action| {
        state.work.lesson.as_ref().map(|_| button(state, "button", key, Action::Author(action)))
    };
    tag("div.sheet")
        .children(export_items::rows(state))
        .child(tag("hr"))
        .child(of_lesson("export.lesson", AuthorAction::SaveLesson))
        .child(of_lesson("export.page", AuthorAction::ExportPage))
        .child(button(state, "button", "export.save", Action::Save))
        .child(button(state, "button", "export.open", Action::ChooseFile))
}
