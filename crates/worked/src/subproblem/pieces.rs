//! Finds which piece of each kink applies at a point.
//!
//! On a kink itself a subgradient s joins the unknowns, and an equation says that the point is there: |u| becomes
//! s·u, with u = 0 and −1 ≤ s ≤ 1.

use crate::algebra::{Expr, Func, Number, Op, Relation, Sign, Symbol};

/// A value within this share of the numbers that make it is zero. The solver is more exact by two digits.
const ON_A_KINK: f64 = 1e-8;

/// A subgradient or a multiplier.
pub(crate) struct Extra {
    pub unknown: Expr,
    pub range: [f64; 2],
}

impl Extra {
    /// A multiplier has no upper bound.
    pub fn is_subgradient(&self) -> bool {
        self.range[1] == 1.0
    }
}

pub(crate) struct Pieces {
    /// The point, and then a first guess of each extra unknown.
    pub values: Vec<Number>,
    pub extras: Vec<Extra>,
    /// What is zero because the point is on a kink.
    pub zeros: Vec<Expr>,
    /// All that says which pieces apply.
    pub facts: Vec<Relation>,
    letter: Symbol,
    known: Vec<(Expr, Expr)>,
}

impl Pieces {
    pub fn at(values: Vec<Number>) -> Self {
        Self::with_letter(values, Symbol::of("s"))
    }

    /// `letter` is that of the subgradients.
    pub fn with_letter(values: Vec<Number>, letter: Symbol) -> Self {
        Self { values, extras: Vec::new(), zeros: Vec::new(), facts: Vec::new(), letter, known: Vec::new() }
    }

    pub fn is_zero(&self, expr: &Expr) -> bool {
        match expr.value(&self.values) {
            Number::Rounded(value) => value.abs() <= ON_A_KINK * (1.0 + expr.magnitude(&self.values)),
            exact => exact == Number::ZERO,
        }
    }

    pub fn add_extra(&mut self, symbol: Symbol, range: [f64; 2]) -> Expr {
        let unknown = Expr::unknown(self.values.len(), symbol);
        self.values.push(Number::Rounded(0.5));
        self.extras.push(Extra { unknown: unknown.clone(), range });
        unknown
    }

    fn subgradient(&mut self, least: f64) -> Expr {
        self.add_extra(self.letter.below(self.zeros.len() + 1), [least, 1.0])
    }

    /// A formula without kinks that has the value and the subgradients of this one at the point.
    pub fn piece(&mut self, expr: &Expr) -> Expr {
        match (expr.op(), expr.args()) {
            (_, []) => expr.clone(),
            (Op::WithSlope, [value, slope, inner]) => {
                Expr::new(Op::WithSlope, vec![value.clone(), self.piece(slope), self.piece(inner)])
            }
            // A power rounds the kink of max(0, t) off.
            (Op::Power, [base, exponent])
                if *base.op() == Op::Call(Func::Max)
                    && base.args().iter().any(Expr::is_zero)
                    && exponent.number().is_some_and(|it| it.value() > 1.0) =>
            {
                self.largest(base.args(), false).power(exponent.clone())
            }
            (Op::Call(function @ (Func::Norm | Func::Max | Func::If)), args) => {
                if let Some((_, piece)) = self.known.iter().find(|known| known.0 == *expr) {
                    return piece.clone();
                }
                let piece = match function {
                    Func::Norm => self.norm(args),
                    Func::Max => self.largest(args, true),
                    _ => self.case(args),
                };
                self.known.push((expr.clone(), piece.clone()));
                piece
            }
            (_, args) => expr.with_args(args.iter().map(|arg| self.piece(arg)).collect()),
        }
    }

    fn norm(&mut self, args: &[Expr]) -> Expr {
        let mut pieces: Vec<Expr> = args.iter().map(|arg| self.piece(arg)).collect();
        if args.iter().all(|arg| self.is_zero(arg)) {
            let mut slopes = Vec::new();
            for (arg, piece) in args.iter().zip(&pieces) {
                slopes.push(self.subgradient(-1.0));
                self.zeros.push(piece.clone());
                self.facts.push(Relation::against_zero(arg, Sign::Equal));
            }
            self.facts.push(Relation::new(Expr::call(Func::Norm, slopes.clone()), Sign::AtMost, Number::ONE));
            return Expr::sum(slopes.into_iter().zip(pieces).map(|(slope, piece)| slope * piece).collect());
        }
        let [only] = args else { return Expr::call(Func::Norm, pieces) };
        let is_positive = only.value(&self.values).value() > 0.0;
        self.facts.push(Relation::against_zero(only, if is_positive { Sign::Above } else { Sign::Below }));
        if is_positive { pieces.remove(0) } else { -pieces.remove(0) }
    }

    /// Unless it `has_a_kink`, any one of those that tie will do.
    fn largest(&mut self, args: &[Expr], has_a_kink: bool) -> Expr {
        let height = |i: &usize| args[*i].value(&self.values).value();
        let top = &args[(0..args.len()).max_by(|a, b| height(a).total_cmp(&height(b))).unwrap_or(0)];
        let (mut piece, mut shares) = (self.piece(top), Vec::new());
        let first = piece.clone();
        for other in args.iter().filter(|arg| *arg != top) {
            let is_tied = self.is_zero(&(other.clone() - top.clone()));
            let sign = match (is_tied, has_a_kink) {
                (false, _) => Sign::Above,
                (true, false) => Sign::AtLeast,
                (true, true) => Sign::Equal,
            };
            self.facts.push(match top.number() {
                Some(_) => Relation::new(other.clone(), sign.mirrored(), top.clone()),
                None => Relation::new(top.clone(), sign, other.clone()),
            });
            if sign == Sign::Equal {
                let (gap, share) = (self.piece(other) - first.clone(), self.subgradient(0.0));
                piece = piece + share.clone() * gap.clone();
                self.zeros.push(gap);
                shares.push(share);
            }
        }
        if shares.len() > 1 {
            self.facts.push(Relation::new(Expr::sum(shares.clone()), Sign::AtMost, Number::ONE));
        }
        self.facts.extend(
            shares.into_iter().map(|share| {
                Relation::new(Number::ZERO, Sign::AtMost, share).then(Sign::AtMost, Number::ONE)
            }),
        );
        piece
    }

    fn case(&mut self, args: &[Expr]) -> Expr {
        let is_first = args[0].value(&self.values).value() <= 0.0;
        self.facts.push(Relation::against_zero(&args[0], if is_first { Sign::AtMost } else { Sign::Above }));
        self.piece(&args[if is_first { 1 } else { 2 }])
    }
}
