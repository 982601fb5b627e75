//! The derivatives of the kernels φ and of the penalties θ, written out.

use proxlab_problem::{Kernel, KernelShape};
use proxlab_tape::unary::Unary;

use crate::algebra::{Expr, Func, Number};

/// φ′(u/v)
pub(super) fn phi_slope(kernel: Kernel, u: &Expr, v: Number) -> Expr {
    let (s, inverse) = (u.clone().over(v), Expr::from(v).over(u.clone()));
    match kernel.shape() {
        KernelShape::Entropy => s.through(Unary::Ln),
        KernelShape::Power(q) => Expr::from(Number::ONE) - inverse.power(Number::given(q)),
        KernelShape::QuadraticLog => {
            let below = Expr::from(-v / Number::whole(4)).over(u.clone());
            Expr::call(Func::If, vec![Expr::from(Number::HALF) - s.clone(), s - Number::ONE, below])
        }
    }
}

/// θ′(t)
pub(crate) fn theta_slope(kernel: Kernel, t: &Expr) -> Expr {
    let one = || Expr::from(Number::ONE);
    match kernel.shape() {
        KernelShape::Entropy => t.clone().through(Unary::Exp),
        KernelShape::Power(q) => one().over((one() - t.clone()).power(Number::ONE / Number::given(q))),
        KernelShape::QuadraticLog => {
            let below = (-one()).over(t.clone() * Number::whole(4));
            Expr::call(Func::If, vec![-t.clone() - Number::HALF, one() + t.clone(), below])
        }
    }
}
