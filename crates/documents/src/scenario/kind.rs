//! Turns a problem into one of another kind, and keeps an operator's variables and runs in step with it.

use proxlab_problem::linear::{dot, relative_distance, scatter};
use proxlab_problem::{Inner, Kind, Method, Operator, Problem, ProblemSpec};

use super::run_spec::RunSpec;

/// With more variables than this, a gradient written out is too long to read.
const MOST_WRITTEN: usize = 12;

/// The problem as one of `kind`, with the same constraints and with what can be kept of its formulas.
pub(super) fn converted(problem: &ProblemSpec, kind: Kind) -> ProblemSpec {
    let mut new = problem.clone();
    for list in
        [&mut new.minimize, &mut new.maximize, &mut new.operator, &mut new.saddle, &mut new.maximize_over]
    {
        list.clear();
    }
    let minimized = problem.minimize.iter().chain(&problem.saddle).cloned();
    let function = minimized.chain(problem.maximize.iter().map(|text| format!("-({text})"))).next();
    let mut plain = new.clone();
    let names = &problem.variables;
    let squares =
        |texts: &[String]| texts.iter().map(|text| format!("{text}^2")).collect::<Vec<_>>().join(" + ");
    match kind {
        Kind::Optimization => {
            let norms: Vec<String> = problem.operator.iter().map(|text| format!("‖{text}‖")).collect();
            (new.minimize, plain.minimize) =
                (vec![function.unwrap_or(squares(&norms))], vec![squares(names)]);
        }
        Kind::Saddle => {
            let last = names.last().filter(|_| names.len() > 1).cloned();
            let rival = last.clone().or_else(|| fresh_name(problem)).unwrap_or_default();
            let products = names.iter().filter(|name| **name != rival).map(|name| format!("{name} {rival}"));
            let product = products.collect::<Vec<_>>().join(" + ");
            new.variables.extend(last.is_none().then(|| rival.clone()));
            new.maximize_over = vec![rival];
            plain = new.clone();
            plain.saddle = vec![product.clone()];
            new.saddle.extend(
                function.map(|text| if last.is_some() { text } else { format!("{text} + {product}") }),
            );
        }
        Kind::Operator => {
            new.operator = affine_components(problem).unwrap_or_default();
            plain.operator = (0..names.len()).map(|i| spiral(names, i)).collect();
        }
    }
    if Problem::new(&new).is_ok() { new } else { plain }
}

/// A component of a monotone operator that turns each pair of variables.
fn spiral(names: &[String], i: usize) -> String {
    let sign = if i.is_multiple_of(2) { '+' } else { '-' };
    names.get(i ^ 1).map_or_else(|| names[i].clone(), |other| format!("{} {sign} 2 {other}", names[i]))
}

fn fresh_name(problem: &ProblemSpec) -> Option<String> {
    let numbered = (1..=problem.names().len() + 1).map(|i| format!("x{i}"));
    let plain = problem.variables.iter().all(|name| name.len() == 1).then(|| ["y", "z"].map(str::to_owned));
    plain.into_iter().flatten().chain(numbered).find(|name| !problem.names().contains(&name.as_str()))
}

/// A saddle's T or an objective's gradient written out, if it is affine.
fn affine_components(spec: &ProblemSpec) -> Option<Vec<String>> {
    let (problem, n) = (Problem::new(spec).ok()?, spec.variables.len());
    let cost = &problem.objectives.first().filter(|_| n <= MOST_WRITTEN)?.cost;
    let mut field =
        problem.operator.clone().unwrap_or_else(|| Operator::of_saddle(cost, vec![1.0; n])).field();
    let (offsets, jacobian) = (field.at(&vec![0.0; n]), field.jacobian(&vec![0.0; n]));
    for sample in 1..8 {
        let x: Vec<f64> = (0..n).map(|i| 10.0 * scatter(sample, i)).collect();
        let predicted: Vec<f64> = jacobian.chunks(n).zip(&offsets).map(|(row, b)| dot(row, &x) + b).collect();
        let value = field.at(&x);
        if relative_distance(&predicted, &value) > 1e-12 || !dot(&predicted, &value).is_finite() {
            return None;
        }
    }
    let names = || spec.variables.iter().map(String::as_str).chain([""]);
    Some(
        jacobian
            .chunks(n)
            .zip(&offsets)
            .map(|(row, b)| written(row.iter().chain([b]).copied().zip(names())))
            .collect(),
    )
}

/// A sum of numbers times names, as it would be typed.
fn written<'a>(terms: impl Iterator<Item = (f64, &'a str)>) -> String {
    let mut text = String::new();
    for (factor, name) in terms.filter(|(factor, _)| *factor != 0.0) {
        let size: f64 = format!("{:.11e}", factor.abs()).parse().unwrap_or(factor.abs());
        let term = if size == 1.0 && !name.is_empty() { name.to_owned() } else { format!("{size} {name}") };
        text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(factor < 0.0)];
        text += term.trim_end();
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

/// An operator needs a variable for each of its formulas, even one that none of them names.
pub(super) fn with_unnamed_variables(problem: &ProblemSpec, mut variables: Vec<String>) -> Vec<String> {
    for (i, name) in problem.variables.iter().enumerate() {
        if variables.len() < problem.operator.len() && !variables.contains(name) {
            variables.insert(i.min(variables.len()), name.clone());
        }
    }
    variables
}

/// Gives a run a method and settings that apply to a problem of this kind.
pub(super) fn fit_method(kind: Kind, run: &mut RunSpec) {
    if kind == Kind::Optimization {
        run.extragradient = false;
        return;
    }
    if ![Method::Proximal, Method::Gradient].contains(&run.method) {
        (run.method, run.schedule) = (Method::Proximal, "1".to_owned());
    }
    (run.accelerated, run.backtracking, run.inner) = (false, false, Inner::Newton);
}
