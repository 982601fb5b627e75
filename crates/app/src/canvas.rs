//! Paints a figure on a canvas.

use proxlab_scene::{Figure, OVERSAMPLE, Style};
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::brush::Brush;

/// Paints with one canvas pixel to each device pixel.
pub(crate) fn paint(canvas: &HtmlCanvasElement, figure: &Figure, style: &Style) -> Option<()> {
    let [width, height] = [style.width, style.height].map(|side| (side * style.pixel_ratio).round() as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let context = canvas.get_context("2d").ok()??.unchecked_into::<CanvasRenderingContext2d>();
    let scale = style.pixel_ratio / OVERSAMPLE;
    context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0).ok()?;
    context.set_line_join("round");
    context.set_line_cap("round");
    figure.paint(&mut Brush::new(context)?).ok()
}
