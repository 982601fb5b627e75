use wasm_bindgen::prelude::*;
impl crate::page::Page {
    pub(crate) fn order_sweep(&mut self) {}
}
#[wasm_bindgen(js_name = cellsComputed)]
pub fn cells_computed(_job: u32, _cells: &str) {}
#[wasm_bindgen(js_name = workerFailed)]
pub fn worker_failed() {}
#[wasm_bindgen]
pub struct SweepShare;
