//! Accounts for every name: it has a value, is a variable, or is missing.

use proxlab_formula::{Error, Fault, is_name, is_product_of, numbered, same_name, speaks_of_vectors};
use proxlab_problem::{Cause, Place, Refusal, limits};

use super::clause::{Clause, Draft, is_greek, is_usual, letter};
use super::uses::{Use, replaced, typed_words, uses};
use crate::pasted::brackets::enclosed;
use crate::pasted::grammar::Dialect;
use crate::pasted::line::{Line, LineWarningKind};
use crate::pasted::syntax::Force;

/// The usual names of slacks and of further variables.
const AUXILIARY: [&str; 5] = ["s", "t", "u", "v", "w"];
/// Letters that are functions when they are called, and never factors.
const FUNCTIONS: [&str; 8] = ["f", "g", "h", "F", "G", "H", "T", "L"];

pub(super) struct Found {
    /// In the order of the answer. A vector stands as its letter, beside those of its entries that are named.
    pub variables: Vec<String>,
    /// The first name that has no value and is no variable.
    pub missing: Option<(Line, Error)>,
}

enum Verdict {
    Variable,
    /// A variable, with a warning that it may be a constant.
    Doubtful,
    Missing,
}

/// Each clause's uses of names.
type Uses = Vec<Vec<Use>>;

fn read_all(draft: &Draft, names: &[String]) -> Result<Uses, Refusal> {
    draft
        .clauses
        .iter()
        .map(|clause| uses(&clause.line, clause.is_constraint(), &draft.problem, names))
        .collect()
}

pub(super) fn resolve(draft: &mut Draft) -> Result<Found, Refusal> {
    draft.has_vectors = !draft.problem.matrices.is_empty()
        || draft.clauses.iter().any(|it| {
            draft.problem.with_names(|names| speaks_of_vectors(&it.line.text, it.is_constraint(), names))
        });
    let sure = sure_names(draft);
    let mut first = read_all(draft, &sure)?;
    if raise_lost_powers(draft, &first) {
        first = read_all(draft, &sure)?;
    }
    let names = established(draft, sure, &first);
    if names.len() > limits::VARIABLES + limits::CONSTANTS {
        return Err(Cause::TooManyVariables.at(Place::File));
    }
    let mut all = read_all(draft, &names)?;
    all.iter_mut()
        .flatten()
        .for_each(|it| it.name = vector_of(&it.name, draft, &names).unwrap_or(it.name.clone()));
    warn_of_unused(draft, &all);

    let mut census: Vec<(&str, Vec<(usize, &Use)>)> = Vec::new();
    for (clause, it) in all.iter().enumerate().flat_map(|(i, uses)| uses.iter().map(move |it| (i, it))) {
        match census.iter_mut().find(|entry| same_name(entry.0, &it.name)) {
            _ if draft.is_data(&it.name) => {}
            Some(entry) => entry.1.push((clause, it)),
            None => census.push((&it.name, vec![(clause, it)])),
        }
    }
    let judge = Judge::new(draft, &all, census.iter().map(|entry| entry.0).collect());
    let (mut found, mut warnings) = (Found { variables: Vec::new(), missing: None }, Vec::new());
    for (name, uses) in &census {
        let (line, span) = (&draft.clauses[uses[0].0].line, uses[0].1.span);
        match judge.verdict(name, uses) {
            Verdict::Missing if is_called(name, uses, draft) => {
                return Err(line.misread(Error { fault: Fault::UnknownFunction((*name).to_owned()), span }));
            }
            Verdict::Missing => {
                found.missing.get_or_insert((
                    line.clone(),
                    Error { fault: Fault::UnknownName((*name).to_owned()), span },
                ));
                continue;
            }
            Verdict::Doubtful => warnings.push(line.warn(LineWarningKind::Variable((*name).to_owned()))),
            Verdict::Variable if judge.may_be_power(name) => {
                warnings.push(line.warn(LineWarningKind::NotPower((*name).to_owned())))
            }
            Verdict::Variable if judge.is_only_given_a_value(uses) => {
                warnings.push(line.warn(LineWarningKind::Unused((*name).to_owned())))
            }
            Verdict::Variable => {}
        }
        found.variables.push((*name).to_owned());
    }
    draft.warnings.extend(warnings);
    let order: Vec<String> = found.variables.iter().map(|name| letter(name)).collect();
    tiny_sort::stable::sort_by_key(&mut found.variables, |name| {
        let place = order.iter().position(|other| *other == letter(name));
        (
            !is_usual(name),
            is_usual(name).then(|| letter(name).to_lowercase()),
            place,
            numbered(name).map(|parts| parts.1),
        )
    });
    Ok(found)
}

