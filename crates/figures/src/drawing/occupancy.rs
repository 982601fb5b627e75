//! Where a sheet already has ink, marks and text.

use proxlab_scene::geometry::{Rect, between, distance};
use proxlab_sketch::Point;

/// The side of the squares in which ink is recorded.
const SQUARE: f64 = 4.0;

pub(super) struct Occupancy {
    pub texts: Vec<Rect>,
    pub marks: Vec<Rect>,
    columns: usize,
    inked: Vec<bool>,
}

impl Occupancy {
    pub fn new(width: f64, height: f64) -> Self {
        let [columns, rows] = [width, height].map(|side| (side / SQUARE) as usize + 1);
        Self { texts: vec![], marks: vec![], columns, inked: vec![false; columns * rows] }
    }

    pub fn ink(&mut self, line: &[Point]) {
        for pair in line.windows(2) {
            let count = (distance(pair[0], pair[1]) / SQUARE) as usize + 1;
            for i in 0..=count {
                let [x, y] =
                    between(pair[0], pair[1], i as f64 / count as f64).map(|at| (at / SQUARE) as usize);
                if let Some(square) = self.inked.get_mut(y * self.columns + x) {
                    *square = true;
                }
            }
        }
    }

    /// Forgets what lies within `room`, once that is painted over.
    pub fn clear(&mut self, room: Rect) {
        self.texts.retain(|text| *text != room);
        self.marks.retain(|mark| !room.encloses(mark));
        for (square, inked) in self.inked.iter_mut().enumerate().filter(|(_, inked)| **inked) {
            *inked =
                !room.contains([square % self.columns, square / self.columns].map(|at| at as f64 * SQUARE));
        }
    }

    /// How many inked squares lie under `room`, or nothing if it is taken.
    pub fn cost(&self, room: &Rect) -> Option<f64> {
        let wide = Rect { left: room.left - 3.0, right: room.right + 3.0, ..*room };
        if self.texts.iter().any(|text| text.overlaps(&wide))
            || self.marks.iter().any(|mark| mark.overlaps(room))
        {
            return None;
        }
        Some(self.ink_in(room))
    }

    pub fn ink_in(&self, room: &Rect) -> f64 {
        let [left, top, right, bottom] =
            [room.left, room.top + 2.0, room.right, room.bottom - 2.0].map(|at| (at / SQUARE) as usize);
        let rows =
            (top..=bottom).filter_map(|y| self.inked.get(y * self.columns + left..=y * self.columns + right));
        rows.flatten().filter(|inked| **inked).count() as f64
    }
}
