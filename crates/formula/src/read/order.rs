//! Orders a row of operands and operators by precedence. This is the only file that uses meval.

use meval::shunting_yard::to_rpn;
use meval::tokenizer::{Operation, Token};

use crate::outline::{SCALAR, outline};
use crate::syntax::{Builtin, Expr, Join};

/// Deeper trees could exhaust the stack of the passes that walk them.
const DEEPEST_TREE: usize = 300;

/// An expression, and the depth of its tree.
pub(super) type Operand = (Expr, usize);

/// Operands and operators in the order typed. Brackets and calls are operands, already ordered.
#[derive(Clone, Default)]
pub(super) struct Row {
    tokens: Vec<Token>,
    /// Each with the sign typed before it, where that matters between vectors.
    operands: Vec<(Operand, Option<Join>)>,
    join: Option<Join>,
}

impl Row {
    pub fn push_operand(&mut self, operand: Operand) {
        self.tokens.push(Token::Number(0.0));
        self.operands.push((operand, self.join.take()));
    }

    pub fn operand_count(&self) -> usize {
        self.operands.len()
    }

    pub fn replace_operand(&mut self, index: usize, operand: Operand) {
        self.operands[index].0 = operand;
    }

    /// Notes how the last operator was typed.
    pub fn mark_join(&mut self, join: Join) {
        self.join = Some(join);
    }

    pub fn push_negation(&mut self) {
        self.tokens.push(Token::Unary(Operation::Minus));
    }

    pub fn push_operator(&mut self, symbol: char) {
        self.tokens.push(Token::Binary(match symbol {
            '+' => Operation::Plus,
            '-' => Operation::Minus,
            '/' => Operation::Div,
            '^' => Operation::Pow,
            _ => Operation::Times,
        }));
    }

    /// The row as a tree, or `None` if that is too deep.
    pub fn ordered(self) -> Option<Operand> {
        // Reverse Polish order keeps the operands in the order typed.
        let mut operands = self.operands.into_iter();
        let mut stack: Vec<(Operand, Option<Join>)> = Vec::new();
        for token in to_rpn(&self.tokens).ok()? {
            let result = match token {
                Token::Unary(_) => stack
                    .pop()
                    .map(|((inner, depth), join)| ((Expr::Negative(Box::new(inner)), depth + 1), join))?,
                Token::Binary(operation) => {
                    let ((right, join), (left, first)) = (stack.pop()?, stack.pop()?);
                    let right = joined(operation, &left.0, join, right);
                    (combined(operation, left, right), first)
                }
                _ => operands.next()?,
            };
            if result.0.1 > DEEPEST_TREE {
                return None;
            }
            stack.push(result);
        }
        stack.pop().map(|whole| whole.0)
    }
}

fn joined(operation: Operation, left: &Expr, join: Option<Join>, (right, depth): Operand) -> Operand {
    let matters = |_: &Join| {
        if operation == Operation::Pow { outline(left) == [true, true] } else { outline(&right) != SCALAR }
    };
    match join.filter(matters) {
        Some(join) => (Expr::Joined(join, Box::new(right)), depth + 1),
        None => (right, depth),
    }
}

/// An expression with its depth, found by walking it.
pub(super) fn measured(expr: Expr) -> Operand {
    fn depth(expr: &Expr) -> usize {
        expr.children().into_iter().map(|child| depth(child) + 1).max().unwrap_or(0)
    }
    let depth = depth(&expr);
    (expr, depth)
}

/// Long sums and products grow in width, not in depth.
fn combined(operation: Operation, (left, left_depth): Operand, (right, right_depth): Operand) -> Operand {
    let minus = operation == Operation::Minus;
    let (wider, deeper) = (left_depth.max(right_depth + 1), left_depth.max(right_depth) + 1);
    match (operation, left) {
        (Operation::Plus | Operation::Minus, Expr::Sum(mut terms)) => {
            terms.push((minus, right));
            (Expr::Sum(terms), wider)
        }
        (Operation::Plus | Operation::Minus, left) => {
            (Expr::Sum(vec![(false, left), (minus, right)]), deeper)
        }
        (Operation::Div, left) => (Expr::Quotient(Box::new(left), Box::new(right)), deeper),
        (Operation::Pow, left) => (Expr::Power(Box::new(left), Box::new(right)), deeper),
        (_, Expr::Product(mut factors)) => {
            factors.push(right);
            (Expr::Product(factors), wider)
        }
        (_, left) => (Expr::Product(vec![left, right]), deeper),
    }
}

pub(super) fn call(function: Builtin, arguments: Vec<Operand>) -> Operand {
    let depth = arguments.iter().map(|argument| argument.1).max().unwrap_or(0) + 1;
    (Expr::Call(function, arguments.into_iter().map(|argument| argument.0).collect()), depth)
}

pub(super) fn binary(make: fn(Box<Expr>, Box<Expr>) -> Expr, left: Operand, right: Operand) -> Operand {
    (make(Box::new(left.0), Box::new(right.0)), left.1.max(right.1) + 1)
}
