//! Typesets a formula, with the brackets that its structure needs.

use crate::read::greek_name;
use crate::syntax::{Builtin, Expr, Relation};

/// `value` in its shortest exact decimal form.
pub fn number_latex(value: f64) -> String {
    if value == 0.0 || (1e-4..1e7).contains(&value.abs()) {
        return value.to_string();
    }
    match format!("{value:e}").split_once('e') {
        Some(("1", exponent)) => format!("10^{{{exponent}}}"),
        Some((mantissa, exponent)) => format!("{mantissa}\\cdot 10^{{{exponent}}}"),
        None => "\\infty".to_owned(),
    }
}

/// A name with a real subscript. Only its letters and digits are kept, so it cannot carry a command.
pub fn name_latex(name: &str) -> String {
    let name = crate::read::plain(name);
    let cut = name.find(|c: char| c == '_' || c.is_ascii_digit()).unwrap_or(name.len());
    let [stem, subscript] = [&name[..cut], &name[cut..]].map(|part| {
        let word: String = part.chars().filter(|c| c.is_alphanumeric()).collect();
        match greek_name(&word) {
            Some(letter) => format!("{{\\{letter}}}"),
            None if !word.is_ascii() => format!("\\textit{{{word}}}"),
            None if word.len() > 1 && word.contains(char::is_alphabetic) => format!("\\mathit{{{word}}}"),
            None => word,
        }
    });
    if subscript.is_empty() { stem } else { format!("{stem}_{{{subscript}}}") }
}

pub(crate) fn links<'a>(links: impl Iterator<Item = (&'a Expr, Relation, &'a Expr)>) -> String {
    let (mut text, mut last) = (String::new(), None);
    for (left, relation, right) in links {
        if last != Some(left) {
            text += if last.is_none() { "" } else { ",\\; " };
            text += &expression(left);
        }
        text += match relation {
            Relation::AtMost => " \\le ",
            Relation::AtLeast => " \\ge ",
            Relation::Equal => " = ",
        };
        text += &expression(right);
        last = Some(right);
    }
    text
}

pub(crate) fn expression(expr: &Expr) -> String {
    match expr {
        Expr::Number(value) => number_latex(*value),
        Expr::Pi => "{\\pi}".to_owned(),
        Expr::E => "e".to_owned(),
        Expr::Name(_, name) => name_latex(name),
        Expr::Negative(inner) => format!("-{}", operand(inner)),
        Expr::Sum(terms) => {
            joined(terms.iter().map(|(minus, term)| (if *minus { " - " } else { " + " }, term)))
        }
        Expr::Product(factors) => joined(
            factors.iter().map(|factor| (if starts_with_digit(factor) { " \\cdot " } else { "\\," }, factor)),
        ),
        Expr::Quotient(above, below) => format!("\\frac{{{}}}{{{}}}", expression(above), expression(below)),
        Expr::Power(base, exponent) => power(base, exponent),
        Expr::Call(function, arguments) => call(*function, arguments),
    }
}

fn joined<'a>(parts: impl Iterator<Item = (&'static str, &'a Expr)>) -> String {
    let part = |(i, (sign, expr)): (usize, (&str, &Expr))| match expr {
        Expr::Sum(_) if i == 0 => bracketed(expr),
        _ if i == 0 => expression(expr),
        _ => format!("{sign}{}", operand(expr)),
    };
    parts.enumerate().map(part).collect()
}

/// What follows a sign or a factor.
fn operand(expr: &Expr) -> String {
    let signed = matches!(expr, Expr::Product(factors) if matches!(factors[0], Expr::Negative(_)));
    if signed || matches!(expr, Expr::Sum(_) | Expr::Negative(_)) {
        bracketed(expr)
    } else {
        expression(expr)
    }
}

/// After a number, these would read as more digits or as a mixed fraction.
fn starts_with_digit(expr: &Expr) -> bool {
    match expr {
        Expr::Number(_) | Expr::Quotient(..) => true,
        Expr::Power(base, _) => matches!(**base, Expr::Number(_)),
        Expr::Product(factors) => starts_with_digit(&factors[0]),
        _ => false,
    }
}

fn bracketed(expr: &Expr) -> String {
    enclosed("(", &expression(expr), ")")
}

/// Growing brackets only around tall content: they add space and forbid line breaks.
fn enclosed(open: &str, inside: &str, close: &str) -> String {
    if inside.contains("\\frac") {
        format!("\\left{open}{inside}\\right{close}")
    } else {
        format!("{open}{inside}{close}")
    }
}

fn power(base: &Expr, exponent: &Expr) -> String {
    let bare = match base {
        Expr::Number(value) => !number_latex(*value).contains('^'),
        Expr::Call(function, _) => matches!(function, Builtin::Abs | Builtin::Norm),
        _ => matches!(base, Expr::Pi | Expr::E | Expr::Name(..)),
    };
    let exponent = match exponent {
        Expr::Quotient(above, below)
            if matches!((&**above, &**below), (Expr::Number(_), Expr::Number(1.0..1e7))) =>
        {
            format!("{}/{}", expression(above), expression(below))
        }
        _ => expression(exponent),
    };
    format!("{}^{{{exponent}}}", if bare { expression(base) } else { bracketed(base) })
}

fn call(function: Builtin, arguments: &[Expr]) -> String {
    if function == Builtin::Pow {
        return power(&arguments[0], &arguments[1]);
    }
    let list = arguments.iter().map(expression).collect::<Vec<_>>().join(",\\, ");
    let round = enclosed("(", &list, ")");
    match function {
        Builtin::Sqrt => format!("\\sqrt{{{list}}}"),
        Builtin::Cbrt => format!("\\sqrt[3]{{{list}}}"),
        Builtin::Exp => format!("e^{{{list}}}"),
        Builtin::Abs => enclosed("\\lvert ", &list, "\\rvert "),
        Builtin::Norm => enclosed("\\lVert ", &round, "\\rVert "),
        Builtin::Log10 => format!("\\log_{{10}}{round}"),
        Builtin::Log2 => format!("\\log_{{2}}{round}"),
        _ => format!("\\{}{round}", function.name()),
    }
}
