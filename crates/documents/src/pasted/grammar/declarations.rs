//! Statements that say what is varied, how long it is, and in which set it lies.

use proxlab_formula::{Error, names_in, numbered, plain_text};
use proxlab_problem::Cause;

use super::assignments::{heading, name};
use super::keywords::{is_among, is_plain_word, without_introduction, words};
use crate::pasted::brackets::{
    around_such_that, around_word, braced, comma_parts, enclosed, has_relation, outside,
};
use crate::pasted::line::Line;
use crate::pasted::syntax::{Declaration, Force};

const VARIABLE_WORDS: &str = "variable variables var";
const FREE: &str = "free libre libres unrestricted irrestricta irrestrictas irrestricto urs real reals reales continuous continuas restriccion restringida restringidas";
const FILLERS: &str = "is are be must both and all every each the in sign numbers number es son ser deben todas todos las de en signo sin numeros decision";

#[derive(Default)]
pub(super) struct Declared {
    pub declarations: Vec<Declaration>,
    /// The constraints that come with them.
    pub conditions: Vec<String>,
    /// What lies in a set that the text names, and that name.
    pub member_of: Option<(String, String)>,
}

impl Declared {
    fn of(declarations: impl IntoIterator<Item = Declaration>) -> Self {
        Self { declarations: declarations.into_iter().collect(), ..Self::default() }
    }

    pub fn has_sign(&self) -> bool {
        self.declarations.iter().any(|declaration| declaration.sign.is_some())
    }
}

/// `None` for a statement of another kind.
pub(super) fn declared(statement: &str) -> Result<Option<Declared>, Cause> {
    match in_a_script(statement).or_else(|| in_words(statement)) {
        Some(found) => Ok(Some(found)),
        None => {
            membership(statement).map(|(member, set)| in_set(member, set)).transpose().map(Option::flatten)
        }
    }
}

/// Whether the text says more than which names are varied.
pub(super) fn has_conditions(text: &str) -> bool {
    has_relation(text) || !matches!(declared(text.trim()), Ok(None))
}

pub(super) fn is_membership_of_names(text: &str) -> bool {
    membership(text).is_some_and(|(member, _)| listed(&member.replace(['*', '^'], "")).is_some())
}

/// The names that a goal's subscript varies.
pub(super) fn varied(subscript: &str) -> Result<(Vec<String>, Force), Error> {
    let members = |part: &str| listed(membership(part).map_or(part, |sides| sides.0));
    if subscript.trim().is_empty() {
        return Ok((Vec::new(), Force::Some));
    }
    if let Some(lists) = comma_parts(subscript).into_iter().map(members).collect::<Option<Vec<_>>>() {
        return Ok((lists.concat(), Force::All));
    }
    let mut names = Vec::new();
    for part in comma_parts(subscript) {
        names.extend(members(part).map_or_else(|| names_in(part, true, &[]), Ok)?);
    }
    // Beside x, the r of ‖x‖ ≤ r is a constant.
    let is_usual = |name: &String| name.starts_with(['x', 'y', 'z']);
    if names.iter().any(is_usual) {
        names.retain(is_usual);
    }
    Ok((names, Force::Some))
}

/// The names in `x, y`, `x and y` or `(x_1, x_2)`.
fn listed(text: &str) -> Option<Vec<String>> {
    let text = enclosed(text, "(").unwrap_or(text).replace(" and ", ",");
    text.split(',').map(name).collect()
}

/// `x1 = number of chairs`, `x: hours worked`.
pub(super) fn glossed(statement: &str) -> Option<Declaration> {
    let (names, description) = without_introduction(statement).split_once([':', '='])?;
    let words = words(description);
    let is_prose = description.chars().all(|c| c.is_alphanumeric() || " \t.,()'’".contains(c))
        && !description.trim_start().starts_with(|c: char| c.is_ascii_digit())
        && description.trim().split('(').next()?.contains(' ')
        && words.iter().any(|word| is_plain_word(word))
        && matches!(declared(description.trim()), Ok(None));
    let is_symbol = |name: &String| !is_plain_word(name);
    let names = listed(names).filter(|names| is_prose && names.iter().all(is_symbol))?;
    // Constants are described in the same way.
    Some(Declaration { names, force: Force::Shape, ..Declaration::default() })
}

