//! Gives each variable its length: the declared one, or the only one under which the formulas fit.

use proxlab_formula::{
    Comparison, Error, Fault, Formula, Names, VectorUse, numbered, same_name, vector_uses,
};
use proxlab_problem::{Cause, ProblemSpec, Refusal, limits};

use super::clause::{Clause, Draft, letter};
use super::uses::uses;
use crate::pasted::brackets::outside;
use crate::pasted::line::{Line, LineWarningKind};

/// The most clauses that one search compiles.
const MOST_TRIALS: usize = 1500;
/// The most rows and columns that are tried the other way round, one at a time.
const MOST_TURNS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Length {
    /// The letter is itself the variable.
    Scalar,
    /// Just the entries that the text names, as x11, x12, x21.
    Named,
    Of(usize),
}

/// The variables that share a letter.
#[derive(Clone)]
struct Family {
    letter: String,
    named: Vec<String>,
    /// The number of the first entry.
    first: usize,
    /// The clauses that have the letter, and those that have it or an entry.
    whole_in: Vec<usize>,
    clauses: Vec<usize>,
    /// With the clause that shows it.
    vector_use: Option<(VectorUse, usize)>,
    /// The lengths to try, best first.
    options: Vec<Length>,
}

impl Family {
    fn variables(&self, length: Length) -> Vec<String> {
        match length {
            Length::Scalar => [self.letter.clone()].into_iter().chain(self.named.iter().cloned()).collect(),
            Length::Named => self.named.clone(),
            Length::Of(length) => {
                let spelled = |new: String| {
                    self.named.iter().find(|name| same_name(name, &new)).cloned().unwrap_or(new)
                };
                (self.first..self.first + length).map(|i| spelled(format!("{}{i}", self.letter))).collect()
            }
        }
    }

    fn is_vector(&self) -> bool {
        matches!(self.vector_use, Some((VectorUse::Certain, _)))
    }
}

/// With `lacks_data`, a length that nothing gives is left open, since the missing names may give it.
pub(super) fn resolve(draft: &mut Draft, names: &[String], lacks_data: bool) -> Result<(), Refusal> {
    let mut families = families(draft, names)?;
    check_data(draft)?;
    let free = match families.iter().any(|family| family.options.is_empty()) {
        true => offer_lengths(draft, &mut families),
        false => 0,
    };
    let (problem, lengths) = fit(draft, &mut families, free, lacks_data)?;
    draft.problem = problem;
    draft.problem.variables = variables(&families, &lengths);
    for (family, length) in families.iter().zip(lengths) {
        let is_entry = |name: &&String| numbered(name).is_some_and(|parts| parts.0 == family.letter);
        let constant = draft.problem.constants.keys().find(is_entry);
        if let (Some(name), Some(clause), Length::Of(_) | Length::Named) =
            (constant, family.whole_in.first(), length)
        {
            return Err(draft.clauses[*clause].line.refuse(Cause::EntryIsConstant(name.clone())));
        }
    }
    Ok(())
}

fn variables(families: &[Family], lengths: &[Length]) -> Vec<String> {
    families.iter().zip(lengths).flat_map(|(family, length)| family.variables(*length)).collect()
}

