//! The problems. Each is written in coordinates u whose origin is its solution, and is then moved and scaled.

use serde_json::{Value, json};

use crate::dice::Dice;
use crate::truth::{Test, Truth};

pub struct Case {
    pub family: &'static str,
    pub scenario: Value,
    pub truth: Truth,
}

/// What a family's form guarantees of the methods.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// Strongly convex over a convex set that is not empty.
    Convex,
    /// Continuous and bounded below over a closed set that is not empty.
    Bounded,
    /// Feasible, but a subproblem may have no minimizer.
    Open,
    Empty,
}

struct Plan {
    minimize: String,
    /// Each is a function and its relation to zero.
    subject_to: Vec<(String, &'static str)>,
    start: Vec<f64>,
    shape: Shape,
    is_answer: Test,
    /// A run that only this family's form allows.
    run: Option<Value>,
    first_step: Option<Vec<f64>>,
}

type Family = fn(&mut Dice) -> Plan;

const FAMILIES: [(&str, Family); 11] = [
    ("convex", convex),
    ("kinks", kinks),
    ("huber", huber),
    ("poles", poles),
    ("cusps", cusps),
    ("valleys", valleys),
    ("curves", curves),
    ("orthant", orthant),
    ("blocks", blocks),
    ("empty", empty),
    ("unbounded", unbounded),
];

/// Picks a run, given the one that the family asks for, if any.
pub type Runs = fn(&mut Dice, Option<Value>) -> Value;

pub fn case(seed: u64, runs: Runs) -> Case {
    let dice = &mut Dice(seed);
    let (family, plant) = FAMILIES[seed as usize % FAMILIES.len()];
    let plan = plant(dice);
    let n = plan.start.len();
    let reach = if plan.first_step.is_none() && dice.one_in(3) { 3.0 } else { 0.0 };
    let units: Vec<f64> = (0..n).map(|_| dice.magnitude(-reach, reach)).collect();
    let center = if dice.one_in(4) { vec![0.0; n] } else { dice.vector(n, 5.0) };
    let placed = |u: &[f64]| (0..n).map(|i| (u[i] + center[i]) * units[i]).collect::<Vec<_>>();
    let mut written = |text: &str| {
        let moved = |text: String, i: usize| {
            text.replace(&format!("u{i}"), &format!("(x{i}/{} - {})", units[i], center[i]))
        };
        format!("{}*({})", dice.magnitude(-reach, 2.0 * reach), (0..n).fold(text.to_owned(), moved))
    };
    let problem = json!({
        "variables": (0..n).map(|i| format!("x{i}")).collect::<Vec<_>>(),
        "minimize": [written(&plan.minimize)],
        "subject_to": plan.subject_to.iter().map(|(g, relation)| format!("{} {relation} 0", written(g))).collect::<Vec<_>>(),
    });
    let run = runs(dice, plan.run.clone());
    let first_step = plan.first_step.as_ref().filter(|_| plan.run.as_ref() == Some(&run));
    let (start, first_step) = (placed(&plan.start), first_step.map(|step| placed(step)));
    let (is_proximal, is_explicit) =
        (run["method"] == "proximal", run["method"] == "gradient" || run["method"] == "separable");
    // Huber's function is written here with kinks that cancel, and those alone are not convex.
    let has_convex_parts = is_proximal || family != "huber";
    let truth = Truth {
        is_answer: Box::new(move |x| {
            (plan.is_answer)(&(0..n).map(|i| x[i] / units[i] - center[i]).collect::<Vec<_>>())
        }),
        is_feasible: plan.shape != Shape::Empty,
        is_tame: plan.shape == Shape::Convex && has_convex_parts && !is_explicit
            || plan.shape == Shape::Bounded && is_proximal,
        first_step,
    };
    Case { family, scenario: json!({"version": 1, "problem": problem, "start": start, "runs": [run]}), truth }
}

fn proximal(dice: &mut Dice, distance: Value) -> Value {
    let schedule = dice.pick(&["1", "1", "1/2^k"]);
    json!({"method": "proximal", "distance": distance, "lambda": dice.magnitude(-2.0, 1.5), "schedule": schedule})
}

pub fn whole_problem(dice: &mut Dice, own: Option<Value>) -> Value {
    own.unwrap_or_else(|| any_run(dice))
}

pub fn split_problem(dice: &mut Dice, _: Option<Value>) -> Value {
    let parameter = dice.magnitude(-1.5, 1.5);
    match dice.below(5) {
        0 => json!({"method": "admm", "r": parameter}),
        1 => json!({"method": "douglas-rachford", "lambda": parameter, "relaxation": dice.between(0.5, 1.9)}),
        2 => json!({"method": "alternating", "lambda": parameter}),
        3 => json!({"method": "separable", "lambda": dice.between(0.1, 0.49), "rho": 1, "gamma": 2}),
        _ => json!({
            "method": "gradient", "distance": {"kind": "euclidean"}, "lambda": parameter,
            "backtracking": true, "accelerated": dice.one_in(2),
        }),
    }
}

fn any_run(dice: &mut Dice) -> Value {
    let euclidean = json!({"kind": "euclidean"});
    let penalties = ["classical", "classical", "exponential", "log", "hyperbolic", "quadratic-log"];
    match dice.below(5) {
        0 | 1 => proximal(dice, euclidean),
        2 | 3 => json!({
            "method": "multipliers", "penalty": dice.pick(&penalties), "p": dice.pick(&[1, 2, 3]),
            "r": dice.magnitude(-2.0, 1.0), "schedule": dice.pick(&["1", "1/2^k"]),
        }),
        _ => {
            json!({"method": "gradient", "distance": euclidean, "lambda": dice.magnitude(-0.5, 2.0), "accelerated": dice.one_in(3)})
        }
    }
}

impl Plan {
    fn new(minimize: String, start: Vec<f64>, shape: Shape) -> Self {
        Self {
            minimize,
            subject_to: Vec::new(),
            start,
            shape,
            is_answer: near_origin(1e-3),
            run: None,
            first_step: None,
        }
    }
}

fn near_origin(reach: f64) -> Test {
    Box::new(move |u| u.iter().all(|u| u.abs() <= reach))
}

fn sum(n: usize, term: impl FnMut(usize) -> String) -> String {
    format!("({})", (0..n).map(term).collect::<Vec<_>>().join(" + "))
}

fn linear(a: &[f64]) -> String {
    sum(a.len(), |i| format!("({})*u{i}", a[i]))
}

/// A strongly convex sum over the coordinates, whose slope at the origin is zero.
fn bowl(dice: &mut Dice, n: usize) -> String {
    sum(n, |i| {
        let extra = dice
            .pick(&["0", "U^4", "exp(U) - U", "sqrt(1 + U^2)", "ln(cosh(U/9))"])
            .replace('U', &format!("u{i}"));
        format!("{}*u{i}^2 + {extra}", dice.between(0.2, 3.0))
    })
}

/// Planes and balls through the origin or around it. The objective's slope balances their prices, some of them zero.
fn convex(dice: &mut Dice) -> Plan {
    let n = 2 + dice.below(4);
    let (mut slope, mut subject_to) = (vec![0.0; n], Vec::new());
    for index in 0..dice.below(2 * n) {
        // Every inequality falls along −u0, which the equality leaves free: so there is a Slater point.
        let is_equality = index == 0 && dice.one_in(2);
        let mut normal = dice.vector(n, 2.0);
        normal[0] = if is_equality { 0.0 } else { dice.between(0.3, 2.0) };
        let slack = if is_equality || dice.one_in(2) { 0.0 } else { dice.magnitude(-2.0, 1.0) };
        let price = if slack > 0.0 || dice.one_in(4) { 0.0 } else { dice.between(0.1, 3.0) };
        slope.iter_mut().zip(&normal).for_each(|(slope, a)| *slope -= price * a);
        let bend = if is_equality || dice.one_in(2) { 0.0 } else { dice.magnitude(-1.0, 0.5) };
        let curve = if bend == 0.0 { "0".to_owned() } else { sum(n, |i| format!("{bend}*u{i}^2")) };
        subject_to
            .push((format!("{} + {curve} - {slack}", linear(&normal)), if is_equality { "=" } else { "<=" }));
    }
    let minimize = format!("{} + {}^2 + {}", bowl(dice, n), linear(&dice.vector(n, 1.0)), linear(&slope));
    Plan { subject_to, ..Plan::new(minimize, dice.vector(n, 4.0), Shape::Convex) }
}

/// Kinks that meet at the origin, under a slope that is too weak to pull away from it.
fn kinks(dice: &mut Dice) -> Plan {
    let n = 2 + dice.below(3);
    let (a, b) = (linear(&dice.vector(n, 2.0)), linear(&dice.vector(n, 2.0)));
    let holds = [sum(n, |i| format!("abs(u{i})")), format!("sqrt{}", sum(n, |i| format!("u{i}^2")))];
    let more = [
        "0".to_owned(),
        format!("abs{a}"),
        format!("max({a}, {b}, 0)"),
        format!("norm({a}, {b})"),
        format!("abs({a} + {b}^2)"),
    ];
    let (choice, pull) = (dice.below(more.len()), linear(&dice.vector(n, 0.45)));
    let minimize = format!("{} + {} + {} + {pull}", bowl(dice, n), dice.pick(&holds), more[choice]);
    let mut plan = Plan::new(minimize, dice.vector(n, 4.0), Shape::Convex);
    if choice == more.len() - 1 {
        // The last is not convex, and may have other stationary points.
        plan.shape = Shape::Bounded;
        plan.is_answer = Box::new(|_| true);
    }
    if dice.one_in(3) {
        plan.subject_to.push((format!("abs(u0 - 1) + abs(u1) - {}", dice.pick(&[1.0, 1.5])), "<="));
    }
    plan
}

/// Huber's function, written with kinks that cancel. Its proximal map is known.
fn huber(dice: &mut Dice) -> Plan {
    let (n, lambda) = (1 + dice.below(3), dice.magnitude(-2.0, 0.5));
    let spellings = [
        "min(U^2, D^2)/2 + D*max(abs(U) - D, 0)",
        "min(abs(U), D)*(abs(U) - min(abs(U), D)/2)",
        "U^2/2 - max(abs(U) - D, 0)^2/2",
        "min(abs(U), D)^2/2 + D*(max(abs(U), D) - D)",
    ];
    let (widths, start): (Vec<f64>, _) =
        ((0..n).map(|_| dice.between(0.3, 2.0)).collect(), dice.vector(n, 12.0));
    let term =
        |i: usize| dice.pick(&spellings).replace('U', &format!("u{i}")).replace('D', &widths[i].to_string());
    let minimize = sum(n, term);
    let step = |(u, width): (&f64, &f64)| {
        u - (u / (1.0 + 2.0 * lambda)).clamp(-width / (2.0 * lambda), width / (2.0 * lambda))
    };
    Plan {
        run: Some(json!({"method": "proximal", "distance": {"kind": "euclidean"}, "lambda": lambda})),
        first_step: Some(start.iter().zip(&widths).map(step).collect()),
        ..Plan::new(minimize, start, Shape::Convex)
    }
}

/// The origin is the only stationary point on its side of the pole, and the other side has none.
fn poles(dice: &mut Dice) -> Plan {
    let (p, mut start) = (dice.between(0.5, 3.0), dice.vector(2, 5.0));
    start[0] += 1e-4;
    if dice.one_in(2) {
        return Plan::new(format!("u0^2 + (u1/(u0 + {p}))^2"), start, Shape::Open);
    }
    start[0] = dice.magnitude(-6.0, 1.0) - p;
    let mut plan = Plan::new(format!("u0 + {p}^2/(u0 + {p}) + u1^2"), start, Shape::Open);
    // An explicit step can jump the pole, and beyond it lies a saddle.
    plan.is_answer = Box::new(move |u| u[0].abs().min((u[0] + 2.0 * p).abs()) <= 1e-3 && u[1].abs() <= 1e-3);
    plan
}

/// The feasible set ends in a tip at the origin, where no multipliers exist.
fn cusps(dice: &mut Dice) -> Plan {
    let walls = dice.pick(&[
        ["u0^3 + u1", "-u1"],
        ["u0^3 + u1", "u0^3 - u1"],
        ["u0^2 + (u1 - 1)^2 - 1", "u0^2 + (u1 + 2)^2 - 4"],
    ]);
    Plan {
        subject_to: walls.map(|wall| (wall.to_owned(), "<=")).to_vec(),
        is_answer: near_origin(1e-2),
        ..Plan::new(
            format!("(u0 - {})^2 + u1^2", dice.between(0.3, 3.0)),
            dice.vector(2, 2.0),
            Shape::Bounded,
        )
    }
}

/// Rosenbrock's valley, and Maratos' ring, whose far side is a saddle.
fn valleys(dice: &mut Dice) -> Plan {
    let (start, steep) = (dice.vector(2, 2.5), dice.magnitude(3.0, 8.0));
    if dice.one_in(2) {
        return Plan::new(format!("u0^2 + {steep}*(u1 - u0^2 - 2*u0)^2"), start, Shape::Bounded);
    }
    let mut plan = Plan::new(format!("u0 + {steep}*((u0 - 1)^2 + u1^2 - 1)^2"), start, Shape::Bounded);
    plan.is_answer = Box::new(|u| [0.0, 1.0, 2.0].iter().any(|at| (u[0] - at).hypot(u[1]) <= 2e-3));
    plan
}

/// Quadratic equations with a root at the origin. Their violation has other local minima.
fn curves(dice: &mut Dice) -> Plan {
    let n = 2 + dice.below(2);
    let rows: Vec<[Vec<f64>; 2]> =
        (0..n - dice.below(2)).map(|_| [dice.vector(n, 3.0), dice.vector(n, 3.0)]).collect();
    let equation = |[a, b]: &[Vec<f64>; 2]| (sum(n, |i| format!("({})*u{i} + ({})*u{i}^2", a[i], b[i])), "=");
    let subject_to = rows.iter().map(equation).collect();
    let is_root = move |u: &[f64]| {
        let size = 1.0 + u.iter().map(|u| u * u).sum::<f64>();
        rows.iter()
            .all(|[a, b]| (0..n).map(|i| (a[i] + b[i] * u[i]) * u[i]).sum::<f64>().abs() <= 1e-4 * size)
    };
    Plan {
        subject_to,
        is_answer: Box::new(is_root),
        ..Plan::new("0".to_owned(), dice.vector(n, 5.0), Shape::Bounded)
    }
}

/// Bounds, some of them active, under an interior distance.
fn orthant(dice: &mut Dice) -> Plan {
    let n = 1 + dice.below(4);
    let slacks: Vec<f64> =
        (0..n).map(|_| if dice.one_in(2) { 0.0 } else { dice.magnitude(-1.0, 0.5) }).collect();
    let prices: Vec<f64> =
        slacks.iter().map(|slack| if *slack == 0.0 { dice.between(0.0, 3.0) } else { 0.0 }).collect();
    let kernel = dice.pick(&["log", "entropy", "hellinger"]);
    let distance = dice.pick(&[
        json!({"kind": "kullback-leibler"}),
        json!({"kind": "itakura-saito"}),
        json!({"kind": "homogeneous", "kernel": kernel, "p": 2, "mu": 1, "nu": 2}),
    ]);
    let start = slacks.iter().map(|slack| dice.magnitude(-3.0, 0.7) - slack).collect();
    Plan {
        subject_to: (0..n).map(|i| (format!("u{i} + {}", slacks[i]), ">=")).collect(),
        run: Some(proximal(dice, distance)),
        ..Plan::new(format!("{} + {}", bowl(dice, n), linear(&prices)), start, Shape::Convex)
    }
}

/// Two blocks joined by one linear equality.
fn blocks(dice: &mut Dice) -> Plan {
    let n = 2 + dice.below(3);
    let (row, price) = (linear(&dice.vector(n, 2.0)), dice.between(-2.0, 2.0));
    let run = match dice.one_in(2) {
        true => json!({"method": "admm", "first_block": ["x0"], "r": dice.magnitude(-1.5, 1.5)}),
        false => {
            json!({"method": "separable", "first_block": ["x0"], "lambda": dice.magnitude(-1.5, 0.0), "rho": 1, "gamma": 2})
        }
    };
    let minimize = format!("{} + {} + ({price})*{row}", bowl(dice, n), dice.pick(&["0", "abs(u0)"]));
    Plan {
        subject_to: vec![(row, "="), (format!("u1 - {}", dice.pick(&[0, 1])), "<=")],
        run: Some(run),
        ..Plan::new(minimize, dice.vector(n, 4.0), Shape::Convex)
    }
}

/// Sets that miss one another by a margin.
fn empty(dice: &mut Dice) -> Plan {
    let margin = dice.magnitude(-3.0, 1.0);
    let walls = dice.pick(&[
        [("u0 + u1", "<="), ("u0 + u1 - M", ">=")],
        [("u0^2 + u1^2 - 1", "<="), ("(u0 - 2 - M)^2 + u1^2 - 1", "<=")],
        [("u0^2 + u1^2 - 1", "="), ("u0*u1 - 0.5 - M", "=")],
        [("abs(u0) + abs(u1) - 1", "<="), ("u0 - 1 - M", ">=")],
    ]);
    Plan {
        subject_to: walls.map(|(wall, relation)| (wall.replace('M', &margin.to_string()), relation)).to_vec(),
        is_answer: Box::new(|_| false),
        ..Plan::new(bowl(dice, 2), dice.vector(2, 4.0), Shape::Empty)
    }
}

/// The objective falls for ever along the feasible set, and has no stationary point.
fn unbounded(dice: &mut Dice) -> Plan {
    let minimize = dice.pick(&["u1^2 - u0", "u1^2 - u0 - u0^3", "abs(u1) - u0/2"]).to_owned();
    Plan {
        subject_to: dice.pick(&[
            vec![],
            vec![("u1^2 - u0".to_owned(), "<=")],
            vec![("u1 - 1".to_owned(), "=")],
        ]),
        is_answer: Box::new(|_| false),
        ..Plan::new(minimize, dice.vector(2, 3.0), Shape::Open)
    }
}
