//! Lets the table and the formulas trail the pictures, which cost less. They take turns to catch up: in
//! frames of their own, or during a drag in the time that is left between its frames.

use wasm_bindgen::prelude::*;

use crate::browser::now;
use crate::dom::Scope;
use crate::page::{Page, with_page};

/// The milliseconds between turns in a drag. Nobody reads digits faster.
const REST: f64 = 60.0;

#[derive(Default)]
pub(crate) struct Lag {
    /// The parts that are behind, from the one that has waited longest.
    behind: Vec<Scope>,
    awaits_idle: bool,
    rested_at: f64,
}

impl Lag {
    pub(crate) fn due(&self) -> Option<Scope> {
        self.behind.first().copied()
    }

    pub(crate) fn fall_behind(&mut self) {
        for part in [Scope::Formulas, Scope::Lists] {
            if !self.behind.contains(&part) {
                self.behind.push(part);
            }
        }
    }

    /// Notes a patch, which may have had no time to typeset all formulas.
    pub(crate) fn patched(&mut self, scope: Scope, all_typeset: bool) {
        self.behind.retain(|part| !scope.has(*part));
        if scope.has(Scope::Formulas) && !all_typeset {
            self.behind.push(Scope::Formulas);
        }
    }
}

#[wasm_bindgen(js_name = browserIdle)]
pub fn browser_idle() {
    with_page(&mut |page| {
        page.lag.due().inspect(|part| page.show_document(*part));
        (page.lag.awaits_idle, page.lag.rested_at) = (false, now() + REST);
    });
}

impl Page {
    /// Asks for idle time, if a turn is due.
    pub(crate) fn trail(&mut self) {
        if self.lag.due().is_some() && !self.lag.awaits_idle && now() >= self.lag.rested_at {
            self.lag.awaits_idle = true;
            self.host.await_idle();
        }
    }
}
