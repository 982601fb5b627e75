//! The browser's side of proxlab, as one WebAssembly module: the page, its workers and the JavaScript API.
//!
//! Events become the editor's messages, its effects become calls to the browser, and `view` describes the
//! document from its state. All that can be tested without a browser is in the editor and the engine.

mod address;
mod api;
mod browser;
mod canvas;
mod document;
mod effects;
mod host;
mod html;
mod inbox;
mod input;
mod kept;
mod mount;
mod page;
mod scrolling;
mod stopwatch;
mod view;
mod worker;