/// The names that the reader must be told of, since it would take them otherwise.
fn sure_names(draft: &Draft) -> Vec<String> {
    let words: Vec<(String, String)> =
        draft.clauses.iter().flat_map(|clause| typed_words(&clause.line.text)).collect();
    let has = |wanted: &str| words.iter().any(|word| word.0 == wanted);
    let mut names: Vec<String> = Vec::new();
    for (word, rest) in &words {
        let is_vector = is_usual(word) || draft.force_of(word).is_some();
        let index = [('[', ']'), ('(', ')')].into_iter().filter(|pair| pair.0 == '[' || is_vector).find_map(
            |(open, close)| {
                rest.strip_prefix(open)?
                    .split_once(close)?
                    .0
                    .parse::<u16>()
                    .ok()
                    .filter(|_| numbered(word).is_none())
            },
        );
        let is_capitals =
            word.len() > 1 && word.chars().all(|c| c.is_ascii_uppercase()) && !rest.starts_with('(');
        match (word.as_str(), index) {
            _ if draft.is_data(word) || !is_name(word) => {}
            (_, Some(index)) => names.push(format!("{word}{index}")),
            ("E", _) => names.push(word.clone()),
            // The e of a, b, c, d, e is not Euler's.
            ("e", _)
                if has("d")
                    && words.iter().all(|it| {
                        it.0 != "e" || !it.1.starts_with(['^', 'ˣ']) && !it.1.starts_with("**")
                    }) =>
            {
                names.push(word.clone())
            }
            _ if draft.dialect == Dialect::Lingo && is_capitals && word != "PI" => names.push(word.clone()),
            _ => {}
        }
    }
    for clause in draft.clauses.iter().filter(|clause| clause.is_constraint()) {
        // What is listed, as in `xA, xB ≥ 0`, is a name.
        let list = Vec::from_iter(
            clause
                .line
                .text
                .split(['<', '>', '=', '≤', '≥'])
                .take(1)
                .flat_map(|list| list.split(','))
                .map(str::trim),
        );
        let is_list = list.len() > 1 && list.iter().all(|name| is_name(name));
        names.extend(
            list.into_iter()
                .filter(|name| is_list && letter(name).chars().count() > 1 && !draft.is_data(name))
                .map(str::to_owned),
        );
    }
    let is_vector = |name: &&String| names.iter().any(|other| other != *name && letter(other) == **name);
    let declared: Vec<String> =
        draft.declared_names().filter(|name| !draft.is_data(name) && !is_vector(name)).cloned().collect();
    // A lone letter is found as it stands, and as a name it would hide the vector of its entries.
    names.extend(declared.into_iter().filter(|name| name.chars().count() > 1 || name == "e"));
    unique(names)
}

fn unique(names: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut unique: Vec<String> = Vec::new();
    for name in names {
        unique.extend((!unique.iter().any(|known| same_name(known, &name))).then_some(name));
    }
    unique
}

/// Turns the x2 that stands beside x, where there is no x1, into x². Says whether there was one.
fn raise_lost_powers(draft: &mut Draft, all: &Uses) -> bool {
    let unknowns = all.iter().flatten().filter(|it| !draft.is_data(&it.name));
    let names = unique(unknowns.map(|it| it.name.clone()));
    let is_power = |it: &&Use| {
        let (Some((letter, _)), false) = (numbered(&it.typed), it.typed.contains('_')) else { return false };
        let is_declared = draft.declarations_of(&it.name).any(|(_, own)| {
            own.names.contains(&it.name) || own.sizes.as_ref().is_some_and(|sizes| !sizes.is_empty())
        });
        let is_in_range = |(base, power): (String, usize)| base != letter || (2..=9).contains(&power);
        !draft.has_vectors
            && !is_declared
            && names.contains(&letter)
            && names.iter().filter_map(|name| numbered(name)).all(is_in_range)
    };
    let powers: Vec<Vec<&Use>> = all.iter().map(|uses| uses.iter().filter(is_power).collect()).collect();
    for (clause, powers) in draft.clauses.iter_mut().zip(&powers) {
        draft
            .warnings
            .extend(powers.iter().map(|it| clause.line.warn(LineWarningKind::Power(it.typed.clone()))));
        let raised =
            |it: &&Use| numbered(&it.typed).map(|(letter, power)| (it.span, format!("{letter}^{power}")));
        clause.line.text = replaced(&clause.line.text, powers.iter().filter_map(raised));
    }
    powers.iter().any(|powers| !powers.is_empty())
}

