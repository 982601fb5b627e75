//! Gathers a problem from its lines, and tells its variables from its constants.

use proxlab_formula::{
    Error, Fault, Names, Span, is_name, is_product_of, names_in, numbered, read_number, same_name,
    speaks_of_vectors,
};
use proxlab_numerics::limits;
use proxlab_numerics::matrix::Matrix;
use proxlab_numerics::problem_spec::ProblemSpec;
use proxlab_numerics::refusal::{Cause, Place, Refusal};

use super::brackets::{comma_parts, has_relation, outside};
use super::constraints::{Said, is_greek, is_plain_word, listed, said, statements, unlabelled};
use super::keywords::{Goal, folded, goal, opponent};
use super::lines::Line;

/// Lines of modelling languages that say nothing of the problem.
const FRAMES: [&str; 8] = ["model:", "model", "end", "cvx_begin", "cvx_end", "data:", "enddata", "fin"];

#[derive(Default)]
pub(super) struct Assembly {
    problem: ProblemSpec,
    /// Each with whether it is maximized.
    objectives: Vec<(bool, Line)>,
    constraints: Vec<Line>,
    /// The `f(x) = …` that a later `min f(x)` may mean.
    functions: Vec<(String, Line)>,
    declared: Vec<String>,
    is_lingo: bool,
}

impl Assembly {
    pub fn of(lines: Vec<Line>) -> Result<Self, Refusal> {
        let (mut assembly, mut has_constraints, mut in_definitions) = (Self::default(), false, false);
        for line in lines {
            has_constraints |= line.opens_constraints;
            in_definitions = line.opens_definitions || in_definitions && !line.opens_constraints;
            let is_first = assembly.objectives.is_empty();
            let is_goal = |goal: &Goal| {
                is_first || !has_constraints && !goal.may_be_call && !has_relation(heading(&goal.objective).1)
            };
            let text = String::from_iter(folded(&line.text));
            match goal(&line.text).filter(is_goal) {
                Some(goal) => {
                    assembly.is_lingo |=
                        text.replace(' ', "").contains("max=") || text.replace(' ', "").contains("min=");
                    assembly.add_goal(goal, &line)?;
                }
                None if FRAMES.contains(&text.as_str()) => {}
                // A title.
                None if is_first && !has_relation(&line.text) && !text.starts_with("variable") => {}
                None if text.ends_with(':') && !has_relation(&line.text) => {}
                None => assembly.add_statements(&line.text, &line, is_first || in_definitions)?,
            }
        }
        Ok(assembly)
    }

    /// Takes what stands under "min" or "max", and gives the variables that it names.
    fn add_subscript(&mut self, subscript: &str, line: &Line) -> Result<Vec<String>, Refusal> {
        if has_relation(subscript) {
            self.add_statements(subscript, line, false)?;
            return Ok(names_in(subscript, true, &[]).unwrap_or_default());
        }
        self.declared.extend(listed(subscript));
        Ok(listed(subscript))
    }

    fn add_goal(&mut self, mut goal: Goal, line: &Line) -> Result<(), Refusal> {
        let players = self.add_subscript(&goal.subscript, line)?;
        if let Some(inner) = opponent(&goal) {
            let others = self.add_subscript(&inner.subscript, line)?;
            self.problem.maximize_over = if goal.is_maximum { players } else { others };
            goal = inner;
        }
        let body = heading(&goal.objective).1;
        let body = body.strip_prefix("\\{").and_then(|body| body.strip_suffix("\\}")).unwrap_or(body);
        let parts = comma_parts(body);
        let rest = body.get(parts[0].len() + 1..).unwrap_or_default();
        let (objectives, rest) = if has_relation(rest) { (&parts[..1], rest) } else { (&parts[..], "") };
        for objective in objectives.iter().enumerate().filter(|(i, text)| *i == 0 || !text.trim().is_empty())
        {
            self.objectives.push((goal.is_maximum, line.with(&lingo_functions(unlabelled(objective.1)))));
        }
        self.add_statements(rest, line, false)
    }

