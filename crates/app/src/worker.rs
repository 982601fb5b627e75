//! The engine and a sweep's helper, for web/src/worker.ts to drive.

use proxlab_figures::Cache;
use proxlab_protocol::Request;
use proxlab_scene::text::FONT_FAMILY;
use wasm_bindgen::prelude::*;

use crate::browser::{now, report_panics};

#[wasm_bindgen]
extern "C" {
    /// A text's width in em. web/src/canvas.ts provides it.
    #[wasm_bindgen(js_name = textWidth)]
    fn text_width(text: &str, font_family: &str) -> f64;
}

pub(crate) fn new_engine() -> proxlab_engine::Engine {
    let cache = Cache::with_ruler(|character| text_width(character.encode_utf8(&mut [0; 4]), FONT_FAMILY));
    proxlab_engine::Engine::new(now, cache)
}

#[wasm_bindgen]
pub struct Engine(proxlab_engine::Engine);

#[wasm_bindgen]
impl Engine {
    pub fn start() -> Self {
        report_panics();
        Self(new_engine())
    }

    pub fn ask(&mut self, request: &str) -> Result<(), JsValue> {
        self.0.ask(Request::from_json(request).ok_or("not a request")?);
        Ok(())
    }

    pub fn cancel(&mut self) {
        self.0.cancel();
    }

    pub fn receive(&mut self, job: u32, cells: &[u8]) {
        self.0.receive(job, cells);
    }

    #[wasm_bindgen(js_name = hasWork)]
    pub fn has_work(&self) -> bool {
        self.0.has_work()
    }

    pub fn work(&mut self) -> Option<Vec<u8>> {
        Some(self.0.work()?.to_bytes())
    }
}

#[wasm_bindgen]
pub struct Helper(proxlab_engine::Helper);

#[wasm_bindgen]
impl Helper {
    pub fn start(sweep_json: &str, share: usize, shares: usize) -> Option<Self> {
        proxlab_engine::Helper::new(sweep_json, share, shares).map(Self)
    }

    /// Computes cells for about so long, or returns nothing when none are left.
    pub fn compute(&mut self, milliseconds: f64) -> Option<Vec<u8>> {
        let deadline = now() + milliseconds;
        self.0.compute(|| now() < deadline)
    }
}