/// The names to read the clauses with, from a reading in which each clause knew only the `sure` ones.
/// A word is split into letters only where one of them is known from elsewhere, or it ends in x, y or z.
fn established(draft: &Draft, sure: Vec<String>, all: &Uses) -> Vec<String> {
    let words = || all.iter().flat_map(|uses| uses.chunk_by(|_, next| next.continues_word));
    let own = |it: &Use| {
        let is_distinct =
            it.is_other_case() && it.typed.chars().count() == 1 && draft.dialect != Dialect::Lingo;
        if is_distinct { it.typed.clone() } else { it.name.clone() }
    };
    let mut names: Vec<String> = words().filter(|word| word.len() == 1).map(|word| own(&word[0])).collect();
    let is_known =
        |it: &Use| names.contains(&it.name) || draft.is_data(&it.name) || draft.force_of(&it.name).is_some();
    let mut joined = Vec::new();
    for word in words().filter(|word| word.len() > 1) {
        let whole = String::from_iter(word.iter().map(|it| it.typed.as_str()));
        let has_greek = word.iter().any(|it| is_greek(&it.name));
        if word.iter().any(is_known) || is_usual(&word[word.len() - 1].name) || has_greek || !is_name(&whole)
        {
            joined.extend(word.iter().map(own));
        } else {
            joined.push(whole);
        }
    }
    names.extend(joined);
    let names = unique(names.into_iter().filter(|name| !draft.is_data(name)));
    // The lwh of a volume comes before the l, w and h of an area.
    let letters: Vec<String> = names.iter().chain(draft.data_lines.iter().map(|it| &it.0)).cloned().collect();
    let members = |name: &String| {
        names.iter().chain(&sure).filter(|other| *other != name && letter(other) == *name).count()
    };
    let has_length = |name: &String| {
        draft.declarations_of(name).any(|it| it.1.sizes.as_ref().is_some_and(|sizes| !sizes.is_empty()))
    };
    let is_vector =
        |name: &String| members(name) >= if draft.has_vectors || has_length(name) { 1 } else { 2 };
    // X1 and x1 in different lines are one name. In one formula R and r are two.
    let is_respelled = |(i, name): (usize, &String)| {
        let is_alike = |other: &String| other.to_lowercase() == name.to_lowercase();
        let is_beside =
            all.iter().flatten().any(|it| it.is_other_case() && is_alike(&it.name) && own(it) != it.name);
        names[..i].iter().any(is_alike) && !is_beside
    };
    let kept = names
        .iter()
        .enumerate()
        .filter(|it| !is_respelled(*it) && !is_vector(it.1) && !is_product_of(it.1, &letters));
    unique(sure.iter().chain(kept.map(|it| it.1)).cloned())
}

/// The x of a name `x_i` that the reader made, where x is a vector whose length is not yet known.
fn vector_of(name: &str, draft: &Draft, names: &[String]) -> Option<String> {
    let (letter, index) = name.split_once('_')?;
    let is_known =
        names.iter().any(|known| known == letter) || draft.force_of(letter).is_some() || is_usual(letter);
    (["i", "j", "k"].contains(&index) && is_known && draft.force_of(name).is_none())
        .then(|| letter.to_owned())
}

fn warn_of_unused(draft: &mut Draft, all: &Uses) {
    let is_used = |name: &str| {
        // The constraint that stands for a declared sign is no use.
        let is_written = |clause: &Clause| draft.declarations.iter().all(|it| it.0 != clause.order);
        all.iter()
            .zip(&draft.clauses)
            .filter(|it| is_written(it.1))
            .flat_map(|it| it.0)
            .any(|it| same_name(&it.name, name) || letter(&it.name) == name || it.name == letter(name))
    };
    let has_word = |text: &str, name: &str| {
        text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| {
            let word = word.trim_start_matches(|c: char| c.is_ascii_digit());
            same_name(word, name) || word.chars().count() <= 3 && word.contains(name)
        })
    };
    let helps = |name: &str| {
        let values = draft.data_lines.iter().filter_map(|it| Some(it.1.text.split_once('=')?.1));
        let sizes = draft.declarations.iter().flat_map(|it| it.2.sizes.iter().flatten()).map(String::as_str);
        // The n of `i = 1, …, n` is no use of a name to the reader.
        let ranges = draft.clauses.iter().filter_map(|it| Some(it.line.text.split_once(['i', 'j'])?.1));
        values.chain(sizes).chain(ranges).any(|text| has_word(text, name))
    };
    let declared = draft.declarations.iter().flat_map(|it| it.2.names.iter().map(move |name| (name, &it.1)));
    let unused = draft.data_lines.iter().map(|it| (&it.0, &it.1)).filter(|it| !helps(it.0));
    let unused = unused.chain(declared.filter(|it| !draft.is_data(it.0))).filter(|it| !is_used(it.0));
    let warnings: Vec<_> =
        unused.map(|(name, line)| line.warn(LineWarningKind::Unused(name.clone()))).collect();
    draft.warnings.extend(warnings);
}

