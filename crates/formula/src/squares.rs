//! Recognizes sums of squares, whose root is a norm with a kink at zero.

use crate::tree::Tree;
use crate::unary::Unary;

/// Coefficients by variable, with `None` for the constant.
type Linear = Vec<(Option<usize>, f64)>;

/// The uᵢ for which `tree` is Σ uᵢ², if it can be zero.
pub(crate) fn squared_parts(tree: &Tree) -> Option<Vec<Tree>> {
    written_squares(tree).or_else(|| completed_squares(tree))
}

fn written_squares(tree: &Tree) -> Option<Vec<Tree>> {
    match tree {
        Tree::Unary(Unary::Square, inner) => Some(vec![(**inner).clone()]),
        Tree::Sum(0.0, terms) => terms.iter().try_fold(Vec::new(), |mut parts, (weight, term)| {
            let inner = written_squares(term).filter(|_| *weight >= 0.0)?;
            parts.extend(inner.into_iter().map(|part| part.times(weight.sqrt())));
            Some(parts)
        }),
        _ => None,
    }
}

/// Completes the squares of a quadratic such as x² + xy + y².
fn completed_squares(tree: &Tree) -> Option<Vec<Tree>> {
    let (constant, terms) = tree.expanded();
    let one: Linear = vec![(None, 1.0)];
    let mut products = vec![(constant, one.clone(), one.clone())];
    for (weight, term) in terms {
        products.push(match term {
            Tree::Unary(Unary::Square, inner) => (weight, linear(inner)?, linear(inner)?),
            Tree::Product(pair) => (weight, linear(&pair[0])?, linear(&pair[1])?),
            other => (weight, linear(other)?, one.clone()),
        });
    }
    let mut names: Vec<Option<usize>> = Vec::new();
    for (name, _) in products.iter().flat_map(|(_, a, b)| a.iter().chain(b)) {
        if !names.contains(name) {
            // The constant came first, and stays last.
            names.insert(0, *name);
        }
    }
    let n = names.len();
    let place = |name| names.iter().position(|known| known == name).unwrap_or(0);
    let mut form = vec![0.0; n * n];
    for (weight, left, right) in &products {
        for ((i, a), (j, b)) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
            form[place(i) * n + place(j)] += weight * a * b / 2.0;
            form[place(j) * n + place(i)] += weight * a * b / 2.0;
        }
    }
    let sizes: Vec<f64> = (0..n).map(|i| form[i * n + i].abs().sqrt()).collect();
    let mut parts = Vec::new();
    for i in 0..n {
        let row = form[i * n..][..n].to_vec();
        if (i..n).all(|j| row[j].abs() <= 1e-15 * sizes[i] * sizes[j]) {
            continue;
        }
        // A negative square, or a constant left over, means that this is not a norm.
        let root = names[i].map(|_| row[i].sqrt()).filter(|root| *root > 0.0)?;
        let term = |j: usize| (row[j] / root, names[j].map_or(Tree::Constant(1.0), Tree::Variable));
        parts.push(Tree::sum((i..n).filter(|&j| row[j] != 0.0).map(term)));
        (0..n * n).for_each(|entry| form[entry] -= row[entry / n] * row[entry % n] / row[i]);
    }
    (!parts.is_empty()).then_some(parts)
}

fn linear(tree: &Tree) -> Option<Linear> {
    let (constant, terms) = tree.expanded();
    let coefficient = |(weight, term): (f64, &Tree)| {
        if let Tree::Variable(i) = term { Some((Some(*i), weight)) } else { None }
    };
    terms.into_iter().map(coefficient).chain([Some((None, constant))]).collect()
}
