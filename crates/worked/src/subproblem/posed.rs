//! A subproblem with one step's numbers in it, both by coordinates and in vector form.

use proxlab_formula::Function;
use proxlab_problem::Constraint;
use proxlab_protocol::StepPart;

use crate::algebra::{Expr, Number, Relation, Sign, Symbol, affine};
use crate::board::{Board, Vector};

/// A constraint: `function` ≤ 0, or = 0.
#[derive(Clone)]
pub(crate) struct Requirement {
    pub function: Expr,
    pub is_equality: bool,
    pub part: StepPart,
}

impl Requirement {
    pub fn stated(&self, is_active: bool) -> Relation {
        let mut relation = Relation::against_zero(
            &self.function,
            if self.is_equality || is_active { Sign::Equal } else { Sign::AtMost },
        );
        relation.first = relation.first.marked(self.part);
        relation
    }
}

/// Minimize `objective` + `linear`·x + `terms` + `proximity`, subject to the `requirements`.
#[derive(Clone)]
pub(crate) struct Subproblem {
    /// The letter of its unknowns together.
    pub letter: Symbol,
    pub unknowns: Vec<Expr>,
    /// What stands for each of the problem's variables: one of those, or a number.
    pub variables: Vec<Expr>,
    pub objective: Expr,
    pub linear: Vec<Number>,
    pub terms: Vec<Expr>,
    /// The weight of a squared distance, and its centre.
    pub proximity: Option<(Number, Vector)>,
    /// The same, where the only term is the Kullback–Leibler distance of the unknowns themselves.
    pub entropy: Option<(Number, Vector)>,
    pub requirements: Vec<Requirement>,
    /// What the names in the terms stand for.
    pub definitions: Vec<Relation>,
    /// An operator's components, which take the place of the objective's gradient.
    pub field: Vec<Expr>,
    /// For a saddle, the sign in which each unknown's player minimizes the objective.
    pub signs: Vec<Number>,
    /// In vector form, each term with its gradient.
    pub outline: Vec<[Expr; 2]>,
    /// Whether it can be written by coordinates without losing their digits.
    pub is_legible: bool,
}

impl Subproblem {
    /// Over all the variables.
    pub fn new(board: &Board) -> Self {
        Self::with(Symbol::of("x"), board.variables(), board.variables())
    }

    /// Over a copy z of the variables.
    pub fn of_copy(board: &Board) -> Self {
        let (z, count) = (Symbol::of("z"), board.order.len());
        let copy: Vec<Expr> = (0..count).map(|i| Expr::unknown(i, z.nth(i, count))).collect();
        Self::with(z, copy.clone(), copy)
    }

    /// Over the variables at these places. The others stay as `x` has them.
    pub fn of_block(board: &Board, letter: Symbol, places: &[usize], x: &[Number]) -> Self {
        let mut variables: Vec<Expr> = x.iter().map(|entry| Expr::from(*entry)).collect();
        for (index, place) in places.iter().enumerate() {
            variables[*place] =
                Expr::unknown(index, Symbol::of(&board.problem.variables[board.order[*place]]));
        }
        Self::with(letter, places.iter().map(|place| variables[*place].clone()).collect(), variables)
    }

    fn with(letter: Symbol, unknowns: Vec<Expr>, variables: Vec<Expr>) -> Self {
        Self {
            letter,
            linear: vec![Number::ZERO; unknowns.len()],
            unknowns,
            variables,
            objective: Number::ZERO.into(),
            terms: Vec::new(),
            proximity: None,
            entropy: None,
            requirements: Vec::new(),
            definitions: Vec::new(),
            field: Vec::new(),
            signs: Vec::new(),
            outline: Vec::new(),
            is_legible: true,
        }
    }

    /// Adds `weight` times a function, which shows as its `name`.
    pub fn add_named(&mut self, board: &Board, weight: Number, function: &Function, name: &Symbol) {
        self.add_objective(
            board.formula(function, &self.variables).named(name.clone()) * weight,
            function,
            name,
            weight,
        );
    }

