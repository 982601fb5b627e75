//! Text that could be misread: what is read as meant, what is in doubt, and what is ordinary.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use proxlab_formula::{Comparison, Doubt, DoubtKind, Fault, Formula, doubts_in, names_in};

const VARIABLES: [&str; 6] = ["x", "y", "z", "x1", "x2", "I"];
const CONSTANTS: [&str; 2] = ["a", "b"];

fn is_constraint(text: &str) -> bool {
    text.contains(['<', '>', '≤', '≥']) || text.contains("\\ge") || text.matches('=').count() > 1
}

/// The text as it is understood.
fn understood(text: &str) -> Result<String, Fault> {
    let names = [&VARIABLES[..], &CONSTANTS].concat();
    let read = if is_constraint(text) {
        Comparison::read(text, &names).map(|links| format!("{links:?}"))
    } else {
        Formula::read(text, &names).map(|formula| format!("{formula:?}"))
    };
    read.map_err(|error| error.fault)
}

fn doubts(text: &str) -> Vec<Doubt> {
    doubts_in(text, is_constraint(text), &VARIABLES, &CONSTANTS)
}

/// Each text must read as the plain one beside it, with no doubt.
fn assert_plain(pairs: &[(&str, &str)]) {
    let is_wrong = |(text, plain): &&(&str, &str)| {
        understood(text).is_err() || understood(text) != understood(plain) || !doubts(text).is_empty()
    };
    assert_eq!(pairs.iter().filter(is_wrong).collect::<Vec<_>>(), [] as [&(&str, &str); 0]);
}

#[test]
fn constraints_part_at_a_gap_a_conjunction_or_a_line_break() {
    let joints = [
        " ",
        "   ",
        "\t",
        "\n",
        "\r\n",
        " e ",
        " y ",
        " and ",
        " AND ",
        " & ",
        " && ",
        " ∧ ",
        ", and ",
        ", y ",
        " con ",
        r" \land ",
        r" \quad ",
        r" \\ ",
        r" \text{ y } ",
        "\ny ",
        "",
    ];
    for joint in joints {
        assert_plain(&[
            (&format!("x≥0{joint}y≥0"), "x≥0; y≥0"),
            (&format!("x >= 1{joint}y >= 2"), "x≥1; y≥2"),
        ]);
    }
    assert_plain(&[
        ("x>=1,2x+y<=4", "x≥1; 2x+y≤4"),
        ("x≤4 y≤6 x+y≥2", "x≤4; y≤6; x+y≥2"),
        ("x + y <= 4 x >= 2", "x+y≤4; x≥2"),
        ("x <= 4 y x + y <= 6", "x≤4; x+y≤6"),
        ("x <= 2 y\nx <= 6", "x≤2y; x≤6"),
        ("x + y <= 4\n-x + y <= 2", "x+y≤4; -x+y≤2"),
        ("x + y <= 4\n- x + y <= 2", "x+y≤4; -x+y≤2"),
        ("x >= 1 y -x + z <= 2", "x≥1; -x+z≤2"),
        ("x >= 2 -x + z <= 2", "x≥2; -x+z≤2"),
        ("0 <= x <= 5 0 <= y <= 3", "0≤x≤5; 0≤y≤3"),
        ("0 <= x <= 5 y 1 <= y <= 3", "0≤x≤5; 1≤y≤3"),
        ("0≤x≤1,0≤y≤1", "0≤x≤1; 0≤y≤1"),
        ("0 <= x and y <= 5", "0≤x; y≤5"),
        ("x+y<=4 x,y>=0", "x+y≤4; x≥0; y≥0"),
        ("x + y <= 4\nx, y >= 0", "x+y≤4; x≥0; y≥0"),
        ("x e y ≥ 0", "x≥0; y≥0"),
        ("x, y and z >= 0", "x≥0; y≥0; z≥0"),
        ("|x| <= 1 |y| <= 1", "|x|≤1; |y|≤1"),
        ("x=2 y=3", "x=2; y=3"),
        (r"x_1 \ge 0 \; x_2 \ge 0", "x1≥0; x2≥0"),
        (r"x &\ge 2 \tag{1} \\ y &\ge 3 \label{eq:b}", "x≥2; y≥3"),
        ("c1: x + y <= 4\n2) x <= 3", "x+y≤4; x≤3"),
    ]);
    assert_eq!(names_in("x1 y x2 ≥ 0", true, &[]).unwrap(), ["x1", "x2"]);
    assert_eq!(names_in("K ≥ 2 y L ≥ 3", true, &[]).unwrap(), ["K", "L"]);
    assert_eq!(names_in("1 <= x y z <= 5", true, &[]).unwrap(), ["x", "y", "z"]);
    for text in ["x <= 0 or x >= 1", "x ≤ 0 o x ≥ 1", "x ≤ 0 ∨ x ≥ 1"] {
        assert_eq!(understood(text), Err(Fault::Disjunction), "{text}");
    }
}