/// Those whose length is yet to be found have no options.
fn families(draft: &Draft, names: &[String]) -> Result<Vec<Family>, Refusal> {
    let mut families = Vec::new();
    let is_scalar = |name: &&String| {
        numbered(name).is_some() || !names.iter().any(|other| other != *name && letter(other) == **name)
    };
    let scalars: Vec<String> = names.iter().filter(is_scalar).cloned().collect();
    let read = |clause: &Clause| uses(&clause.line, clause.is_constraint(), &draft.problem, &scalars);
    let all: Vec<_> = draft.clauses.iter().map(read).collect::<Result<_, _>>()?;
    for group in names.chunk_by(|a, b| letter(a) == letter(b)) {
        let letter = letter(&group[0]);
        let named: Vec<String> = group.iter().filter(|name| **name != letter).cloned().collect();
        let is_indexed =
            |name: &str| name.strip_prefix(&letter).is_some_and(|index| ["_i", "_j", "_k"].contains(&index));
        let with = |is_its: &dyn Fn(&str) -> bool| {
            (0..all.len()).filter(|&i| all[i].iter().any(|it| is_its(&it.name))).collect::<Vec<_>>()
        };
        let whole_in = with(&|name| same_name(name, &letter) || is_indexed(name));
        let numbers = || named.iter().filter_map(|name| numbered(name)).map(|parts| parts.1);
        let first =
            usize::from(numbers().all(|number| number > 0) && (!draft.counts_from_zero || named.is_empty()));
        let is_open = draft.has_vectors || !with(&is_indexed).is_empty();
        let options = match declared_length(draft, &letter, named.is_empty())? {
            Some(Some(length)) => vec![length],
            _ if whole_in.is_empty() || numbers().min() > Some(10) => vec![Length::Named],
            None if !is_open => vec![if named.len() > 1 { Length::Named } else { Length::Scalar }],
            _ => Vec::new(),
        };
        let is_declared_vector = declared_length(draft, &letter, true)? == Some(None);
        let vector_use =
            whole_in.first().filter(|_| is_declared_vector).map(|clause| (VectorUse::Certain, *clause));
        let clauses = with(&|name| same_name(&super::clause::letter(name), &letter) || is_indexed(name));
        families.push(Family { letter, named, first, whole_in, clauses, vector_use, options });
    }
    Ok(families)
}

/// `None` where no declaration speaks of the length, and `Some(None)` for the ℝⁿ of an unknown n.
fn declared_length(
    draft: &Draft,
    letter: &str,
    may_be_scalar: bool,
) -> Result<Option<Option<Length>>, Refusal> {
    let mut found = None;
    for (line, declaration) in draft.declarations_of(letter) {
        let Some(sizes) = &declaration.sizes else { continue };
        let sizes: Vec<Option<f64>> =
            sizes.iter().map(|size| draft.problem.number(size)).filter(|size| *size != Some(1.0)).collect();
        let length = match sizes[..] {
            // `x, y ∈ ℝ²` is often said of the pair.
            [Some(size)] if size == declaration.names.len() as f64 && !draft.has_vectors && may_be_scalar => {
                Some(Length::Scalar)
            }
            [] if may_be_scalar => Some(Length::Scalar),
            [] => continue,
            [None] => None,
            [Some(size)] if size > limits::VARIABLES as f64 => {
                return Err(line.refuse(Cause::TooManyVariables));
            }
            [Some(size)] if size >= 2.0 && size.fract() == 0.0 => Some(Length::Of(size as usize)),
            [Some(_)] => {
                return Err(line.refuse(Cause::Expected(proxlab_problem::Expected::WholeNumber)));
            }
            _ => return Err(line.refuse(Cause::MatrixVariable(letter.to_owned()))),
        };
        if found.flatten().zip(length).is_some_and(|(before, now)| before != now) {
            return Err(line.refuse(Cause::DefinedTwice(letter.to_owned())));
        }
        found = Some(found.flatten().or(length));
    }
    Ok(found)
}

/// Holds each declared shape of a constant against its entries.
fn check_data(draft: &Draft) -> Result<(), Refusal> {
    for (name, matrix) in &draft.problem.matrices {
        for (line, declaration) in draft.declarations_of(name).filter(|it| it.1.names.contains(name)) {
            let [rows, columns] = matrix.shape();
            let own = if declaration.sizes.as_ref().is_some_and(|it| it.len() == 1) {
                vec![rows * columns]
            } else {
                vec![rows, columns]
            };
            let differs = |(size, own): (&String, usize)| {
                draft.problem.number(size).is_some_and(|size| size != own as f64)
            };
            if declaration.sizes.iter().flatten().zip(own).any(differs) {
                return Err(line.refuse(Cause::ShapeDiffers(name.clone())));
            }
        }
    }
    Ok(())
}

