//! Short ways to the browser's globals.

use wasm_bindgen::prelude::*;
use web_sys::{Document, Element, HtmlElement, Window};

#[wasm_bindgen]
extern "C" {
    /// Milliseconds, in the page and in workers alike.
    #[wasm_bindgen(js_namespace = performance)]
    pub(crate) fn now() -> f64;

    #[wasm_bindgen(js_namespace = console, js_name = error)]
    pub(crate) fn log_error(message: &str);
}

pub(crate) fn window() -> Window {
    web_sys::window().expect_throw("a window")
}

pub(crate) fn document() -> Document {
    window().document().expect_throw("a document")
}

pub(crate) fn find(selector: &str) -> Option<Element> {
    document().query_selector(selector).ok()?
}

pub(crate) fn focus(selector: &str) {
    if let Some(element) = find(selector) {
        let _ = element.unchecked_ref::<HtmlElement>().focus();
    }
}

/// Whether a media query holds.
pub(crate) fn media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

/// The CSS pixels in a rem, which grows with the screen and in Present mode.
pub(crate) fn rem() -> f64 {
    let size = || {
        window()
            .get_computed_style(&document().document_element()?)
            .ok()??
            .get_property_value("font-size")
            .ok()
    };
    size().and_then(|size| size.trim_end_matches("px").parse().ok()).unwrap_or(14.0)
}
