//! xᵏ⁺¹ = argmin ∇f(w)·x + g(x) + λₖ d(x, w), where w is xᵏ or, with inertia, a point beyond it.

use proxlab_formula::Function;
use proxlab_problem::{DistanceKind, smooth_and_kinked};
use proxlab_protocol::StepPart;

use crate::algebra::{Expr, Number, Op, Relation, Sign, Symbol, derivative};
use crate::board::{Board, Item, Line, Stage, State, Vector, rounded};
use crate::subproblem::{Pieces, Subproblem, add_distance, work_out};

/// So many of the trials that backtracking turned down are shown, the last ones.
const MOST_TRIALS: usize = 3;

pub(super) fn write(board: &mut Board, from: &State) -> Option<State> {
    let (x, w) = (board.vector(&Symbol::of("x"), &from.x), board.vector(&board.letter("w"), &from.w));
    board.given(&[&x, &w]);
    let centre = if board.spec.accelerated { &w } else { &x };
    let [f, g] = smooth_and_kinked(&board.problem.objectives[0].cost);
    let smooth = Pieces::at(centre.entries.clone()).piece(&board.formula(&f, &board.variables()));
    // The problem's f is split only where it has kinks, and is turned over where it is maximized.
    let is_whole = g.variables().is_empty() && board.problem.objectives[0].sign > 0.0;
    let name = if is_whole { board.letter("f") } else { Symbol::new("f̃", r"\tilde f") };
    if !is_whole && !board.is_in_vector_form {
        let items = vec![
            board.words("smooth-part", &[]),
            Item::Formula(Relation::new(name.clone(), Sign::Equal, board.formula(&f, &board.variables()))),
        ];
        board.lines[0].items.extend(items);
    }
    let symbol = name.slope(true).applied(&centre.symbol);
    let actual = gradient_at(board, &f, &centre.entries);
    let formula =
        (!board.is_in_vector_form).then(|| (0..actual.len()).map(|i| derivative(&smooth, i)).collect());
    let gradient = slope_at(board, Stage::Gradient, symbol, formula, centre, &actual);
    trials(board, &f, &name, centre, &gradient);
    let next = explicit_step(
        board,
        &g,
        centre,
        &gradient,
        Symbol::of("x").at(board.k + 1),
        board.next().map(|next| &next.x),
    )?;
    let w = if board.spec.accelerated { momentum(board, &x, &next)? } else { Vec::new() };
    Some(State { x: next.entries, w, ..State::default() })
}

fn gradient_at(board: &Board, f: &Function, x: &[Number]) -> Vec<f64> {
    let (mut evaluator, mut gradient) = (f.evaluator(), vec![0.0; x.len()]);
    evaluator.differentiate(&board.unwritten(x));
    evaluator.gradient().for_each(|(i, slope)| gradient[i] = slope);
    board.written(&gradient)
}

/// Writes a gradient or an operator at a point, with the point's numbers in its components.
pub(super) fn slope_at(
    board: &mut Board,
    stage: Stage,
    symbol: Symbol,
    components: Option<Vec<Expr>>,
    at: &Vector,
    actual: &[f64],
) -> Vector {
    let formula =
        components.filter(|_| !board.is_in_vector_form).map(|all| Expr::tuple(all).substituted(&at.entries));
    board.compute(stage, symbol, &formula.unwrap_or_else(|| Expr::numbers(&rounded(actual))), actual)
}

