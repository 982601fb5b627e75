//! A formula as a flat list of operations, each after its arguments.

mod batch;
mod evaluator;
mod kink;
mod p_norm;

use std::ops::Range;

pub use batch::Batch;
pub use evaluator::Evaluator;

use crate::tree::Tree;
use crate::unary::Unary;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Op {
    Variable,
    Step,
    /// A constant plus the weighted arguments.
    Sum(f64),
    Product,
    Quotient,
    Power,
    Unary(Unary),
    /// A fractional power of something that is never negative unless its kinks are rounded.
    Cusp(f64),
    Max,
    SoftMax(f64),
    Choice,
    Norm,
    PNorm(f64),
}

#[derive(Debug)]
struct Node {
    op: Op,
    /// This node's place in `Tape::arguments`.
    arguments: Range<usize>,
    /// This node's place in `Tape::support`.
    support: Range<usize>,
    /// Whether it belongs to one piece of a piecewise function, and so does not count everywhere.
    is_in_piece: bool,
}

/// One term of the chain rule: `gradient[to] += partial[argument] * gradient[from]`.
#[derive(Debug)]
struct ChainTerm {
    to: u32,
    from: u32,
    argument: u32,
}

/// The variables come first, and the result last.
#[derive(Debug, Default)]
pub struct Tape {
    pub variables: Vec<usize>,
    /// The nodes that are kinks.
    pub kinks: Vec<usize>,
    nodes: Vec<Node>,
    /// Each argument's node, and its weight in a sum.
    arguments: Vec<(usize, f64)>,
    /// The variables that each node depends on, kept only where a Hessian needs that node's gradient.
    support: Vec<usize>,
    /// Each variable's last place in `support`, once a node has it.
    places: Vec<usize>,
    links: Vec<ChainTerm>,
    /// The nodes with second derivatives.
    curved: Vec<usize>,
    /// Whether the value depends on the variables alone: not on k, nor on how kinks are rounded.
    is_steady: bool,
}

impl Tape {
    pub fn compile(tree: &Tree) -> Self {
        let mut tape = Self::default();
        tree.walk(&mut |tree| {
            if let Tree::Variable(index) = tree
                && let Err(place) = tape.variables.binary_search(index)
            {
                tape.variables.insert(place, *index);
            }
        });
        tape.support.clone_from(&tape.variables);
        tape.nodes.extend((0..tape.variables.len()).map(|i| Node {
            op: Op::Variable,
            arguments: 0..0,
            support: i..i + 1,
            is_in_piece: false,
        }));
        tape.append(tree, false);
        tape.is_steady = tape.kinks.is_empty() && tape.nodes.iter().all(|node| node.op != Op::Step);
        tape
    }

    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    fn append(&mut self, tree: &Tree, needs_gradient: bool) -> usize {
        let op = match tree {
            Tree::Variable(index) => return self.variables.partition_point(|known| known < index),
            Tree::Step => Op::Step,
            Tree::Constant(value) | Tree::Sum(value, _) => Op::Sum(*value),
            Tree::Product(_) => Op::Product,
            Tree::Quotient(_) => Op::Quotient,
            Tree::Power(_) => Op::Power,
            Tree::Max(_) => Op::Max,
            Tree::SoftMax(softness, _) => Op::SoftMax(*softness),
            Tree::Choice(_) => Op::Choice,
            Tree::Norm(_) | Tree::Root(_) => Op::Norm,
            Tree::PNorm(p, _) => Op::PNorm(*p),
            Tree::Unary(unary, _) => Op::Unary(*unary),
        };
        let curved = !matches!(op, Op::Sum(_) | Op::Step);
        let weight = |i: usize| if let Tree::Sum(_, terms) = tree { terms[i].0 } else { 1.0 };
        let (kinks_before, nodes_before) = (self.kinks.len(), self.nodes.len());
        let append = |(i, child): (usize, &Tree)| (self.append(child, needs_gradient || curved), weight(i));
        let arguments: Vec<_> = tree.children().enumerate().map(append).collect();
        let op = match op {
            Op::Unary(Unary::Power(a))
                if a > 0.0
                    && self.kinks.len() > kinks_before
                    && tree.children().all(Tree::is_nonnegative) =>
            {
                Op::Cusp(a)
            }
            other => other,
        };

        if op == Op::Choice {
            self.nodes[nodes_before..].iter_mut().for_each(|node| node.is_in_piece = true);
        }
        let index = self.nodes.len();
        let first = self.arguments.len();
        self.arguments.extend(arguments);
        let arguments = first..self.arguments.len();
        let support = if needs_gradient || op == Op::Norm { self.link(arguments.clone()) } else { 0..0 };
        self.nodes.push(Node { op, arguments, support, is_in_piece: false });
        self.curved.extend(curved.then_some(index));
        self.kinks.extend(matches!(op, Op::Max | Op::Norm | Op::PNorm(_)).then_some(index));
        index
    }

    /// Lays out the sparse gradient of a node with these arguments.
    fn link(&mut self, arguments: Range<usize>) -> Range<usize> {
        let start = self.support.len();
        for argument in arguments {
            for from in self.nodes[self.arguments[argument].0].support.clone() {
                let variable = self.support[from];
                self.places.resize(self.places.len().max(variable + 1), 0);
                if self.places[variable] < start {
                    self.places[variable] = self.support.len();
                    self.support.push(variable);
                }
                let to = self.places[variable];
                self.links.push(ChainTerm { to: to as u32, from: from as u32, argument: argument as u32 });
            }
        }
        start..self.support.len()
    }
}