    /// Adds a function that is written out, and has its `name` only in vector form.
    pub fn add_part(&mut self, board: &Board, function: &Function, name: &Symbol) {
        self.add_objective(board.formula(function, &self.variables), function, name, Number::ONE);
    }

    fn add_objective(&mut self, formula: Expr, function: &Function, name: &Symbol, weight: Number) {
        if formula.has_unknowns() {
            self.objective = self.objective.clone() + formula.marked(StepPart::Objective);
            let both = [name.clone(), name.slope(!function.has_kinks())]
                .map(|it| Expr::from(it.applied(&self.letter)) * weight);
            self.add_outline(both, StepPart::Objective);
        }
    }

    pub fn add_outline(&mut self, both: [Expr; 2], part: StepPart) {
        self.outline.push(both.map(|it| it.marked(part)));
    }

    /// Adds `slopes`·x. `name` is how they are written in vector form.
    pub fn add_linear(&mut self, slopes: &[Number], name: Expr) {
        self.linear = slopes.to_vec();
        let times_x =
            Symbol::new(&format!("· {}", self.letter.text), &format!(r"\!\cdot {}", self.letter.latex));
        self.add_outline([name.clone() * times_x, name], StepPart::Linear);
    }

    /// Adds `weight` ‖x − `centre`‖².
    pub fn add_proximity(&mut self, weight: Number, centre: &Vector) {
        let before = self.proximity.take().map_or(Number::ZERO, |before| before.0);
        self.proximity = Some((before + weight, centre.clone()));
    }

    /// Adds those of the problem's constraints that involve the unknowns, and whose index `is_own`.
    pub fn require(&mut self, board: &Board, is_own: &dyn Fn(usize) -> bool) {
        let of = |(index, constraint): (usize, &Constraint)| Requirement {
            function: board.formula(&constraint.function, &self.variables),
            is_equality: index >= board.problem.inequalities.len(),
            part: StepPart::Constraint(constraint.source),
        };
        let own = board.problem.constraints().enumerate().filter(|(index, _)| is_own(*index)).map(of);
        self.requirements = own.filter(|it| it.function.has_unknowns()).collect();
    }

    /// The coefficients and the constant of a formula that is affine in the unknowns.
    pub fn affine(&self, formula: &Expr) -> Option<Vec<Number>> {
        affine(formula, self.unknowns.len())
    }

    /// All but the objective, by coordinates.
    pub fn other_terms(&self) -> Expr {
        let linear = self.unknowns.iter().zip(&self.linear).map(|(x, slope)| x.clone() * *slope);
        let squares = self.proximity.iter().flat_map(|(weight, centre)| {
            self.unknowns
                .iter()
                .zip(&centre.entries)
                .map(|(x, centre)| (x.clone() - *centre).power(Number::TWO) * *weight)
        });
        Expr::sum(linear.collect()).marked(StepPart::Linear)
            + Expr::sum(self.terms.clone())
            + Expr::sum(squares.collect()).marked(StepPart::Distance)
    }

    /// What is minimized, and its gradient, in vector form.
    pub fn vector_form(&self) -> [Expr; 2] {
        let proximity = self.proximity.iter().map(|(weight, centre)| {
            let [text, latex] =
                [(&self.letter.text, &centre.symbol.text), (&self.letter.latex, &centre.symbol.latex)];
            let norm = Symbol::new(
                &format!("‖{} − {}‖", text.0, text.1),
                &format!(r"\|{} - {}\|", latex.0, latex.1),
            );
            let slope = (Expr::from(self.letter.clone()) - centre.name()) * (Number::TWO * *weight);
            [Expr::from(norm).power(Number::TWO) * *weight, slope].map(|it| it.marked(StepPart::Distance))
        });
        let all: Vec<[Expr; 2]> = self.outline.iter().cloned().chain(proximity).collect();
        [0, 1].map(|side| Expr::sum(all.iter().map(|both| both[side].clone()).collect()))
    }
}
