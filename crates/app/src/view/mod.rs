//! What the page looks like in a given state. Views keep no state of their own.

mod bar;
mod fields;
mod icons;
mod lesson;
mod method;
mod panels;
mod problem;
mod refusal;
mod sensitivity;
mod share;
mod stage;
mod table;
mod theory;

pub(crate) use bar::FILE_FIELD;
pub(crate) use stage::START_HANDLE;
pub(crate) use table::{ROW_REM, TABLE};

use crate::action::Action;
use crate::dom::{Node, Tag, math, tag};
use crate::prose::{Span, paragraphs, spans};
use crate::state::State;

pub(crate) fn page(state: &State) -> Node {
    let notice = state.ui.notice.as_ref().map(|notice| {
        let text = tag("p.wide").child(notice.words(state.language()));
        tag("div.notice row").child(text).child(state.icon_button(icons::CLOSE, "dismiss", Action::Dismiss))
    });
    let settings = tag("div.settings")
        .child(problem::section(state))
        .child(method::section(state))
        .child(problem::notes(state));
    tag("div.page")
        .child(bar::bar(state))
        .child(tag("div").set("role", "alert").child(notice))
        .child(tag("main").child(settings).child(stage::stage(state)).child(panels::panels(state)))
        .into()
}

impl State {
    /// The page's message `page.<key>`.
    pub(crate) fn say(&self, key: &str) -> String {
        self.fill(key, &[])
    }

    pub(crate) fn fill(&self, key: &str, values: &[(&str, &str)]) -> String {
        self.language().fill(&format!("page.{key}"), values)
    }

    fn button(&self, selector: &'static str, key: &str, action: Action) -> Tag {
        tag(selector).child(self.say(key)).on(action)
    }

    fn icon_button(&self, icon: &'static str, key: &str, action: Action) -> Tag {
        tag("button").label(self.say(key)).set("title", self.say(key)).child(icons::icon(icon)).on(action)
    }
}

/// A stranger's text is cut here, since typesetting megabytes of it would freeze the page.
const LONGEST_TEXT: usize = 6000;

fn shortened(text: &str) -> String {
    match text.char_indices().nth(LONGEST_TEXT) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// One line of text with its mathematics typeset.
fn line(parent: Tag, text: &str) -> Tag {
    parent.children(spans(&shortened(text)).into_iter().map(|span| match span {
        Span::Text(text) => text.into(),
        Span::Emphasis(text) => line(tag("em"), text).into(),
        Span::Math(latex) => math(latex),
        Span::DisplayMath(latex) => tag("span.display").child(math(format!("\\displaystyle {latex}"))).into(),
    }))
}

fn prose(text: &str) -> Tag {
    tag("div.prose").children(paragraphs(&shortened(text)).map(|paragraph| line(tag("p"), paragraph)))
}
