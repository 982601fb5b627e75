//! Norms: which bars make one, and its order.

use super::glyphs::{Form, Glyph, run_end, spelled};
use super::names::Meaning;
use super::parser::Parser;
use super::scripts::subscript_end;
use crate::error::{Error, Fault};
use crate::routine::Routine;
use crate::syntax::{Builtin, Expr, Place};

const INFINITIES: [&str; 4] = ["∞", "inf", "infinity", "oo"];

pub(super) enum NormOrder {
    Unwritten,
    Frobenius,
    Of(Expr),
}

impl NormOrder {
    fn named(word: &str) -> Option<Self> {
        match word.trim_matches([' ', '\'', '"']).to_lowercase().as_str() {
            "f" | "fro" => Some(Self::Frobenius),
            word => INFINITIES.contains(&word).then_some(Self::Of(Expr::Number(f64::INFINITY))),
        }
    }

    pub fn norm(self, inner: Expr, place: Place) -> Expr {
        match self {
            Self::Unwritten => Expr::Norm(Box::new(inner), None, place),
            Self::Frobenius => Expr::Routine(Routine::Frobenius, vec![inner], place),
            Self::Of(order) => Expr::Norm(Box::new(inner), Some(Box::new(order)), place),
        }
    }
}

/// What the bars from `start` to the cursor make of `inner`, with the subscript that follows them.
/// Every norm of a number is its absolute value, and so are single bars around a vector, for each entry.
pub(super) fn barred(parser: &mut impl Parser, inner: Expr, start: usize) -> Result<Expr, Error> {
    let cursor = parser.cursor();
    let (at, is_infinite) = (cursor.at, cursor.ahead(0) == Some('∞'));
    let glyphs = &cursor.glyphs()[..cursor.end];
    let mut end = subscript_end(glyphs, at) + usize::from(is_infinite);
    if end > at {
        // The glyphs of a command such as \gamma share their place.
        end = run_end(glyphs, end, |glyph| glyph.span == glyphs[end - 1].span);
    }
    let is_bar = |glyph: &Glyph| glyph.letter == '|' && glyph.form == Form::Plain;
    let is_doubled =
        is_bar(&glyphs[start + 1]) && is_bar(&glyphs[at - 2]) && matches!(inner, Expr::Call(Builtin::Abs, _));
    let is_norm = is_doubled || glyphs[start].form == Form::Double || end > at;
    let subscript = spelled(&glyphs[at..end]).to_lowercase();
    let order = subscript.trim_matches(['_', '{', '}', '(', ')', ' ']);
    let is_decimal = order.parse::<u32>().is_ok()
        && subscript.ends_with(order)
        && glyphs.get(end).is_some_and(|next| next.letter == '.');
    let digits = glyphs.iter().skip(end + 1).take_while(|glyph| glyph.letter.is_ascii_digit()).count();
    parser.words().speaks_of_vectors |= is_norm;
    if !is_norm || !inner.has_array() {
        parser.cursor().at = end;
        let is_order = at == end
            || order == "p"
            || INFINITIES.contains(&order)
            || order.parse().is_ok_and(|p: f64| p >= 1.0);
        let is_known = matches!(parser.words().scope.meaning(order), Some(Meaning::Name(_)));
        return if is_order || is_known || parser.words().scope.open && order == "f" {
            Ok(Expr::Call(Builtin::Abs, vec![inner]))
        } else {
            Err(parser.cursor().error(Fault::Unexpected('_'), at, end))
        };
    }
    end += if is_decimal && digits > 0 { digits + 1 } else { 0 };
    let order = match NormOrder::named(order) {
        _ if at == end => NormOrder::Unwritten,
        Some(named) => named,
        None => NormOrder::Of(parser.part(at + usize::from(subscript.starts_with('_'))..end)?),
    };
    parser.cursor().at = end;
    let inner = match inner {
        Expr::Call(_, mut only) if is_doubled => only.swap_remove(0),
        inner => inner,
    };
    Ok(order.norm(inner, parser.cursor().place(start)))
}

/// Steps over the `ord=` of `norm(x, ord=1)`, and over an order that is a word, which it gives.
pub(super) fn named_order(parser: &mut impl Parser) -> Option<NormOrder> {
    parser.cursor().skip_keyword();
    let rest: String = parser.cursor().rest().take(16).take_while(|c| *c != ')').collect();
    let order = NormOrder::named(&rest).filter(|_| parser.words().scope.meaning(rest.trim()).is_none())?;
    parser.cursor().at += rest.chars().count();
    Some(order)
}
