//! The running page: what it is made of, and the actions that need the browser.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;

use crate::action::Action;
use crate::address::Address;
use crate::browser::{self, find};
use crate::display::Display;
use crate::dom::Mount;
use crate::frame::Frames;
use crate::host::Host;
use crate::input::{self, Gesture};
use crate::lag::Lag;
use crate::state::{State, Stock};
use crate::view::FILE_FIELD;
use crate::workers::SweepClock;

pub(crate) struct Page {
    pub(crate) host: Host,
    pub(crate) state: State,
    pub(crate) mount: Mount,
    pub(crate) display: Display,
    pub(crate) gesture: Option<Gesture>,
    pub(crate) address: Address,
    pub(crate) sweep_clock: SweepClock,
    pub(crate) frames: Frames,
    pub(crate) lag: Lag,
}

thread_local! {
    static PAGE: RefCell<Option<Page>> = const { RefCell::new(None) };
    /// The latest scenario, where it can be reached after a fault has left the page borrowed.
    static LIFEBOAT: RefCell<Option<proxlab_solver::Scenario>> = const { RefCell::new(None) };
}

/// Events that the page causes itself, as by removing a focused field, find it busy and are dropped.
pub(crate) fn with_page(task: &mut dyn FnMut(&mut Page)) {
    PAGE.with(|page| {
        if let Ok(Some(page)) = page.try_borrow_mut().as_deref_mut() {
            task(page);
        }
    });
}

/// Takes over the element `#page`.
#[wasm_bindgen(js_name = openPage)]
pub fn open_page(host: Host) -> Result<(), JsValue> {
    std::panic::set_hook(Box::new(|panic| browser::log_error(&panic.to_string())));
    let mut page = Page {
        state: State::new(),
        mount: Mount::new(find("#page").ok_or("no #page")?),
        display: Display::new(),
        gesture: None,
        address: Address::default(),
        sweep_clock: SweepClock::default(),
        frames: Frames::new(),
        lag: Lag::default(),
        host,
    };
    page.arrive();
    PAGE.set(Some(page));
    input::listen()
}

/// To be asked after an uncaught error. If that cut the page short, this is its last scenario.
#[wasm_bindgen(js_name = scenarioOfBrokenPage)]
pub fn scenario_of_broken_page() -> Option<String> {
    let broken = PAGE.with(|page| page.try_borrow().is_err());
    broken
        .then(|| LIFEBOAT.with_borrow(|scenario| scenario.as_ref().map(|s| s.to_json()).unwrap_or_default()))
}

/// Opens a file that was chosen or dropped.
#[wasm_bindgen(js_name = fileOpened)]
pub fn file_opened(name: &str, bytes: &[u8]) {
    with_page(&mut |page| {
        page.state.open_file(name.to_owned(), bytes);
        page.invalidate();
    });
}

/// Takes the built-in lessons, as one JSON object by their ids. Anything else means that they did not come.
#[wasm_bindgen(js_name = lessonsFetched)]
pub fn lessons_fetched(json: &str) {
    with_page(&mut |page| {
        page.state.shelve(json);
        if std::mem::take(&mut page.state.shelf.awaited_by_link) {
            if page.frames.has_shown() { page.read_address() } else { page.arrive() }
        }
        page.invalidate();
    });
}

impl Page {
    pub(crate) fn act(&mut self, action: Action, text: &str) {
        if matches!(action, Action::ChooseFile | Action::Save | Action::Export(_))
            && self.state.ui.menu.take().is_some()
        {
            browser::focus("[aria-expanded=true]");
        }
        match action {
            Action::Zoom(slot, closer) => {
                _ = self.move_window(slot, None, if closer { 2.0 } else { 0.5 }, [0.0; 2])
            }
            Action::Fit(slot) => {
                let panel = self.state.panel_in(slot);
                self.state.work.view.window_mut(panel).and_then(Option::take);
                self.display.refit();
            }
            Action::Present => self.switch_presenting(),
            Action::Copy(id) => {
                find(&format!("#{id}")).inspect(|field| self.host.copy(field));
                self.state.ui.copied = Some(id);
            }
            Action::ChooseFile => {
                find(&format!("#{FILE_FIELD}")).inspect(|field| field.unchecked_ref::<HtmlElement>().click());
            }
            Action::Save => self.save(),
            Action::Export(export) => _ = self.export(export),
            action => self.state.update(action, text),
        }
        self.invalidate();
    }

    fn switch_presenting(&mut self) {
        self.state.ui.present = !self.state.ui.present;
        (self.state.ui.table_asked, self.state.ui.hint) = (false, false);
        self.host.fullscreen(self.state.ui.present);
    }

    pub(crate) fn keep_in_lifeboat(&self) {
        LIFEBOAT.set(Some(self.state.work.scenario.clone()));
    }

    pub(crate) fn order_lessons(&mut self) {
        let shelf = &mut self.state.shelf;
        if shelf.stock == Stock::Absent && (self.state.ui.lesson_tab || shelf.awaited_by_link) {
            shelf.stock = Stock::Ordered;
            self.host.fetch_lessons();
        }
    }
}
