//! xᵏ⁺¹ minimizes f with a penalty for each constraint, and each multiplier becomes its penalty's slope there.

use proxlab_problem::Setting;
use proxlab_protocol::StepPart;

use super::proximal::{next_point, with_objective};
use crate::algebra::{Expr, Func, Number, Op, Relation, Sign, Symbol};
use crate::board::{Board, Stage, State, Vector, computed};
use crate::subproblem::Pieces;
use crate::subproblem::kernel::theta_slope;

/// One constraint, with its multiplier.
struct Priced {
    name: Symbol,
    function: Expr,
    letter: Symbol,
    multiplier: Number,
    is_equality: bool,
    part: StepPart,
}

pub(super) fn write(board: &mut Board, from: &State) -> Option<State> {
    let (mu, y) = from.multipliers.split_at(board.problem.inequalities.len());
    let [mu, y] = [("μ", mu), ("y", y)].map(|(letter, entries)| board.vector(&board.letter(letter), entries));
    board.given(&[&mu, &y]);
    let (mut subproblem, all) = (with_objective(board), constraints(board, from));
    for each in &all {
        let function = each.function.clone().named(each.name.clone());
        subproblem.terms.push(penalty(board, each, function).marked(each.part));
        subproblem.definitions.push(Relation::new(each.name.clone(), Sign::Equal, each.function.clone()));
    }
    outline(board, [&mu, &y]).into_iter().for_each(|both| subproblem.add_outline(both, StepPart::Linear));
    let x = next_point(board, &subproblem)?;

    let values: Vec<Vector> = all
        .iter()
        .map(|each| Vector { symbol: each.name.clone(), entries: vec![each.function.value(&x)] })
        .collect();
    let updates = all.iter().zip(&values).zip(board.next()?.duals()).map(|((each, value), actual)| {
        computed(
            each.letter.at(board.k + 1),
            &update(board, each, value.name().marked(each.part), *actual),
            &[*actual],
        )
    });
    let (multipliers, updates): (Vec<Vector>, Vec<Relation>) = updates.unzip();
    let multipliers: Vec<Number> = multipliers.iter().map(|it| it.entries[0]).collect();
    if board.is_in_vector_form {
        let values: Vec<Number> = values.iter().map(|it| it.entries[0]).collect();
        update_in_vector_form(board, &values, &multipliers);
    } else if !all.is_empty() {
        let evaluated = all.iter().zip(&values).map(|(each, value)| {
            Relation::new(value.name().marked(each.part), Sign::Equal, each.function.substituted(&x))
                .giving(&value.entries)
        });
        board.write(Stage::Compute, evaluated.collect());
        board.write(Stage::Update, updates);
    }
    Some(State { x, multipliers, ..State::default() })
}

fn constraints(board: &Board, from: &State) -> Vec<Priced> {
    let (inequalities, variables) = (board.problem.inequalities.len(), board.variables());
    let all = board.problem.constraints().zip(&from.multipliers).enumerate();
    all.map(|(index, (constraint, multiplier))| {
        let is_equality = index >= inequalities;
        let [name, letter] = match is_equality {
            true => ["h", "y"]
                .map(|it| board.letter(it).nth(index - inequalities, board.problem.equalities.len())),
            false => ["g", "μ"].map(|it| board.letter(it).nth(index, inequalities)),
        };
        let function = board.formula(&constraint.function, &variables);
        Priced {
            name,
            function,
            letter,
            multiplier: *multiplier,
            is_equality,
            part: StepPart::Constraint(constraint.source),
        }
    })
    .collect()
}

/// r μᵖ⁻¹, by which g is divided in θ.
fn reach(board: &Board, multiplier: Number) -> Number {
    board.parameter() * multiplier.power(board.setting(Setting::P) - Number::ONE)
}

/// The term of a constraint whose function is `g`.
fn penalty(board: &Board, each: &Priced, g: Expr) -> Expr {
    let (r, multiplier) = (board.parameter(), each.multiplier);
    match board.spec.penalty.kernel() {
        _ if each.is_equality => g.clone() * multiplier + g.power(Number::TWO) * (Number::HALF / r),
        None => {
            let t = Expr::from(multiplier) + g * (Number::ONE / r);
            Expr::call(Func::Max, vec![Number::ZERO.into(), t]).power(Number::TWO) * (r * Number::HALF)
        }
        Some(kernel) => {
            let t = g.clone() * (Number::ONE / reach(board, multiplier));
            let value =
                Expr::call(Func::Theta(kernel), vec![t.clone()]) * (reach(board, multiplier) * multiplier);
            Expr::new(Op::WithSlope, vec![value, theta_slope(kernel, &t) * multiplier, g])
        }
    }
}

