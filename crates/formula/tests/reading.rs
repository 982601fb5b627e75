//! Spellings beyond the reference cases, refusals with their places, and typesetting.

use proxlab_formula::{Binding, Comparison, Fault, Formula, MAX_LENGTH, name_latex, names_in, read_number};

const NAMES: [&str; 4] = ["x1", "x2", "alpha", "K"];
const BINDINGS: [Binding; 4] =
    [Binding::Variable(0), Binding::Variable(1), Binding::Constant(0.5), Binding::Constant(10.0)];
const AT: [f64; 2] = [3.0, 2.0];

#[test]
fn reads_each_kind_of_spelling() {
    let (sin, ln) = (f64::sin, f64::ln);
    for (text, expected) in [
        ("np.exp(x[1]) + math.pi", 3f64.exp() + std::f64::consts::PI),
        ("lambda x1, x2: x1**-2", 1.0 / 9.0),
        ("f = @(x) x(1)./x(2);", 1.5),
        ("z = 3x₁ + 2x₂", 13.0),
        ("𝑥₁² + 𝛼", 9.5),
        ("〖(x_1−1)〗^2", 4.0),
        ("x1⁻¹ + ½x2", 1.0 / 3.0 + 1.0),
        (r"$\frac12 x_1 + \sqrt[3]{-8} + \alpha K$", 4.5),
        (r"\max\{x_1, x_2\} + \left| x_2 - x_1 \right|", 4.0),
        (r"\operatorname{sen} x_1 + \mathrm{e}^{0{,}5}", sin(3.0) + 0.5f64.exp()),
        (r"\log_{10}(K) + \log_2 x_2", 2.0),
        ("x1 ln x1 + ln x2^2", 3.0 * ln(3.0) + ln(4.0)),
        ("sin 2x1 cos x2", sin(6.0) * 2f64.cos()),
        ("sen^2(x1) + raíz(4)", sin(3.0).powi(2) + 2.0),
        ("||x2 - x1| - 3| + 2|x1||x2|", 14.0),
        ("máx(0,5; x2 - 2)", 0.5),
        ("max(1,(0,5))", 1.0),
        ("pow(x1, 2) + hypot(x1, 4)", 14.0),
        ("2^-x2*4 - -x1", 4.0),
        ("1E2 + 1,5e-1 + 2.", 102.15),
        ("k x1\u{a0}+\u{200b}1", 31.0),
    ] {
        let value = Formula::read(text, &NAMES)
            .unwrap_or_else(|error| panic!("{text}: {error:?}"))
            .bind(&BINDINGS)
            .unwrap()
            .value(&AT);
        assert!((value - expected).abs() < 1e-12, "{text} is {value}, not {expected}");
    }
}

#[test]
fn an_error_points_at_the_characters_as_typed() {
    for (text, fault, culprit) in [
        ("x₁² + y₁", Fault::UnknownName("y1".into()), "y₁"),
        ("x12", Fault::UnknownName("x12".into()), "x12"),
        ("2x1y", Fault::UnknownName("y".into()), "y"),
        ("x[0]", Fault::UnknownName("x0".into()), "x[0]"),
        (r"\frac{1}{2} \foo(x1)", Fault::UnknownFunction("foo".into()), r"\foo"),
        ("π·(x1 + 2", Fault::Unclosed, "("),
        ("x1)", Fault::Unopened, ")"),
        ("x1 ** * 2", Fault::MissingOperand, "*"),
        ("x1 # 2", Fault::Unexpected('#'), "#"),
        ("1.500,25 x1", Fault::BadNumber, "1.500,25"),
        (r"\int_0^2 x_1", Fault::Unexpected('#'), r"\int"),
        ("1e999", Fault::BadNumber, "1e999"),
        ("1 000", Fault::MissingOperator, "0"),
        ("x1 <= 2", Fault::UnexpectedRelation, "<="),
        ("x1 = 2", Fault::UnexpectedRelation, "="),
    ] {
        let error = Formula::read(text, &NAMES).unwrap_err();
        let typed: String = text.chars().take(error.span.end).skip(error.span.start).collect();
        assert_eq!((error.fault, typed.as_str()), (fault, culprit), "{text}");
    }
}

