//! Keeps what is costly to compute and seldom changes from one frame to the next.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use proxlab_documents::{Panel, Window};
use proxlab_problem::Named;
use proxlab_scene::Frame;
use proxlab_scene::text::Ruler;

/// Enough for the plane and a few panels. The least recently used entry goes first.
const ENTRIES: usize = 48;

/// Everything that a cached value depends on, hashed by FNV-1a.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Stamp(u64);

impl Stamp {
    pub fn new(text: &str) -> Self {
        Self(0xcbf2_9ce4_8422_2325).text(text)
    }

    fn bytes(self, bytes: &[u8]) -> Self {
        Self(bytes.iter().fold(self.0, |hash, byte| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3)))
    }

    pub fn text(self, text: &str) -> Self {
        self.bytes(text.as_bytes()).bytes(&[0xff])
    }

    pub fn numbers(self, numbers: &[f64]) -> Self {
        numbers.iter().fold(self, |stamp, number| stamp.bytes(&number.to_le_bytes())).bytes(&[0xff])
    }

    pub fn indices(self, indices: &[usize]) -> Self {
        indices.iter().fold(self, |stamp, index| stamp.numbers(&[*index as f64]))
    }

    pub fn frame(self, Frame { rect, window }: &Frame) -> Self {
        self.numbers(&[rect.left, rect.top, rect.right, rect.bottom]).numbers(&window.x).numbers(&window.y)
    }
}

/// Memory between frames. One cache serves all panels and notices by itself what has changed.
#[derive(Default)]
pub struct Cache {
    pub(crate) ruler: Ruler,
    entries: RefCell<Vec<(Stamp, Rc<dyn Any>)>>,
    windows: [Cell<Option<(Stamp, Window)>>; Panel::ALL.len()],
    holds_windows: bool,
}

impl Cache {
    /// A cache that lays text out with `width`, which gives a character's width in em in
    /// [`FONT_FAMILY`](proxlab_scene::text::FONT_FAMILY). The default one guesses generously.
    pub fn with_ruler(width: fn(char) -> f64) -> Self {
        Self { ruler: Ruler::new(width), ..Self::default() }
    }

    /// Forgets the fitted windows, which otherwise hold still for as long as they suit the runs.
    pub fn refit(&mut self) {
        self.windows = Default::default();
    }

    /// While this is on, a fitted window stays even if it no longer suits.
    pub fn hold_windows(&mut self, on: bool) {
        self.holds_windows = on;
    }

    pub(crate) fn steady_window(&self, panel: Panel, stamp: Stamp, wanted: Window) -> Window {
        let slot = &self.windows[panel as usize];
        let held = slot
            .get()
            .filter(|(before, window)| *before == stamp && (self.holds_windows || window.suits(&wanted)));
        let window = held.map_or(wanted, |held| held.1);
        slot.set(Some((stamp, window)));
        window
    }

    pub(crate) fn get<T: 'static>(&self, stamp: Stamp, compute: impl FnOnce() -> T) -> Rc<T> {
        let value =
            self.take(stamp).and_then(|value| value.downcast().ok()).unwrap_or_else(|| Rc::new(compute()));
        self.put(stamp, value.clone());
        value
    }

    fn take(&self, stamp: Stamp) -> Option<Rc<dyn Any>> {
        let mut entries = self.entries.borrow_mut();
        let place = entries.iter().position(|entry| entry.0 == stamp)?;
        Some(entries.remove(place).1)
    }

    fn put(&self, stamp: Stamp, value: Rc<dyn Any>) {
        let mut entries = self.entries.borrow_mut();
        entries.truncate(ENTRIES - 1);
        entries.insert(0, (stamp, value));
    }
}
