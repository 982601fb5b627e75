//! The segment that refutes convexity.

use proxlab_solver::analysis::{Assumption, Witness};
use proxlab_solver::formula::Function;

use crate::drawing::text::nth;
use crate::drawing::{Dash, Marker, Point, between};
use crate::easel::Easel;
use crate::view::{Layer, Panel};

/// A segment at whose middle a function is higher than an assumption allows.
pub(crate) struct Counterexample {
    pub ends: [Vec<f64>; 2],
    assumption: Assumption,
}

impl Counterexample {
    pub fn at(&self, share: f64) -> Vec<f64> {
        self.ends[0].iter().zip(&self.ends[1]).map(|(a, b)| a + share * (b - a)).collect()
    }

    /// The function at fault, with its name.
    pub fn function<'a>(&self, easel: &Easel<'a>) -> Option<(&'a Function, String)> {
        let problem = easel.study.problem;
        let objective =
            |i: usize| Some((&problem.objectives[i].function, easel.study.names(Panel::Pareto)[i].clone()));
        let bulge =
            |g: &Function| g.value(&self.at(0.5)) - (g.value(&self.ends[0]) + g.value(&self.ends[1])) / 2.0;
        match self.assumption {
            Assumption::ConvexObjective => objective(0),
            Assumption::QuasiconvexObjective(i) => objective(i),
            _ => {
                let above = problem
                    .inequalities
                    .iter()
                    .enumerate()
                    .map(|(i, g)| (bulge(&g.function), &g.function, nth("g", i)));
                let bent = problem
                    .equalities
                    .iter()
                    .enumerate()
                    .map(|(i, h)| (bulge(&h.function).abs(), &h.function, nth("h", i)));
                let worst =
                    above.chain(bent).filter(|found| !found.0.is_nan()).max_by(|a, b| a.0.total_cmp(&b.0));
                worst.map(|(_, function, name)| (function, name))
            }
        }
    }
}

pub(crate) fn counterexample(easel: &Easel) -> Option<Counterexample> {
    easel.study.theory(easel.study.run()?, easel.cache).checks.iter().find_map(|check| match &check.witness {
        Some(Witness::Segment(ends)) => {
            Some(Counterexample { ends: ends.clone(), assumption: check.assumption })
        }
        _ => None,
    })
}

/// Draws the segment from a to b between two pixels.
pub(crate) fn chord(easel: &mut Easel, ends: [Point; 2], caption: Option<String>) {
    let sheet = &mut easel.sheet;
    let colour = sheet.palette.warning;
    sheet.line(&ends, sheet.pen(colour, 1.8).with(Dash::Dashed));
    for (at, name) in ends.into_iter().zip(["a", "b"]) {
        sheet.mark(at, Marker::Square, 3.6, colour);
        sheet.label_point(sheet.text(name, colour), at, 4.0);
    }
    if let Some(caption) = caption {
        sheet.label_beside(
            sheet.small_text(&caption, colour),
            &[ends.to_vec()],
            between(ends[0], ends[1], 0.5),
        );
    }
}

pub(crate) fn shown_counterexample(easel: &Easel) -> Option<Counterexample> {
    let view = easel.study.view;
    (view.theory || view.panel == Some(Panel::Theory) || view.shows(Layer::Counterexample))
        .then(|| counterexample(easel))?
}
