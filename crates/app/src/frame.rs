//! Shares the work among frames: pictures first, then the table and the formulas, then the address.

use wasm_bindgen::prelude::*;

use crate::action::{Action, Edit};
use crate::browser::{media, now, window};
use crate::dom::Scope;
use crate::page::{Page, with_page};
use crate::state::Stock;

/// How many milliseconds into a frame the runs may go on: when it opens new work, and at most.
const SHORT_SLICE: f64 = 6.0;
const LONG_SLICE: f64 = 20.0;
/// What computing and drawing may take together in a frame that answers an input.
const ANSWER_BY: f64 = 28.0;
/// How far into a frame a further figure may be begun outside a drag, when little of it is cached.
const PAINT_BY: f64 = 14.0;
/// How often a long run is shown on its way.
const PROGRESS_EVERY: f64 = 250.0;
/// How long a pause in a drag or in typing is a lull.
const LULL: f64 = 120.0;

pub(crate) struct Frames {
    callback: js_sys::Function,
    requested: bool,
    /// Whether an input has come since the last frame.
    touched: bool,
    /// Whether the last input came during a drag.
    in_drag: bool,
    /// Whether the controls or the figures are behind the state.
    stale: bool,
    /// Whether the next frame is to leave the table and the formulas for later.
    hurry: bool,
    /// Whether the last frame did nothing but compute.
    computed: bool,
    shown_at: Option<f64>,
    /// How long the last frame of a drag took to draw.
    drawing: f64,
    /// When the oldest input came whose picture is not yet finished.
    asked_at: Option<f64>,
}

impl Frames {
    pub(crate) fn new() -> Self {
        Self {
            callback: Closure::<dyn Fn()>::new(|| with_page(&mut Page::frame))
                .into_js_value()
                .unchecked_into(),
            requested: false,
            touched: true,
            in_drag: false,
            stale: true,
            hurry: true,
            computed: false,
            shown_at: None,
            drawing: 0.0,
            asked_at: Some(0.0),
        }
    }

    pub(crate) fn has_shown(&self) -> bool {
        self.shown_at.is_some()
    }

    fn since_shown(&self) -> f64 {
        now() - self.shown_at.unwrap_or(0.0)
    }
}

impl Page {
    /// Notes that the state has changed.
    pub(crate) fn invalidate(&mut self) {
        (self.frames.touched, self.frames.stale) = (true, true);
        // The input that ends a drag belongs to it too.
        let in_drag = self.is_dragging();
        self.frames.hurry |= std::mem::replace(&mut self.frames.in_drag, in_drag) || in_drag;
        self.frames.asked_at.get_or_insert_with(now);
        self.request_frame();
    }

    fn request_frame(&mut self) {
        if !std::mem::replace(&mut self.frames.requested, true) {
            let _ = self.mount.root().set_attribute("data-state", "busy");
            let _ = window().request_animation_frame(&self.frames.callback);
        }
    }

    pub(crate) fn is_dragging(&self) -> bool {
        self.gesture.is_some() || matches!(self.state.ui.typed, Some((Action::Edit(Edit::Slide { .. }), _)))
    }

    /// Whether a drag or typing is going on, without a lull.
    fn is_held(&self) -> bool {
        (self.gesture.is_some() || self.state.ui.typed.is_some()) && self.frames.since_shown() < LULL
    }

    fn frame(&mut self) {
        let began = now();
        self.frames.requested = false;
        self.order_lessons();
        if self.state.shelf.awaited_by_link {
            return;
        }
        if self.state.ui.played.is_some() && self.state.play(media("(prefers-reduced-motion: reduce)")) {
            (self.frames.touched, self.frames.stale) = (true, true);
        }
        let in_drag = self.frames.touched && self.frames.hurry && self.frames.has_shown();
        let scope = self.work(began).then(|| self.scope()).flatten();
        self.frames.computed = scope.is_none();
        if let Some(scope) = scope {
            if self.frames.stale {
                self.lag.fall_behind();
            }
            let from = now();
            self.frames.stale = !self.show(scope, began + if in_drag { ANSWER_BY } else { PAINT_BY });
            self.frames.hurry = self.frames.stale;
            self.frames.shown_at = Some(now());
            if in_drag {
                self.frames.drawing = now() - from;
            }
            self.host.measure("proxlab:frame", began);
        }
        self.follow_up();
    }

    /// Does the frame's computing, and says whether that has left time to show anything.
    fn work(&mut self, began: f64) -> bool {
        if std::mem::take(&mut self.frames.touched) {
            self.keep_in_lifeboat();
            self.state.solve();
            let (opened, spare) = (self.state.ui.opened, ANSWER_BY - self.frames.drawing);
            self.compute(began + if opened { SHORT_SLICE } else { spare.clamp(SHORT_SLICE, LONG_SLICE) });
            // Letting go of a long run takes a frame of its own.
            return !(opened && self.frames.has_shown()) || now() < began + PAINT_BY;
        }
        if self.scope().is_none() {
            // Writing the address takes as long as a picture, so it waits for a frame without one.
            if !self.is_held() {
                self.keep_address();
            }
            self.compute(began + LONG_SLICE);
        }
        now() < began + PAINT_BY
    }

    /// What this frame is to bring up to date besides the controls and the figures. Nothing, if not even those.
    fn scope(&self) -> Option<Scope> {
        match self.frames {
            // A run that is under way has every other frame.
            Frames { stale: false, computed: false, .. } if !self.state.solution.is_finished() => None,
            Frames { stale: false, .. } => self.lag.due().filter(|_| !self.is_dragging()),
            Frames { hurry: true, .. } => Some(Scope::Neither),
            _ if !self.state.ui.opened => Some(Scope::Both),
            // A new card would read wrong with the old one's formulas among its words.
            _ if self.state.ui.lesson_tab => Some(Scope::Formulas),
            _ => Some(Scope::Neither),
        }
    }

    /// Steps the runs until the deadline, and notes whether that is to be shown.
    fn compute(&mut self, deadline: f64) {
        if self.state.unfinished().is_none() {
            return;
        }
        self.state.advance(deadline);
        let slow = !self.frames.stale && self.frames.since_shown() > PROGRESS_EVERY;
        // The last run's findings stay through a short wait, so that the panel does not flicker.
        self.state.theory.take_if(|_| slow && !self.state.solution.is_finished());
        let unfinished = self.state.unfinished().is_some();
        if self.frames.stale || slow || !unfinished {
            self.state.solution.revision += 1;
            self.frames.hurry |= !self.frames.stale || unfinished && !self.state.ui.opened;
            self.frames.stale = true;
        }
    }

    /// Does what waits for the picture, and asks for another frame while anything is left.
    fn follow_up(&mut self) {
        let finished = !self.frames.stale && self.state.unfinished().is_none();
        if let Some(asked_at) = self.frames.asked_at.take_if(|_| finished) {
            self.host.measure("proxlab:picture", asked_at);
            self.time_sweep();
        }
        if self.is_dragging() {
            self.trail();
        }
        if !finished || self.lag.due().is_some() || self.address.behind || self.state.ui.played.is_some() {
            self.request_frame();
        } else if !self.state.survey.is_running() && self.state.shelf.stock != Stock::Ordered {
            let _ = self.mount.root().set_attribute("data-state", "settled");
        }
    }
}
