//! Keeps the state in the browser's address, as often as browsers allow.

use proxlab_editor::State;
use wasm_bindgen::JsValue;

use crate::browser::{now, window};

/// Older Safari throws after 100 changes in 30 seconds. A burst, and then one in each gap, stays below that.
const BURST: f64 = 30.0;
const GAP: f64 = 500.0;

/// Present mode is kept beside the address, where it outlasts a reload but is in no link.
const PRESENT: &str = "present";

pub(crate) struct Address {
    /// What stands for the state as last written. A fragment that could not be read stays in the address until
    /// the state changes, so that it is not lost.
    written: (String, bool),
    /// When all writes so far will be paid off, at one for each gap.
    paid_at: f64,
}

pub(crate) fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

pub(crate) fn was_presenting() -> bool {
    window().history().and_then(|history| history.state()).is_ok_and(|state| state == PRESENT)
}

impl Address {
    pub(crate) fn new() -> Self {
        Self { written: Default::default(), paid_at: 0.0 }
    }

    /// Notes that the address has been read into the state.
    pub(crate) fn was_read(&mut self, state: &State) {
        self.written =
            (if state.ui.notice.is_some() { state.fragment() } else { fragment() }, was_presenting());
    }

    /// Writes the address if it is behind and may be written. Says whether it is up to date.
    pub(crate) fn keep(&mut self, state: &State, is_leaving: bool) -> bool {
        let wanted = (state.fragment(), state.ui.present);
        if wanted == self.written {
            return true;
        }
        if !is_leaving && self.paid_at > now() + BURST * GAP {
            return false;
        }
        self.paid_at = self.paid_at.max(now()) + GAP;
        let beside = if wanted.1 { PRESENT.into() } else { JsValue::NULL };
        // Where the browser refuses, as in a sandbox, the next change tries again.
        if window().history().and_then(|it| it.replace_state_with_url(&beside, "", Some(&wanted.0))).is_ok() {
            self.written = wanted;
        }
        true
    }
}