/// `x = cp.Variable(3, nonneg=True)`, `@FREE(x)`, `@BND(0, x, 5)`, `x = (x1, x2, x3)`.
fn in_a_script(statement: &str) -> Option<Declared> {
    let call = |function: &str| {
        enclosed(statement, &format!("{function}("))
            .or_else(|| enclosed(statement, &format!("{}(", function.to_lowercase())))
    };
    if let Some([least, name, most]) = call("@BND").map(|list| Vec::from_iter(list.split(','))).as_deref() {
        let bounds = format!("{} <= {} <= {}", least.trim(), name.trim(), most.trim());
        return Some(Declared { conditions: vec![bounds], ..Declared::default() });
    }
    if let Some(names) = call("@FREE").and_then(listed) {
        return Some(Declared::of([Declaration {
            names,
            is_free: true,
            force: Force::Some,
            ..Declaration::default()
        }]));
    }
    let (heading, value) = heading(statement).filter(|(heading, _)| heading.parameters.is_empty())?;
    if let Some(size) = size_of_members(&heading.name, value) {
        return Some(Declared::of([Declaration {
            names: vec![heading.name],
            sizes: Some(vec![size]),
            ..Declaration::default()
        }]));
    }
    let constructors = ["cp.Variable(", "cvx.Variable(", "cvxpy.Variable(", "Variable(", "sdpvar("];
    let arguments = constructors.iter().find_map(|open| enclosed(value, open))?.replace([' ', '(', ')'], "");
    let mut declaration = Declaration {
        names: vec![heading.name],
        sizes: Some(Vec::new()),
        force: Force::All,
        ..Declaration::default()
    };
    for argument in arguments.split(',').filter(|argument| !argument.is_empty()) {
        match argument.split_once('=').unwrap_or(("shape", argument)) {
            ("shape", size) => declaration.sizes.as_mut()?.push(size.to_owned()),
            ("nonneg" | "pos", "True") => declaration.sign = Some(">="),
            ("nonpos" | "neg", "True") => declaration.sign = Some("<="),
            ("name", _) | (_, "False") => {}
            _ => return None,
        }
    }
    Some(Declared::of([declaration]))
}

/// The 3 of `(x1, x2, x3)`, or the n of `(x_1, …, x_n)`.
fn size_of_members(letter: &str, value: &str) -> Option<String> {
    let value = ["'", "^T", "^\\top", "ᵀ"].iter().find_map(|mark| value.strip_suffix(mark)).unwrap_or(value);
    let parts = Vec::from_iter(enclosed(value, "(").or_else(|| enclosed(value, "["))?.split([',', ';']));
    let index = |part: &str| Some(name(part)?.strip_prefix(letter)?.trim_start_matches('_').to_owned());
    let has_dots =
        parts.iter().any(|part| part.contains("..") || part.contains("dots") || part.contains('…'));
    let is_run =
        parts.iter().zip(1..).all(|(part, number): (_, usize)| index(part) == Some(number.to_string()));
    (is_run || has_dots && index(parts[0])? == "1").then(|| index(parts.last()?))?
}

/// `variable x(3) nonnegative`, `x and y are free`, `todas las variables no negativas`, `var x >= 0`.
fn in_words(statement: &str) -> Option<Declared> {
    let relation =
        outside(statement).find(['<', '>', '≤', '≥', '\\', '∈']).filter(|_| has_relation(statement));
    let (head, bound) = statement.split_at(relation.unwrap_or(statement.len()));
    if outside(head).contains('=') {
        return None;
    }
    let masked = outside(head);
    let mut start = 0;
    let ends = masked.match_indices([' ', ',', '\t', ':']).map(|found| found.0).chain([head.len()]);
    let tokens =
        ends.map(|end| &head[std::mem::replace(&mut start, end + 1)..end]).filter(|it| !it.is_empty());
    let (mut items, mut sign, mut is_free) = (Vec::<Declaration>::new(), None, false);
    let (mut is_announced, mut is_about_all, mut is_negated) = (false, false, false);
    for token in tokens {
        let word = words(token).concat();
        let is_attribute = sign.is_some() || is_free;
        let is_negative = |negated: bool| word.contains("neg") != negated;
        match word.as_str() {
            _ if is_among(&word, VARIABLE_WORDS) => is_announced = true,
            "no" | "non" | "not" => is_negated = true,
            "nonneg" | "nonpos" => sign = Some(if is_negative(true) { "<=" } else { ">=" }),
            _ if ["negativ", "positiv"].iter().any(|stem| {
                word.trim_start_matches(['n', 'o']).starts_with(stem.trim_start_matches('n'))
            }) =>
            {
                let negated = is_negated || word.starts_with("no");
                sign = Some(if is_negative(negated) { "<=" } else { ">=" });
            }
            _ if is_among(&word, FREE) => is_free = true,
            _ if is_among(&word, FILLERS) => is_about_all |= is_among(&word, "all every each todas todos"),
            // Names come together, before what is said of them or after "variable".
            _ if is_attribute && !(is_announced && items.is_empty()) => return None,
            _ => items.push(item(token)?),
        }
    }
    // The Spanish "and" of `x y z` cannot be told from a name, but that of `x1 y x2` can.
    let is_conjunction = |i: usize| {
        (1..items.len() - 1).contains(&i)
            && ["y", "e"].contains(&items[i].names[0].as_str())
            && (items[i + 1].names[0] == "y" || numbered(&items[i + 1].names[0]).is_some())
            && !head.contains(&format!("{},", items[i].names[0]))
    };
    let mut items: Vec<Declaration> =
        (0..items.len()).filter(|&i| !is_conjunction(i)).map(|i| items[i].clone()).collect();
    let names: Vec<String> = items.iter().map(|item| item.names[0].clone()).collect();
    let packed_bound = bound.replace(' ', "");
    if is_about_all
        && names.is_empty()
        && is_announced
        && [">=0", "≥0", "\\ge0", "\\geq0"].contains(&packed_bound.as_str())
    {
        return Some(Declared::of([Declaration { sign: Some(">="), ..Declaration::default() }]));
    }
    let is_title = !is_announced && names.iter().any(|name| is_plain_word(name)) && sign.is_none();
    let says_something = match names.is_empty() {
        true => is_announced && bound.is_empty() && (sign.is_some() || is_free),
        false => is_announced || bound.is_empty() && (sign.is_some() || is_free) && !is_title,
    };
    if !says_something {
        return None;
    }
    items.extend(names.is_empty().then(Declaration::default));
    let force =
        if is_announced && !is_about_all && !head.contains(" are ") { Force::All } else { Force::Some };
    let conditions = Vec::from_iter((!bound.is_empty()).then(|| format!("{} {bound}", names.join(", "))));
    Some(Declared {
        conditions,
        ..Declared::of(items.into_iter().map(|item| Declaration { sign, is_free, force, ..item }))
    })
}