/// argmin `slope`·x + g(x) + λₖ d(x, `centre`), which the run has as `actual`.
pub(super) fn explicit_step(
    board: &mut Board,
    g: &Function,
    centre: &Vector,
    slope: &Vector,
    symbol: Symbol,
    actual: Option<&Vec<f64>>,
) -> Option<Vector> {
    let (lambda, actual) = (board.parameter(), actual.map(|x| board.written(x)));
    let mut subproblem = Subproblem::new(board);
    subproblem.add_part(board, g, &board.letter("g"));
    subproblem.add_linear(&slope.entries, slope.name());
    subproblem.require(board, &|_| true);
    add_distance(board, &mut subproblem, lambda, centre);
    let is_euclidean = board.spec.distance().is_some_and(|distance| distance.kind == DistanceKind::Euclidean);
    let v = actual.as_ref().filter(|_| is_euclidean).map(|actual| {
        let step = match board.is_inverted() {
            true => slope.name() * (Number::HALF / lambda),
            false => slope.name().over(Expr::new(Op::Product, vec![Number::TWO.into(), lambda.into()])),
        };
        // An extragradient step has two such points.
        let is_second = board.lines.iter().any(|line| line.stage == Stage::Solution);
        let letter = board.letter("v");
        board.derive(
            Stage::Compute,
            if is_second { letter.primed() } else { letter },
            &(centre.name() - step.marked(StepPart::Linear)),
            actual.len(),
        )
    });
    work_out(board, &subproblem, symbol, actual, v.as_ref())
}

/// Each trial at which f was above the model that had been minimized.
fn trials(board: &mut Board, f: &Function, name: &Symbol, centre: &Vector, gradient: &Vector) {
    let (w, slopes) = (board.unwritten(&centre.entries), board.unwritten(&gradient.entries));
    let (Some(next), Some(mut distance)) = (board.next(), board.run.distance_around(&w, board.k)) else {
        return;
    };
    // The solver's f lacks the constant term.
    let objective = &board.problem.objectives[0];
    let constant = if *name == board.letter("f") { objective.function.value(&w) - f.value(&w) } else { 0.0 };
    for trial in &next.rejected[next.rejected.len().saturating_sub(MOST_TRIALS)..] {
        let mut items = vec![Item::Formula(Relation {
            result: None,
            ..board.shown_parameter(Number::given(trial.lambda)).stated()
        })];
        let height =
            (!trial.x.is_empty()).then(|| f.value(&trial.x) + constant).filter(|height| height.is_finite());
        if let Some(height) = height {
            let rise: f64 = trial.x.iter().zip(&w).zip(&slopes).map(|((x, w), slope)| slope * (x - w)).sum();
            let model = f.value(&w) + constant + rise + trial.lambda * distance.value(&trial.x);
            let point = Expr::numbers(&rounded(&board.written(&trial.x)));
            let above = Relation::new(name.clone(), Sign::Near, Number::Rounded(height))
                .then(Sign::Above, Number::Rounded(model));
            items.extend([
                board.words("leads-to", &[]),
                Item::Formula(point.into()),
                board.words("where", &[]),
                Item::Formula(above),
                board.words("above-model", &[]),
            ]);
        } else {
            items.push(board.words("leads-nowhere", &[]));
        }
        board.lines.push(Line { stage: Stage::Trial, items });
    }
}

/// τₖ₊₁ = (1 + √(1 + 4τₖ²))/2 and wᵏ⁺¹ = xᵏ⁺¹ + ((τₖ − 1)/τₖ₊₁)(xᵏ⁺¹ − xᵏ)
fn momentum(board: &mut Board, x: &Vector, next: &Vector) -> Option<Vec<Number>> {
    let after = |tau: Number| {
        let square = Expr::new(
            Op::Product,
            vec![Number::whole(4).into(), Expr::new(Op::Power, vec![tau.into(), Number::TWO.into()])],
        );
        (Expr::from(Number::ONE) + (Expr::from(Number::ONE) + square).power(Number::HALF)).over(Number::TWO)
    };
    let tau = (0..board.k).fold(Number::ONE, |tau, _| after(tau).value(&[]));
    // The usual name of this sequence is t, which the step may have taken.
    let letter = board.letter(if board.is_inverted() { "τ" } else { "t" });
    let new = board.derive(Stage::Momentum, letter.below(board.k + 1), &after(tau), 1);
    let inertia = Expr::new(Op::Sum, vec![tau.into(), (-Number::ONE).into()]).over(new.name());
    let formula = next.name() + inertia * (next.name() - x.name());
    let actual = board.written(&board.next()?.extrapolated);
    Some(board.compute(Stage::Momentum, board.letter("w").at(board.k + 1), &formula, &actual).entries)
}
