//! Gives each formula an identity, which it keeps as others come and go. Its weight and its μ⁰ go with it.

use proxlab_documents::Scenario;
use proxlab_problem::ProblemSpec;

use crate::action::{List, Row};

#[derive(Clone, Default)]
pub struct Rows {
    /// For each list, in the order of its formulas.
    lists: [Vec<Row>; 5],
    /// The empty row under the constraints, which is the next to be given out.
    blank: Row,
    /// The constraint of each entry of μ⁰, as of the last edit that left the constraints readable.
    priced: Vec<Row>,
}

impl Rows {
    pub(crate) fn of(problem: &ProblemSpec) -> Self {
        let mut rows = Self::default();
        rows.fit(problem);
        rows
    }

    /// Past the end of a list, the empty row.
    pub fn at(&self, list: List, index: usize) -> Row {
        self.lists[list as usize].get(index).copied().unwrap_or(self.blank)
    }

    /// Nothing once the row has been removed.
    pub fn place(&self, row: Row) -> Option<(List, usize)> {
        let place = |list: List| Some((list, self.lists[list as usize].iter().position(|it| *it == row)?));
        let blank = (List::Constraints, self.lists[List::Constraints as usize].len());
        List::ALL.into_iter().find_map(place).or((row == self.blank).then_some(blank))
    }

    /// Those to minimize, and then those to maximize.
    pub fn objectives(&self) -> Vec<Row> {
        self.lists[..2].concat()
    }

    /// The objective or the component that was added last.
    pub fn newest_goal(&self) -> Option<Row> {
        self.lists[..List::Constraints as usize].iter().flatten().copied().max_by_key(|row| row.0)
    }

    /// Takes a formula out of the problem.
    pub(crate) fn remove(&mut self, problem: &mut ProblemSpec, row: Row) -> Option<String> {
        let (list, index) = self.place(row).filter(|_| row != self.blank)?;
        self.lists[list as usize].remove(index);
        Some(list.of_mut(problem).remove(index))
    }

    pub(crate) fn move_to(&mut self, problem: &mut ProblemSpec, row: Row, list: List) -> Option<()> {
        if self.place(row)?.0 != list {
            let formula = self.remove(problem, row)?;
            list.of_mut(problem).push(formula);
            self.lists[list as usize].push(row);
        }
        Some(())
    }

    /// Gives rows to the formulas that have been added at the ends of the lists.
    fn fit(&mut self, problem: &ProblemSpec) {
        for (list, rows) in List::ALL.into_iter().zip(&mut self.lists) {
            rows.resize_with(list.of(problem).len(), || {
                self.blank.0 += 1;
                Row(self.blank.0 - 1)
            });
        }
    }

    fn find_priced(&self, scenario: &Scenario) -> Option<Vec<Row>> {
        Some(
            scenario
                .problem
                .inequality_sources()?
                .into_iter()
                .map(|it| self.at(List::Constraints, it))
                .collect(),
        )
    }

    /// Follows a change from the scenario `old`, whose rows were `before`, and hands each row's numbers on to it.
    pub(crate) fn follow(&mut self, scenario: &mut Scenario, before: &Self, old: &Scenario) {
        self.fit(&scenario.problem);
        let objectives = [before.objectives(), self.objectives()];
        // Another kind of problem has no objective in common.
        if objectives[1].iter().any(|row| objectives[0].contains(row)) {
            for (run, old) in scenario.runs.iter_mut().zip(&old.runs) {
                let usual = old.weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
                hand_on(&mut run.weights, &old.weights, [&objectives[0], &objectives[1]], usual);
            }
        }
        // Counting the inequalities reads every constraint, which a slider's move cannot afford.
        let [now, then] = [&scenario.problem, &old.problem].map(|it| (it.texts(), it.matrix_shapes()));
        if now != then && old.runs.iter().any(|run| !run.multipliers.is_empty()) {
            let priced = before.find_priced(old).unwrap_or_else(|| before.priced.clone());
            self.priced = self.find_priced(scenario).unwrap_or_else(|| priced.clone());
            for (run, old) in scenario.runs.iter_mut().zip(&old.runs) {
                hand_on(&mut run.multipliers, &old.multipliers, [&priced, &self.priced], 1.0);
            }
        }
    }
}

/// `old` has a number for each entry of `before`, and `numbers` gets one for each of `after`.
fn hand_on(numbers: &mut Vec<f64>, old: &[f64], [before, after]: [&[Row]; 2], usual: f64) {
    if before == after || old.len() != before.len() || old.is_empty() || numbers.is_empty() {
        return;
    }
    let number = |(i, row): (usize, &Row)| {
        let earlier = after[..i].iter().filter(|other| *other == row).count();
        before.iter().zip(old).filter(|(other, _)| *other == row).nth(earlier).map_or(usual, |it| *it.1)
    };
    *numbers = after.iter().enumerate().map(number).collect();
}
