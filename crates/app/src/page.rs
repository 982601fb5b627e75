//! The running page: takes actions, and once a frame computes, patches the document and paints.

use std::cell::RefCell;
use std::rc::Rc;

use proxlab_figures::{Cache, Style, Theme};
use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;

use crate::action::Action;
use crate::address::Address;
use crate::board::{Board, Order, Slot, character_width};
use crate::browser::{self, document, find, media, now, window};
use crate::dom::Mount;
use crate::host::Host;
use crate::input::{self, Gesture};
use crate::lesson::Lesson;
use crate::state::State;
use crate::view::{self, FILE_FIELD, ROW_REM, START_HANDLE, TABLE};
use crate::workers::SweepClock;

/// Milliseconds of computing in a frame that also paints, and in one that does not.
const SHORT_SLICE: f64 = 10.0;
const LONG_SLICE: f64 = 24.0;
/// How often a long run is shown on its way.
const PROGRESS_EVERY: f64 = 250.0;
/// The size of a rem at which figures have their own sizes.
const USUAL_REM: f64 = 14.0;

pub(crate) struct Page {
    pub(crate) host: Host,
    pub(crate) state: State,
    pub(crate) mount: Mount,
    pub(crate) boards: [Option<Board>; 3],
    pub(crate) gesture: Option<Gesture>,
    pub(crate) address: Address,
    pub(crate) sweep_clock: SweepClock,
    cache: Cache,
    on_frame: js_sys::Function,
    frame_requested: bool,
    /// Whether the document lags behind the state.
    stale: bool,
    presented_at: f64,
    /// When the oldest input came whose picture is not yet finished.
    asked_at: Option<f64>,
    /// The step that the table last scrolled to.
    followed: Option<usize>,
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
    let files = host.lessons();
    let lessons = files.chunks_exact(2).filter_map(|file| {
        Lesson::read(Some(file[0].clone()), serde_json::from_str(&file[1]).ok()?).ok().map(Rc::new)
    });
    let mut page = Page {
        state: State::new(lessons.collect()),
        mount: Mount::new(find("#page").ok_or("no #page")?),
        boards: [None, None, None],
        gesture: None,
        address: Address::default(),
        sweep_clock: SweepClock::default(),
        cache: Cache::with_ruler(character_width),
        on_frame: Closure::<dyn Fn()>::new(|| with_page(&mut Page::frame)).into_js_value().unchecked_into(),
        frame_requested: false,
        stale: true,
        presented_at: 0.0,
        asked_at: Some(0.0),
        followed: None,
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
                self.state.ui.refit = true;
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
        self.host.fullscreen(self.state.ui.present);
    }

    /// Notes that the state has changed.
    pub(crate) fn invalidate(&mut self) {
        self.stale = true;
        self.asked_at.get_or_insert_with(now);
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
        if self.stale {
            LIFEBOAT.set(Some(self.state.work.scenario.clone()));
            self.state.solve();
        }
        let playing = self.state.ui.played.is_some();
        self.stale |= playing && self.state.play(media("(prefers-reduced-motion: reduce)"));
        let paints = self.stale;
        if self.state.unfinished().is_some() {
            self.state.advance(if paints { SHORT_SLICE } else { LONG_SLICE });
            if paints || self.state.unfinished().is_none() || began - self.presented_at > PROGRESS_EVERY {
                self.state.solution.revision += 1;
                self.stale = true;
            }
        }
        if paints {
            self.present();
            self.host.measure("proxlab:frame", began);
        }
        let computed = !self.stale && self.state.unfinished().is_none();
        if let Some(asked_at) = self.asked_at.take_if(|_| computed) {
            self.host.measure("proxlab:picture", asked_at);
        }
        if !self.keep_address() || !computed || self.state.ui.played.is_some() {
            self.request_frame();
        } else if !self.state.survey.is_running() {
            let _ = self.mount.root().set_attribute("data-state", "settled");
        }
    }

    /// Brings the document and the figures up to date.
    pub(crate) fn present(&mut self) {
        self.state.solve();
        self.state.ui.system_dark = media("(prefers-color-scheme: dark)");
        self.order_sweep();
        let examined = self.state.work.view.theory && self.state.solution.is_finished();
        self.state.theory = examined.then(|| self.state.subject().theory(&mut self.cache)).flatten();
        self.note_address();
        self.dress_root();
        self.follow_table();
        if let Err(error) = self.mount.show(view::page(&self.state), &self.host) {
            wasm_bindgen::throw_val(error);
        }
        if std::mem::take(&mut self.state.ui.refit) {
            self.cache.refit();
            self.boards = [None, None, None];
        }
        let scale = browser::rem() / USUAL_REM;
        for slot in Slot::ALL {
            self.paint(slot, scale);
        }
        self.place_start_handle();
        self.time_sweep();
        (self.stale, self.presented_at) = (self.follow_table(), now());
    }

    fn dress_root(&self) {
        let Some(root) = document().document_element() else { return };
        let state = &self.state;
        let mode = match (state.ui.present, state.settings.embed) {
            (true, _) => "present",
            (_, true) => "embed",
            _ => "desk",
        };
        let theme = if state.theme() == Theme::Dark { "dark" } else { "light" };
        for (name, value) in [("lang", state.language().code()), ("data-theme", theme), ("data-mode", mode)] {
            if root.get_attribute(name).as_deref() != Some(value) {
                let _ = root.set_attribute(name, value);
            }
        }
    }

    /// Scrolls the table to a newly selected step, and notes which rows are in sight. Says whether they
    /// have changed.
    fn follow_table(&mut self) -> bool {
        let Some(table) = find(TABLE) else {
            self.followed = None;
            return false;
        };
        let (row, height) = (ROW_REM * browser::rem(), f64::from(table.client_height()));
        let step = self.state.work.view.step.map(|_| self.state.step());
        if let Some(k) = step.filter(|_| step != self.followed) {
            // The heading takes the height of one row.
            let top = f64::from(table.scroll_top()).min(k as f64 * row).max((k + 2) as f64 * row - height);
            table.set_scroll_top(top.ceil() as i32);
        }
        self.followed = step;
        let first = (f64::from(table.scroll_top()) / row) as usize;
        let rows = first..first + (height / row) as usize + 1;
        std::mem::replace(&mut self.state.ui.rows, rows.clone()) != rows
    }

    fn paint(&mut self, slot: Slot, scale: f64) {
        let board = &mut self.boards[slot as usize];
        let Some(canvas) = slot.canvas() else {
            *board = None;
            return;
        };
        let (state, size) = (&self.state, canvas.get_bounding_client_rect());
        let style = Style {
            width: size.width().max(1.0),
            height: size.height().max(1.0),
            scale,
            pixel_ratio: window().device_pixel_ratio(),
            theme: state.theme(),
            language: state.language(),
        };
        let revision = state.solution.revision + state.survey.revision;
        let order =
            Order { canvas, panel: state.panel_in(slot), style, view: state.work.view.clone(), revision };
        if board.as_ref().is_none_or(|board| board.order != order) {
            let figure = state.subject().draw(order.panel, &style, &mut self.cache);
            *board = Some(Board::paint(order, figure));
        }
    }

    /// Puts the element that the keyboard moves the start by on the start, or mid-plane if that is out of view.
    fn place_start_handle(&self) -> Option<()> {
        let board = self.boards[Slot::Plane as usize].as_ref()?;
        let [x, y] = board.figure.start_pixel().unwrap_or(board.centre());
        find(&format!("#{START_HANDLE}"))?.set_attribute("style", &format!("left:{x}px;top:{y}px")).ok()
    }
}
