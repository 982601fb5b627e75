//! Keeps the state in the browser's address, as often as browsers allow.

use proxlab_editor::{State, bookmark};

use crate::browser::{find, now, window};
use crate::host::Host;

/// Older Safari throws after 100 changes in 30 seconds. A burst, and then one in each gap, stays below that.
const BURST: f64 = 30.0;
const GAP: f64 = 500.0;

/// Present mode and the bookmark are kept beside the address, where they outlast a reload but are in no link.
const PRESENT: &str = "present";

pub(crate) struct Address {
    /// What stands for the state as last written. A fragment that could not be read stays in the address until
    /// the state changes, so that it is not lost.
    written: (String, String),
    /// When all writes so far will be paid off, at one for each gap.
    paid_at: f64,
}

pub(crate) fn fragment() -> String {
    window().location().hash().ok().filter(|hash| !hash.is_empty()).unwrap_or_else(carried)
}

/// The fragment that an exported page opens on. web/src/inline.ts puts it there.
pub(crate) fn carried() -> String {
    find("script#opening").and_then(|script| script.text_content()).unwrap_or_default()
}

pub(crate) fn beside() -> String {
    let state = window().history().and_then(|history| history.state());
    state.ok().and_then(|state| state.as_string()).unwrap_or_default()
}

pub(crate) fn was_presenting() -> bool {
    beside().starts_with(PRESENT)
}

impl Address {
    pub(crate) fn new() -> Self {
        Self { written: Default::default(), paid_at: 0.0 }
    }

    /// Notes that the address has been read into the state.
    pub(crate) fn was_read(&mut self, state: &State) {
        self.written = (if state.ui.notice.is_some() { state.fragment() } else { fragment() }, beside());
    }

    /// Writes the address if it is behind and may be written. Says whether it is up to date.
    pub(crate) fn keep(&mut self, state: &State) -> bool {
        let wanted = wanted(state);
        if wanted == self.written {
            return true;
        }
        if self.paid_at > now() + BURST * GAP {
            return false;
        }
        self.paid_at = self.paid_at.max(now()) + GAP;
        let beside = wanted.1.as_str().into();
        // Where the browser refuses, as in a sandbox, the next change tries again.
        if window().history().and_then(|it| it.replace_state_with_url(&beside, "", Some(&wanted.0))).is_ok() {
            self.written = wanted;
        }
        true
    }

    /// A reload has taken the address as it was, so what that lacks is left for the next page.
    pub(crate) fn leave(&self, state: &State, host: &Host) {
        if let Some((fragment, beside)) = Some(wanted(state)).filter(|wanted| *wanted != self.written) {
            host.leave_address(&fragment, &beside);
        }
    }
}

/// The fragment, and what is kept beside it.
fn wanted(state: &State) -> (String, String) {
    (state.fragment(), [if state.ui.present { PRESENT } else { "" }, bookmark(state)].concat())
}
