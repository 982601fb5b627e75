//! The letters and colours of the points that a sweep's runs converge to.

use proxlab_analysis::Basins;
use proxlab_documents::Outcome;
use proxlab_scene::Colour;
use proxlab_scene::text::{number, tuple};
use proxlab_words::component_symbol;

use crate::builder::Builder;
use crate::drawing::LegendEntry;

/// Strong in both themes, unlike the pale colours of the runs that fail. The last is for all other limits.
const COLOURS: [u32; 9] =
    [0x0072b2, 0xc85200, 0x00805e, 0xa8448a, 0x857000, 0x5a4fc0, 0x00798c, 0x99343c, 0x666d78];
pub(super) const OTHERS: usize = COLOURS.len() - 1;

pub(super) struct Limits<'a> {
    pub basins: &'a Basins<'a>,
    /// The basins that get a letter: the best, and the broadest of the rest.
    pub named: Vec<usize>,
}

impl<'a> Limits<'a> {
    pub fn new(basins: &'a Basins<'a>) -> Self {
        let mut named: Vec<usize> = (0..basins.found.len()).collect();
        while named.len() > OTHERS {
            let narrowest = (1..named.len()).rev().min_by_key(|place| basins.found[named[*place]].count);
            named.remove(narrowest.unwrap_or(OTHERS));
        }
        Self { basins, named }
    }

    /// The place among the letters of a cell whose run has converged.
    pub fn class(&self, at: [usize; 2]) -> usize {
        let basin = self.basins.reached(at);
        self.named.iter().position(|named| Some(*named) == basin).unwrap_or(OTHERS)
    }

    /// Also adds them to the summary. `converged` runs have converged in all.
    pub fn entries(&self, builder: &mut Builder, converged: usize) -> Vec<LegendEntry> {
        let (mut entries, mut left, problem) = (Vec::new(), converged, builder.context.problem);
        for (class, basin) in self.named.iter().map(|basin| &self.basins.found[*basin]).enumerate() {
            let known = |value: &f64| if value.abs() <= basin.limit.uncertainty { 0.0 } else { *value };
            let x: Vec<f64> = basin.limit.x.iter().map(known).collect();
            let mut label = format!("{}: {}", letter(class), tuple(&problem.spec().as_written(&x), 3));
            if let [value] = &basin.limit.objectives[..] {
                label +=
                    &format!(", {} = {}", component_symbol(Outcome::F, 0, problem), number(known(value), 4));
            }
            builder.tell("figure.sweep.reached", &[("name", &label), ("count", &basin.count.to_string())]);
            left -= basin.count;
            entries.push(LegendEntry::patch(label, colour(class)));
        }
        if left > 0 {
            let label = builder.sheet.say("figure.sweep.other-limits");
            builder.tell("figure.sweep.reached", &[("name", &label), ("count", &left.to_string())]);
            entries.push(LegendEntry::patch(label, colour(OTHERS)));
        }
        entries
    }
}

pub(super) fn letter(class: usize) -> &'static str {
    "ABCDEFGH".get(class..=class).unwrap_or("·")
}

pub(super) fn colour(class: usize) -> Colour {
    Colour::hex(COLOURS[class])
}
