//! Splits a problem into f + g: by the usual rule, and as the user has moved its terms and constraints.

use proxlab_formula::Function;

use crate::problem::{Constraint, Problem};
use crate::settings::values::{Moves, Settings};

/// A term of the objective, or a constraint, as the user wrote it.
#[derive(Clone, Debug, PartialEq)]
pub struct SplitPart {
    pub latex: String,
    pub in_g: bool,
}

/// What a part holds.
enum Content {
    /// In the sign that is minimized.
    Term(Function),
    /// An entry of `subject_to`.
    Constraint(usize),
}

pub struct Split<'a> {
    problem: &'a Problem,
    /// Whether an interior distance keeps the linear inequalities in f.
    has_walls: bool,
    parts: Vec<SplitPart>,
    contents: Vec<Content>,
    usually_in_g: Vec<bool>,
}

impl<'a> Split<'a> {
    /// The split that a run solves. Reading the formulas again is left out where nothing was moved.
    pub fn for_run(problem: &'a Problem, settings: &Settings, has_walls: bool) -> Self {
        if settings.split != Moves::default() {
            return Self::as_written(problem, &settings.split, has_walls);
        }
        let whole = vec![(String::new(), problem.objectives[0].cost.clone())];
        Self::by_rule(problem, whole, vec![String::new(); problem.spec().subject_to.len()], has_walls)
    }

    /// The split with each part typeset.
    pub fn as_written(problem: &'a Problem, moves: &Moves, has_walls: bool) -> Self {
        let spec = problem.spec();
        let constraints = spec.subject_to.iter().map(|text| spec.constraint_latex(text).unwrap_or_default());
        let sign = problem.objectives[0].sign;
        let terms =
            problem.terms(0).into_iter().map(|term| (term.latex, Function::sum([(sign, &term.function)])));
        let terms = terms.map(|(latex, term)| (latex, term.without_constant())).collect();
        let mut split = Self::by_rule(problem, terms, constraints.collect(), has_walls);
        split.apply(moves);
        split
    }

    fn by_rule(
        problem: &'a Problem,
        terms: Vec<(String, Function)>,
        constraints: Vec<String>,
        has_walls: bool,
    ) -> Self {
        let (mut parts, mut contents) = (Vec::new(), Vec::new());
        for (latex, term) in terms {
            let halves = smooth_and_kinked(&term);
            let is_mixed = halves.iter().all(|half| !half.variables().is_empty());
            for (half, (in_g, mark)) in halves.into_iter().zip([(false, "C^1"), (true, r"|\cdot|")]) {
                if !half.variables().is_empty() {
                    let latex =
                        if is_mixed { format!(r"\left[{latex}\right]_{{{mark}}}") } else { latex.clone() };
                    parts.push(SplitPart { latex, in_g });
                    contents.push(Content::Term(half));
                }
            }
        }
        let (has_terms, has_smooth) = (!parts.is_empty(), parts.iter().any(|part| !part.in_g));
        for (source, latex) in constraints.into_iter().enumerate() {
            parts.push(SplitPart { latex, in_g: has_smooth || !has_terms && source > 0 });
            contents.push(Content::Constraint(source));
        }
        let usually_in_g = parts.iter().map(|part| part.in_g).collect();
        Self { problem, has_walls, parts, contents, usually_in_g }
    }

    /// A move follows its part while only the part's numbers are edited. One that names no part does nothing.
    fn apply(&mut self, moves: &Moves) {
        let spec = self.problem.spec();
        let named = moves.f.iter().map(|text| (text, false)).chain(moves.g.iter().map(|text| (text, true)));
        let (mut is_claimed, mut edited) = (vec![false; self.parts.len()], Vec::new());
        for (text, in_g) in named {
            let read = || spec.constraint_latex(text).or_else(|_| spec.objective_latex(text)).ok();
            let find =
                |latex: &str| (0..is_claimed.len()).find(|&i| !is_claimed[i] && self.parts[i].latex == latex);
            match find(text).or_else(|| find(&read()?)) {
                Some(i) => (is_claimed[i], self.parts[i].in_g) = (true, in_g),
                None => edited.push((without_numbers(text), in_g)),
            }
        }
        let outlines: Vec<String> = self.parts.iter().map(|part| without_numbers(&part.latex)).collect();
        for (outline, in_g) in edited {
            let alike: Vec<usize> =
                (0..outlines.len()).filter(|&i| !is_claimed[i] && outlines[i] == outline).collect();
            if let [i] = alike[..] {
                (is_claimed[i], self.parts[i].in_g) = (true, in_g);
            }
        }
    }

    pub fn parts(&self) -> Vec<SplitPart> {
        let is_walled = |content: &Content| {
            let Content::Constraint(source) = content else { return false };
            let mut inequalities = self.problem.inequalities.iter().filter(|row| row.source == *source);
            self.problem.equalities.iter().all(|row| row.source != *source)
                && inequalities.all(|row| self.is_wall(row))
        };
        let shown = |(part, content): (&SplitPart, &Content)| SplitPart {
            in_g: part.in_g && !is_walled(content),
            ..part.clone()
        };
        self.parts.iter().zip(&self.contents).map(shown).collect()
    }

    /// The moves that put the part at `index` on the other side, and leave the rest where they are.
    pub fn with_moved(&self, index: usize) -> Moves {
        let mut moves = Moves::default();
        for (i, (part, usually)) in self.parts.iter().zip(&self.usually_in_g).enumerate() {
            let in_g = part.in_g != (i == index);
            if in_g != *usually {
                if in_g { &mut moves.g } else { &mut moves.f }.push(part.latex.clone());
            }
        }
        moves
    }

    /// The terms of f, and those of g.
    pub fn functions(&self) -> [Function; 2] {
        [false, true].map(|in_g| {
            let own = self.parts.iter().zip(&self.contents).filter(|(part, _)| part.in_g == in_g);
            let terms: Vec<_> = own
                .filter_map(
                    |(_, content)| if let Content::Term(term) = content { Some((1.0, term)) } else { None },
                )
                .collect();
            if let [(_, only)] = terms[..] { only.clone() } else { Function::sum(terms) }
        })
    }

    /// For each of the problem's constraints, whether it is in g.
    pub fn constraints_in_g(&self) -> Vec<bool> {
        let first = self.parts.len() - self.problem.spec().subject_to.len();
        let in_g = |row: &Constraint| self.parts[first + row.source].in_g;
        let inequalities = self.problem.inequalities.iter().map(|row| in_g(row) && !self.is_wall(row));
        inequalities.chain(self.problem.equalities.iter().map(in_g)).collect()
    }

    fn is_wall(&self, inequality: &Constraint) -> bool {
        self.has_walls && inequality.affine.is_some()
    }
}

/// The sum of a function's smooth terms, and the sum of those with a kink.
pub fn smooth_and_kinked(function: &Function) -> [Function; 2] {
    if !function.names_a_kink() {
        return [function.clone(), Function::sum([])];
    }
    let terms = function.terms();
    [false, true].map(|kinked| {
        Function::sum(terms.iter().filter(|term| term.names_a_kink() == kinked).map(|term| (1.0, term)))
    })
}

/// LaTeX without its numbers and the spaces after them. Subscripts and exponents stay.
fn without_numbers(latex: &str) -> String {
    let mut outline = String::new();
    let mut in_script = false;
    for c in latex.replace(r"\,", "").chars() {
        in_script = matches!(c, '_' | '^') || in_script && (c == '{' || c.is_ascii_digit());
        if in_script || !(c.is_ascii_digit() || matches!(c, '.' | ' ')) {
            outline.push(c);
        }
    }
    outline
}
