//! Finds the lengths of the variables, and shapes for new constants, under which a problem's formulas fit.

use proxlab_formula::{Dimensions, Fault, numbered, same_name};
use proxlab_problem::{Cause, Matrix, Problem, ProblemSpec, limits};

/// The most problems that one search compiles.
const MOST_TRIALS: usize = 96;

/// The x of x and of x2.
pub(super) fn stem(name: &str) -> String {
    numbered(name).map_or_else(|| name.to_owned(), |(stem, _)| stem)
}

/// Gives the variables named by `letter` this many members.
fn with_length(mut problem: ProblemSpec, letter: &str, length: usize) -> ProblemSpec {
    let old = &problem.variables;
    let place = old.iter().position(|name| stem(name) == letter).unwrap_or(old.len());
    let first = usize::from(!old.iter().any(|name| numbered(name) == Some((letter.to_owned(), 0))));
    let spelled = |new: String| old.iter().find(|name| same_name(name, &new)).cloned().unwrap_or(new);
    let members: Vec<String> = (first..first + length).map(|i| spelled(format!("{letter}{i}"))).collect();
    problem.variables.retain(|name| stem(name) != letter);
    problem.variables.splice(place..place, members);
    problem
}

fn fault(problem: &ProblemSpec) -> Option<Fault> {
    match Problem::new(problem).err()?.cause {
        Cause::Formula { error, .. } => Some(error.fault),
        _ => Some(Fault::TooLarge),
    }
}

/// How far a problem is from fitting. Once A has a column for each variable, b can be mended next.
fn misfit(problem: &ProblemSpec) -> usize {
    match fault(problem) {
        None => 0,
        Some(Fault::UnknownName(name)) if numbered(&name).is_some() || name.contains('_') => 3,
        Some(Fault::UnknownName(_) | Fault::Unequal([_, 1], [_, 1]) | Fault::Jump(_)) => 1,
        Some(_) => 2,
    }
}

fn packed(problem: &ProblemSpec) -> String {
    problem
        .formulas()
        .flat_map(|(text, _)| text.chars().chain([';']))
        .filter(|c| !c.is_whitespace())
        .collect()
}

fn is_written_as_vector(letter: &str, packed: &str) -> bool {
    let forms = [
        "||#|",
        "‖#‖",
        "\\|#\\|",
        "Vert#\\",
        "norm(#",
        "norm1(#",
        "sum(#)",
        "squares(#)",
        "#'",
        "#^T",
        "#ᵀ",
        "#_i",
        "#ᵢ",
        "@#",
    ];
    forms.iter().any(|form| packed.contains(&form.replace('#', letter)))
}

/// Every way to pick one of each of `counts` options, those that stray least from the first options first.
fn picks(counts: &[usize]) -> Vec<Vec<usize>> {
    counts.iter().fold(vec![Vec::new()], |picks, &count| {
        let mut longer: Vec<Vec<usize>> =
            picks.iter().flat_map(|pick| (0..count).map(move |i| [&pick[..], &[i]].concat())).collect();
        tiny_sort::stable::sort_by_key(&mut longer, |pick| pick.iter().sum::<usize>());
        longer.truncate(MOST_TRIALS);
        longer
    })
}

/// The lengths that the problem's data and its faults suggest for `letter`.
fn likely_lengths(problem: &ProblemSpec, letter: &str, packed: &str) -> Vec<usize> {
    let sides = |axis: usize| problem.matrices.values().map(move |matrix| matrix.shape()[axis]);
    let mut lengths: Vec<usize> = sides(1).chain(sides(0)).collect();
    for probe in [2, 3] {
        match fault(&with_length(problem.clone(), letter, probe)) {
            Some(Fault::Unequal(a, b) | Fault::Unmultipliable(a, b)) => {
                lengths.extend(a.into_iter().chain(b))
            }
            Some(Fault::NoEntry { .. }) => {
                let written =
                    packed.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok());
                let named = problem.constants.values().map(|value| *value as usize);
                let mut ends: Vec<usize> =
                    written.chain(named).flat_map(|end: usize| [end, end.saturating_add(1)]).collect();
                tiny_sort::stable::sort(&mut ends);
                lengths.extend(ends);
            }
            _ => {}
        }
    }
    let mut seen = [false; limits::VARIABLES + 1];
    lengths.retain(|&length| {
        (2..=limits::VARIABLES).contains(&length) && !std::mem::replace(&mut seen[length], true)
    });
    lengths
}

