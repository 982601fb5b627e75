//! What the JavaScript entry does for the page. web/src/main.ts provides it.

use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlCanvasElement};

#[wasm_bindgen]
extern "C" {
    pub type Host;

    /// Whether some formulas still wait to be typeset. `refresh` is called when the last is done.
    #[wasm_bindgen(method, js_name = isTypesetting)]
    pub(crate) fn is_typesetting(this: &Host) -> bool;

    #[wasm_bindgen(method)]
    pub(crate) fn copy(this: &Host, field: &Element);

    #[wasm_bindgen(method)]
    pub(crate) fn download(this: &Host, name: &str, media_type: &str, text: &str);

    /// Calls `pngFailed` if the browser cannot make the file.
    #[wasm_bindgen(method, js_name = downloadCanvas)]
    pub(crate) fn download_canvas(this: &Host, name: &str, canvas: &HtmlCanvasElement);

    /// Saves figures as PDF or TikZ, or calls `printFailed` later.
    #[wasm_bindgen(method)]
    pub(crate) fn print(this: &Host, name: &str, figures: Vec<u8>);

    /// Asks for the full screen or leaves it. The browser may decline.
    #[wasm_bindgen(method)]
    pub(crate) fn fullscreen(this: &Host, on: bool);

    /// Sends the engine a request. If it has not noticed within `patience` milliseconds, it is replaced.
    #[wasm_bindgen(method)]
    pub(crate) fn ask(this: &Host, id: u32, request: &str, patience: Option<f64>);

    /// Gives the sweep's helpers a job in place of their last. Without a briefing it only cancels.
    #[wasm_bindgen(method)]
    pub(crate) fn help(this: &Host, job: u32, briefing: Option<String>);

    /// Fetches the built-in lessons, and calls `lessonsFetched` later.
    #[wasm_bindgen(method, js_name = fetchLessons)]
    pub(crate) fn fetch_lessons(this: &Host);

    /// Records a `performance.measure` from `since` until now.
    #[wasm_bindgen(method)]
    pub(crate) fn measure(this: &Host, name: &str, since: f64);
}
