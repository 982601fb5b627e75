//! Typesets a formula, with the brackets that its structure needs.

use crate::outline::{COLUMN, SCALAR, outline};
use crate::read::greek_name;
use crate::routine::Routine;
use crate::syntax::{Builtin, Case, Expr, Join, Relation, Series, SeriesKind};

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
    let (mut text, mut last, mut range) = (String::new(), None, String::new());
    for (left, relation, right) in links {
        if let Expr::Series(each) = left
            && each.kind == SeriesKind::Stack
        {
            range = format!(
                ",\\quad {} = {}, \\dots, {}",
                name_latex(&each.index),
                expression(&each.from),
                expression(&each.to)
            );
        }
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
    text + &range
}

pub(crate) fn expression(expr: &Expr) -> String {
    match expr {
        Expr::Number(value) => number_latex(*value),
        Expr::Pi => "{\\pi}".to_owned(),
        Expr::E => "e".to_owned(),
        Expr::Name(_, name) | Expr::Matrix(_, name, ..) | Expr::Vector(name, ..) | Expr::Index(name) => {
            name_latex(name)
        }
        Expr::Count(name, count, _) if name.is_empty() => {
            count.get().map_or("n".to_owned(), usize::to_string)
        }
        Expr::Count(name, ..) => name_latex(name),
        Expr::Negative(inner) => format!("-{}", operand(inner)),
        Expr::Sum(terms) => {
            joined(terms.iter().map(|(minus, term)| (if *minus { " - " } else { " + " }, term)))
        }
        Expr::Product(factors) => product(factors),
        Expr::Quotient(above, below) => format!("\\frac{{{}}}{{{}}}", expression(above), expression(below)),
        Expr::Power(base, exponent) => power(base, exponent),
        Expr::Call(function, arguments) => call(*function, arguments),
        Expr::Literal(rows, _) => literal(rows),
        Expr::Transpose(inner) => match &**inner {
            Expr::Number(1.0) => "\\mathbf{1}^{\\top}".to_owned(),
            _ => format!("{}^{{\\top}}", base(inner)),
        },
        Expr::Joined(_, inner) => expression(inner),
        Expr::Norm(inner, order, _) => {
            let subscript = order.as_deref().map(|order| format!("_{{{}}}", script(order)));
            bars(inner) + &subscript.unwrap_or_default()
        }
        Expr::Routine(name, arguments, _) => routine(*name, arguments),
        Expr::Entry(whole, indices, _) => {
            let is_bare = matches!(**whole, Expr::Name(..) | Expr::Matrix(..) | Expr::Vector(..))
                && !expression(whole).contains('_');
            let indices: Vec<String> = indices.iter().map(expression).collect();
            format!(
                "{}_{{{}}}",
                if is_bare { expression(whole) } else { bracketed(whole) },
                indices.join(",")
            )
        }
        Expr::Series(each) => series(each),
        Expr::Cases(all, _) => cases(all),
    }
}

fn product(factors: &[Expr]) -> String {
    let factor = |(i, factor): (usize, &Expr)| {
        let (sign, inner) = match factor {
            Expr::Joined(Join::Entrywise, inner) => (" \\odot ", &**inner),
            Expr::Joined(Join::Dot, inner) => (" \\cdot ", &**inner),
            Expr::Joined(Join::At, inner) if i > 0 && outline(&factors[i - 1]) == COLUMN => {
                (" \\cdot ", &**inner)
            }
            Expr::Joined(Join::At, inner) => ("\\,", &**inner),
            _ => (if starts_with_digit(factor) { " \\cdot " } else { "\\," }, factor),
        };
        // Products of vectors do not regroup freely, and a sum takes in the factors after it.
        let needs_brackets = match inner {
            Expr::Product(_) => inner.has_array(),
            Expr::Series(_) => i + 1 < factors.len(),
            _ => matches!(inner, Expr::Sum(_)),
        };
        let text = if needs_brackets {
            bracketed(inner)
        } else if i == 0 {
            expression(inner)
        } else {
            operand(inner)
        };
        if i == 0 { text } else { format!("{sign}{text}") }
    };
    factors.iter().enumerate().map(factor).collect()
}