#[test]
fn a_dead_key_gives_the_power() {
    assert_plain(&[
        ("x⁰.5", "x^0.5"),
        ("x⁰,5 y¹.25", "x^0.5 y^1.25"),
        ("y¹0", "y^10"),
        ("e⁻x + x⁻0.5", "e^-x + x^-0.5"),
        ("x⁽1/3)", "x^(1/3)"),
        ("eŷ + 2ẑ + (x+1)â", "e^y + 2^z + (x+1)^a"),
        ("ex\u{302}", "e^x"),
        ("x^^2 + xˆ3", "x^2 + x^3"),
        ("x⁰·⁵ + y¹ᐟ³", "x^0.5 + y^(1/3)"),
        ("max(x²,5)", "max(x^2, 5)"),
        ("x²₁ + x^2_{2}", "x1^2 + x2^2"),
    ]);
    assert!(understood("(x - 1)⁺ + y").is_err());
    assert_eq!(names_in("2ŷ", false, &["ŷ"]).unwrap(), ["ŷ"]);
}

#[test]
fn a_norm_takes_its_subscript() {
    assert_plain(&[
        ("‖x−3‖₂²", "|x-3|^2"),
        ("‖x−3‖²₂ + ‖y‖∞", "|x-3|^2 + |y|"),
        (r"\|x\|^{2}_{2} + \lVert y \rVert_\infty + \|z\|_1", "|x|^2 + |y| + |z|"),
        ("||x - 7||_1 + ||y||_2^2 + |z|_inf", "||x-7|| + ||y||^2 + |z|"),
        ("norm(x, inf) + norm(y, 'inf')", "norm(x) + norm(y)"),
    ]);
    assert!(understood("‖x‖₀").is_err() && understood("|x|_*").is_err());
}

#[test]
fn spreadsheet_formulas_read_in_both_languages() {
    assert_plain(&[
        ("=POTENCIA(x;2)", "pow(x, 2)"),
        ("=SUMA(x;y;0,5)", "x + y + 0.5"),
        ("=+SUM(x,y,2)*PI()", "(x + y + 2)pi"),
        ("=PRODUCTO(x;y)+RAIZ(z)+RCUAD(z)", "x y + sqrt(z) + sqrt(z)"),
        ("=SUMA.CUADRADOS(x;y)/SUMSQ(x;2)", "(x^2 + y^2)/(x^2 + 2^2)"),
        ("=AVERAGE(x,y)", "(x + y)/2"),
        ("=LOG(x)+LOG(y;2)+LN(z)", "log10(x) + ln(y)/ln(2) + ln(z)"),
        ("=ASENO(x)+25%*$X$1", "asin(x) + 0.25x1"),
        ("=SUMA(x;y)<=4", "x + y <= 4"),
        ("suma(x, y)", "x + y"),
    ]);
    assert_eq!(names_in("potencia(x + 1) + sum", false, &["potencia"]).unwrap(), ["potencia", "x", "sum"]);
    assert!(understood("sum(x^2)").is_err() && understood("=LOG(x;2;3)").is_err());
}

