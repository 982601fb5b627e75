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
    #[wasm_bindgen(method, js_name = copyText)]
    pub(crate) fn copy_text(this: &Host, text: &str);

    #[wasm_bindgen(method)]
    pub(crate) fn download(this: &Host, name: &str, media_type: &str, text: &str);

    /// Calls `pngFailed` if the browser cannot make the file.
    #[wasm_bindgen(method, js_name = downloadCanvas)]
    pub(crate) fn download_canvas(this: &Host, name: &str, canvas: &HtmlCanvasElement);

    /// Saves figures as PDF or TikZ, and calls `printed` or `printFailed` later.
    #[wasm_bindgen(method)]
    pub(crate) fn print(this: &Host, name: &str, figures: Vec<u8>);

    /// Asks for the full screen or leaves it. The browser may decline.
    #[wasm_bindgen(method)]
    pub(crate) fn fullscreen(this: &Host, on: bool);

    /// Gives the worker a request, or without one has it rest. If it has not begun within `timeout` milliseconds,
    /// it is replaced.
    #[wasm_bindgen(method)]
    pub(crate) fn ask(this: &Host, id: u32, request: Option<String>, timeout: Option<f64>);

    /// Gives the sweep's helpers a job in place of their last. Without a sweep it only cancels.
    #[wasm_bindgen(method)]
    pub(crate) fn help(this: &Host, job: u32, sweep_json: Option<String>);

    /// Fetches the built-in lessons, and calls `lessonsFetched` later.
    #[wasm_bindgen(method, js_name = fetchLessons)]
    pub(crate) fn fetch_lessons(this: &Host);

    /// Fetches the texts that the visit began without, and calls `textsFetched` later.
    #[wasm_bindgen(method, js_name = fetchTexts)]
    pub(crate) fn fetch_texts(this: &Host);

    /// The lessons that the browser has kept, as a JSON object of their texts by their keys.
    #[wasm_bindgen(method, js_name = keptLessons)]
    pub(crate) fn kept_lessons(this: &Host) -> String;

    /// Keeps a lesson's text, or without one forgets it. Calls `lessonKept` later.
    #[wasm_bindgen(method, js_name = keepLesson)]
    pub(crate) fn keep_lesson(this: &Host, key: &str, text: Option<String>);

    /// Has the address be this one if the page is reloaded or come back to.
    #[wasm_bindgen(method, js_name = leaveAddress)]
    pub(crate) fn leave_address(this: &Host, fragment: &str, beside: &str);

    /// A name that no other visit has. Later ones sort later.
    #[wasm_bindgen(method, js_name = nameVisit)]
    pub(crate) fn name_visit(this: &Host) -> String;

    /// Saves the single file with a fragment to open on. Calls `pageFailed` if that file cannot be had.
    #[wasm_bindgen(method, js_name = downloadPage)]
    pub(crate) fn download_page(this: &Host, name: &str, title: &str, fragment: &str);

    /// Records a `performance.measure` from `since` until now.
    #[wasm_bindgen(method)]
    pub(crate) fn measure(this: &Host, name: &str, since: f64);
}