fn fault(problem: &ProblemSpec, clause: &Clause) -> Option<Error> {
    let (text, bindings) = (&clause.line.text, problem.bindings().ok()?);
    problem
        .with_names(|names| match clause.is_constraint() {
            true => Comparison::read(text, names)?.iter().try_for_each(|link| link.bind(&bindings).map(drop)),
            false => Formula::read(text, names)?.bind(&bindings).map(drop),
        })
        .err()
}

/// Gives each open family the lengths that the data and the other families suggest. Before those it puts one that
/// nothing suggests, which it returns: where that fits, the text does not settle the length.
fn offer_lengths(draft: &Draft, families: &mut [Family]) -> usize {
    let open: Vec<usize> = (0..families.len()).filter(|&i| families[i].options.is_empty()).collect();
    let probe = |families: &[Family], length: &dyn Fn(usize) -> usize| {
        let lengths: Vec<Length> = (0..families.len())
            .map(|i| families[i].options.first().copied().unwrap_or_else(|| Length::Of(length(i))))
            .collect();
        let mut problem = draft.problem.clone();
        problem.variables = variables(families, &lengths);
        problem
    };
    let mut least: Vec<usize> = families
        .iter()
        .map(|it| {
            it.named
                .iter()
                .filter_map(|name| numbered(name))
                .map(|parts| parts.1 + 1 - it.first)
                .max()
                .unwrap_or(1)
                .min(limits::VARIABLES + 1)
        })
        .collect();

    let problem = probe(families, &|i| least[i].max(2));
    let letters: Vec<String> =
        open.iter().filter(|&&i| least[i] < 2).map(|&i| families[i].letter.clone()).collect();
    let letters: Vec<&str> = letters.iter().map(String::as_str).collect();
    for (index, clause) in draft.clauses.iter().enumerate() {
        let found = problem.with_names(|names: Names| {
            vector_uses(&clause.line.text, clause.is_constraint(), names, &letters)
        });
        for (letter, kind) in found {
            let family = families.iter_mut().find(|family| {
                family.letter == letter && family.vector_use.is_none_or(|known| known.0 < kind)
            });
            family.into_iter().for_each(|family| family.vector_use = Some((kind, index)));
        }
    }

    // A sum up to 4 names x4, as much as writing it would.
    for clause in &draft.clauses {
        while let Some(Error { fault: Fault::NoEntry { index, .. }, span }) =
            fault(&probe(families, &|i| least[i]), clause)
        {
            let typed = span.of(&clause.line.text);
            let is_its = |&&i: &&usize| typed.trim_start_matches('\\').starts_with(&families[i].letter);
            let Some(&i) = open.iter().find(is_its) else { break };
            match usize::try_from(index).map(|index| index + 1 - families[i].first) {
                Ok(length) if length > least[i] && least[i] <= limits::VARIABLES => {
                    least[i] = length.min(limits::VARIABLES + 1)
                }
                _ => break,
            }
        }
    }

    let mut lengths: Vec<usize> =
        draft.problem.matrices.values().flat_map(|matrix| matrix.shape().into_iter().rev()).collect();
    lengths
        .extend(families.iter().filter_map(|family| Some(family.variables(*family.options.first()?).len())));
    lengths.extend(&least);
    // Vectors that are written out in a formula show their lengths in its faults.
    for length in [2, 3] {
        let problem = probe(families, &|i| least[i].max(length));
        for error in draft.clauses.iter().filter_map(|clause| fault(&problem, clause)) {
            if let Fault::Unequal(a, b) | Fault::Unmultipliable(a, b) = error.fault {
                lengths.extend(a.into_iter().chain(b));
            }
        }
    }
    let mut seen = vec![false; limits::MATRIX_SIDE + 2];
    lengths.retain(|&length| {
        length > 1 && seen.get_mut(length).is_some_and(|seen| !std::mem::replace(seen, true))
    });
    // Differences make a vector one shorter, and stacking doubles it.
    let is_free = |length: &usize| {
        [length - 1, *length, length + 1, 2 * length].iter().all(|near| !lengths.contains(near))
    };
    let free = (5..).find(is_free).unwrap_or_default();
    for i in open {
        let longer = lengths.iter().copied().filter(|length| *length > least[i]).map(Length::Of);
        let family = &mut families[i];
        family.options = match least[i] {
            1 => [Length::Of(free)]
                .into_iter()
                .chain(longer)
                .chain([if family.named.is_empty() { Length::Scalar } else { Length::Named }])
                .collect(),
            least => [Length::Of(least)].into_iter().chain(longer).collect(),
        };
    }
    free
}