#[test]
fn a_doubt_keeps_the_plain_reading_and_offers_each_without_doubt() {
    use DoubtKind::*;
    let cases: [(&str, DoubtKind, &[&str]); 30] = [
        ("210.000x", Thousands, &["210x", "210000x"]),
        ("x ≤ 1,125", Thousands, &["x ≤ 1.1250", "x ≤ 1125"]),
        ("0,5x + 12.345y", Thousands, &["0,5x + 12.3450y", "0,5x + 12345y"]),
        ("max(x, 0,5)", ListComma, &["max(x, 0, 5)", "max(x, 0.5)"]),
        ("min(x,1,000)", ListComma, &["min(x,1, 000)", "min(x,1000)"]),
        ("=SUMA(x+0,5)", ListComma, &["=SUMA(x+0, 5)", "=SUMA(x+0.5)"]),
        ("(x-1)2", LostPower, &["(x-1)*2", "(x-1)^2"]),
        ("x 2 + y", LostPower, &["x*2 + y", "x^2 + y"]),
        ("x²5", LostPower, &["x²*5", "x^25"]),
        ("‖x‖2", LostPower, &["‖x‖*2", "‖x‖^2", "‖x‖_2"]),
        ("‖x‖22", LostPower, &["‖x‖*22", "‖x‖_2^2"]),
        ("x^1/2", FractionalPower, &["x/2", "x^(1/2)"]),
        ("x¹/3", FractionalPower, &["x/3", "x^(1/3)"]),
        ("2½x", MixedNumber, &["2*½x", "(2+1/2)x"]),
        ("norm(x-1, 1)", NormOrder, &["hypot(x-1, 1)", "abs(x-1)"]),
        ("2x + y ≤ 500   (2)", Label, &["2x + y ≤ 500*(2)", "2x + y ≤ 500"]),
        ("x² + y² (3.1)", Label, &["x² + y²*(3.1)", "x² + y²"]),
        ("x ≤ 5  [4b]\ny ≤ 2", Label, &["x ≤ 5*[4b]\ny ≤ 2", "x ≤ 5\ny ≤ 2"]),
        ("(2) x + y ≤ 4", Label, &["(2)*x + y ≤ 4", "x + y ≤ 4"]),
        ("2. x + y ≤ 4", Label, &["2*x + y ≤ 4", "x + y ≤ 4"]),
        ("2.- x + y ≤ 4", Label, &["2-x + y ≤ 4", "x + y ≤ 4"]),
        ("x <= 4 y <= 6", RunOn, &["x <= 4*y <= 6", "x <= 4; y <= 6"]),
        ("x>=1,2x+y>=4", RunOn, &["x>=1.2x+y>=4", "x>=1; 2x+y>=4"]),
        ("x+y<=4x>=2", RunOn, &["x+y<=4*x>=2", "x+y<=4; x>=2"]),
        ("x + y <= 4 x, y >= 0", RunOn, &["x + y <= 4*x, y >= 0", "x + y <= 4; x, y >= 0"]),
        ("0 <= x   y <= 5", RunOn, &["0 <= x*y <= 5", "0 <= x; y <= 5"]),
        ("x^2\ny^2", LineBreak, &["x^2 * y^2", "x^2 + y^2"]),
        ("=-x^2", Spreadsheet, &["=-(x^2)", "=(-x)^2"]),
        ("=2^x^2+1", Spreadsheet, &["=2^(x^2)+1", "=(2^x)^2+1"]),
        ("=log(x)", Spreadsheet, &["=ln(x)", "=log10(x)"]),
    ];
    let is_wrong = |(text, kind, readings): &&(&str, DoubtKind, &[&str])| {
        !matches!(&doubts(text)[..], [doubt] if doubt.kind == *kind && doubt.rewritings(text) == *readings)
            || readings.iter().any(|reading| understood(reading).is_err() || !doubts(reading).is_empty())
    };
    let wrong: Vec<_> = cases.iter().filter(is_wrong).map(|case| (case.0, doubts(case.0))).collect();
    assert!(wrong.is_empty(), "{wrong:?}");
}

