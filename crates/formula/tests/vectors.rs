//! Vectors, matrices, sums and pieces: each against the same formula by coordinates.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use proxlab_formula::{
    Binding, Comparison, DoubtKind, Error, Fault, Formula, Function, Names, Part, doubts_in,
};

const MATRICES: [(&str, [usize; 2]); 4] = [("A", [3, 2]), ("b", [3, 1]), ("Q", [2, 2]), ("c", [2, 1])];
const NAMES: Names = Names { scalars: &["x1", "x2", "gamma"], matrices: &MATRICES };
const POINTS: [[f64; 2]; 3] = [[3.0, -2.0], [0.3, 0.45], [-1.7, 0.9]];
const RESIDUALS: &str = "(2x1 + x2 - 1)^2 + (x1 + 3x2 - 2)^2 + (x2 + 1)^2";

fn bindings() -> Vec<Binding> {
    let matrices: [&[f64]; 4] = [&[2., 1., 1., 3., 0., 1.], &[1., 2., -1.], &[2., 1., 5., 4.], &[1., 4.]];
    let scalars = [Binding::Variable(0), Binding::Variable(1), Binding::Constant(1.5)];
    scalars.into_iter().chain(matrices.map(|entries| Binding::Matrix(entries.into()))).collect()
}

fn compiled(text: &str) -> Result<Function, Error> {
    Formula::read(text, NAMES)?.bind(&bindings())
}

fn rows(text: &str) -> Result<Vec<Function>, Error> {
    let rows = Comparison::read(text, NAMES)?
        .iter()
        .map(|link| link.bind(&bindings()))
        .collect::<Result<Vec<_>, _>>();
    Ok(rows?.concat())
}

/// The value both ways, the gradient and the Hessian.
fn jet(function: &Function, x: [f64; 2]) -> [f64; 8] {
    let (mut evaluator, mut jet) = (function.evaluator(), [0.0; 8]);
    jet[0] = evaluator.differentiate(&x);
    function.batch().along(&x, 0, &x[..1], &mut jet[1..2]);
    evaluator.gradient().for_each(|(i, slope)| jet[2 + i] = slope);
    evaluator.add_hessian(1.0, &mut jet[4..], 2);
    jet
}

fn agree(a: &Function, b: &Function, x: [f64; 2]) -> bool {
    let [a, b] = [jet(a, x), jet(b, x)];
    let size = b.iter().fold(1.0, |size: f64, value| size.max(value.abs()));
    a.iter().zip(b).all(|(a, b)| (a - b).abs() <= 1e-9 * size)
}