/// The problem with the variables that fit it best, if those are not its own.
pub(super) fn with_fitting_variables(problem: &ProblemSpec) -> Option<ProblemSpec> {
    const MOST_LETTERS: usize = 4;
    let mut letters: Vec<String> = problem.variables.iter().map(|name| stem(name)).collect();
    tiny_sort::stable::sort(&mut letters);
    letters.dedup();
    if letters.len() > MOST_LETTERS {
        return None;
    }
    let (packed, own) = (packed(problem), misfit(problem));
    // A scalar x fits ‖x − b‖ too, by being repeated.
    let would_be_vector = |letter: &String| {
        problem.variables.contains(letter)
            && (problem.variables.len() == 1 || is_written_as_vector(letter, &packed))
    };
    if own == 0 && !letters.iter().any(would_be_vector) {
        return None;
    }
    let options = |letter: &String| {
        let mut options: Vec<Option<usize>> =
            likely_lengths(problem, letter, &packed).into_iter().map(Some).collect();
        options.insert(if would_be_vector(letter) { options.len() } else { 0 }, None);
        options.extend(problem.variables.contains(letter).then_some(Some(2)));
        options
    };
    let options: Vec<Vec<Option<usize>>> = letters.iter().map(options).collect();
    let mut best = (own, None);
    for pick in picks(&options.iter().map(Vec::len).collect::<Vec<_>>()) {
        let lengths = letters
            .iter()
            .zip(&options)
            .zip(pick)
            .filter_map(|((letter, options), i)| Some((letter, options[i]?)));
        let trial =
            lengths.fold(problem.clone(), |trial, (letter, length)| with_length(trial, letter, length));
        match misfit(&trial) {
            0 => return (trial != *problem).then_some(trial),
            misfit if misfit < best.0 => best = (misfit, Some(trial)),
            _ => {}
        }
    }
    best.1
}

/// Like [`with_fitting_variables`], and turns the vectors among `loose` between row and column if that helps.
pub(super) fn fitted(problem: &ProblemSpec, loose: &[String]) -> ProblemSpec {
    const MOST_TURNS: usize = 4;
    let fit = |problem: ProblemSpec| with_fitting_variables(&problem).unwrap_or(problem);
    let is_vector =
        |name: &&String| problem.matrices.get(*name).is_some_and(|matrix| matrix.shape().contains(&1));
    let vectors: Vec<&String> = loose.iter().filter(is_vector).collect();
    let rows: Vec<&String> =
        vectors.iter().copied().filter(|name| problem.matrices[*name].shape()[1] > 1).collect();
    let turned = |names: Vec<&String>| {
        let mut turned = problem.clone();
        turned
            .matrices
            .extend(names.into_iter().map(|name| (name.clone(), problem.matrices[name].transposed())));
        fit(turned)
    };
    let as_given = fit(problem.clone());
    if vectors.is_empty() || misfit(&as_given) == 0 {
        return as_given;
    }
    let turns = [rows].into_iter().chain(vectors.iter().take(MOST_TURNS).map(|name| vec![*name]));
    turns.map(turned).find(|trial| misfit(trial) == 0).unwrap_or(as_given)
}

/// The problem with a small matrix, a column or a slider for each of the `unknown` names, if some choice fits.
pub(super) fn with_data(problem: &ProblemSpec, mut unknown: Vec<String>) -> Option<ProblemSpec> {
    let (mut problem, packed) = (problem.clone(), packed(problem));
    let letter = problem.variables.iter().map(|name| stem(name)).min_by_key(|letter| letter != "x")?;
    // The y of ‖Ax − y‖ is data.
    if letter != "y"
        && (packed.contains("-y") || packed.contains("y-") || packed.contains("=y"))
        && problem.variables.contains(&"y".to_owned())
    {
        problem.variables.retain(|name| name != "y");
        unknown.push("y".to_owned());
    }
    let columns = problem.variables.iter().filter(|name| stem(name) == letter).count().max(2);
    let others: Vec<String> =
        problem.variables.iter().filter(|name| is_written_as_vector(name, &packed)).cloned().collect();
    let problem =
        others.iter().chain([&letter]).fold(problem, |problem, letter| with_length(problem, letter, columns));
    let has_equality = packed.replace("<=", "").replace(">=", "").replace("i=", "").contains('=');
    let rows = if has_equality { columns - 1 } else { columns + 1 };
    let shapes = |name: &String| match stem(name).chars().collect::<Vec<_>>()[..] {
        ['P' | 'Q' | 'H' | 'S'] => vec![Some([columns; 2]), None],
        ['A'..='Z'] => vec![Some([rows, columns]), Some([columns; 2]), None],
        ['b' | 'd' | 'h' | 'y'] => vec![Some([rows, 1]), Some([columns, 1]), None],
        ['a' | 'c' | 'f' | 'g' | 'l' | 'p' | 'q' | 'u' | 'v' | 'w' | 'z'] => {
            vec![Some([columns, 1]), Some([rows, 1]), None]
        }
        _ => vec![None],
    };
    let options: Vec<Vec<Option<Dimensions>>> = unknown.iter().map(shapes).collect();
    let trial = |pick: Vec<usize>| {
        let mut trial = problem.clone();
        for ((name, options), i) in unknown.iter().zip(&options).zip(pick) {
            match options[i] {
                Some(shape) => drop(trial.matrices.insert(name.clone(), sample(name, shape))),
                None => drop(trial.constants.insert(name.clone(), 1.0)),
            }
        }
        trial
    };
    picks(&options.iter().map(Vec::len).collect::<Vec<_>>())
        .into_iter()
        .map(trial)
        .find(|trial| misfit(trial) == 0)
}

/// Entries to start from. A matrix has full rank, and if square is positive definite. l is a lower bound.
fn sample(name: &str, shape: Dimensions) -> Matrix {
    Matrix::from_fn(shape, |i, j| match shape[1] {
        1 if name == "l" => -1.0,
        1 => (1 + (2 * i + 2) % 3) as f64,
        _ => 2usize.saturating_sub(i.abs_diff(j)) as f64,
    })
}