    fn add_statements(&mut self, text: &str, line: &Line, is_definition: bool) -> Result<(), Refusal> {
        for statement in statements(unlabelled(text)) {
            let line = line.with(unlabelled(&statement));
            if line.text.is_empty() || self.define(&line, is_definition)? {
                continue;
            }
            match said(&line.text).map_err(|cause| line.refuse(cause))? {
                Said::Constraint(text) => self.constraints.push(line.with(&lingo_functions(&text))),
                Said::Variables { names, length, are_nonnegative } => {
                    self.constraints
                        .extend(are_nonnegative.then(|| line.with(&format!("{} >= 0", names.join(", ")))));
                    let length = length.filter(|_| names.len() == 1 && numbered(&names[0]).is_none());
                    let members = (1..=length.unwrap_or(0).min(limits::VARIABLES + 1))
                        .map(|i| format!("{}{i}", names[0]));
                    self.problem.variables.extend(members);
                    self.declared.extend(names);
                }
            }
            if self.constraints.len() > limits::CONSTRAINTS {
                return Err(Cause::TooMany { most: limits::CONSTRAINTS }.at(Place::Constraints));
            }
        }
        Ok(())
    }

    /// Takes `A = [1 2; 3 4]`, `gamma = 0.5` or `f(x) = …`, and says whether it was one of them.
    fn define(&mut self, line: &Line, is_expected: bool) -> Result<bool, Refusal> {
        let (head, value) = heading(&line.text);
        let is_meant = |objective: &(bool, Line)| objective.1.text.replace(' ', "") == head.replace(' ', "");
        if head.contains('(') && (self.objectives.is_empty() || self.objectives.iter().any(is_meant)) {
            self.functions.push((head.replace(' ', ""), line.with(value)));
            return Ok(true);
        }
        let name = head.trim_end_matches(':').trim().replace("\\mathbf", "").replace(['\\', '{', '}'], "");
        if !is_name(&name)
            || has_relation(value)
            || self.problem.names().iter().any(|known| same_name(known, &name))
        {
            return Ok(false);
        }
        let is_list = value.starts_with('(') && value.contains([',', ';']) && read_number(value).is_err();
        let is_bracketed = value.starts_with(['['])
            && outside(value).trim_matches(['_', '\'', '^', 'T', '.', 'ᵀ', ' ']).is_empty();
        let is_matrix = is_list
            || is_bracketed
            || ["\\begin", "\\left", "np.", "array("]
                .iter()
                .any(|start| value.starts_with(start) && value.contains(['[', '&', '\n', '\\']));
        let letter = numbered(&name).map_or(name.clone(), |parts| parts.0);
        let is_variable = self.declared.contains(&letter)
            || self.declared.contains(&name)
            || letter == "x" && name != "x0" && !is_expected;
        if is_matrix && !is_variable {
            let matrix = Matrix::from_pasted(value).map_err(|cause| line.refuse(cause))?;
            self.problem.matrices.insert(name, matrix);
            return Ok(true);
        }
        // Among the constraints, y = 2 is one of them.
        let is_constant = !is_variable
            && (is_expected
                || is_greek(&name)
                || !self.is_lingo
                    && !"xyz".contains(&letter.to_lowercase())
                    && letter == letter.to_lowercase());
        let value = is_constant.then(|| self.problem.number(value)).flatten();
        self.problem.constants.extend(value.map(|value| (name, value)));
        Ok(value.is_some())
    }

