//! What the figures in three dimensions share: their box, and their lit and sorted polygons.

use std::cmp::Reverse;

use proxlab_scene::Colour;
use proxlab_scene::geometry::{Rect, between, distance};
use proxlab_sketch::Point;

use crate::builder::Builder;
use crate::drawing::{Camera, Place, Sheet, walls};

/// How far above the floor a figure is seen from, in radians, until the reader turns it.
const PITCH: f64 = 0.46;

/// What a figure in three dimensions stands in.
pub(crate) struct Room<'a> {
    pub ranges: [[f64; 2]; 3],
    pub proportions: [f64; 3],
    pub titles: [&'a str; 3],
    /// The yaw that shows it best.
    pub yaw: f64,
}

impl Room<'_> {
    /// Draws the walls in `area`, and returns the camera for what goes inside.
    pub fn enter(&self, builder: &mut Builder, area: Rect) -> Camera {
        let sheet = &mut builder.sheet;
        let margin =
            |length: f64| if sheet.style.thumbnail { -0.06 * area.height() } else { sheet.px(length) };
        let rect = Rect {
            left: area.left + margin(44.0),
            right: area.right - margin(26.0),
            top: area.top + margin(4.0),
            bottom: area.bottom - margin(22.0),
        };
        let camera = Camera::new(
            rect,
            self.ranges,
            self.proportions,
            builder.context.view.turn.unwrap_or([self.yaw, PITCH]),
        );
        sheet.clip = area;
        walls(sheet, &camera, self.titles);
        builder.layout.turn = Some(camera.turn);
        camera
    }
}

/// A lit polygon.
pub(crate) struct Facet {
    pub depth: i32,
    pub pixels: Vec<Point>,
    pub colour: Colour,
}

impl Facet {
    /// `tint` is mixed in as far as its alpha says.
    pub fn new(sheet: &Sheet, camera: &Camera, corners: &[Place], depth: i32, tint: Colour) -> Self {
        let [shadow, light] = sheet.palette.lighting;
        let colour = shadow.towards(light, camera.light(corners)).towards(tint, tint.alpha.into());
        Self { depth, pixels: camera.pixels(corners), colour }
    }
}

/// Paints from the back. Each facet is a little larger than it is, or the paper would show in the seams.
pub(crate) fn draw_facets(sheet: &mut Sheet, mut facets: Vec<Facet>) {
    tiny_sort::stable::sort_by_key(&mut facets, |facet| Reverse(facet.depth));
    for Facet { pixels, colour, .. } in facets {
        let middle = [0, 1].map(|axis| pixels.iter().map(|at| at[axis]).sum::<f64>() / pixels.len() as f64);
        let grown = |at: &Point| between(middle, *at, 1.0 + 0.9 / distance(middle, *at).max(1.0));
        sheet.area(&[pixels.iter().map(grown).collect()], colour);
    }
}
