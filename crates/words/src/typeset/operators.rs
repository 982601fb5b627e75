//! The steps for an operator in symbols, and what T and N_C are.

use proxlab_documents::{Notation, RunSpec};
use proxlab_problem::{DistanceKind, Kind, Method, Problem};

use super::symbol::{LAMBDA, T, marked};

pub(super) fn step(problem: &Problem, spec: &RunSpec, notation: Notation) -> Vec<String> {
    let is_inverted = notation.parameter(spec).is_inverted();
    let is_euclidean = spec.distance().is_none_or(|distance| distance.kind == DistanceKind::Euclidean);
    let is_constrained = problem.constraints().next().is_some();
    let weight = if is_inverted { format!(r"\tfrac{{1}}{{{T}}}") } else { LAMBDA.to_owned() };
    let explicit = |new: &str, at: &str| {
        let length = if is_inverted { T.to_owned() } else { format!(r"\tfrac{{1}}{{2{LAMBDA}}}") };
        match (is_euclidean, is_constrained) {
            (true, true) => format!(r"{new} = P_C\big(x^k - {length}\,T({at})\big)"),
            (true, false) => format!(r"{new} = x^k - {length}\,T({at})"),
            (false, _) => {
                let set = if is_constrained { "_C" } else { "" };
                format!(r"{new} = \arg\min{set}\, T({at})\!\cdot\! x + {weight}\, d(x, x^k)")
            }
        }
    };
    let lines = if spec.method != Method::Gradient {
        let pull = match (is_euclidean, is_inverted) {
            (true, true) => format!("{weight}(x^{{k+1}} - x^k)"),
            (true, false) => format!("2{weight}(x^{{k+1}} - x^k)"),
            (false, _) => format!(r"{weight}\nabla_1 d(x^{{k+1}}, x^k)"),
        };
        let (cone, whole) = if is_constrained { (" + N_C(x^{k+1})", "(T + N_C)") } else { ("", "T") };
        let scaled = if is_inverted { format!(r"{T}\,{whole}") } else { format!("{whole}/(2{LAMBDA})") };
        let resolvent = is_euclidean.then(|| format!(r"x^{{k+1}} = \big(I + {scaled}\big)^{{-1}}(x^k)"));
        [format!(r"0 \in T(x^{{k+1}}) + {pull}{cone}")].into_iter().chain(resolvent).collect()
    } else if spec.extragradient {
        vec![explicit("u^k", "x^k"), explicit("x^{k+1}", "u^k")]
    } else {
        vec![explicit("x^{k+1}", "x^k")]
    };
    lines.iter().map(|line| marked(line)).collect()
}

/// The keys of the glossary's entries for T and the feasible set, each with whether it applies.
pub(super) fn glossary(problem: &Problem, spec: &RunSpec) -> Vec<(&'static str, bool)> {
    let (is_constrained, is_explicit) =
        (problem.constraints().next().is_some(), spec.method == Method::Gradient);
    let is_saddle = problem.spec().kind() == Kind::Saddle;
    vec![
        (if is_saddle { "saddle" } else { "operator" }, true),
        ("saddle-kinks", is_explicit && problem.objectives.iter().any(|saddle| saddle.cost.names_a_kink())),
        ("normal-cone", is_constrained && !is_explicit),
        ("projection", is_constrained && is_explicit),
    ]
}

#[cfg(test)]
mod tests {
    use proxlab_messages::{Language, gallery};

    use super::*;
    use crate::typeset;

    #[test]
    fn the_factor_of_two_goes_with_lambda_and_the_cone_with_constraints() {
        let set = |id: &str, run: usize, notation| {
            let scenario = gallery::find(id).unwrap().scenario();
            let (problem, spec) = (Problem::new(&scenario.problem).unwrap(), &scenario.runs[run]);
            let definitions = typeset::definitions(&problem, spec, notation);
            let glossary = typeset::glossary(&problem, spec, Language::En, notation);
            [typeset::step(&problem, spec, notation), definitions, vec![glossary]].concat().join(" ")
        };
        assert!(
            set("operator-duopoly", 0, Notation::Sources)
                .contains(&marked(&format!("(T + N_C)/(2{LAMBDA})")))
        );
        assert!(
            set("operator-duopoly", 0, Notation::Step).contains(&marked(&format!(r"I + {T}\,(T + N_C)")))
        );
        let extragradient = set("operator-rotation", 2, Notation::Step);
        assert!(extragradient.contains("T(u^k)") && extragradient.contains("gradient of $L$"));
        assert!(!extragradient.contains("_C"));
    }
}
