//! Whole problems as text.

use proxlab_documents::Scenario;
use proxlab_formula::DoubtKind;
use proxlab_problem::Cause;
use proxlab_solver::{Ending, Run};

use crate::support::*;

fn from_text(text: &str) -> Result<Scenario, proxlab_problem::Refusal> {
    proxlab_solver::Imported::from_text(text).map(|imported| imported.scenario)
}

/// What is wrong with the text's solution, if anything.
fn fault(text: &str, optimum: f64) -> Option<String> {
    let solved = from_text(text).and_then(|scenario| Ok((Run::new(&scenario, 0)?, scenario)));
    let (mut run, scenario) = match solved {
        Ok(solved) => solved,
        Err(refusal) => return Some(format!("{text}\n  {refusal:?}")),
    };
    let is_right = run.finish() == Ending::Converged && close(&run.last().objectives, &[optimum], 1e-6);
    let is_quiet = scenario.warnings().iter().all(|warning| warning.doubt.kind == DoubtKind::Signs);
    let told = format!("{text}\n  {:?} at {:?}: {:?}", run.ending(), run.last().objectives, scenario.problem);
    (!is_right || !is_quiet || !Scenario::looks_like_problem(text)).then_some(told)
}

#[test]
fn the_course_s_texts_are_solved() {
    for name in ["english", "latex", "lingo", "one-line", "spanish"] {
        let case = read(data(&format!("notation/text-{name}.json")));
        assert_eq!(fault(case["text"].as_str().unwrap(), case["optimum"].as_f64().unwrap()), None);
    }
}

