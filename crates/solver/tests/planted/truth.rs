//! What is known of a planted problem, and which endings contradict it. Only plain arithmetic on the iterates.

use proxlab_solver::Ending;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// `converged` away from every stationary point.
    Converged,
    /// `infeasible` of a problem with a feasible point.
    Infeasible,
    /// A subproblem with a minimizer was called unbounded.
    Unbounded,
    /// The minimizer of a subproblem was not found.
    Failed,
    /// `diverged` where the method's theorem bounds the iterates.
    Diverged,
    /// `stalled` while x moves, in a run that its method's theorem says is making progress.
    Stalled,
    /// The first iterate is not the one known in closed form.
    Step,
}

pub type Test = Box<dyn Fn(&[f64]) -> bool>;

pub struct Truth {
    /// Whether a point is near one that is feasible and stationary.
    pub is_answer: Test,
    pub is_feasible: bool,
    /// Whether every subproblem has a minimizer, and the iterates stay bounded.
    pub is_tame: bool,
    pub first_step: Option<Vec<f64>>,
}

impl Truth {
    pub fn fault(&self, ending: Ending, path: &[&[f64]]) -> Option<Fault> {
        let differ = |a: &[f64], b: &[f64], by: f64| {
            a.iter().zip(b).any(|(a, b)| (a - b).abs() > by * (1.0 + b.abs()))
        };
        if let (Some(known), Some(first)) = (&self.first_step, path.get(1))
            && differ(first, known, 1e-8)
        {
            return Some(Fault::Step);
        }
        let last = path[path.len() - 1];
        match ending {
            Ending::Converged if !(self.is_answer)(last) => Some(Fault::Converged),
            Ending::Infeasible if self.is_feasible => Some(Fault::Infeasible),
            Ending::Unbounded if self.is_tame => Some(Fault::Unbounded),
            Ending::NotSolved if self.is_tame => Some(Fault::Failed),
            Ending::Diverged if self.is_tame => Some(Fault::Diverged),
            Ending::Stalled if self.is_tame && differ(path[path.len() - 2], last, 0.02) => {
                Some(Fault::Stalled)
            }
            _ => None,
        }
    }
}
