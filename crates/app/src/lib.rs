//! The page of proxlab and its JavaScript API.

use plotters::prelude::*;
use wasm_bindgen::prelude::*;

/// Draws on the page's canvas.
#[wasm_bindgen(js_name = openPage)]
pub fn open_page() {
    let area = plotters_canvas::CanvasBackend::new("plane").expect("a canvas").into_drawing_area();
    area.draw(&Circle::new((100, 100), 50, BLUE)).expect("a circle");
}