/// `x` or `x(3)`.
fn item(token: &str) -> Option<Declaration> {
    let open = token.find(['(', '[']).unwrap_or(token.len());
    let sizes = match &token[open..] {
        "" => None,
        list => Some(enclosed(list, &list[..1])?.split(',').map(|size| size.trim().to_owned()).collect()),
    };
    Some(Declaration { names: vec![name(&token[..open])?], sizes, ..Declaration::default() })
}

/// The two sides of `∈`. The word "in" counts where a set follows it.
fn membership(statement: &str) -> Option<(&str, &str)> {
    let masked = outside(statement);
    let is_command = |at: &usize| !masked[at + 3..].starts_with(|c: char| c.is_ascii_lowercase());
    let sign =
        masked.find('∈').or_else(|| masked.match_indices("\\in").map(|found| found.0).find(is_command));
    let is_set = |set: &str| {
        let set = set.trim_start();
        set.starts_with(['[', '(', '{', '\\', 'ℝ'])
            || real_space(set).is_some()
            || set.len() == 1 && set != set.to_lowercase()
            || set.starts_with("Z^")
    };
    let (member, set) = match sign {
        Some(at) => (&statement[..at], &statement[at + 3..]),
        None => around_word(statement, &["in", "en"]).filter(|sides| is_set(sides.1))?,
    };
    (!has_relation(member)).then(|| (member.trim(), set.trim()))
}

