//! The functions of vectors and of convex modelling, under the names that CVX, CVXPY and NumPy give them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Routine {
    Sum,
    Product,
    Mean,
    Largest,
    Smallest,
    SumSquares,
    QuadForm,
    QuadOverLin,
    LogSumExp,
    Dot,
    Norm,
    Norm1,
    Norm2,
    NormInf,
    Frobenius,
    Differences,
    Variation,
    Pos,
    Neg,
    Huber,
    Square,
    SquarePos,
    InvPos,
    Entropy,
    Logistic,
    Abs,
    Multiply,
    MatrixProduct,
    Transpose,
    Diagonal,
    Ones,
    Zeros,
    Identity,
    Array,
    If,
}

impl Routine {
    /// Each one's spellings, the usual one first, and its least and most arguments.
    const TABLE: [(Self, &str, usize, usize); 35] = [
        (Self::Sum, "sum suma sum_entries", 1, 1),
        (Self::Product, "prod product producto", 1, 1),
        (Self::Mean, "mean media average promedio", 1, 1),
        (Self::Largest, "max amax max_entries", 1, 1),
        (Self::Smallest, "min amin min_entries", 1, 1),
        (Self::SumSquares, "sum_squares sum_square sumsq sumsqr sum_square_abs", 1, 1),
        (Self::QuadForm, "quad_form", 2, 2),
        (Self::QuadOverLin, "quad_over_lin", 2, 2),
        (Self::LogSumExp, "logsumexp log_sum_exp lse", 1, usize::MAX),
        (Self::Dot, "dot inner vdot scalar_product", 2, 2),
        (Self::Norm, "pnorm vecnorm vector_norm", 1, 2),
        (Self::Norm1, "norm1 norm_1 norma1", 1, 1),
        (Self::Norm2, "norm2 norm_2 norma2", 1, 1),
        (Self::NormInf, "norm_inf norminf", 1, 1),
        (Self::Frobenius, "norm_fro", 1, 1),
        (Self::Differences, "diff", 1, 1),
        (Self::Variation, "tv", 1, 1),
        (Self::Pos, "pos relu", 1, 1),
        (Self::Neg, "neg", 1, 1),
        (Self::Huber, "huber", 1, 2),
        (Self::Square, "square square_abs", 1, 1),
        (Self::SquarePos, "square_pos", 1, 1),
        (Self::InvPos, "inv_pos", 1, 1),
        (Self::Entropy, "entr", 1, 1),
        (Self::Logistic, "logistic softplus", 1, 1),
        (Self::Abs, "absolute", 1, 1),
        (Self::Multiply, "multiply", 2, 2),
        (Self::MatrixProduct, "matmul", 2, 2),
        (Self::Transpose, "transpose", 1, 1),
        (Self::Diagonal, "diag", 1, 1),
        (Self::Ones, "ones", 1, 2),
        (Self::Zeros, "zeros", 1, 2),
        (Self::Identity, "eye", 1, 1),
        (Self::Array, "array asarray hstack", 1, 1),
        (Self::If, "if si where ifelse", 3, 3),
    ];

    pub fn named(word: &str) -> Option<Self> {
        let word = word.to_lowercase();
        Self::TABLE.iter().find(|row| row.1.split(' ').any(|name| name == word)).map(|row| row.0)
    }

    pub fn name(self) -> &'static str {
        Self::TABLE[self as usize].1.split(' ').next().unwrap_or_default()
    }

    pub fn arity(self) -> (usize, usize) {
        (Self::TABLE[self as usize].2, Self::TABLE[self as usize].3)
    }

    /// Whether it makes a scalar of a vector. These come first in the table.
    pub fn reduces(self) -> bool {
        self as usize <= Self::Frobenius as usize || self == Self::Variation
    }
}
