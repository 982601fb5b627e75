//! The page of proxlab and its JavaScript API, as one WebAssembly module.
//!
//! `input` turns events into an `action`, which changes the `state`. Each `frame` computes what is
//! missing, and `display` has `view` describe the document for `dom` to patch, and paints each `board`.

mod action;
mod address;
mod api;
mod board;
mod browser;
mod brush;
mod display;
mod dom;
mod export;
mod frame;
mod host;
mod input;
mod lag;
mod lesson;
mod link;
mod page;
mod prose;
mod state;
mod undo;
mod view;
mod workers;
