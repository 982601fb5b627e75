//! Orders a row of operands and operators by precedence. This is the only file that uses meval.

use meval::shunting_yard::to_rpn;
use meval::tokenizer::{Operation, Token};

use crate::syntax::{Builtin, Expr};

/// Deeper trees could exhaust the stack of the passes that walk them.
const DEEPEST_TREE: usize = 300;

/// An expression, and the depth of its tree.
pub(super) type Operand = (Expr, usize);

/// Operands and operators in the order typed. Brackets and calls are operands, already ordered.
#[derive(Default)]
pub(super) struct Row {
    tokens: Vec<Token>,
    operands: Vec<Operand>,
}

impl Row {
    pub fn push_operand(&mut self, operand: Operand) {
        self.tokens.push(Token::Number(0.0));
        self.operands.push(operand);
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
        let mut stack: Vec<Operand> = Vec::new();
        for token in to_rpn(&self.tokens).ok()? {
            let result = match token {
                Token::Unary(_) => {
                    stack.pop().map(|(inner, depth)| (Expr::Negative(Box::new(inner)), depth + 1))?
                }
                Token::Binary(operation) => {
                    let right = stack.pop()?;
                    combined(operation, stack.pop()?, right)
                }
                _ => operands.next()?,
            };
            if result.1 > DEEPEST_TREE {
                return None;
            }
            stack.push(result);
        }
        stack.pop()
    }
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