/// The new multiplier, which the run has as `actual`, from the constraint's new value `g`.
fn update(board: &Board, each: &Priced, g: Expr, actual: f64) -> Expr {
    let formula = match board.spec.penalty.kernel().filter(|_| !each.is_equality) {
        None => Expr::new(Op::Sum, vec![each.multiplier.into(), board.over_r(g)]),
        Some(kernel) => {
            let t = g * (Number::ONE / reach(board, each.multiplier));
            Pieces::at(Vec::new()).piece(&theta_slope(kernel, &t)) * each.multiplier
        }
    };
    // A multiplier of an inequality is held at 0, or with a kernel just above.
    let floor = if board.spec.penalty.kernel().is_some() { proxlab_solver::LEAST_MULTIPLIER } else { 0.0 };
    let is_held = !each.is_equality && actual == floor;
    if is_held { Expr::call(Func::Max, vec![Number::given(floor).into(), formula]) } else { formula }
}

/// The penalties and their gradients in vector form.
fn outline(board: &Board, [mu, y]: [&Vector; 2]) -> Vec<[Expr; 2]> {
    let (r, name) = (board.parameter(), |text: &str, latex: &str| Expr::from(Symbol::new(text, latex)));
    let t = Expr::call(
        Func::Max,
        vec![Number::ZERO.into(), name("μᵢ", r"\mu_i") + board.over_r(name("gᵢ", "g_i"))],
    );
    let sum = name("Σᵢ", r"\sum_i");
    let inequalities = match board.spec.penalty.kernel() {
        None => [
            sum.clone() * t.clone().power(Number::TWO) * (r * Number::HALF),
            sum * t * name("∇gᵢ", r"\nabla g_i"),
        ],
        Some(_) => [
            name("Σᵢ μᵢᵖ θ(gᵢ/(r μᵢᵖ⁻¹))", r"\sum_i \mu_i^p\,\theta(g_i/(r\mu_i^{p-1}))") * r,
            name("Σᵢ μᵢ θ′(gᵢ/(r μᵢᵖ⁻¹)) ∇gᵢ", r"\sum_i \mu_i\,\theta'(g_i/(r\mu_i^{p-1}))\,\nabla g_i"),
        ],
    };
    let equalities = [
        name("y · h", r"y\cdot h") + name("‖h‖²", r"\|h\|^2") * (Number::HALF / r),
        name("∇h", r"\nabla h") * (y.name() + name("h", "h") * (Number::ONE / r)),
    ];
    [(mu, inequalities), (y, equalities)]
        .into_iter()
        .filter(|(multipliers, _)| !multipliers.entries.is_empty())
        .map(|it| it.1)
        .collect()
}

fn update_in_vector_form(board: &mut Board, values: &[Number], multipliers: &[Number]) {
    let count = board.problem.inequalities.len();
    for (range, name, letter) in
        [(0..count, "g", "μ"), (count..values.len(), "h", "y")].into_iter().filter(|it| !it.0.is_empty())
    {
        let value = Vector { symbol: board.letter(name), entries: values[range.clone()].to_vec() };
        let (letter, new) = (board.letter(letter), &multipliers[range]);
        let ascent = Expr::from(letter.at(board.k)) + board.over_r(value.name());
        let formula = match board.spec.penalty.kernel() {
            _ if name == "h" => ascent,
            None => Expr::call(Func::Max, vec![Number::ZERO.into(), ascent]),
            Some(_) => {
                Symbol::new("(μᵢ θ′(gᵢ/(r μᵢᵖ⁻¹)))ᵢ", r"(\mu_i\,\theta'(g_i/(r\mu_i^{p-1})))_i").into()
            }
        };
        board.write(Stage::Compute, vec![value.stated()]);
        board.write(
            Stage::Update,
            vec![Relation::new(letter.at(board.k + 1), Sign::Equal, formula).giving(new)],
        );
    }
}
