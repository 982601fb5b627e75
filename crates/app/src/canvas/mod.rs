//! The canvases of the page: their room, and the pictures that they show.

mod backend;
mod paint;

use std::rc::Rc;

use paint::Painter;
pub(crate) use paint::paint_whole;
use proxlab_editor::{Menu, Slot, State};
use proxlab_protocol::Picture;
use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;

use crate::browser::{document, find};

const MOST_AT_ONCE: usize = 5;

pub(crate) fn canvas_id(slot: Slot) -> &'static str {
    ["plane-canvas", "side-canvas", "theory-canvas"][slot as usize]
}

fn canvas(slot: Slot) -> Option<HtmlCanvasElement> {
    document().get_element_by_id(canvas_id(slot)).map(JsCast::unchecked_into)
}

/// A whole number of device pixels, or the browser would blur the picture to fit.
pub(crate) fn room(slot: Slot, pixel_ratio: f64) -> Option<[f64; 2]> {
    let room = canvas(slot)?.parent_element()?.get_bounding_client_rect();
    let size = [room.width(), room.height()].map(|side| (side * pixel_ratio).floor() / pixel_ratio);
    size.iter().all(|side| *side >= 1.0).then_some(size)
}

#[derive(Default)]
pub(crate) struct Canvases {
    figures: [Option<Painter>; Slot::ALL.len()],
    thumbnails: Vec<(HtmlCanvasElement, Rc<Picture>)>,
}

impl Canvases {
    /// Says whether all is painted. The gallery's many pictures are spread over several calls.
    pub(crate) fn show(&mut self, state: &State) -> bool {
        for (slot, painter) in Slot::ALL.into_iter().zip(&mut self.figures) {
            let canvas = canvas(slot);
            painter.take_if(|painter| Some(&painter.canvas) != canvas.as_ref());
            if let Some((canvas, picture)) = canvas.zip(state.picture(slot)) {
                painter.get_or_insert_with(|| Painter::new(canvas)).show(picture);
            }
        }
        let thumbnails = state.shown.thumbnails.iter().filter(|_| state.ui.menu == Some(Menu::Gallery));
        self.thumbnails.retain(|(canvas, _)| canvas.is_connected());
        let mut spare = MOST_AT_ONCE;
        for (id, picture) in thumbnails {
            let Some(canvas) = find(&format!("[data-example={id}]")) else { continue };
            let canvas: HtmlCanvasElement = canvas.unchecked_into();
            if !self.thumbnails.iter().any(|old| Rc::ptr_eq(&old.1, picture) && old.0 == canvas) {
                let Some(left) = spare.checked_sub(1) else { return false };
                spare = left;
                Painter::new(canvas.clone()).show(picture);
                self.thumbnails.retain(|old| old.0 != canvas);
                self.thumbnails.push((canvas, Rc::clone(picture)));
            }
        }
        true
    }
}
