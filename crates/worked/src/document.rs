//! A worked step for the page, for a terminal, and in LaTeX.

use proxlab_documents::Notation;
use proxlab_formula::{name_latex, number_latex};
use proxlab_messages::Language;
use proxlab_problem::ProblemSpec;
use proxlab_protocol::{WorkedLine, WorkedReport};
use proxlab_solver::Run;

use crate::algebra::Medium;
use crate::board::{Item, Line};
use crate::methods;

pub struct WorkedStep {
    k: usize,
    language: Language,
    pub(crate) lines: Vec<Line>,
}

impl WorkedStep {
    /// The step that leaves xᵏ, which must be one of the run's. Without xᵏ⁺¹ it ends with the first subproblem.
    pub fn new(run: &Run, k: usize, language: Language, notation: Notation) -> Self {
        Self { k, language, lines: methods::board(run, k, language, notation).lines }
    }

    fn title(&self) -> String {
        self.language
            .fill("worked.title", &[("from", &self.k.to_string()), ("to", &(self.k + 1).to_string())])
    }

    fn label(&self, line: &Line) -> String {
        self.language.say(&format!("worked.{}", line.stage.key()))
    }

    /// Each line's label, and its items in a row with commas between the formulas.
    fn rows(
        &self,
        formula: &dyn Fn(String) -> String,
        medium: Medium,
    ) -> impl Iterator<Item = (String, String)> {
        self.lines.iter().map(move |line| {
            let mut text = String::new();
            for (index, item) in line.items.iter().enumerate() {
                let follows_formula = index > 0 && matches!(line.items[index - 1], Item::Formula(_));
                text += &match item {
                    Item::Formula(relation) => {
                        [if follows_formula { ",  " } else { " " }, &formula(relation.printed(medium))]
                            .concat()
                    }
                    Item::Words(words) => [if follows_formula { "  " } else { " " }, words].concat(),
                };
            }
            (self.label(line), text.trim_start().to_owned())
        })
    }

    pub fn text(&self) -> String {
        let width = self.lines.iter().map(|line| self.label(line).chars().count()).max().unwrap_or(0);
        self.rows(&|formula| formula, Medium::Text)
            .fold(self.title() + "\n", |text, (label, row)| text + &format!("  {label:width$}  {row}\n"))
    }

    /// It needs no package.
    pub fn latex(&self) -> String {
        let items: String = self
            .rows(&|formula| format!("${formula}$"), Medium::Latex)
            .map(|(label, row)| format!("\\item[{label}] {row}\n"))
            .collect();
        let list = if items.is_empty() {
            items
        } else {
            format!("\\begin{{description}}\\raggedright\n{items}\\end{{description}}\n")
        };
        format!("\\noindent\\textbf{{{}}}\n{list}", self.title())
    }

    pub fn report(&self) -> WorkedReport {
        let lines = self.lines.iter().map(|line| WorkedLine {
            label: self.label(line),
            items: line.items.iter().map(Item::for_page).collect(),
        });
        WorkedReport { k: self.k, title: self.title(), lines: lines.collect(), latex: self.latex() }
    }
}

/// Each formula of a problem as it was typed, after the name that the board gives it.
fn formulas(problem: &ProblemSpec) -> Vec<(&'static str, String, &String)> {
    let (count, mut all) = (problem.minimize.len() + problem.maximize.len(), Vec::new());
    let senses = [("worked.minimized", &problem.minimize), ("worked.maximized", &problem.maximize)];
    for (index, (key, text)) in
        senses.into_iter().flat_map(|(key, texts)| texts.iter().map(move |text| (key, text))).enumerate()
    {
        all.push((key, if count == 1 { "f".to_owned() } else { format!("F{}", index + 1) }, text));
    }
    all.extend(problem.saddle.iter().map(|text| ("worked.saddle", "L".to_owned(), text)));
    let component =
        |index: usize| if problem.operator.len() == 1 { "T".to_owned() } else { format!("T{}", index + 1) };
    all.extend(
        problem.operator.iter().enumerate().map(|(index, text)| ("worked.operator", component(index), text)),
    );
    all.extend(problem.subject_to.iter().map(|text| ("worked.subject-to", String::new(), text)));
    all
}

/// The problem, for above a step in a terminal.
pub fn statement_text(problem: &ProblemSpec, language: Language) -> String {
    let row = |(key, name, text): (&str, String, &String)| {
        let text: String = text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect();
        format!("{} {}{text}\n", language.say(key), if name.is_empty() { name } else { name + " = " })
    };
    let constants = problem.constants.iter().map(|(name, value)| format!("{name} = {value}\n"));
    formulas(problem).into_iter().map(row).chain(constants).collect()
}

/// The same in LaTeX, for which it needs amsmath.
pub(crate) fn statement_latex(problem: &ProblemSpec, language: Language) -> String {
    let row = |(key, name, text): (&str, String, &String)| {
        let latex = if name.is_empty() {
            problem.constraint_latex(text)
        } else {
            problem.objective_latex(text).map(|it| format!("{} = {it}", name_latex(&name)))
        };
        format!("{} ${}$", language.say(key), latex.unwrap_or_default())
    };
    let constants = problem
        .constants
        .iter()
        .map(|(name, value)| format!("${} = {}$", name_latex(name), number_latex(*value)));
    let matrices = problem.matrices.iter().filter_map(|(name, matrix)| {
        let [rows, columns] =
            Some(matrix.shape()).filter(|shape| shape.iter().all(|side| *side <= MOST_SHOWN))?;
        let entry = |i, j| problem.objective_latex(&matrix.entry(i, j)).unwrap_or_default();
        let rows: Vec<String> =
            (0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect::<Vec<_>>().join(" & ")).collect();
        Some(format!(r"${} = \begin{{pmatrix}} {} \end{{pmatrix}}$", name_latex(name), rows.join(r" \\ ")))
    });
    formulas(problem)
        .into_iter()
        .map(row)
        .chain(constants)
        .chain(matrices)
        .collect::<Vec<_>>()
        .join(",\\quad ")
        + ".\n"
}

/// A matrix with more rows or columns is left to its name.
const MOST_SHOWN: usize = 6;
