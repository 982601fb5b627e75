//! Series of values, placed by a plotters chart on linear or logarithmic axes.

use std::cell::RefCell;
use std::rc::Rc;

use plotters::coord::cartesian::Cartesian2d;
use plotters::drawing::DrawingArea;
use plotters::series::LineSeries;
use plotters::style::BLACK;
use proxlab_scene::Frame;
use proxlab_sketch::Point;

use super::area::{Recorder, area, pixel};
use super::scale::{Scale, Spacing};

pub(crate) struct Plot {
    recorder: Rc<RefCell<Recorder>>,
    area: DrawingArea<Recorder, Cartesian2d<Scale, Scale>>,
}

impl Plot {
    pub(super) fn new(Frame { rect, window }: Frame, [across, up]: [Spacing; 2]) -> Self {
        let recorder = Rc::default();
        let area = area(rect, &recorder);
        let (columns, rows) = area.get_pixel_range();
        let (x, y) = (Scale::new(window.x, across), Scale::new(window.y, up));
        Self {
            area: area.apply_coord_spec(Cartesian2d::new(x, y, (columns, rows.end..rows.start))),
            recorder,
        }
    }

    /// Where a pair of values lies. One beyond the window lies on its edge, and NaN nowhere.
    pub fn pixel(&self, [x, y]: Point) -> Point {
        if x.is_nan() || y.is_nan() { [f64::NAN; 2] } else { pixel(self.area.map_coordinate(&(x, y))) }
    }

    /// The line through some pairs of values, in pixels. It breaks at those that are not finite.
    pub fn line(&self, values: &[Point]) -> Vec<Vec<Point>> {
        for stretch in values.split(|pair| !pair.iter().all(|value| value.is_finite())) {
            for element in LineSeries::new(stretch.iter().map(|&[x, y]| (x, y)), BLACK) {
                // Recording cannot fail.
                let _ = self.area.draw(&element);
            }
        }
        std::mem::take(&mut self.recorder.borrow_mut().lines)
    }
}
