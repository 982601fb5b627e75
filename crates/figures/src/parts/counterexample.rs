//! The segment that refutes convexity or monotonicity.

use proxlab_documents::{Layer, Panel};
use proxlab_formula::Function;
use proxlab_problem::Problem;
use proxlab_scene::Dash;
use proxlab_scene::geometry::{between, distance};
use proxlab_scene::text::nth;
use proxlab_sketch::Point;
use proxlab_solver::theorem::{Assumption, Witness};

use super::flow::pushed;
use crate::builder::Builder;
use crate::drawing::Marker;

/// A segment at whose middle a function is higher than an assumption allows, or along which T falls.
pub(crate) struct Counterexample {
    pub ends: [Vec<f64>; 2],
    assumption: Assumption,
}

impl Counterexample {
    pub fn at(&self, share: f64) -> Vec<f64> {
        self.ends[0].iter().zip(&self.ends[1]).map(|(a, b)| a + share * (b - a)).collect()
    }

    pub fn is_of_operator(&self) -> bool {
        self.assumption == Assumption::Monotone
    }

    /// T(a + s(b − a))·(b − a), which never falls if T is monotone.
    pub fn pull(&self, problem: &Problem, share: f64) -> f64 {
        let value =
            problem.operator.as_ref().map_or(Vec::new(), |operator| operator.field().at(&self.at(share)));
        value.iter().enumerate().map(|(i, value)| value * (self.ends[1][i] - self.ends[0][i])).sum()
    }

    /// Draws −T at both ends, to one scale. `pixel` places an x.
    pub fn draw_values(&self, builder: &mut Builder, pixel: &dyn Fn(&[f64]) -> Point) {
        let (problem, sheet) = (builder.context.problem, &mut builder.sheet);
        let arrow = |x: &[f64], length: f64| [pixel(x), pixel(&pushed(problem, x, x, length))];
        let longest = self
            .ends
            .iter()
            .map(|x| arrow(x, 1.0))
            .map(|[tail, tip]| distance(tail, tip))
            .fold(0.0, f64::max);
        for (x, name) in self.ends.iter().zip(["−T(a)", "−T(b)"]) {
            let ([tail, tip], colour) = (arrow(x, sheet.px(70.0) / longest), sheet.palette.warning);
            sheet.arrow(tail, tip, 0.0, sheet.pen(colour, 2.6));
            sheet.label_point(sheet.text(name, colour), tip, 4.0);
        }
    }

    /// The function at fault, with its name.
    pub fn function<'a>(&self, builder: &Builder<'a>) -> Option<(&'a Function, String)> {
        let problem = builder.context.problem;
        let objective = |i: usize| {
            Some((&problem.objectives[i].function, builder.context.names(Panel::Pareto)[i].clone()))
        };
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

pub(crate) fn counterexample(builder: &Builder) -> Option<Counterexample> {
    builder.context.theory(builder.context.run()?, builder.cache).checks.iter().find_map(|check| match &check
        .witness
    {
        Some(Witness::Segment(ends)) => {
            Some(Counterexample { ends: ends.clone(), assumption: check.assumption })
        }
        _ => None,
    })
}

/// Draws the segment from a to b between two pixels.
pub(crate) fn chord(builder: &mut Builder, ends: [Point; 2], caption: Option<String>) {
    let sheet = &mut builder.sheet;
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

pub(crate) fn shown_counterexample(builder: &Builder) -> Option<Counterexample> {
    let view = builder.context.view;
    (view.has_theory_open() || view.shows(Layer::Counterexample)).then(|| counterexample(builder))?
}
