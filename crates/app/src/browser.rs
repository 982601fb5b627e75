//! Short ways to the browser's globals.

use proxlab_messages::Language;
use wasm_bindgen::prelude::*;
use web_sys::{Document, Element, HtmlElement, Window};

#[wasm_bindgen]
extern "C" {
    /// Milliseconds, in the page and in workers alike.
    #[wasm_bindgen(js_namespace = performance)]
    pub(crate) fn now() -> f64;

    #[wasm_bindgen(js_namespace = console, js_name = error)]
    fn log_error(message: &str);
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

/// The page's address without its fragment, as another device can open it if the server knows how.
pub(crate) fn page_address() -> String {
    let location = window().location();
    let outward = find("meta[name=outward-url]").and_then(|meta| meta.get_attribute("content"));
    match outward.filter(|_| is_local(&location.href().unwrap_or_default())) {
        Some(root) => root + location.pathname().unwrap_or_default().trim_start_matches('/'),
        None => location.href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned(),
    }
}

/// Whether an address leads nowhere on another device.
pub(crate) fn is_local(address: &str) -> bool {
    let hosts = ["//127.", "//localhost", "//[::1]", "//0.0.0.0", "//[::]"];
    let after_scheme = address.split_once(':').map_or("", |(_, rest)| rest);
    !address.starts_with("http") || hosts.iter().any(|host| after_scheme.starts_with(host))
}

/// The day of a time in milliseconds since 1970.
pub(crate) fn date(time: u64, language: Language) -> String {
    let options = js_sys::JSON::parse(r#"{"dateStyle": "medium"}"#).unwrap_or_default();
    js_sys::Date::new(&(time as f64).into()).to_locale_date_string(language.code(), &options).into()
}

pub(crate) fn locale() -> String {
    window().navigator().language().unwrap_or_default()
}

/// Setting an attribute to what it is would still have the browser look at the styles again.
pub(crate) fn set_attribute(element: &Element, name: &str, value: &str) {
    if element.get_attribute(name).as_deref() != Some(value) {
        let _ = element.set_attribute(name, value);
    }
}

pub(crate) fn report_panics() {
    std::panic::set_hook(Box::new(|panic| log_error(&panic.to_string())));
}
