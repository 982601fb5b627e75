//! The canvases of the page: their room, and the pictures that they show.

use std::rc::Rc;

use proxlab_editor::{Slot, State};
use proxlab_engine::Picture;
use wasm_bindgen::JsCast;
use web_sys::{ContextAttributes2d, HtmlCanvasElement};

use crate::browser::{document, set_attribute};
use crate::canvas::paint;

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

/// What was last painted on each canvas.
#[derive(Default)]
pub(crate) struct Boards([Option<(HtmlCanvasElement, Rc<Picture>)>; 3]);

impl Boards {
    pub(crate) fn show(&mut self, state: &State) {
        for slot in Slot::ALL {
            let (wanted, painted) =
                (canvas(slot).zip(state.picture(slot).cloned()), &mut self.0[slot as usize]);
            let is_painted = |new: &(HtmlCanvasElement, Rc<Picture>)| {
                painted.as_ref().is_some_and(|old| old.0 == new.0 && Rc::ptr_eq(&old.1, &new.1))
            };
            if let Some((canvas, picture)) = wanted.as_ref().filter(|new| !is_painted(new)) {
                paint_on_screen(canvas, picture);
            }
            *painted = wanted;
        }
    }
}

fn paint_on_screen(canvas: &HtmlCanvasElement, Picture { figure, style }: &Picture) {
    // An opaque canvas need not be blended with the page. An export's canvas is not opaque, because
    // text on an opaque one may get coloured fringes that suit this screen only.
    let options = ContextAttributes2d::new();
    options.set_alpha(false);
    let _ = canvas.get_context_with_context_options("2d", &options);
    paint(canvas, figure, style);
    set_attribute(canvas, "style", &format!("width:{}px;height:{}px", style.width, style.height));
}
