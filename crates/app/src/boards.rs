//! The canvases of the page: their room, and the pictures that they show.

use std::rc::Rc;

use proxlab_editor::{Menu, Slot, State};
use proxlab_protocol::Picture;
use wasm_bindgen::JsCast;
use web_sys::{ContextAttributes2d, HtmlCanvasElement};

use crate::browser::{document, find, set_attribute};
use crate::canvas::paint;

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

/// What was last painted on each canvas.
#[derive(Default)]
pub(crate) struct Boards(Vec<(HtmlCanvasElement, Rc<Picture>)>);

impl Boards {
    /// Says whether all is painted. The gallery's many pictures are spread over several calls.
    pub(crate) fn show(&mut self, state: &State) -> bool {
        let figures = Slot::ALL.into_iter().filter_map(|slot| canvas(slot).zip(state.picture(slot)));
        let thumbnails = state.shown.thumbnails.iter().filter(|_| state.ui.menu == Some(Menu::Gallery));
        let thumbnails = thumbnails
            .filter_map(|(id, it)| Some((find(&format!("[data-example={id}]"))?.unchecked_into(), it)));
        let (before, mut spare, mut is_whole) = (std::mem::take(&mut self.0), MOST_AT_ONCE, true);
        for (canvas, picture) in figures.chain(thumbnails) {
            if !before.iter().any(|old| Rc::ptr_eq(&old.1, picture) && old.0 == canvas) {
                if spare == 0 {
                    is_whole = false;
                    continue;
                }
                spare -= 1;
                paint_on_screen(&canvas, picture);
            }
            self.0.push((canvas, Rc::clone(picture)));
        }
        is_whole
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
