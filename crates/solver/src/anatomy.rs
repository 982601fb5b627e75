//! The inside of one step, found by replaying it.

use crate::distance::Distance;
use crate::field::Field;
use crate::methods::Blocks;
use crate::run::Run;
use crate::scenario::Setting;
use crate::subproblem::Link;
use crate::trace::Step;

/// The step that turns xᵏ into xᵏ⁺¹.
#[non_exhaustive]
pub struct Anatomy {
    /// λₖ or rₖ.
    pub parameter: f64,
    /// Where the distance is measured from: xᵏ, or wᵏ for an accelerated method.
    pub center: Vec<f64>,
    /// What the step minimizes, up to a constant, without its hard constraints.
    pub subproblem: Field,
    /// d(·, center), for a method with a distance.
    pub distance: Option<Field>,
    /// For an explicit step with the Euclidean distance, w − ∇f(w)/(2λ): the point before projection or thresholding.
    pub explicit: Option<Vec<f64>>,
    /// The inner solver's iterates, from xᵏ to xᵏ⁺¹.
    pub inner_path: Vec<Vec<f64>>,
}

impl Run {
    /// The anatomy of the step that leaves xᵏ. It exists for the last iterate too, even if that step failed.
    pub fn anatomy(&self, k: usize) -> Option<Anatomy> {
        let (from, parameter) = (self.steps().get(k)?, self.parameter_at(k)?);
        let mut first = Step { x: self.steps()[0].x.clone(), ..Step::default() };
        let (mut stepper, mut subproblem) =
            (self.spec().method.description().start)(self.problem(), self.spec(), &mut first).ok()?;
        subproblem.path = Some(Vec::new());
        let mut next = Step { x: from.x.clone(), ..Step::default() };
        let solved = stepper.advance(&mut subproblem, from, parameter, &mut next).is_ok();
        let mut inner_path = subproblem.path.take().unwrap_or_default();
        inner_path.extend(solved.then_some(next.x));
        inner_path.dedup();
        let center = if from.extrapolated.is_empty() { &from.x } else { &from.extrapolated };
        let distance = stepper.distance().map(|distance| distance.field(center, from));
        let is_explicit = subproblem.terms[0].weight == 0.0 && subproblem.terms[0].link == Link::None;
        let explicit =
            (is_explicit && matches!(stepper.distance(), Some(Distance::Euclidean { .. }))).then(|| {
                center
                    .iter()
                    .zip(&subproblem.linear)
                    .map(|(w, slope)| w - slope / (2.0 * parameter))
                    .collect()
            });
        Some(Anatomy {
            explicit,
            parameter,
            center: center.clone(),
            subproblem: subproblem.field(),
            distance,
            inner_path,
        })
    }

    /// The run's distance d(·, center) around any point, as it is at step k. `None` without a distance.
    pub fn distance_around(&self, center: &[f64], k: usize) -> Option<Field> {
        let distance = self.stepper.distance()?;
        Some(distance.field(center, &Step { k, ..distance.step_at(center) }))
    }

    /// The variables of the first block and of the second, for a method that splits them.
    pub fn blocks(&self) -> Option<[Vec<usize>; 2]> {
        let blocks = self
            .spec()
            .uses(Setting::FirstBlock)
            .then(|| Blocks::new(self.problem(), self.spec()).ok())??;
        Some([blocks.first, blocks.second])
    }
}