#[test]
fn an_exponent_is_in_doubt_only_where_its_letter_is_a_name() {
    let readings = |text, names: &[&str]| -> Vec<String> {
        doubts_in(text, false, names, &[]).iter().flat_map(|doubt| doubt.rewritings(text)).collect()
    };
    assert_eq!(readings("3E+2I", &["E", "I"]), ["300I", "3*E+2I"]);
    assert_eq!(readings("3E1+x", &["E1", "x"]), ["30+x", "3*E1+x"]);
    assert!(readings("3E+2I", &["I"]).is_empty() && readings("3e+2I + 1E3", &["E", "I"]).is_empty());
}

#[test]
fn ordinary_text_keeps_its_meaning_and_has_no_doubt() {
    assert_plain(&[
        ("0.125x + 3.1416y + 2.625", "0.125*x + 3.1416*y + 2.625"),
        ("1,5 - 2,625x", "1.5 - 2.625*x"),
        ("2(x-1)(3) + x^2 (y - 1) + x²y", "2*(x-1)*3 + x^2*(y-1) + x^2*y"),
        ("sin (2) + x (0.5) + (2.5) x", "sin(2) + x*0.5 + 2.5*x"),
        ("(1/2) x + hypot(x, 1) + norm(x, y)", "1/2*x + norm(x, (1)) + norm(x, y)"),
        ("max(1,5) + max(0,1-x) + min(x1,2, y)", "max(1, 5) + max(0, 1-x) + min(x1, 2, y)"),
        ("0 <= 2 x + 3 y <= 5", "0 ≤ 2*x + 3*y ≤ 5"),
        ("1 <= x y z <= 5", "1 ≤ x*y*z ≤ 5"),
        ("a <= x y <= b", "a ≤ x*y ≤ b"),
        ("a <= 0,5x <= b", "a ≤ 0.5*x ≤ b"),
        ("1<=x+0,5y<=4", "1 ≤ x + 0.5*y ≤ 4"),
        ("x<=4y<=6", "x ≤ 4*y ≤ 6"),
        ("y <= 1e-3 <= x", "y ≤ 0.001 ≤ x"),
        ("y <= sin x <= z", "y ≤ sin(x) ≤ z"),
        ("-pi <= 2 x <= pi", "-pi ≤ 2*x ≤ pi"),
        ("0 <= x\n + y\n - z <= 4", "0 ≤ x + y - z ≤ 4"),
        ("x <= 2 y, y >= 0", "x ≤ 2*y; y ≥ 0"),
        ("x <= 2,5, y <= 3,5", "x ≤ 2.5; y ≤ 3.5"),
        ("x y z >= 1", "x*y*z ≥ 1"),
        (r"y \ge 2\pi x \ge z", "y ≥ 2*pi*x ≥ z"),
    ]);
}

proptest! {
    #![proptest_config(Config { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_first_rewriting_of_any_doubt_keeps_the_value(pieces in prop::collection::vec(select(vec![
        "x", "y", "e", "2", "0", "1", "500", ",", ".", " ", "   ", "\n", "<=", ">=", "=", "(", ")", "(2)", "|", "^", "²", "₂",
        "-", "+", "/", "½", "ŷ", " and ", " y ", "max(", "norm(", "SUMA(", ";", "_", r"\quad ", "{", "}",
    ]), 1..10)) {
        let text = pieces.concat();
        let at = |text: &str, is_constraint: bool| {
            let (names, bindings) = (["x", "y"], [0, 1].map(proxlab_formula::Binding::Variable));
            let functions = if is_constraint {
                Comparison::read(text, &names).ok()?.iter().map(|link| link.bind(&bindings).ok()).collect::<Option<Vec<_>>>()?.concat()
            } else {
                vec![Formula::read(text, &names).ok()?.bind(&bindings).ok()?]
            };
            Some(functions.iter().map(|function| format!("{:.9e}", function.value(&[1.3, 0.7]))).collect::<Vec<_>>())
        };
        for is_constraint in [false, true] {
            for doubt in doubts_in(&text, is_constraint, &["x", "y"], &[]) {
                prop_assert!(doubt.excerpts(&text).len() > 1);
                let kept = &doubt.rewritings(&text)[0];
                prop_assert!(at(&text, is_constraint).is_none_or(|value| Some(value) == at(kept, is_constraint)), "{kept}");
            }
        }
    }
}