    pub fn finish(mut self) -> Result<(ProblemSpec, Vec<(Place, Line)>), Refusal> {
        let mut lines = Vec::new();
        for (is_maximum, line) in std::mem::take(&mut self.objectives) {
            let meant = self.functions.iter().find(|function| function.0 == line.text.replace(' ', ""));
            let line = meant.map_or(line, |function| function.1.clone());
            if !self.problem.maximize_over.is_empty() && lines.is_empty() {
                self.problem.saddle.push(line.text.clone());
                lines.push((Place::Saddle, line));
                continue;
            }
            let list = if is_maximum { &mut self.problem.maximize } else { &mut self.problem.minimize };
            list.push(line.text.clone());
            lines.push((if is_maximum { Place::Maximize } else { Place::Minimize }(list.len() - 1), line));
        }
        for (i, line) in std::mem::take(&mut self.constraints).into_iter().enumerate() {
            self.problem.subject_to.push(line.text.clone());
            lines.push((Place::Constraint(i), line));
        }
        self.problem.check_length()?;
        self.find_variables(&lines)?;
        let ProblemSpec { maximize_over, constants, matrices, .. } = &mut self.problem;
        maximize_over.retain(|name| !constants.contains_key(name) && !matrices.contains_key(name));
        Ok((self.problem, lines))
    }

    fn find_variables(&mut self, lines: &[(Place, Line)]) -> Result<(), Refusal> {
        let (matrices, mut known) = (
            self.problem.matrix_shapes(),
            self.problem.scalar_names().into_iter().map(str::to_owned).collect::<Vec<_>>(),
        );
        let given = known.clone();
        let has_vectors = lines.iter().any(|(place, line)| {
            let scalars: Vec<&str> = known.iter().map(String::as_str).collect();
            speaks_of_vectors(
                &line.text,
                matches!(place, Place::Constraint(_)),
                Names { scalars: &scalars, matrices: &matrices },
            )
        });
        known
            .extend(self.whole_words(lines).into_iter().filter(|word| !has_vectors && !given.contains(word)));
        let mut used: Vec<String> = Vec::new();
        for (place, line) in lines {
            let (scalars, is_constraint): (Vec<&str>, _) =
                (known.iter().map(String::as_str).collect(), matches!(place, Place::Constraint(_)));
            let misread = |error| line.refuse(Cause::Formula { text: line.text.clone(), error });
            let names = names_in(&line.text, is_constraint, Names { scalars: &scalars, matrices: &matrices })
                .map_err(misread)?;
            for name in names {
                // The "hours" of `x ≤ 40 hours` would silently become a variable.
                if is_constraint && !known.contains(&name) && is_plain_word(&name) && is_remark(&name, lines)
                {
                    let start = line.text.find(&name).map_or(0, |at| line.text[..at].chars().count());
                    return Err(misread(Error {
                        span: Span { start, end: start + name.chars().count() },
                        fault: Fault::UnknownName(name),
                    }));
                }
                let is_matrix = self.problem.matrices.contains_key(&name);
                known.extend((!is_matrix && !known.contains(&name)).then(|| name.clone()));
                used.extend((!is_matrix && !used.contains(&name) && !given.contains(&name)).then_some(name));
            }
        }
        // The lwh of a volume comes before the l, w and h of an area.
        used.retain(|word| self.is_lingo || self.declared.contains(word) || !is_product_of(word, &known));
        let letter = |name: &str| numbered(name).map_or(name.to_owned(), |parts| parts.0);
        let all = [&self.problem.variables[..], &used].concat();
        let members =
            |name: &String| all.iter().filter(|other| *other != name && letter(other) == *name).count();
        used.retain(|name| members(name) < if has_vectors { 1 } else { 2 });
        let is_usual = |name: &String| "xyz".contains(&letter(name).to_lowercase());
        let has_usual = all.iter().any(is_usual);
        // What is left out stays unknown, and is offered as a constant.
        used.retain(|name| match () {
            _ if self
                .declared
                .iter()
                .any(|declared| same_name(declared, name) || *declared == letter(name))
                || is_usual(name) =>
            {
                true
            }
            _ if has_vectors => {
                ["s", "t", "w"].contains(&letter(name).as_str())
                    || !has_usual && name.starts_with(char::is_lowercase) && name != "b"
            }
            _ => !is_greek(name) || !has_usual && self.declared.is_empty(),
        });
        if has_usual {
            used.sort_by_key(|name| {
                (
                    !is_usual(name),
                    is_usual(name)
                        .then(|| (letter(name).to_lowercase(), numbered(name).map(|parts| parts.1))),
                )
            });
        }
        self.problem.variables.extend(used);
        Ok(())
    }