/// Each spelling must equal the formula by coordinates, raise no doubt, and read back from its typesetting.
fn assert_spellings(groups: &[(&str, &[&str])]) {
    let mut wrong = Vec::new();
    for (plain, text) in groups.iter().flat_map(|(plain, texts)| texts.iter().map(move |text| (plain, *text)))
    {
        let latex = Formula::read(text, NAMES).map(|formula| formula.latex()).unwrap_or_default();
        for text in [text, &latex] {
            match compiled(text) {
                Ok(found) if POINTS.iter().all(|x| agree(&found, &compiled(plain).unwrap(), *x)) => {}
                other => wrong.push(format!("{text}: {:?}", other.map(|found| found.value(&POINTS[0])))),
            }
        }
        wrong.extend(doubts(text, false).first().map(|doubt| format!("{text}: {doubt:?}")));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn doubts(text: &str, is_constraint: bool) -> Vec<DoubtKind> {
    let constants = Names { scalars: &["gamma"], matrices: &MATRICES };
    doubts_in(text, is_constraint, &["x1", "x2"], constants).iter().map(|doubt| doubt.kind).collect()
}

#[test]
fn norms_and_products_read_in_each_dialect() {
    assert_spellings(&[
        (
            RESIDUALS,
            &[
                "‖Ax−b‖₂²",
                "‖Ax − b‖²₂",
                r"\left\| \mathbf{A}\mathbf{x} - \mathbf{b} \right\|_2^2",
                "(Ax-b)'(Ax-b)",
                "(A*x-b).'*(A*x-b)",
                "cp.sum_squares(A@x-b)",
                "np.linalg.norm(A.dot(x) - b, ord=2)**2",
                "sum((A*x - b).^2)",
                "square_pos(norm(A*x-b))",
                "x^TA^TAx - 2b^TAx + b^Tb",
                r"\sum_{i=1}^m (a_i^T x - b_i)^2",
                r"\sum_i (Ax-b)_i^2",
                "<Ax-b, Ax-b>",
                r"\sum_{i=1}^{3} \left(\sum_{j=1}^{n} A_{ij} x_j - b_i\right)^2",
                "||Ax-b||_F^2",
                "sum_{i=1}^3 (A[i,1]x1 + A(i,2)x2 - b[i])^2",
            ],
        ),
        (
            "|x1| + |x2|",
            &[
                "cp.norm1(x)",
                "|x|_1",
                "norm(x, p=1)",
                "pnorm(x,1)",
                "∑|xᵢ|",
                "Σᵢ₌₁ⁿ |xᵢ|",
                "1'|x|",
                r"\mathbf{1}^\top |x|",
                "sum(pos(x) + neg(x))",
                "norma(x; 1)",
            ],
        ),
        (
            "max(|x1|, |x2|)",
            &[
                "||x||_inf",
                "norm(x, 'inf')",
                "np.linalg.norm(x, np.inf)",
                "norm_inf(x)",
                "max(abs(x))",
                "norm(x,Inf)",
                r"\|x\|_{\infty}",
            ],
        ),
        (
            "(|x1|^1.5 + |x2|^1.5)^(2/3)",
            &["||x||_1.5", "norm(x, 1.5)", "‖x‖_{3/2}", r"\|x\|_\gamma", "norm(x, gamma)"],
        ),
        (
            "x1 + 4x2",
            &[
                "cᵀx",
                "c^t x",
                "c @ x",
                "⟨c, x⟩",
                "<c,x>",
                "2<c,x>/2",
                "[1 4] x",
                "[1, 4]'x",
                "[1,4]'*x",
                "np.array([1, 4]) @ x",
                "sum(c.*x)",
                "c(1)x(1) + c_2 x_2",
                r"\sum_{i=1}^n ci xi",
            ],
        ),
        (
            "2x1^2 + 6x1x2 + 4x2^2",
            &[
                "x @ Q @ x",
                "x·Qx",
                "<x, Qx>",
                r"x^\top Q x",
                r"x^{\mathsf{T}}Qx",
                r"\sum_{i,j} q_{ij} x_i x_j",
                r"x'\begin{pmatrix} 2 & 1 \\ 5 & 4 \end{pmatrix} x",
                "x'[2,1;5,4]x",
                "x'[[2 1] [5 4]]x",
            ],
        ),
        (
            "(x1 - 1)^2 + (x2 + 2)^2",
            &[
                "||x - (1,-2)||^2",
                "||x + (-1,2)||^2",
                "||(1; -2) - x||^2",
                "||x - [1; -2]||^2",
                "||x - [1 -2]'||^2",
                "||x - (1.0,-2)||^2",
                r"\|x - \begin{bmatrix} 1 \\ -2 \end{bmatrix}\|^2",
            ],
        ),
        ("x1^2 + x2^2 + 1.2", &["||x||^2 + (1,2)", "x'x + 1,2", "||[x; sqrt(1.2)]||^2"]),
        ("ln(e^x1 + e^x2)", &["log_sum_exp(x)", "log(sum(exp(x)))", "logsumexp(x1, x2)"]),
        ("(x1 + x2)/2", &["mean(x)", r"\frac{1}{n}\sum_{i=1}^n x_i", "sum(x)/2"]),
        ("|x2 - x1|", &["tv(x)", "norm(diff(x), 1)", r"\sum_{i=1}^{n-1} |x_{i+1} - x_i|"]),
        (
            "max(x1, 0)^2 + max(x2, 0)^2",
            &["||(x)_+||^2", "||x₊||²", "[x1]_+^2 + (x2)^2_+", "sum(max(x, 0).^2)", "sum(if(x > 0, x^2, 0))"],
        ),
        ("x1 x2", &["prod(x)", r"\prod_{i=1}^2 x_i"]),
    ]);
}

#[test]
fn pieces_read_in_each_dialect() {
    assert_spellings(&[
        (
            "min(x1^2, 1) + 2max(|x1| - 1, 0)",
            &[
                "huber(x1)",
                "cp.huber(x1, M=1)",
                "if(|x1| <= 1, x1^2, 2|x1| - 1)",
                "si(-1 < x1 < 1; x1²; 2abs(x1) - 1)",
                "{x1 < -1: -2x1 - 1, x1 <= 1: x1^2, 2x1 - 1}",
                "if(x1 > -1 && x1 < 1, x1^2, 2|x1| - 1)",
                r"\begin{cases} x_1^2, & \text{si } |x_1| \le 1, \\ 2|x_1| - 1, & \text{en otro caso.} \end{cases}",
                r"\left\{\begin{array}{ll} x_1^2 & |x_1| \le 1 \\ 2|x_1| - 1 & |x_1| > 1 \end{array}\right.",
            ],
        ),
        ("max(x1, 0)", &["if(x1<0,0,x1)", "si(x1<0; 0; 0,5*2x1)", "{x1<0:0,x1}"]),
        ("max(x1, x2)^2", &["if(x1 > x2, x1^2, x2^2)"]),
    ]);
}

#[test]
fn a_seam_is_smooth_a_kink_or_a_refused_jump() {
    for (text, has_kink) in [
        ("sum(huber(Ax - b, 2))", false),
        ("||Ax - b||^2", false),
        ("logsumexp(x)", false),
        ("if(|x1| <= 1, x1^2/2, |x1| - 1/2)", false),
        ("if(x1 < 0, -x1, 2x1)", true),
        ("{x1 <= 1: x1^2, 3x1 - 2}", true),
        ("||x||_3", true),
        ("{x1 < 0: 0, 0 <= x1 <= 1: x1, 1}", true),
    ] {
        assert_eq!(compiled(text).unwrap().names_a_kink(), has_kink, "{text}");
    }
    for text in [
        "if(x1 < 0, 0, 1)",
        "if(x1 < 500, x1, x1 + 0.01)",
        "if(x1 = 0, 1, x1)",
        "if(||x|| < 1, x1, x2)",
        "{x1 < 0: 0, x1 < 1: x1, 2}",
    ] {
        assert!(matches!(compiled(text).unwrap_err().fault, Fault::Jump(_)), "{text}");
    }
    let entropy = compiled("if(x1 > 0, x1 ln x1, 0)").unwrap();
    assert!(
        entropy.edges().is_empty() && entropy.value(&[0.0; 2]) == 0.0 && entropy.value(&[-1.0; 2]) == 0.0
    );
    assert_eq!(compiled("logsumexp(x)").unwrap().value(&[1000.0, 0.0]), 1000.0);
}

#[test]
fn a_comparison_is_one_constraint_for_each_row() {
    for (text, plain) in [
        ("Ax <= b", "2x1 + x2 <= 1; x1 + 3x2 <= 2; x2 <= -1"),
        (r"a_i^T x \le b_i, \; i = 1, \dots, m", "2x1 + x2 <= 1; x1 + 3x2 <= 2; x2 <= -1"),
        ("0 <= x <= c", "0 <= x1; 0 <= x2; x1 <= 1; x2 <= 4"),
        ("x_i >= 0", "x1, x2 >= 0"),
        ("x_j ≥ 0 para todo j", "x1, x2 >= 0"),
        ("|x| ⪯ 1", "|x1| <= 1; |x2| <= 1"),
        ("1^T x = 1, x >= 0", "x1 + x2 = 1; x1, x2 >= 0"),
        (r"\sum_{i=1}^n x_i = 1", "x1 + x2 = 1"),
        ("<c, x> + 1 <= 3", "x1 + 4x2 + 1 <= 3"),
        ("1<2x(1),x_{2}>x[1]", "1 <= 2x1; x2 >= x1"),
        ("x1 < 0, x2 > 1", "x1 <= 0; x2 >= 1"),
    ] {
        let [found, expected] =
            [text, plain].map(|text| rows(text).unwrap_or_else(|error| panic!("{text}: {error:?}")));
        assert!(
            found.len() == expected.len() && found.iter().zip(&expected).all(|(a, b)| agree(a, b, POINTS[0])),
            "{text}"
        );
        assert_eq!(doubts(text, true), [], "{text}");
    }
    assert_eq!(["x <= (1,2)", "[1 -2] x <= 3"].map(|text| doubts(text, true)), [[DoubtKind::Point]; 2]);
}

#[test]
fn a_refusal_has_the_shapes_and_the_place() {
    for (text, fault, culprit) in [
        ("1 + ||Ax - c||", Fault::Unequal([3, 1], [2, 1]), "Ax - c"),
        ("x1 + 2||A b||", Fault::Unmultipliable([3, 2], [3, 1]), "A b"),
        ("2 + Ax", Fault::NotScalar([3, 1]), "Ax"),
        ("b·x", Fault::Unequal([3, 1], [2, 1]), "b·x"),
        ("||[1 2; 3] x||", Fault::Unequal([1, 2], [1, 1]), "[1 2; 3]"),
        ("||A||", Fault::NotVector([3, 2]), "||A||"),
        ("x'Q^-1 x", Fault::NotVector([2, 2]), "Q"),
        ("norm(x, 0.5)", Fault::BadOrder, "norm(x, 0.5)"),
        ("huber(x1, x2)", Fault::BadWidth, "huber(x1, x2)"),
        (r"\sum_{i=1}^3 x_i", Fault::NoEntry { index: 3, first: 1, last: 2 }, "x_i"),
        (r"\sum_{i=1}^n i", Fault::NoRange, "n"),
        ("if(x1 < 0, 1)", Fault::BadPieces, "if(x1 < 0, 1)"),
    ] {
        let error = compiled(text).unwrap_err();
        assert_eq!((error.fault, error.span.of(text).as_str()), (fault, culprit), "{text}");
    }
    for text in
        [r"\sum_{i=1}^{99}".repeat(20) + " x1", r"\sum_{i=1}^{1e300} x1".into(), "sum(ones(1e9, 1e9))".into()]
    {
        assert_eq!(compiled(&text).unwrap_err().fault, Fault::TooLarge, "{text}");
    }
}

#[test]
fn terms_are_given_as_written_and_by_their_forms() {
    let lasso = Formula::read("1/2 ||Ax - b||^2 + gamma ||x||_1", NAMES).unwrap();
    let latex: Vec<String> = lasso.terms().iter().map(Formula::latex).collect();
    assert_eq!(latex, [r"\frac{1}{2}\,\lVert A\,x - b\rVert ^{2}", r"{\gamma}\,\lVert x\rVert _{1}"]);
    let parts = |text| compiled(text).unwrap().parts(2);
    assert!(
        matches!(&lasso.bind(&bindings()).unwrap().parts(2)[..], [(0.5, Some(Part::Square(row))), _, _, (1.5, Some(Part::Absolute(_))), _] if row.coefficients == [2.0, 1.0])
    );
    assert!(matches!(
        parts("2||x - c|| + ||Ax||_inf + sin(x1)")[..],
        [(2.0, Some(Part::Norm(_))), (1.0, Some(Part::MaxNorm(_))), (1.0, None)]
    ));
    assert!(matches!(parts("x'Qx")[..], [(_, Some(Part::Product(_))), (_, Some(Part::Product(_)))]));
}

/// A vector of two entries, and those entries by coordinates.
fn vector() -> impl Strategy<Value = (String, [String; 2])> {
    let leaves = [
        ("x", ["x1", "x2"]),
        ("c", ["1", "4"]),
        ("[x2; 0.5]", ["x2", "0.5"]),
        ("(x1 x2, x1)", ["x1 x2", "x1"]),
    ];
    let leaf =
        select(leaves.to_vec()).prop_map(|(text, entries)| (text.to_owned(), entries.map(str::to_owned)));
    let forms = [
        ("U + V", "a + c", "b + d"),
        ("U - 2V", "a - 2c", "b - 2d"),
        ("U.*V", "a*c", "b*d"),
        ("Q U", "2a + b", "5a + 4b"),
        ("Q'U", "2a + 5b", "a + 4b"),
        ("sin(U)", "sin(a)", "sin(b)"),
        ("U.^2/9", "a^2/9", "b^2/9"),
        ("U - 1", "a - 1", "b - 1"),
        ("A'A U/9", "(5a + 5b)/9", "(5a + 11b)/9"),
        ("U'V x/9", "(a*c + b*d)x1/9", "(a*c + b*d)x2/9"),
    ];
    leaf.prop_recursive(3, 8, 2, move |inner| {
        (select(forms.to_vec()), inner.clone(), inner).prop_map(|((whole, first, second), u, v)| {
            (filled(whole, &u, &v), [first, second].map(|entry| filled(entry, &u, &v)))
        })
    })
}

/// Puts U = (a, b) and V = (c, d) into a form.
fn filled(form: &str, u: &(String, [String; 2]), v: &(String, [String; 2])) -> String {
    let parts = [&u.0, &v.0, &u.1[0], &u.1[1], &v.1[0], &v.1[1]];
    form.chars()
        .map(|letter| "UVabcd".find(letter).map_or(letter.to_string(), |i| format!("({})", parts[i])))
        .collect()
}

proptest! {
    #![proptest_config(Config { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_vector_formula_equals_its_coordinates(u in vector(), v in vector(), x in [-2.0..2.0, -2.0..2.0], (whole, plain) in select(vec![
        ("‖U‖", "sqrt(a^2 + b^2)"), ("||U||_1", "|a| + |b|"), ("‖U‖²", "a^2 + b^2"), ("⟨U, V⟩", "a*c + b*d"), ("sum(U)", "a + b"),
        ("U'Q V", "a*(2c + d) + b*(5c + 4d)"), (r"\sum_{i=1}^2 i U_i", "a + 2b"), ("lse(sin(U))", "ln(e^sin(a) + e^sin(b))"),
    ])) {
        let (whole, plain) = (filled(whole, &u, &v), filled(plain, &u, &v));
        let latex = Formula::read(&whole, NAMES).unwrap().latex();
        for text in [whole, latex] {
            prop_assert!(agree(&compiled(&text).unwrap(), &compiled(&plain).unwrap(), x), "{text}");
        }
    }
}

