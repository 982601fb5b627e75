//! What the JavaScript entry does for the page. web/src/main.ts provides it.

use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlCanvasElement};

#[wasm_bindgen]
extern "C" {
    pub type Host;

    #[wasm_bindgen(method)]
    pub(crate) fn typeset(this: &Host, element: &Element, latex: &str);

    #[wasm_bindgen(method)]
    pub(crate) fn copy(this: &Host, field: &Element);

    #[wasm_bindgen(method)]
    pub(crate) fn download(this: &Host, name: &str, media_type: &str, text: &str);

    #[wasm_bindgen(method, js_name = downloadCanvas)]
    pub(crate) fn download_canvas(this: &Host, name: &str, canvas: &HtmlCanvasElement);

    /// Asks for the full screen or leaves it. The browser may decline.
    #[wasm_bindgen(method)]
    pub(crate) fn fullscreen(this: &Host, on: bool);

    /// Gives the workers a job in place of their last. An empty request only cancels.
    #[wasm_bindgen(method)]
    pub(crate) fn sweep(this: &Host, job: u32, request: &str);

    /// Fetches the built-in lessons, and calls `lessonsFetched` later.
    #[wasm_bindgen(method, js_name = fetchLessons)]
    pub(crate) fn fetch_lessons(this: &Host);

    /// Calls `browserIdle` between frames: when there is time to spare, or else soon.
    #[wasm_bindgen(method, js_name = awaitIdle)]
    pub(crate) fn await_idle(this: &Host);

    /// Records a `performance.measure` from `since` until now.
    #[wasm_bindgen(method)]
    pub(crate) fn measure(this: &Host, name: &str, since: f64);
}
