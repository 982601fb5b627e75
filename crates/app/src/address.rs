//! Keeps the state in the browser's address, and follows the address when someone else changes it.

use proxlab_words::Language;
use wasm_bindgen::JsValue;

use crate::browser::{now, window};
use crate::link::{Link, Settings};
use crate::page::Page;
use crate::state::Work;
use crate::undo::Undo;

/// Browsers refuse to change the address much more often than this, in milliseconds.
const LEAST_GAP: f64 = 100.0;

#[derive(Default)]
pub(crate) struct Address {
    /// The fragment that stands for the state as last written. One that could not be read stays in the
    /// address until the state changes, so that it is not lost.
    written: String,
    written_at: f64,
    /// Whether the state may have changed since.
    pub(crate) behind: bool,
}

fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

impl Page {
    pub(crate) fn arrive(&mut self) {
        self.state.settings.language =
            window().navigator().language().and_then(|tag| Language::from_tag(&tag));
        self.state.settings.language.get_or_insert_default();
        self.read_address();
        self.state.undo = Undo::<Work, _>::new();
        let plain =
            Link::read(&fragment()).is_ok_and(|link| link.scenario.is_none() && link.lesson.is_none());
        self.state.ui.hint = plain && !self.state.settings.embed;
    }

    pub(crate) fn read_address(&mut self) {
        let (fragment, before) = (fragment(), self.state.settings);
        let Settings { language, dark, embed } = Settings::read(&fragment);
        self.state.settings =
            Settings { language: language.or(before.language), dark: dark.or(before.dark), embed };
        self.state.open_link(&fragment);
        self.address.written = if self.state.ui.notice.is_some() { self.fragment() } else { fragment };
        self.invalidate();
    }

    fn fragment(&self) -> String {
        self.state.work.link().write(self.state.settings)
    }

    /// Called whenever the page is about to show a new state.
    pub(crate) fn note_address(&mut self) {
        self.address.behind = true;
        if self.state.ui.menu.is_some() || self.state.settings.embed {
            let address = window().location().href().unwrap_or_default();
            let page = address.split('#').next().unwrap_or_default();
            let settings = Settings { embed: false, ..self.state.settings };
            self.state.ui.address = format!("{page}{}", self.state.work.link().write(settings));
        }
    }

    /// Writes the address if it is due.
    pub(crate) fn keep_address(&mut self) {
        if self.address.behind && now() - self.address.written_at >= LEAST_GAP {
            self.write_address();
        }
    }

    pub(crate) fn write_address(&mut self) {
        let fragment = self.fragment();
        self.address.behind = false;
        if fragment != self.address.written {
            let replace = |history: web_sys::History| {
                history.replace_state_with_url(&JsValue::NULL, "", Some(&fragment))
            };
            self.address.written_at = now();
            // Where the browser refuses, the next change tries again.
            if window().history().and_then(replace).is_ok() {
                self.address.written = fragment;
            }
        }
    }
}
