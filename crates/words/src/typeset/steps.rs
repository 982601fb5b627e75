//! Each method's step in symbols.

use proxlab_solver::{Problem, RunSpec};

use super::symbol::marked;

const LAMBDA: &str = r"‹lambda:\lambda_k›";
const R: &str = "‹r:r_k›";
const ARGMIN: &str = r"\arg\min\,";

/// The lines of the step from xᵏ to xᵏ⁺¹, in LaTeX.
pub fn step(problem: &Problem, spec: &RunSpec) -> Vec<String> {
    // A maximized objective is minimized with its sign turned.
    let sign = if problem.objectives[0].sign < 0.0 { "-" } else { "" };
    let lines = match spec.method.name() {
        "proximal" => vec![format!(r"x^{{k+1}} = {ARGMIN} {sign}f(x) + {LAMBDA}\, d(x, x^k)")],
        "multipliers" => multipliers(problem, spec, sign),
        "separable" => separable(spec),
        "multiobjective" => vec![
            format!(r"x^{{k+1}} = \arg\min_{{\Omega_k}}\, ‹weights:z›\cdot F(x) + {LAMBDA}\, d(x, x^k)"),
            r"\Omega_k = \{x \in C : F(x) \le F(x^k)\}".to_owned(),
        ],
        "gradient" => gradient(problem, spec, sign),
        "admm" => admm(),
        _ => vec![],
    };
    lines.iter().map(|line| marked(line)).collect()
}

fn multipliers(problem: &Problem, spec: &RunSpec, sign: &str) -> Vec<String> {
    let mu = r"‹multipliers:\mu_i^k›";
    let mut lines = vec![format!("x^{{k+1}} = {ARGMIN} {sign}f(x)")];
    if !problem.inequalities.is_empty() && spec.penalty.kernel().is_none() {
        lines[0] += &format!(r" + \tfrac{{{R}}}{{2}}\textstyle\sum_i \max(0, t_i)^2");
        lines.push(format!(r"t_i = {mu} + g_i(x)/{R},\;\; \mu_i^{{k+1}} = \max(0, t_i)"));
    } else if !problem.inequalities.is_empty() {
        lines[0] += &format!(r" + {R}\textstyle\sum_i ({mu})^{{‹p:p›}}\,\theta(t_i)");
        lines.push(format!(
            r"t_i = \dfrac{{g_i(x)}}{{{R}({mu})^{{‹p:p›-1}}}},\;\; \mu_i^{{k+1}} = {mu}\,\theta'(t_i)"
        ));
    }
    if !problem.equalities.is_empty() {
        lines[0] += &format!(r" + y^k\!\cdot h(x) + \tfrac{{\lVert h(x)\rVert^2}}{{2{R}}}");
        lines.push(format!("y^{{k+1}} = y^k + h(x^{{k+1}})/{R}"));
    }
    lines
}

fn separable(spec: &RunSpec) -> Vec<String> {
    let distance =
        spec.distance().map_or(String::new(), |_| format!(r" + \tfrac{{1}}{{{LAMBDA}}} d(x, x^k)"));
    vec![
        format!("p^{{k+1}} = y^k + {LAMBDA}(Ax^k + Bz^k - b)"),
        format!(
            r"x^{{k+1}} = {ARGMIN} f + p^{{k+1}}\!\cdot\! Ax{distance} + \tfrac{{‹rho:\rho›}}{{2{LAMBDA}}}\lVert x - x^k\rVert^2"
        ),
        format!(
            r"z^{{k+1}} = {ARGMIN} g + p^{{k+1}}\!\cdot\! Bz + \tfrac{{‹gamma:\gamma›}}{{2{LAMBDA}}}\lVert z - z^k\rVert^2"
        ),
        format!("y^{{k+1}} = y^k + {LAMBDA}(Ax^{{k+1}} + Bz^{{k+1}} - b)"),
    ]
}

fn gradient(problem: &Problem, spec: &RunSpec, sign: &str) -> Vec<String> {
    let w = if spec.accelerated { "w^k" } else { "x^k" };
    let g = if problem.objectives[0].cost.names_a_kink() { " + g(x)" } else { "" };
    let step = format!(r"x^{{k+1}} = {ARGMIN} {sign}\nabla f({w})\!\cdot\! x{g} + {LAMBDA}\, d(x, {w})");
    let inertia = spec.accelerated.then_some({
        [
            r"w^{k+1} = x^{k+1} + \tfrac{t_k - 1}{t_{k+1}}(x^{k+1} - x^k)",
            r"t_{k+1} = \tfrac12\big(1 + \sqrt{1 + 4t_k^2}\big),\;\; t_0 = 1",
        ]
    });
    [step].into_iter().chain(inertia.into_iter().flatten().map(str::to_owned)).collect()
}

fn admm() -> Vec<String> {
    [
        r"x^{k+1} = \arg\min\, L(x, z^k)",
        r"z^{k+1} = \arg\min\, L(x^{k+1}, z)",
        r"y^{k+1} = y^k + h(x^{k+1}, z^{k+1})/‹r:r›",
        r"L = f(x) + g(z) + y^k\!\cdot h + \lVert h\rVert^2/(2‹r:r›)",
    ]
    .map(str::to_owned)
    .to_vec()
}
