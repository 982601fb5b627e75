//! plotters' drawing areas, on a backend that keeps what is drawn so that a sheet can take it over.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use plotters::coord::Shift;
use plotters::drawing::DrawingArea;
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, DrawingBackend, DrawingErrorKind};
use proxlab_scene::geometry::Rect;
use proxlab_sketch::Point;

/// plotters counts in whole units, so a CSS pixel is this many.
const UNITS: f64 = 256.0;
/// In pixels: beyond any sheet, and far from overflowing in units.
const REACH: f64 = 1e5;

pub(super) fn units(length: f64) -> i32 {
    (length.clamp(-REACH, REACH) * UNITS).round() as i32
}

pub(super) fn pixel((x, y): BackendCoord) -> Point {
    [x, y].map(|at| f64::from(at) / UNITS)
}

/// Keeps the lines that plotters draws, in pixels.
#[derive(Default)]
pub(super) struct Recorder {
    pub lines: Vec<Vec<Point>>,
}

type Recorded = Result<(), DrawingErrorKind<Infallible>>;

impl DrawingBackend for Recorder {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        [units(REACH).unsigned_abs(); 2].into()
    }

    fn ensure_prepared(&mut self) -> Recorded {
        Ok(())
    }

    fn present(&mut self) -> Recorded {
        Ok(())
    }

    fn draw_pixel(&mut self, _: BackendCoord, _: BackendColor) -> Recorded {
        Ok(())
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        _: &S,
    ) -> Recorded {
        self.lines.push(path.into_iter().map(pixel).collect());
        Ok(())
    }
}

pub(super) type Area = DrawingArea<Recorder, Shift>;

pub(super) fn area(rect: Rect, recorder: &Rc<RefCell<Recorder>>) -> Area {
    Area::from(recorder)
        .shrink((units(rect.left), units(rect.top)), (units(rect.width()), units(rect.height())))
}

fn rect(area: &Area) -> Rect {
    let (across, down) = area.get_pixel_range();
    let ([left, top], [right, bottom]) = (pixel((across.start, down.start)), pixel((across.end, down.end)));
    Rect { left, top, right, bottom }
}

/// `count` equal parts, side by side or one above another.
pub(crate) fn split(whole: Rect, count: usize, side_by_side: bool) -> Vec<Rect> {
    let shape = if side_by_side { (1, count) } else { (count, 1) };
    area(whole, &Rc::default()).split_evenly(shape).iter().map(rect).collect()
}

/// What is left inside the margins at the top, bottom, left and right.
pub(super) fn inset(whole: Rect, margins: [f64; 4]) -> Rect {
    let [top, bottom, left, right] = margins.map(units);
    rect(&area(whole, &Rc::default()).margin(top, bottom, left, right))
}