/// The sizes of ℝ, ℝ³ or ℝ₊^{m×n}, and its sign.
fn real_space(set: &str) -> Option<(Vec<String>, Option<&'static str>)> {
    const RAISED: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵐᵈᵖ⁺₊₋ˣ", "0123456789nmdp++-*");
    let lowered =
        |c: char| RAISED.0.chars().zip(RAISED.1.chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
    let set = ["\\mathbb", "\\mathbf", "\\mathrm", "\\bf", "\\rm"]
        .iter()
        .fold(set.replace("\\times", "*"), |set, command| set.replace(command, ""));
    let set: String = plain_text(&set).chars().map(lowered).filter(|c| !" {}()\\^_".contains(*c)).collect();
    let rest =
        ["Reals", "reals", "RR", "IR", "Re", "R", "ℝ"].iter().find_map(|name| set.strip_prefix(name))?;
    let rest =
        ["geq0", "ge0", "≥0", ">=0", ">0"].iter().fold(rest.to_owned(), |rest, sign| rest.replace(sign, "+"));
    let sizes = rest.trim_matches(['+', '-']);
    let sign = [('+', ">="), ('-', "<=")]
        .into_iter()
        .find(|(mark, _)| rest.starts_with(*mark) || rest.ends_with(*mark));
    let sizes: Vec<String> =
        sizes.split(['*', 'x']).filter(|size| !size.is_empty()).map(str::to_owned).collect();
    let is_size = |size: &String| {
        size.matches(char::is_alphabetic).count() <= 1
            && !size.contains(['R', 'ℝ'])
            && size.chars().all(|c| c.is_alphanumeric() || "+-".contains(c))
    };
    sizes.iter().all(is_size).then_some((sizes, sign.map(|sign| sign.1)))
}

/// `C = {x : x ≥ 0}`, unused so far.
pub(super) fn named_set(line: &Line) -> Option<(String, Line, bool)> {
    let (heading, value) = heading(&line.text).filter(|(heading, _)| heading.parameters.is_empty())?;
    braced(value)
        .and_then(around_such_that)
        .filter(|(member, _)| !has_relation(member) || membership(member).is_some())?;
    Some((heading.name, line.clone(), false))
}

fn in_set(member: &str, set: &str) -> Result<Option<Declared>, Cause> {
    let names = listed(member);
    let is_tuple = enclosed(member, "(").is_some();
    let declaration =
        |sizes, sign| names.clone().map(|names| Declaration { names, sizes, sign, ..Declaration::default() });
    if member == "0" {
        // `0 ∈ T(x)`, of a T with one value.
        return Ok(Some(Declared { conditions: vec![format!("{set} = 0")], ..Declared::default() }));
    }
    if let Some((sizes, sign)) = real_space(set) {
        let bound = sign.filter(|_| names.is_none()).map(|sign| format!("{member} {sign} 0"));
        let declarations = declaration(Some(if is_tuple { Vec::new() } else { sizes }), sign);
        return Ok(Some(Declared { conditions: Vec::from_iter(bound), ..Declared::of(declarations) }));
    }
    if let Some(inside) = braced(set).or_else(|| braced(set.rsplit_once('^')?.0)) {
        let (own, conditions) = around_such_that(inside).ok_or(Cause::WholeNumbers)?;
        let space = membership(own);
        if listed(space.map_or(own, |sides| sides.0)) != names || names.is_none() {
            return Err(Cause::UnknownSet(set.to_owned()));
        }
        let conditions = space.map(|_| own).into_iter().chain([conditions]).map(str::to_owned).collect();
        return Ok(Some(Declared { conditions, ..Declared::default() }));
    }
    if let Some(found) = in_box(member, set) {
        return Ok(Some(Declared {
            conditions: found.0,
            ..Declared::of(declaration(found.1.filter(|_| !is_tuple), None))
        }));
    }
    match name(set.split('^').next().unwrap_or(set)) {
        Some(name) if name == "Z" || name == "N" => Err(Cause::WholeNumbers),
        Some(name) if !set.contains('^') => {
            Ok(Some(Declared { member_of: Some((member.to_owned(), name)), ..Declared::default() }))
        }
        _ => Err(Cause::UnknownSet(set.to_owned())),
    }
}

/// The bounds of `[0, 1]`, `[0, 1]^3` or `[0, 1] × [2, 3]`, and the length that it gives.
fn in_box(member: &str, set: &str) -> Option<(Vec<String>, Option<Vec<String>>)> {
    let set =
        set.replace("\\left", "").replace("\\right", "").replace("\\times", "×").replace("] x [", "]×[");
    let factors: Vec<&str> = set.split('×').map(str::trim).collect();
    let bounds = |member: &str, interval: &str| {
        let ends = enclosed(interval, "[").or_else(|| enclosed(interval, "("))?;
        let (least, most) = [";", ", ", ","].iter().find_map(|mark| ends.split_once(mark))?;
        let end = |end: &str, relation: &str| {
            (!end.contains('∞') && !end.to_lowercase().contains("inf"))
                .then(|| format!("{member} {relation} {}", end.trim()))
        };
        Some(end(least, ">=").into_iter().chain(end(most, "<=")).collect::<Vec<_>>().join("; "))
    };
    let names = listed(member);
    let member = if names.is_some() { enclosed(member, "(").unwrap_or(member) } else { member };
    if let [only] = factors[..] {
        let end = only.rfind([']', ')'])? + 1;
        let sizes = real_space(&format!("R{}", &only[end..])).filter(|space| space.1.is_none())?.0;
        return Some((vec![bounds(member, &only[..end])?], Some(sizes).filter(|sizes| !sizes.is_empty())));
    }
    let (members, sizes) = match names? {
        names if names.len() == factors.len() => (names, None),
        names if names.len() == 1 => (
            (1..=factors.len()).map(|i| format!("{}{i}", names[0])).collect(),
            Some(vec![factors.len().to_string()]),
        ),
        _ => return None,
    };
    Some((
        members
            .iter()
            .zip(factors)
            .map(|(member, interval)| bounds(member, interval))
            .collect::<Option<_>>()?,
        sizes,
    ))
}
