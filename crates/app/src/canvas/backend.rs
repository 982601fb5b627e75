//! plotters' canvas backend, less its habits of setting every style anew, and of calling JavaScript at each vertex.

use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d;

#[wasm_bindgen]
extern "C" {
    /// Strokes or fills the path through these x and y in turn. web/src/canvas.ts provides it.
    #[wasm_bindgen(js_name = drawPath)]
    fn draw_path(context: &CanvasRenderingContext2d, coordinates: &[i32], fills: bool);
}

type Drawn = Result<(), DrawingErrorKind<<CanvasBackend as DrawingBackend>::ErrorType>>;
type Colour = ((u8, u8, u8), f64);

/// Drawing this only sets the style.
const NO_PATH: [BackendCoord; 1] = [(0, 0)];

/// plotters sets each new style, and what follows in that style uses it as it stands.
pub(crate) struct Backend {
    plotters: CanvasBackend,
    context: CanvasRenderingContext2d,
    /// With its width.
    stroke: Option<(Colour, u32)>,
    fill: Option<Colour>,
    /// A figure has one font and one anchor, in several sizes.
    text_size: Option<f64>,
    coordinates: Vec<i32>,
}

fn colour(BackendColor { rgb, alpha }: BackendColor) -> Colour {
    (rgb, alpha)
}

/// Notes the `new` style, and says whether it was the last one too. plotters skips what is transparent.
fn repeats<T: Copy + PartialEq>(last: &mut Option<T>, new: T, colour: BackendColor) -> bool {
    colour.alpha > 0.0 && last.replace(new) == Some(new)
}

impl Backend {
    pub(crate) fn new(context: CanvasRenderingContext2d) -> Option<Self> {
        let plotters = CanvasBackend::with_canvas_object(context.canvas()?)?;
        Some(Self { plotters, context, stroke: None, fill: None, text_size: None, coordinates: Vec::new() })
    }

    fn draw(
        &mut self,
        path: impl IntoIterator<Item = BackendCoord>,
        colour: BackendColor,
        fills: bool,
    ) -> Drawn {
        self.coordinates.clear();
        path.into_iter().for_each(|(x, y)| self.coordinates.extend_from_slice(&[x, y]));
        if colour.alpha > 0.0 {
            draw_path(&self.context, &self.coordinates, fills);
        }
        Ok(())
    }

    fn keeps_fill(&mut self, fill: BackendColor) -> bool {
        repeats(&mut self.fill, colour(fill), fill)
    }
}

impl DrawingBackend for Backend {
    type ErrorType = <CanvasBackend as DrawingBackend>::ErrorType;

    fn get_size(&self) -> (u32, u32) {
        self.plotters.get_size()
    }

    fn ensure_prepared(&mut self) -> Drawn {
        self.plotters.ensure_prepared()
    }

    fn present(&mut self) -> Drawn {
        self.plotters.present()
    }

    fn draw_pixel(&mut self, at: BackendCoord, colour: BackendColor) -> Drawn {
        self.fill = None;
        self.plotters.draw_pixel(at, colour)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        fill: bool,
    ) -> Drawn {
        (self.stroke, self.fill) = (None, None);
        self.plotters.draw_rect(from, to, style, fill)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        if !repeats(&mut self.stroke, (colour(style.color()), style.stroke_width()), style.color()) {
            self.plotters.draw_path(NO_PATH, style)?;
        }
        self.draw(path, style.color(), false)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        ring: I,
        style: &S,
    ) -> Drawn {
        if !self.keeps_fill(style.color()) {
            self.plotters.fill_polygon(NO_PATH, style)?;
        }
        self.draw(ring, style.color(), true)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.stroke.take_if(|_| !fill);
        if !(fill && self.keeps_fill(style.color())) {
            return self.plotters.draw_circle(centre, radius, style, fill);
        }
        self.context.begin_path();
        let _ = self.context.arc(centre.0.into(), centre.1.into(), radius.into(), 0.0, std::f64::consts::TAU);
        self.context.fill();
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        let keeps_size = repeats(&mut self.text_size, style.size(), style.color());
        if !(self.keeps_fill(style.color()) && keeps_size) {
            return self.plotters.draw_text(text, style, at);
        }
        let _ = self.context.fill_text(text, at.0.into(), at.1.into());
        Ok(())
    }
}