/// The data, with those rows and columns turned that must be, and each family's length.
fn fit(
    draft: &mut Draft,
    families: &mut [Family],
    free: usize,
    lacks_data: bool,
) -> Result<(ProblemSpec, Vec<Length>), Refusal> {
    let mut search = Search {
        clauses: &draft.clauses,
        problem: draft.problem.clone(),
        trials: 0,
        nearest: ((0, 0), Vec::new()),
        free,
    };
    if !draft.has_vectors && families.iter().all(|family| family.options.len() == 1) {
        return Ok((search.problem, families.iter().map(|family| family.options[0]).collect()));
    }
    let Some(mut lengths) = search.with_turns(families) else {
        // The problem's own refusal then tells what does not fit.
        let mut lengths = search.nearest.1;
        lengths
            .extend(families[lengths.len()..].iter().map(|family| family.options[family.options.len() - 1]));
        return Ok((draft.problem.clone(), lengths));
    };
    let mut warnings = Vec::new();
    let warn = |family: &Family, clause: usize| {
        draft.clauses[clause].line.warn(LineWarningKind::Scalar(family.letter.clone()))
    };
    for i in 0..families.len() {
        let (family, last) = (&families[i], families[i].options[families[i].options.len() - 1]);
        let is_free = lengths[i] == Length::Of(free) && family.options.len() > 1;
        if let Some((_, clause)) = family.vector_use.filter(|_| is_free && family.is_vector() && !lacks_data)
        {
            return Err(unknown_length(&draft.clauses[clause].line, family));
        }
        // The intercept of ‖Xw + b − y‖ could be a vector too, and then would fit anything.
        let is_intercept = family.vector_use.is_none()
            && last == Length::Scalar
            && lengths[i] != last
            && families.len() > 1
            && family.clauses.iter().all(|&clause| !draft.clauses[clause].is_constraint());
        if is_free || is_intercept {
            let before = std::mem::replace(&mut families[i].options, vec![last]);
            match search.lengths(families) {
                Some(shorter) => {
                    warnings.extend((!is_free).then(|| warn(&families[i], families[i].clauses[0])));
                    lengths = shorter;
                }
                None if is_free && !lacks_data => {
                    return Err(unknown_length(&draft.clauses[families[i].clauses[0]].line, &families[i]));
                }
                None if is_free => lengths[i] = last,
                None => families[i].options = before,
            }
        }
    }
    for (family, length) in
        families.iter().zip(&lengths).filter(|it| it.0.is_vector() && it.0.options.len() > 1 && !lacks_data)
    {
        warnings.extend(family.vector_use.filter(|_| *length == Length::Scalar).map(|it| warn(family, it.1)));
    }
    let problem = search.problem;
    // Inside a sum or a norm, NumPy's `w * x` is no inner product.
    for (name, _) in
        problem.matrices.iter().filter(|(name, it)| it.shape()[0] < draft.problem.matrices[*name].shape()[0])
    {
        let multiplies = |text: &str| text.replace(' ', "").contains(&format!("{name}*"));
        let inner =
            draft.clauses.iter().find(|it| multiplies(&it.line.text) && !multiplies(&outside(&it.line.text)));
        warnings.extend(inner.map(|clause| clause.line.warn(LineWarningKind::Row(name.clone()))));
    }
    draft.warnings.extend(warnings);
    Ok((problem, lengths))
}

fn unknown_length(line: &Line, family: &Family) -> Refusal {
    line.refuse(Cause::UnknownLength(family.letter.clone()))
}

struct Search<'a> {
    clauses: &'a [Clause],
    problem: ProblemSpec,
    trials: usize,
    /// The lengths that came nearest to fitting, with how near.
    nearest: ((usize, usize), Vec<Length>),
    free: usize,
}