fn listed<'a>(parts: impl IntoIterator<Item = &'a Expr>, separator: &str) -> String {
    parts.into_iter().map(expression).collect::<Vec<_>>().join(separator)
}

fn literal(rows: &[Vec<Expr>]) -> String {
    if rows.iter().all(|row| row.len() == 1 && outline(&row[0]) == SCALAR) && rows.len() > 1 {
        return enclosed("(", &listed(rows.iter().flatten(), ",\\, "), ")");
    }
    let rows: Vec<String> = rows.iter().map(|row| listed(row, " & ")).collect();
    format!("\\begin{{bmatrix}} {} \\end{{bmatrix}}", rows.join(" \\\\ "))
}

fn bars(inner: &Expr) -> String {
    enclosed("\\lVert ", &expression(inner), "\\rVert ")
}

fn routine(routine: Routine, arguments: &[Expr]) -> String {
    let list = listed(arguments, ",\\, ");
    match routine {
        Routine::Dot if arguments.iter().all(|argument| outline(argument) != [true, true]) => {
            enclosed("\\langle ", &list, "\\rangle ")
        }
        Routine::Pos => enclosed("(", &list, ")") + "_{+}",
        Routine::Frobenius => bars(&arguments[0]) + "_{F}",
        _ => format!("\\operatorname{{{}}}{}", routine.name().replace('_', "\\_"), enclosed("(", &list, ")")),
    }
}

fn series(series: &Series) -> String {
    let sign = match series.kind {
        SeriesKind::Sum => "\\sum",
        SeriesKind::Product => "\\prod",
        SeriesKind::Stack => return expression(&series.body),
    };
    let [from, to] = [&series.from, &series.to].map(expression);
    format!("{sign}_{{{}={from}}}^{{{to}}} {}", name_latex(&series.index), operand(&series.body))
}

fn cases(cases: &[Case]) -> String {
    let row = |case: &Case| {
        let conditions =
            links(case.conditions.iter().map(|(left, relation, right)| (left, *relation, right)));
        // A dash says "otherwise" in every language.
        format!(
            "{} & {}",
            expression(&case.value),
            if conditions.is_empty() { "\\text{--}" } else { &conditions }
        )
    };
    format!("\\begin{{cases}} {} \\end{{cases}}", cases.iter().map(row).collect::<Vec<_>>().join(" \\\\ "))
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
    if ["\\frac", "\\begin", "\\sum_", "\\prod_"].iter().any(|tall| inside.contains(tall)) {
        format!("\\left{open}{inside}\\right{close}")
    } else {
        format!("{open}{inside}{close}")
    }
}

fn power(below: &Expr, exponent: &Expr) -> String {
    let each = if matches!(exponent, Expr::Joined(..)) { "\\circ " } else { "" };
    format!("{}^{{{each}{}}}", base(below), script(exponent))
}

/// What carries a superscript.
fn base(base: &Expr) -> String {
    let bare = match base {
        Expr::Number(value) => !number_latex(*value).contains('^'),
        Expr::Call(function, _) => matches!(function, Builtin::Abs | Builtin::Norm),
        Expr::Routine(routine, ..) => matches!(routine, Routine::Dot | Routine::Pos | Routine::Frobenius),
        Expr::Matrix(..) | Expr::Vector(..) | Expr::Literal(..) | Expr::Norm(..) | Expr::Entry(..) => true,
        _ => matches!(base, Expr::Pi | Expr::E | Expr::Name(..) | Expr::Index(_) | Expr::Count(..)),
    };
    if bare { expression(base) } else { bracketed(base) }
}

fn script(script: &Expr) -> String {
    match script {
        Expr::Quotient(above, below)
            if matches!((&**above, &**below), (Expr::Number(_), Expr::Number(1.0..1e7))) =>
        {
            format!("{}/{}", expression(above), expression(below))
        }
        _ => expression(script),
    }
}

fn call(function: Builtin, arguments: &[Expr]) -> String {
    if function == Builtin::Pow {
        return power(&arguments[0], &arguments[1]);
    }
    let list = listed(arguments, ",\\, ");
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