#[test]
fn a_borrowed_name_that_means_something_else_at_home_is_in_doubt() {
    let constants = Names { scalars: &["t"], matrices: &MATRICES };
    let doubts = |text: &str, variables: &[&str]| doubts_in(text, false, variables, constants);
    let (from_one, from_zero) = (["x1", "x2"], ["x0", "x1"]);
    for (text, variables, kind) in [
        ("x[1] - b[1]", from_zero, DoubtKind::FromZero),
        ("x1 + sum(A)", from_one, DoubtKind::ByColumns),
        ("x1 + mean(A)", from_one, DoubtKind::ByColumns),
        ("x1 + max(A)", from_one, DoubtKind::ByColumns),
        ("log_sum_exp(x, 1)", from_one, DoubtKind::Axis),
        ("np.max(x, 0)", from_one, DoubtKind::Axis),
        ("A(2) x", from_one, DoubtKind::LinearIndex),
        ("x' vdot(Q, Q) x", from_one, DoubtKind::MatrixDot),
        ("1/2t (x2 - 1)^2", from_one, DoubtKind::Denominator),
    ] {
        let found = doubts(text, &variables);
        assert_eq!(Vec::from_iter(found.iter().map(|doubt| doubt.kind)), [kind], "{text}");
        for reading in found[0].rewritings(text) {
            assert_eq!(doubts(&reading, &variables), [], "{reading}");
        }
    }
    for text in ["x[1] - b[1]", "sum(b) x1", "max(x1, 0)", "A(2, 1) x1", "vdot(c, x)", "1/2 x1^2"] {
        assert_eq!(doubts(text, &from_one), [], "{text}");
    }
}
