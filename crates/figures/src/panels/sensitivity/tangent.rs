//! The tangent to f* at a constant's present value, whose slope is the multiplier's.

use proxlab_analysis::Slope;
use proxlab_documents::{Key, Outcome};
use proxlab_scene::text::number;
use proxlab_scene::{Dash, Frame};
use proxlab_sketch::Point;
use proxlab_solver::Run;
use proxlab_words::component_symbol;

use crate::builder::Builder;
use crate::drawing::{LegendEntry, Marker, Spacing};
use crate::parts::Swept;

pub(super) struct Tangent {
    at: Point,
    slope: f64,
    words: String,
}

impl Tangent {
    pub fn new(builder: &Builder, run: &Run, swept: &Swept) -> Option<Self> {
        let Some(Key::Constant(name)) = swept.key() else { return None };
        let stamp = builder.context.run_stamp("slope", run).text(name);
        let slope = builder.cache.get(stamp, || Slope::of(run, name));
        let Slope { value, price } = *slope.as_ref().as_ref()?;
        let value = if value.abs() < 1e-7 { 0.0 } else { value };
        let price = price.map_or(String::new(), |(index, is_negated)| {
            let symbol = component_symbol(Outcome::Multiplier, index, run.problem());
            format!("{}{symbol}* = ", if is_negated { "−" } else { "" })
        });
        let words = builder.sheet.fill("figure.sweep.slope", &[("slope", &(price + &number(value, 4)))]);
        Some(Self {
            at: [*run.problem().spec().constants.get(name)?, run.last().objectives[0]],
            slope: value,
            words,
        })
    }

    pub fn entry(&self, builder: &Builder) -> LegendEntry {
        LegendEntry::line(self.words.clone(), builder.sheet.palette.model, Dash::Solid)
    }

    /// In short pieces, since on a log scale it is a curve.
    pub fn draw(&self, builder: &mut Builder, frame: &Frame, swept: &Swept) {
        let (rect, window) = (frame.rect, frame.window);
        let is_log = swept.axis.spacing == Spacing::Log;
        let piece = |i: i32| {
            let along = swept.current() + f64::from(i) / 50.0 * window.size()[0];
            let constant = if is_log { 10f64.powf(along) } else { along };
            frame.pixel([along, self.at[1] + self.slope * (constant - self.at[0])])
        };
        let (line, sheet) = ((-15..=15).map(piece).collect::<Vec<_>>(), &mut builder.sheet);
        sheet.line(&line, sheet.pen(sheet.palette.model, 2.2));
        if rect.contains(piece(0)) {
            sheet.hollow_mark(piece(0), Marker::Disc, 5.5, sheet.palette.model);
        }
        builder.layout.summary.push(format!("{}.", self.words));
    }
}
