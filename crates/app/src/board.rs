//! The canvases of the page, and the figures that they show.

use proxlab_figures::{FONT_FAMILY, Figure, OVERSAMPLE, Panel, Style, View, Window};
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, ContextAttributes2d, HtmlCanvasElement};

use crate::browser::{document, find};
use crate::brush::Brush;

pub(crate) type Pixel = [f64; 2];

/// A place for a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    Plane,
    Side,
    Theory,
}

impl Slot {
    pub(crate) const ALL: [Self; 3] = [Self::Plane, Self::Side, Self::Theory];

    pub(crate) fn canvas_id(self) -> &'static str {
        ["plane-canvas", "side-canvas", "theory-canvas"][self as usize]
    }

    pub(crate) fn canvas(self) -> Option<HtmlCanvasElement> {
        find(&format!("#{}", self.canvas_id())).map(JsCast::unchecked_into)
    }
}

/// All that a picture depends on. It is drawn again when this changes.
#[derive(PartialEq)]
pub(crate) struct Order {
    pub(crate) canvas: HtmlCanvasElement,
    pub(crate) panel: Panel,
    pub(crate) style: Style,
    pub(crate) view: View,
    pub(crate) revision: (u64, (u64, Option<[usize; 2]>)),
}

/// A figure that is on show.
pub(crate) struct Board {
    pub(crate) order: Order,
    pub(crate) figure: Figure,
    /// Panning and zooming since it was painted, since several events can come within one frame.
    shift: Pixel,
    magnification: f64,
}

impl Board {
    pub(crate) fn paint(order: Order, figure: Figure) -> Self {
        // An opaque canvas need not be blended with the page. An export's canvas is not opaque, because
        // text on an opaque one may get coloured fringes that suit this screen only.
        let options = ContextAttributes2d::new();
        options.set_alpha(false);
        let _ = order.canvas.get_context_with_context_options("2d", &options);
        paint(&order.canvas, &figure, &order.style);
        let Style { width, height, .. } = order.style;
        let _ = order.canvas.set_attribute("style", &format!("width:{width}px;height:{height}px"));
        let _ = order.canvas.set_attribute("aria-label", figure.summary());
        Self { order, figure, shift: [0.0; 2], magnification: 1.0 }
    }

    pub(crate) fn centre(&self) -> Pixel {
        [self.order.style.width / 2.0, self.order.style.height / 2.0]
    }

    /// The window after the picture is magnified about a pixel and then dragged.
    pub(crate) fn moved(&mut self, about: Pixel, factor: f64, by: Pixel) -> Option<Window> {
        self.magnification *= factor;
        self.shift = [0, 1].map(|axis| self.shift[axis] + by[axis]);
        let (before, panned) = (self.figure.window()?, self.figure.panned(self.shift)?);
        let zoomed = self.figure.zoomed(about, self.magnification)?;
        let slide = |range: [f64; 2], distance: f64| range.map(|end| end + distance / self.magnification);
        Some(Window {
            x: slide(zoomed.x, panned.x[0] - before.x[0]),
            y: slide(zoomed.y, panned.y[0] - before.y[0]),
        })
    }
}

pub(crate) fn spare_canvas() -> Option<HtmlCanvasElement> {
    document().create_element("canvas").ok().map(JsCast::unchecked_into)
}

fn context(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    canvas.get_context("2d").ok()?.map(JsCast::unchecked_into)
}

/// Paints with one canvas pixel to each device pixel.
pub(crate) fn paint(canvas: &HtmlCanvasElement, figure: &Figure, style: &Style) -> Option<()> {
    let [width, height] = [style.width, style.height].map(|side| (side * style.pixel_ratio).round() as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let context = context(canvas)?;
    let scale = style.pixel_ratio / OVERSAMPLE;
    context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0).ok()?;
    context.set_line_join("round");
    context.set_line_cap("round");
    figure.paint(&mut Brush::new(context)?).ok()
}

/// A character's width in the figures' font, in em.
pub(crate) fn character_width(character: char) -> f64 {
    thread_local! {
        static RULER: Option<CanvasRenderingContext2d> = spare_canvas()
            .and_then(|canvas| context(&canvas))
            .inspect(|context| context.set_font(&format!("100px {FONT_FAMILY}")));
    }
    let measured = RULER.with(|ruler| ruler.as_ref()?.measure_text(&character.to_string()).ok());
    measured.map_or(0.6, |metrics| metrics.width() / 100.0)
}
