//! The running page: takes actions, and once a frame computes, patches the document and paints.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;

use crate::action::{Action, Edit};
use crate::address::Address;
use crate::browser::{self, find, media, now, window};
use crate::display::Display;
use crate::dom::Mount;
use crate::host::Host;
use crate::input::{self, Gesture};
use crate::state::{State, Stock};
use crate::view::FILE_FIELD;
use crate::workers::SweepClock;

/// Milliseconds of computing in a frame that also paints, and in one that does not.
const SHORT_SLICE: f64 = 18.0;
const LONG_SLICE: f64 = 24.0;
/// How far into a frame a further figure may be begun.
const PAINT_BY: f64 = 30.0;
/// How often a long run is shown on its way.
const PROGRESS_EVERY: f64 = 250.0;
/// How far the table and the formulas may fall behind an unbroken drag, and how long a pause is a lull.
const LONGEST_LAG: f64 = 1000.0;
const LULL: f64 = 60.0;

pub(crate) struct Page {
    pub(crate) host: Host,
    pub(crate) state: State,
    pub(crate) mount: Mount,
    pub(crate) display: Display,
    pub(crate) gesture: Option<Gesture>,
    pub(crate) address: Address,
    pub(crate) sweep_clock: SweepClock,
    on_frame: js_sys::Function,
    frame_requested: bool,
    /// Whether the document lags behind the state.
    stale: bool,
    shown_at: f64,
    /// Whether a drag has left the table and the formulas behind, and when they last were not.
    lagging: bool,
    caught_up_at: f64,
    /// When the oldest input came whose picture is not yet finished.
    asked_at: Option<f64>,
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
        on_frame: Closure::<dyn Fn()>::new(|| with_page(&mut Page::frame)).into_js_value().unchecked_into(),
        frame_requested: false,
        stale: true,
        shown_at: 0.0,
        lagging: false,
        caught_up_at: 0.0,
        asked_at: Some(0.0),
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
            if page.shown_at == 0.0 { page.arrive() } else { page.read_address() }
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

    /// Notes that the state has changed.
    pub(crate) fn invalidate(&mut self) {
        self.stale = true;
        self.asked_at.get_or_insert_with(now);
        if !self.lagging {
            self.caught_up_at = now();
        }
        self.request_frame();
    }

    fn request_frame(&mut self) {
        if !std::mem::replace(&mut self.frame_requested, true) {
            let _ = self.mount.root().set_attribute("data-state", "busy");
            let _ = window().request_animation_frame(&self.on_frame);
        }
    }

    fn frame(&mut self) {
        let began = now();
        self.frame_requested = false;
        self.order_lessons();
        if self.state.shelf.awaited_by_link {
            return;
        }
        if self.stale {
            LIFEBOAT.set(Some(self.state.work.scenario.clone()));
            self.state.solve();
        }
        let playing = self.state.ui.played.is_some();
        self.stale |= playing && self.state.play(media("(prefers-reduced-motion: reduce)"));
        let sliding = matches!(self.state.ui.typed, Some((Action::Edit(Edit::Slide { .. }), _)));
        let dragging = sliding || self.gesture.is_some();
        let paints = self.stale;
        self.compute(paints);
        if paints || self.lagging && (!dragging || began - self.shown_at >= LULL) {
            self.state.ui.hurry =
                dragging && self.asked_at.is_some() && began - self.caught_up_at < LONGEST_LAG;
            self.stale = !self.show(began + PAINT_BY);
            self.shown_at = now();
            self.lagging = std::mem::take(&mut self.state.ui.hurry);
            self.host.measure("proxlab:frame", began);
        }
        let finished = !self.stale && self.state.unfinished().is_none();
        if let Some(asked_at) = self.asked_at.take_if(|_| finished) {
            self.host.measure("proxlab:picture", asked_at);
            self.time_sweep();
        }
        // The address waits for a lull in a drag, which leaves the drag's frames to the picture.
        let busy = (dragging || self.state.ui.typed.is_some()) && now() - self.shown_at < LULL;
        if busy || self.lagging || !self.keep_address() || !finished || self.state.ui.played.is_some() {
            self.request_frame();
        } else if !self.state.survey.is_running() && self.state.shelf.stock != Stock::Ordered {
            let _ = self.mount.root().set_attribute("data-state", "settled");
        }
    }

    /// Gives the runs this frame's share of time.
    fn compute(&mut self, paints: bool) {
        if self.state.unfinished().is_none() {
            return;
        }
        self.state.advance(if paints { SHORT_SLICE } else { LONG_SLICE });
        let slow = !paints && now() - self.shown_at > PROGRESS_EVERY;
        // The last run's findings stay through a short wait, so that the panel does not flicker.
        self.state.theory.take_if(|_| slow && !self.state.solution.is_finished());
        if paints || slow || self.state.unfinished().is_none() {
            self.state.solution.revision += 1;
            self.stale = true;
        }
    }

    fn order_lessons(&mut self) {
        let shelf = &mut self.state.shelf;
        if shelf.stock == Stock::Absent && (self.state.ui.lesson_tab || shelf.awaited_by_link) {
            shelf.stock = Stock::Ordered;
            self.host.fetch_lessons();
        }
    }
}
