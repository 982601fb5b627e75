//! Records how long answers take, as `performance` measures, for the benchmarks and the tests.

use proxlab_editor::State;
use wasm_bindgen::JsCast;
use web_sys::{Event, MouseEvent};

use crate::host::Host;

pub(crate) struct Stopwatch {
    /// The inputs whose picture has yet to come: the request that each led to, and when it came.
    inputs: Vec<(u32, f64)>,
    /// The time of the last event, and whether it was a move with a button down.
    event: (f64, bool),
    /// When the input came that the engine last answered.
    answered: f64,
    /// When the sweep under way was asked for, and whether it has had a picture without gaps.
    sweep: Option<(f64, bool)>,
}

impl Stopwatch {
    /// The first input is the start of navigation.
    pub(crate) fn new() -> Self {
        Self { inputs: vec![(1, 0.0)], event: (0.0, false), answered: 0.0, sweep: None }
    }

    /// A slider's `input` is made as the move of the pointer is handled, so it is that move's time which counts.
    pub(crate) fn heard(&mut self, event: &Event) {
        let kind = event.type_();
        let follows_move = self.event.1 && kind == "input";
        let is_drag = kind == "pointermove" && event.unchecked_ref::<MouseEvent>().buttons() != 0;
        self.event = (if follows_move { self.event.0 } else { event.time_stamp() }, is_drag);
    }

    pub(crate) fn input(&mut self, state: &State) {
        self.inputs.push((state.asked, self.event.0));
    }

    /// Several replies may come in one frame, and only the first tells that a sweep has begun.
    pub(crate) fn replied(&mut self, state: &State) {
        let shown = &state.shown;
        self.answered =
            self.inputs.iter().rfind(|input| input.0 <= shown.id).map_or(self.answered, |input| input.1);
        if shown.report.sweep.as_ref().is_some_and(|sweep| sweep.progress[0] == 0 && sweep.progress[1] > 0) {
            self.sweep = Some((self.answered, false));
        }
    }

    pub(crate) fn painted(&mut self, state: &State, host: &Host) {
        let shown = &state.shown;
        for (_, since) in self.inputs.extract_if(.., |(id, _)| shown.is_drawn && *id <= shown.id) {
            host.measure("proxlab:picture", since);
        }
        let Some(sweep) = shown.report.sweep.as_ref().filter(|_| shown.is_drawn) else { return };
        let is_done = sweep.progress[0] == sweep.progress[1];
        if let Some((since, was_covered)) = &mut self.sweep
            && sweep.is_covered
            && !std::mem::replace(was_covered, true)
        {
            host.measure("proxlab:sweep-first", *since);
        }
        if let Some((since, _)) = self.sweep.take_if(|_| is_done) {
            host.measure("proxlab:sweep", since);
        }
    }
}