/// Whether every use is like `f(x)` or `g1(x, y)`.
fn is_called(name: &str, uses: &[(usize, &Use)], draft: &Draft) -> bool {
    let has_arguments = |(clause, it): &(usize, &Use)| {
        let rest: String = draft.clauses[*clause].line.text.chars().skip(it.span.end).collect();
        let list = rest.find(')').and_then(|end| enclosed(&rest[..=end], "("));
        list.is_some_and(|list| list.split(',').all(|argument| is_name(argument.trim())))
    };
    FUNCTIONS.contains(&letter(name).as_str()) && uses.iter().all(has_arguments)
}

/// Tells the variables among the names that have no value.
struct Judge<'a> {
    draft: &'a Draft,
    all: &'a Uses,
    names: Vec<&'a str>,
    /// Whether the text names every variable.
    is_closed: bool,
    has_usual: bool,
}

impl<'a> Judge<'a> {
    fn new(draft: &'a Draft, all: &'a Uses, names: Vec<&'a str>) -> Self {
        let is_closed =
            draft.declarations.iter().any(|it| it.2.force == Force::All && !it.2.names.is_empty());
        Self { draft, all, is_closed, has_usual: names.iter().any(|name| is_usual(name)), names }
    }

    fn verdict(&self, name: &str, uses: &[(usize, &Use)]) -> Verdict {
        let (letter, force) = (letter(name), self.draft.force_of(name));
        let is_auxiliary = AUXILIARY.contains(&letter.as_str());
        let is_word = letter.chars().count() > 1 && !is_greek(name);
        let is_weight = || is_greek(name) && self.draft.declarations_of(name).all(|it| it.1.sizes.is_none());
        match force {
            Some(Force::Some | Force::All) => return Verdict::Variable,
            Some(Force::Shape) if is_usual(name) || is_auxiliary || !self.has_usual && !is_weight() => {
                return Verdict::Variable;
            }
            Some(Force::Shape) => return Verdict::Doubtful,
            None if self.is_closed => return Verdict::Missing,
            None if is_usual(name) => return self.usual(name),
            None => {}
        }
        let is_in =
            |is_constraint| uses.iter().any(|it| self.draft.clauses[it.0].is_constraint() == is_constraint);
        let is_bounded = uses.iter().any(|it| self.is_bound(it.0));
        let is_goal =
            uses.iter().any(|it| !self.draft.clauses[it.0].is_constraint() && self.all[it.0].len() == 1);
        let is_set_off = uses.iter().any(|it| !it.1.is_juxtaposed);
        let is_glued = uses.iter().all(|it| self.is_glued_to_an_unknown(it.0, it.1));
        let is_established = is_goal || is_set_off && is_in(true) && (is_bounded || is_in(false));
        // A name that stands once is a term of its own, or else may be a stray word.
        let is_plain = uses.len() > 1
            || self.names.iter().filter(|other| super::clause::letter(other) == letter).count() > 1
            || {
                let it = uses[0].1;
                let is_term =
                    "+-(|;,[".contains(it.before) || it.before.is_ascii_digit() && !it.follows_a_space;
                is_term && !it.is_juxtaposed && it.after != '*' || !self.has_usual && self.names.len() == 1
            };
        let has_letters = self.names.iter().any(|other| super::clause::letter(other).chars().count() == 1);
        let is_only_kind = match () {
            _ if is_word => !has_letters,
            _ if is_greek(name) => self.names.iter().all(|other| is_greek(other)),
            _ => !self.has_usual,
        };
        let is_data_letter = self.draft.has_vectors
            && !is_auxiliary
            && (self.has_usual || name == "b" || !name.starts_with(char::is_lowercase));
        match () {
            _ if is_glued || is_called(name, uses, self.draft) => Verdict::Missing,
            _ if is_word
                && (is_established || is_only_kind && is_plain && (is_set_off || self.draft.has_vectors)) =>
            {
                Verdict::Variable
            }
            _ if is_word => Verdict::Missing,
            _ if is_goal => Verdict::Variable,
            _ if is_greek(name) && self.draft.has_vectors => self.greek_vector(uses),
            _ if is_greek(name)
                && !is_only_kind
                && !uses.iter().all(|it| !it.1.is_juxtaposed && is_established) =>
            {
                Verdict::Missing
            }
            _ if is_data_letter && !(is_established && is_bounded) => Verdict::Missing,
            _ if is_plain && (is_only_kind || is_auxiliary || is_established && is_bounded) => {
                Verdict::Variable
            }
            _ => Verdict::Doubtful,
        }
    }

