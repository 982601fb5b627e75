//! Seeded properties of random formulas and random text.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use proxlab_formula::{Binding, Comparison, Formula, Function, names_in};

const NAMES: [&str; 3] = ["x", "y", "z"];
const BINDINGS: [Binding; 3] = [Binding::Variable(0), Binding::Variable(1), Binding::Variable(2)];

/// Formulas in the spelling that meval reads too, with few brackets so that precedence matters.
fn formula() -> impl Strategy<Value = String> {
    let functions = [
        "sqrt", "exp", "ln", "abs", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "-",
        "",
    ];
    select(vec!["x", "y", "z", "x", "y", "2", "0.5", "3", "pi"]).prop_map(str::to_owned).prop_recursive(4, 16, 2, move |inner| {
        prop_oneof![
            3 => (inner.clone(), select(vec!["+", "-", "*", "/", "^"]), inner.clone()).prop_map(|(a, op, b)| format!("{a}{op}{b}")),
            2 => (select(functions.to_vec()), inner.clone()).prop_map(|(f, a)| format!("{f}({a})")),
            1 => (select(vec!["max(#,@)", "min(#,@)", "sqrt((#)^2+(@)^2)"]), inner.clone(), inner)
                .prop_map(|(form, a, b)| form.replace('#', &a).replace('@', &b)),
        ]
    })
}

fn point() -> impl Strategy<Value = [f64; 3]> {
    [0.1..1.9, -0.9..0.9, 0.2..3.0]
}

fn compile(text: &str) -> Function {
    Formula::read(text, &NAMES).unwrap().bind(&BINDINGS).unwrap()
}

/// The value, then the gradient, and the Hessian.
fn derivatives(function: &Function, x: [f64; 3]) -> ([f64; 4], [f64; 9]) {
    let mut evaluator = function.evaluator();
    let (mut first, mut hessian) = ([evaluator.differentiate(&x), 0.0, 0.0, 0.0], [0.0; 9]);
    evaluator.gradient().for_each(|(i, slope)| first[1 + i] = slope);
    evaluator.add_hessian(1.0, &mut hessian, 3);
    (first, hessian)
}

fn pasted_text() -> impl Strategy<Value = String> {
    let pieces = r"x y x1 _ { } ( ) [ ] | ^ * / + - , ; . 1 0 e E \frac \sqrt \left \ ² ₁ √ <= = max sin ln_ @( lambda : 𝑥 é".split(' ');
    let piece = prop_oneof![9 => select(pieces.chain([" "]).collect::<Vec<_>>()).prop_map(str::to_owned), 1 => any::<char>().prop_map(String::from)];
    prop::collection::vec(piece, 0..14).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, max_global_rejects: 9000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn an_evaluator_with_a_past_answers_like_a_new_one(text in formula(), a in point(), b in point()) {
        let function = compile(&text);
        let mut used = function.evaluator();
        for (x, value_first) in [(a, true), (a, false), (b, false), ([a[0], b[1], b[2]], true), (a, false)] {
            if value_first {
                used.value(&x);
            }
            let mut new = function.evaluator();
            let [found, expected] = [&mut used, &mut new].map(|evaluator| {
                let value = evaluator.differentiate(&x);
                format!("{value} {} {:?}", evaluator.magnitude(), evaluator.gradient().collect::<Vec<_>>())
            });
            prop_assert_eq!(found, expected);
        }
    }

    #[test]
    fn a_batch_with_a_past_agrees_with_single_points(text in formula(), a in point(), b in point()) {
        let function = compile(&text);
        let mut batch = function.batch();
        // Some of these are undefined, and must be so both ways.
        let xs = [-1.0, 0.0, a[0], b[0]];
        for (base, axis, count) in [(a, 0, 4), (b, 0, 4), (b, 0, 4), (b, 1, 4), (b, 1, 2), (a, 0, 4)] {
            let mut values = [0.0; 4];
            batch.along(&base, axis, &xs[..count], &mut values);
            for (x, found) in xs[..count].iter().zip(values) {
                let mut at = base;
                at[axis] = *x;
                let mut single = function.evaluator();
                let expected = single.differentiate(&at);
                let agree = (found - expected).abs() <= 1e-12 * (1.0 + single.magnitude()) || !(found.is_finite() || expected.is_finite());
                prop_assert!(agree, "{found} against {expected} at {at:?}");
            }
        }
    }

    #[test]
    fn values_agree_with_meval(text in formula(), x in point()) {
        let mut context = meval::Context::new();
        NAMES.iter().zip(x).for_each(|(name, value)| { context.var(*name, value); });
        let function = compile(&text);
        let mut evaluator = function.evaluator();
        let ours = evaluator.differentiate(&x);
        // meval carries on through undefined parts.
        prop_assume!(ours.is_finite());
        let theirs = meval::eval_str_with_context(&text, context).unwrap();
        prop_assert!((ours - theirs).abs() <= 1e-12 * (1.0 + evaluator.magnitude()), "{ours} against {theirs}");

        let mut batched = [0.0; 2];
        function.batch().along(&x, 1, &[0.3, x[1]], &mut batched);
        prop_assert!((batched[1] - ours).abs() <= 1e-12 * (1.0 + evaluator.magnitude()));
    }

    #[test]
    fn derivatives_agree_with_differences(text in formula(), x in point()) {
        let function = compile(&text);
        let (first, hessian) = derivatives(&function, x);
        prop_assume!(first.iter().chain(&hessian).all(|value| value.abs() < 1e3));
        for i in 0..3 {
            let [ahead, behind] = [1e-6, -1e-6].map(|h| derivatives(&function, std::array::from_fn(|j| x[j] + if i == j { h } else { 0.0 })).0);
            let exact = [first[1 + i], hessian[i], hessian[3 + i], hessian[6 + i]];
            for (j, exact) in exact.into_iter().enumerate() {
                let difference = (ahead[j] - behind[j]) / 2e-6;
                prop_assert!((difference - exact).abs() <= 1e-4 * (1.0 + exact.abs()), "{difference} against {exact}");
            }
        }
    }

    #[test]
    fn the_typeset_formula_reads_back_the_same(text in formula(), x in point()) {
        let formula = Formula::read(&text, &NAMES).unwrap();
        let mut evaluator = formula.bind(&BINDINGS).unwrap().evaluator();
        let (typed, typeset) = (evaluator.differentiate(&x), compile(&formula.latex()).value(&x));
        prop_assume!(typed.is_finite());
        prop_assert!((typed - typeset).abs() <= 1e-12 * (1.0 + evaluator.magnitude()), "{}", formula.latex());
    }

    #[test]
    fn any_text_is_read_or_refused_at_one_of_its_characters(text in pasted_text()) {
        let errors = [
            Formula::read(&text, &NAMES).map(|formula| (formula.latex(), formula.bind(&BINDINGS).map(|f| f.value(&[1.0; 3])))).err(),
            Comparison::read(&text, &NAMES).err(),
            names_in(&text, false, &[]).err(),
        ];
        for error in errors.into_iter().flatten() {
            prop_assert!(error.span.start <= error.span.end && error.span.end <= text.chars().count());
        }
    }
}
