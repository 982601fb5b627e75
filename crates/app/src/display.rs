//! Brings the document and the figures up to date with the state.

use std::rc::Rc;

use proxlab_figures::{Cache, Panel, Style, Theme};

use crate::board::{Board, Order, Slot, character_width};
use crate::browser::{self, document, find, media, now, window};
use crate::dom::Scope;
use crate::page::Page;
use crate::view::{self, ROW_REM, START_HANDLE, TABLE};

/// The size of a rem at which figures have their own sizes.
const USUAL_REM: f64 = 14.0;
const MOST_STEP_LINES: usize = 5;

pub(crate) struct Display {
    pub(crate) boards: [Option<Board>; 3],
    cache: Cache,
    /// The step that the table last scrolled to.
    followed: Option<usize>,
}

impl Display {
    pub(crate) fn new() -> Self {
        Self { boards: [None, None, None], cache: Cache::with_ruler(character_width), followed: None }
    }

    /// Has the figures choose their windows afresh.
    pub(crate) fn refit(&mut self) {
        self.cache.refit();
        self.boards = [None, None, None];
    }
}

impl Page {
    pub(crate) fn board(&self, slot: Slot) -> Option<&Board> {
        self.display.boards[slot as usize].as_ref()
    }

    /// Shows the state, and says whether every figure is drawn. No figure is begun after the deadline,
    /// unless it is the first thing that this call draws.
    pub(crate) fn show(&mut self, scope: Scope, deadline: f64) -> bool {
        self.state.solve();
        self.state.ui.system_dark = media("(prefers-color-scheme: dark)");
        self.state.theory.take_if(|_| !self.state.work.view.theory);
        self.order_sweep();
        self.note_address();
        self.dress_root();
        let opened = std::mem::take(&mut self.state.ui.opened);
        if opened {
            self.display.refit();
            self.display.followed = None;
            [TABLE, ".lesson"].into_iter().filter_map(find).for_each(|panel| panel.set_scroll_top(0));
        }
        self.show_document(scope);
        if opened {
            // On a phone, the list of lessons lies below both the plane and the place of the card.
            find(".lesson")
                .filter(|card| card.get_bounding_client_rect().top() < 0.0)
                .and_then(|_| find(".stage"))
                .inspect(|stage| stage.scroll_into_view());
        }
        let scale = browser::rem() / USUAL_REM;
        // New work changes the whole document, which can be enough for one frame.
        let mut drew = opened && self.frames.has_shown();
        for slot in Slot::ALL {
            if drew && now() > deadline {
                return false;
            }
            if slot == Slot::Theory && self.examine() {
                self.patch(Scope::Neither);
            }
            drew |= self.paint(slot, scale).is_some();
        }
        true
    }

    /// Shows all but the figures.
    pub(crate) fn show_document(&mut self, scope: Scope) {
        self.patch(scope);
        // Measuring also lays out what has changed, which spares the next picture that work.
        if scope.has(Scope::Lists) && self.follow_table() {
            self.patch(Scope::Lists);
        } else if scope == Scope::Formulas {
            self.mount.root().client_height();
        }
    }

    fn patch(&mut self, scope: Scope) {
        self.state.ui.scope = scope;
        // A drag changes a step's first lines again and again, and must not leave its last ones waiting.
        let fewest = if self.is_dragging() { MOST_STEP_LINES } else { 1 };
        let shown = self.mount.show(view::page(&self.state), &self.host, scope, fewest);
        self.lag.patched(scope, shown.unwrap_or_else(|error| wasm_bindgen::throw_val(error)));
    }

    /// Holds the theory against the selected run, if that has ended. Says whether the findings are new.
    fn examine(&mut self) -> bool {
        if !self.state.work.view.theory || !self.state.solution.is_finished() {
            return false;
        }
        let theory = self.state.subject().theory(&mut self.display.cache);
        let before = std::mem::replace(&mut self.state.theory, theory);
        before.as_ref().map(Rc::as_ptr) != self.state.theory.as_ref().map(Rc::as_ptr)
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

    /// Scrolls the table to a newly selected step, and notes which cells are in sight. Says whether they
    /// have changed.
    fn follow_table(&mut self) -> bool {
        let Some(table) = find(TABLE) else {
            self.display.followed = None;
            return false;
        };
        let (row, height) = (ROW_REM * browser::rem(), f64::from(table.client_height()));
        let step = self.state.work.view.step.map(|_| self.state.step());
        if let Some(k) = step.filter(|_| step != self.display.followed) {
            // The heading takes the height of one row.
            let top = f64::from(table.scroll_top()).min(k as f64 * row).max((k + 2) as f64 * row - height);
            table.set_scroll_top(top.ceil() as i32);
        }
        self.display.followed = step;
        let first = (f64::from(table.scroll_top()) / row) as usize;
        let rows = first..first + (height / row) as usize + 1;
        let sideways = table.scroll_left() > 0 || table.scroll_width() <= table.client_width();
        let ui = &mut self.state.ui;
        let before = (std::mem::replace(&mut ui.rows, rows), ui.sideways);
        ui.sideways |= sideways;
        before != (ui.rows.clone(), ui.sideways)
    }

    /// Draws a figure, unless it is absent or up to date.
    fn paint(&mut self, slot: Slot, scale: f64) -> Option<()> {
        let (state, Display { boards, cache, .. }) = (&self.state, &mut self.display);
        let Some(canvas) = slot.canvas() else {
            boards[slot as usize] = None;
            return None;
        };
        // A whole number of device pixels, or the browser would blur the picture to fit.
        let (room, pixel_ratio) =
            (canvas.parent_element()?.get_bounding_client_rect(), window().device_pixel_ratio());
        let [width, height] =
            [room.width(), room.height()].map(|side| (side * pixel_ratio).floor().max(1.0) / pixel_ratio);
        let style =
            Style { width, height, scale, pixel_ratio, theme: state.theme(), language: state.language() };
        let panel = state.panel_in(slot);
        let revision = (state.solution.revision, state.survey.revision_for(panel));
        let order = Order { canvas, panel, style, view: state.work.view.clone(), revision };
        let waits = order.panel == Panel::Theory && !state.solution.is_finished();
        if waits || boards[slot as usize].as_ref().is_some_and(|board| board.order == order) {
            return None;
        }
        let figure = state.subject().draw(order.panel, &style, cache);
        let board = boards[slot as usize].insert(Board::paint(order, figure));
        if slot == Slot::Plane {
            // The keyboard moves the start by this element, which stands mid-plane if the start is out of view.
            let [x, y] = board.figure.start_pixel().unwrap_or(board.centre());
            find(&format!("#{START_HANDLE}"))?
                .set_attribute("style", &format!("left:{x}px;top:{y}px"))
                .ok()?;
        }
        Some(())
    }
}