    /// Beside a lone x, x0 is a point that the text does not give.
    fn usual(&self, name: &str) -> Verdict {
        let Some((letter, number)) = numbered(name) else { return Verdict::Variable };
        let family = self.names.iter().filter(|other| super::clause::letter(other) == letter).count();
        match number {
            _ if family > 2 || !self.names.contains(&letter.as_str()) || self.draft.counts_from_zero => {
                Verdict::Variable
            }
            0 => Verdict::Missing,
            _ if self.draft.has_vectors => Verdict::Variable,
            _ => Verdict::Doubtful,
        }
    }

    /// The β of ‖Xβ − y‖ is a variable, and the λ of λ‖β‖ is not.
    fn greek_vector(&self, uses: &[(usize, &Use)]) -> Verdict {
        let follows_matrix = |(clause, it): &(usize, &Use)| {
            let before = self.all[*clause].iter().rfind(|other| other.span.end <= it.span.start);
            before.is_some_and(|other| self.draft.problem.matrices.contains_key(&other.name))
                && !"+-".contains(it.before)
        };
        let is_enclosed = |(_, it): &(usize, &Use)| "|(".contains(it.before) && "|),".contains(it.after);
        if uses.iter().any(|it| follows_matrix(it) && it.1.after != '|' || is_enclosed(it)) {
            Verdict::Variable
        } else {
            Verdict::Missing
        }
    }

    /// Whether a clause only compares names with numbers, as `s, t ≥ 0` does.
    fn is_bound(&self, clause: usize) -> bool {
        let uses = &self.all[clause];
        let is_listed =
            |it: &Use| !it.is_juxtaposed && (uses.len() == 1 || it.before == ',' || it.after == ',');
        self.draft.clauses[clause].is_constraint() && uses.iter().all(is_listed)
    }

    /// Whether all that is said of a name is `q = 7`, in a problem with an objective.
    fn is_only_given_a_value(&self, uses: &[(usize, &Use)]) -> bool {
        matches!(uses, [(clause, it)] if self.all[*clause].len() == 1 && [it.before, it.after] == [';', '='])
            && self.draft.clauses.iter().any(|clause| !clause.is_constraint())
    }

    /// Whether it is written into one word with another name that has no value, as the a of `ax` is.
    fn is_glued_to_an_unknown(&self, clause: usize, it: &Use) -> bool {
        let mut words = self.all[clause].chunk_by(|_, next| next.continues_word);
        let word = words.find(|word| word.iter().any(|other| other.span == it.span)).unwrap_or_default();
        word.iter().any(|other| other.span != it.span && !self.draft.is_data(&other.name))
    }

    /// Copied print loses its exponents: x2 where there is no x1, or the x12 that was x₁².
    fn may_be_power(&self, name: &str) -> bool {
        let Some((letter, number)) = numbered(name).filter(|_| !self.draft.has_vectors) else { return false };
        let numbers: Vec<usize> = self
            .names
            .iter()
            .filter_map(|other| numbered(other).filter(|it| it.0 == letter))
            .map(|it| it.1)
            .collect();
        let is_typed_so = self.all.iter().flatten().any(|it| it.typed == name);
        is_typed_so
            && match number {
                2 | 3 => numbers.iter().all(|other| *other == number),
                10.. => {
                    [2, 3].contains(&(number % 10))
                        && numbers.contains(&(number / 10))
                        && !numbers.contains(&(number - 1))
                }
                _ => false,
            }
    }
}