impl Search<'_> {
    /// MATLAB's `[1 2 3]` is often meant as a column, and is turned where that gives the variables more entries.
    /// A column is laid down only where nothing else fits.
    fn with_turns(&mut self, families: &[Family]) -> Option<Vec<Length>> {
        let given = self.problem.clone();
        let with_side = |axis: usize| {
            Vec::from_iter(given.matrices.iter().filter(|it| it.1.shape()[axis] == 1).map(|it| it.0))
        };
        let (rows, columns) = (with_side(0), with_side(1));
        let singly = |names: &[&'_ String]| {
            names.iter().take(MOST_TURNS).map(|name| vec![(*name).clone()]).collect::<Vec<_>>()
        };
        let mut turns = vec![Vec::new()];
        turns.extend((rows.len() > 1).then(|| rows.iter().map(|name| (*name).clone()).collect()));
        turns.extend(singly(&rows));
        let mut best: Option<(usize, ProblemSpec, Vec<Length>)> = None;
        for (i, names) in turns.iter().chain(&singly(&columns)).enumerate() {
            if i >= turns.len() && best.is_some() {
                break;
            }
            self.problem = given.clone();
            self.problem
                .matrices
                .extend(names.iter().map(|name| (name.clone(), given.matrices[name].transposed())));
            let nearest = self.nearest.clone();
            if let Some(lengths) = self.lengths(families) {
                let entries = lengths.iter().map(|length| match length {
                    Length::Of(length) if *length != self.free => *length,
                    _ => 1,
                });
                let entries = entries.sum();
                if best.as_ref().is_none_or(|best| entries > best.0) {
                    best = Some((entries, self.problem.clone(), lengths));
                }
            }
            // A fault is told of the data as it was given.
            self.nearest = if i == 0 { std::mem::take(&mut self.nearest) } else { nearest };
        }
        let lengths;
        (_, self.problem, lengths) = best?;
        Some(lengths)
    }

    /// The first choice among the families' options under which every clause fits.
    fn lengths(&mut self, families: &[Family]) -> Option<Vec<Length>> {
        let mut chosen = Vec::new();
        self.trials = 0;
        self.extend(families, &mut chosen).then_some(chosen)
    }

    fn extend(&mut self, families: &[Family], chosen: &mut Vec<Length>) -> bool {
        let Some(family) = families.get(chosen.len()) else { return true };
        let later = &families[chosen.len() + 1..];
        let is_complete = |clause: &&usize| !later.iter().any(|other| other.clauses.contains(clause));
        let complete: Vec<usize> = family.clauses.iter().filter(is_complete).copied().collect();
        for length in &family.options {
            chosen.push(*length);
            if self.trials < MOST_TRIALS
                && self.fits(families, chosen, &complete)
                && self.extend(families, chosen)
            {
                return true;
            }
            chosen.pop();
        }
        false
    }

    fn fits(&mut self, families: &[Family], chosen: &[Length], clauses: &[usize]) -> bool {
        self.problem.variables = variables(families, chosen);
        let is_of_shapes = |fault: &Fault| !matches!(fault, Fault::UnknownName(name) if !name.contains('_'));
        for (passed, &clause) in clauses.iter().enumerate() {
            self.trials += 1;
            let Some(error) =
                fault(&self.problem, &self.clauses[clause]).filter(|error| is_of_shapes(&error.fault))
            else {
                continue;
            };
            // Once A has a column for each variable, it is b that does not fit.
            let rank = match error.fault {
                _ if chosen.contains(&Length::Of(self.free)) => 0,
                Fault::Unequal([_, 1], [_, 1]) => 2,
                Fault::Unequal(..)
                | Fault::Unmultipliable(..)
                | Fault::NotScalar(_)
                | Fault::NoEntry { .. } => 1,
                _ => 3,
            };
            let nearness = (if rank == 0 { 0 } else { chosen.len() * limits::CONSTRAINTS + passed }, rank);
            if nearness > self.nearest.0 {
                self.nearest = (nearness, chosen.to_vec());
            }
            return false;
        }
        true
    }
}