#[test]
fn each_kind_of_statement_is_solved() {
    let ln = f64::ln;
    let cases = [
        ("min (x-1)^2 + (y+2)^2 + 3", 3.0),
        ("Problema 2\nMinimizar\n  f(x,y) = x² + y²\ns.a:\n 1) x + y ≥ 2\n 2) x ≤ 0,5", 2.5),
        (
            "MÁX Z = 3X1 + 5X2\nS.A.\nR1: X1 <= 4 (planta uno)\nR2: 2X2 <= 12\nR3: 3X1 + 2X2 <= 18\nX1, X2 no negativas",
            36.0,
        ),
        ("max 50000x + 80000y s.t. 2000x + 5000y <= 4000000, x + y <= 1100, x >= 0, y >= 0", 7.3e7),
        ("min 0.0002a + 0.0003b st a + b >= 5000; a <= 3000; a, b >= 0", 1.2),
        ("maximize xy such that x + y = 10", 25.0),
        ("min x y subject to x^2 + y^2 = 2", -1.0),
        (
            "Max Q = 100 K^0.25 L^0.75\nsujeta a 200K + 100L = 40000",
            100.0 * 50f64.powf(0.25) * 300f64.powf(0.75),
        ),
        ("max ln(x - 5) + 2 ln(y - 20) s.t. x + y <= 55", ln(10.0) + 2.0 * ln(20.0)),
        ("min -ln(1 - x - y) - ln x - ln y", 3.0 * ln(3.0)),
        (
            "MODEL:\n! profit;\n[OBJ] MAX = 20*XA\n + 30*XB;\n[CAP] XA + 2*XB <= 120; ! labour;\n@BND(0, XA, 60); XB >= 0;\nEND",
            2100.0,
        ),
        ("max 2 mesas + 3 sillas\nst\nmesas + sillas <= 4\n-mesas + sillas <= 2\nmesas, sillas >= 0", 11.0),
        (
            r"\[ \begin{array}{ll} \underset{x \in \mathbb{R}^3}{\text{minimize}} & \sum_{i=1}^n x_i \log x_i \\ \mbox{subject to} & \mathbf{1}^T x = 1 \end{array} \]",
            -ln(3.0),
        ),
        (
            r"$$\max\; z = x_1 + x_2 \quad \text{s.a.} \quad \left\{ \begin{array}{l} x_1 + 2x_2 \leq 4 \\ x_1 \le 2 \end{array} \right.$$",
            3.0,
        ),
        (
            "\\begin{align*}\n\\min_{x \\ge 0} \\; & (x+1)^2 + y^2 \\\\\n\\mathrm{s.t.} \\; & y \\in [1, 3] \\tag{1}\n\\end{align*}",
            2.0,
        ),
        (r"\min \sum_{i=1}^{4} (x_i - i)^2 \text{ s.t. } x_i \le 3, \; i = 1, \dots, 4", 1.0),
        (
            "A = [1 0; 0 1; 0 0]\nb = [3; 0.2; 1]\ngamma = 0.5\nminimize 1/2 ||Ax - b||^2 + gamma ||x||_1",
            1.895,
        ),
        ("min c'x\ns.t. Ax >= b, x >= 0\nwhere A = [[1, 2],\n [3, 1]], b = [4 7], c = (1, 1)", 3.0),
        ("min ||x - (3, 4)|| s.t. ||x|| <= 1", 4.0),
        ("min ‖x‖₁ s.t. x1 + 2x2 = 2", 1.0),
        ("min max(x, y) s.t. x + y = 2", 1.0),
        ("f(x) = x^2 - 2x\nmin f(x), x >= 2", 0.0),
        ("𝑚𝑖𝑛 𝑥² + 𝑦²\n𝑠.𝑡. 𝑥 ≥ 1 y 𝑦 ≥ 2", 5.0),
        ("min if(x < 1, 1 - x, 2x - 2) + x^2/4", 0.25),
        ("min if(x > y, x^2, y^2) + (x - 2)^2 + (y - 2)^2", 8.0 / 3.0),
        ("min ||x - (1, 2)||_3 + ||x||^2/100", 0.05),
    ];
    let faults: Vec<String> = cases.iter().filter_map(|(text, optimum)| fault(text, *optimum)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_refusal_quotes_its_line() {
    for (text, line, quoted) in [
        ("min x + y\ns.t.\n  x + * y <= 3\n  x >= 0", 3, "x + * y <= 3"),
        ("max x + y\ns.t. x + y <= 4\nx, y enteras", 3, "x, y enteras"),
        ("A = [1 2; 3]\nmin ||Ax||", 1, "A = [1 2; 3]"),
        ("min x^2\ns.t. x >= 1\nsolve it by hand", 3, "solve it by hand"),
    ] {
        let cause = from_text(text).unwrap_err().cause;
        assert!(
            matches!(&cause, Cause::Line { number, text, .. } if *number == line && text == quoted),
            "{cause:?}"
        );
    }
    assert_eq!(from_text("x + y <= 3").unwrap_err().cause, Cause::NoGoal);
}

#[test]
fn a_formula_is_no_problem() {
    for text in [
        "max(x, y)",
        "min(x, 1) + y",
        "max(x)",
        "x + max(x, 0)",
        r"\max\{x, y\}",
        "f(x) = max(x, 0)",
        "max (x, y) <= 1",
        "minutes + 1",
        "{\"minimize\": 1}",
    ] {
        assert!(!Scenario::looks_like_problem(text), "{text}");
    }
}

#[test]
fn a_linear_program_without_signs_is_offered_them() {
    let mut scenario = from_text("min x + 2y s.t. x + y >= 2").unwrap();
    let warning = scenario.warnings().remove(0);
    scenario.problem.subject_to = warning.doubt.rewritings(&warning.text);
    assert_eq!(scenario.warnings(), []);
    assert_close(&finished(&scenario).last().x, &[2.0, 0.0], 1e-6);
}

#[test]
fn deep_and_long_texts_are_refused() {
    for filler in [
        r"\frac{".repeat(33) + &"}".repeat(33),
        ", x".repeat(100_000),
        "\n+".repeat(100_000),
        "+st ".repeat(100_000),
    ] {
        assert!(from_text(&format!("min x s.t. x >= 1 {filler} *")).is_err());
    }
}

#[test]
fn a_word_is_the_product_of_letters_that_come_later() {
    let can = 6.0 * std::f64::consts::PI * (165.0 / std::f64::consts::PI).powf(2.0 / 3.0);
    assert_eq!(fault("min 2πr^2 + 2πrh\ns.t. πr^2 h = 330\nr, h > 0", can), None);
    assert_eq!(fault("max V = lwh\ns.t. 2lw + 2lh + 2wh = 24\nl, w, h >= 0", 8.0), None);

    let mut typed = from_text("max lwh").unwrap();
    typed.problem.subject_to.push("l + w + h <= 6".into());
    typed.follow_formulas();
    // The page takes two names for its plane, and asks what h is.
    assert_eq!(typed.problem.variables, ["l", "w"]);
}

#[test]
fn a_minimum_of_a_maximum_is_a_saddle() {
    let body = "(x - 1)^2 + x y - y^2";
    for goal in ["min_x max_y", "max_y min_x", r"\min_{x \ge 0} \max_{y \ge 0}"] {
        let scenario = from_text(&format!("{goal} {body}")).unwrap();
        let mut run = Run::new(&scenario, 0).unwrap();
        assert_eq!(run.finish(), Ending::Converged, "{goal}");
        assert!(close(&run.last().x, &[0.8, 0.4], 1e-6), "{goal}");
    }
    assert!(from_text("min x + max_y (x y)").is_err());
}
