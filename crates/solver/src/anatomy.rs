//! The inside of one step, found by replaying it.

use crate::distances::Distance;
use crate::methods::Stepper;
use crate::subproblem::Subproblem;
use crate::subproblem::field::Field;
use crate::subproblem::outer::Outer;
use crate::trace::Step;

/// The step that turns xᵏ into xᵏ⁺¹.
#[non_exhaustive]
pub struct Anatomy {
    /// λₖ or rₖ.
    pub parameter: f64,
    /// Where the distance is measured from: xᵏ, or wᵏ for a method that has one.
    pub center: Vec<f64>,
    /// What the step minimizes, up to a constant, without its hard constraints. On a split it is f's step.
    pub subproblem: Field,
    /// d(·, center), for a method with a distance.
    pub distance: Option<Field>,
    /// For an explicit step with the Euclidean distance, w − ∇f(w)/(2λ): the point before projection or thresholding.
    pub explicit: Option<Vec<f64>>,
    /// The inner solver's iterates, from xᵏ to xᵏ⁺¹.
    pub inner_path: Vec<Vec<f64>>,
}

impl Anatomy {
    /// Takes the step that leaves `from` again, with a method that has only just started.
    pub(crate) fn replay(
        mut stepper: Box<dyn Stepper>,
        mut subproblem: Subproblem,
        from: &Step,
        parameter: f64,
    ) -> Self {
        subproblem.path = Some(Vec::new());
        let mut next = Step::at(0, from.x.clone());
        let solved = stepper.advance(&mut subproblem, from, parameter, &mut next).is_ok();
        let mut inner_path = subproblem.path.take().unwrap_or_default();
        inner_path.extend(solved.then(|| next.x.clone()));
        // On a split, g's step goes on from there.
        inner_path.truncate(
            inner_path.iter().position(|x| solved && *x == next.x).map_or(usize::MAX, |end| end + 1),
        );
        inner_path.dedup();
        let parameter = next.parameter.unwrap_or(parameter);
        let center = [&from.extrapolated, &from.w].into_iter().find(|w| !w.is_empty()).unwrap_or(&from.x);
        let distance = stepper.distance().map(|distance| distance.field(center, from));
        let is_explicit = subproblem.terms[0].weight == 0.0 && subproblem.terms[0].outer == Outer::None;
        let explicit = (is_explicit && stepper.distance().is_some_and(Distance::is_euclidean)).then(|| {
            center.iter().zip(&subproblem.linear).map(|(w, slope)| w - slope / (2.0 * parameter)).collect()
        });
        Self {
            explicit,
            parameter,
            center: center.clone(),
            subproblem: subproblem.field(),
            distance,
            inner_path,
        }
    }
}