#[test]
fn reads_constraints_as_functions_that_are_at_most_zero() {
    for (text, expected) in [
        ("x1 ≤ 5", vec![-2.0]),
        ("x1 > x2", vec![-1.0]),
        ("x1 == 1", vec![2.0]),
        (r"0 \le x_1 < 4", vec![-3.0, -1.0]),
        ("x1, x2 >= 1", vec![-2.0, -1.0]),
        ("x1>=0, x2<=0,5; x1 = x2", vec![-3.0, 1.5, 1.0]),
    ] {
        let links = Comparison::read(text, &NAMES).unwrap();
        assert_eq!(
            links.iter().map(|link| link.bind(&BINDINGS).unwrap().remove(0).value(&AT)).collect::<Vec<_>>(),
            expected,
            "{text}"
        );
    }
    assert_eq!(Comparison::read("x1 + x2", &NAMES).unwrap_err().fault, Fault::MissingRelation);
    assert_eq!(Comparison::read("0 <= x1, x2 <= 5", &NAMES).unwrap_err().fault, Fault::Unexpected(','));
    assert_eq!(Comparison::read("x1 != 0", &NAMES).unwrap_err().fault, Fault::NotEqual);
}

#[test]
fn undefined_stays_undefined() {
    for text in ["1/(1/(x1 - 3))", "max(ln(-x1), 1)", "0*sqrt(-x2)", "sqrt(-x1)^0", "exp(ln(x1 - 3))"] {
        assert!(Formula::read(text, &NAMES).unwrap().bind(&BINDINGS).unwrap().value(&AT).is_nan(), "{text}");
    }
}

#[test]
fn typesets_what_it_understood() {
    for (text, latex) in [
        ("1/2x1", r"\frac{1}{2}\,x_{1}"),
        ("x1 - (x2 - 1)", "x_{1} - (x_{2} - 1)"),
        ("(-x1)^2 * 3", r"(-x_{1})^{2} \cdot 3"),
        ("log(K)*-alpha", r"\ln(K)\,(-{\alpha})"),
        ("1e-9x1^(1/3)", r"10^{-9}\,x_{1}^{1/3}"),
    ] {
        assert_eq!(Formula::read(text, &NAMES).unwrap().latex(), latex);
    }
    assert_eq!(Comparison::latex(&Comparison::read("0<=x1<=K", &NAMES).unwrap()), r"0 \le x_{1} \le K");
    assert_eq!(name_latex(r"a}\input{b"), r"\mathit{ainputb}");
}

#[test]
fn finds_the_names_in_a_formula() {
    assert_eq!(names_in("3K^0.5 L + cost*sin(xy)", false, &[]).unwrap(), ["K", "L", "cost", "x", "y"]);
    assert_eq!(names_in("ax_1 + x(2) <= e", true, &["x1"]).unwrap(), ["a", "x1", "x2"]);
}

#[test]
fn reads_number_fields() {
    assert_eq!(
        ["0,5", "1/4", "1e-3", " −2 "].map(|text| read_number(text).unwrap()),
        [0.5, 0.25, 0.001, -2.0]
    );
    assert!(read_number("1/0").is_err() && read_number("x").is_err());
}

#[test]
fn long_formulas_work_and_excessive_ones_are_refused() {
    let repeated = |part: &str, count: usize| Formula::read(&(part.repeat(count) + "x2"), &NAMES);
    assert_eq!(repeated("x1+", 3000).unwrap().bind(&BINDINGS).unwrap().value(&AT), 9002.0);
    assert_eq!(repeated("(x1-x2)*", 1200).unwrap().bind(&BINDINGS).unwrap().value(&AT), 2.0);
    assert_eq!(repeated("x1+", MAX_LENGTH).unwrap_err().fault, Fault::TooLong);
    for part in ["(", "-", "x1^", "x1/", "√", "sin "] {
        assert_eq!(repeated(part, 2000).unwrap_err().fault, Fault::TooDeep, "{part}");
    }
}

#[test]
fn knows_a_norm_by_its_form() {
    let function = |text| Formula::read(text, &NAMES).unwrap().bind(&BINDINGS).unwrap();
    for (text, square) in [
        ("sqrt(x1^2 + 4x2^2)", 25.0),
        ("(x1^2 + x1x2 + x2^2)^0.5", 19.0),
        ("sqrt(x1^2 - 2x1 + 1 + x2*x2)", 8.0),
    ] {
        assert!(function(text).has_kinks(), "{text}");
        assert!((function(text).value(&AT) - f64::sqrt(square)).abs() < 1e-14, "{text}");
    }
    for text in ["sqrt(1 + x1^2)", "sqrt(x1^2 - x2^2)", "sqrt(x1x2)", "sqrt(x1)", "abs(x1)^2"] {
        assert!(!function(text).has_kinks(), "{text}");
    }
}