    /// The short words that are one name each, and no product of letters: all of LINGO's, and those like xA.
    fn whole_words(&self, lines: &[(Place, Line)]) -> Vec<String> {
        let words = lines
            .iter()
            .flat_map(|(_, line)| line.text.split(|c: char| !c.is_alphanumeric() && !"_\\".contains(c)));
        let is_exponent = |word: &&str| {
            word.starts_with(|c: char| c.is_ascii_digit())
                && word.trim_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case("e")
        };
        let words = words
            .filter(|word| !is_exponent(word))
            .map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit()));
        let words: Vec<&str> =
            words.filter(|word| is_name(word) && word.is_ascii()).take(limits::PROBLEM_LENGTH / 20).collect();
        let stands_alone =
            |letter: char| words.iter().any(|word| word.len() == 1 && word.starts_with(letter));
        let is_whole = |word: &str| match word.chars().collect::<Vec<_>>()[..] {
            ['E'] => true,
            [first, second] if second.is_ascii_uppercase() => {
                word != "PI"
                    && !(stands_alone(second) || stands_alone(first))
                    && (self.is_lingo || "xX".contains(first) && !"YZ".contains(second))
            }
            _ => {
                self.is_lingo
                    && word.len() > 1
                    && word == word.to_uppercase()
                    && word.matches(char::is_alphabetic).count() > 1
                    && !word.contains(char::is_numeric)
            }
        };
        let mut whole: Vec<String> =
            words.iter().filter(|word| is_whole(word)).map(|word| (*word).to_owned()).collect();
        whole.sort();
        whole.dedup();
        whole
    }
}

/// Whether the word stands once in all the text, and not as a term of its own.
fn is_remark(word: &str, lines: &[(Place, Line)]) -> bool {
    let mut uses = lines.iter().flat_map(|(_, line)| {
        line.text.match_indices(word).map(|(at, _)| (&line.text[..at], &line.text[at + word.len()..]))
    });
    let (Some((before, after)), None) = (uses.next(), uses.next()) else { return false };
    let is_beside_word = |side: &str| side.starts_with(char::is_alphanumeric);
    is_beside_word(after.trim_start())
        || !has_relation(after) && before.trim_end().ends_with(|c: char| c.is_alphanumeric() || c == '(')
}

/// The `Z` or the `f(x, y)` before a line's `=`, and what follows. Without one, all of the line follows.
fn heading(text: &str) -> (&str, &str) {
    if text.find('=') != outside(text).find('=') {
        return ("", text);
    }
    let Some((head, value)) = text.split_once('=').filter(|(_, value)| !value.starts_with(['=', '<', '>']))
    else {
        return ("", text);
    };
    let name = head
        .split_once('(')
        .filter(|(_, list)| list.trim_end().ends_with(')') && !list.contains(['+', '-', '^', '*']))
        .map_or(head, |parts| parts.0);
    let name = name
        .trim_end_matches([':', ' ', '*'])
        .trim_start()
        .replace("\\mathbf", "")
        .replace(['\\', '{', '}'], "");
    // "profit P =" and "la utilidad U =".
    let is_title = |words: Vec<&str>| {
        words.last().is_some_and(|last| is_name(last))
            && (words.len() == 1 || words.iter().any(|word| is_plain_word(word)))
    };
    if is_title(name.split(' ').collect()) { (head.trim(), value.trim()) } else { ("", text) }
}

/// LINGO's `@LOG(` is `LOG(`, and its `@SQR(` a square.
fn lingo_functions(text: &str) -> String {
    let text = text.replace("@SQR(", "square(").replace("@SMAX(", "max(").replace("@SMIN(", "min(");
    let is_prefix = |at: usize| {
        !text[..at].trim_end().ends_with(|c: char| c.is_alphanumeric() || ")]".contains(c))
            && text[at + 1..].starts_with(char::is_alphabetic)
    };
    text.char_indices().filter(|&(at, letter)| letter != '@' || !is_prefix(at)).map(|pair| pair.1).collect()
}
