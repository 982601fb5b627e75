//! Statements that give a name a value: data and definitions.

use proxlab_formula::{is_name, names_in, plain_text};
use proxlab_problem::{Cause, Matrix};

use super::keywords::is_plain_word;
use crate::pasted::brackets::{comma_parts, enclosed, has_relation, outside};
use crate::pasted::syntax::{Definition, Kind};

/// The `Z` or the `f(x, y)` before an equals sign.
pub(super) struct Heading {
    pub name: String,
    pub parameters: Vec<String>,
    /// The "total cost" of `total cost C =`.
    pub words: String,
}

impl Heading {
    pub fn defining(self, body: &str) -> Definition {
        Definition { name: self.name, parameters: self.parameters, body: body.to_owned(), is_heading: false }
    }
}

/// A name without LaTeX's decoration, spelled as the formulas' reader gives it.
pub(super) fn name(typed: &str) -> Option<String> {
    let bare = ["\\mathbf", "\\boldsymbol", "\\mathcal", "\\mathrm", "\\bm", "\\vec"]
        .iter()
        .fold(plain_text(typed.trim()), |text, command| text.replace(command, ""))
        .replace(['\\', '{', '}'], "");
    let bare = bare.trim();
    let is_numbered = bare.split_once('_').is_some_and(|(_, index)| index.parse::<u32>().is_ok());
    is_name(bare).then(|| if is_numbered { bare.replace('_', "") } else { bare.to_owned() })
}

/// The heading of `text`, and what follows its equals sign.
pub(super) fn heading(text: &str) -> Option<(Heading, &str)> {
    let at = outside(text).find('=')?;
    let (head, value) = (text[..at].trim().trim_end_matches([':', ' ', '*', '^']), &text[at + 1..]);
    if value.starts_with(['=', '<', '>']) {
        return None;
    }
    let head = head.replace("\\left", "").replace("\\right", "");
    let (title, parameters) = match head.find('(') {
        Some(open) => {
            let list =
                comma_parts(enclosed(&head[open..], "(")?).into_iter().flat_map(|part| part.split(';'));
            (head[..open].trim_end(), list.map(name).collect::<Option<_>>()?)
        }
        None => (head.as_str(), Vec::new()),
    };
    let (words, last) = title.rsplit_once(' ').filter(|_| name(title).is_none()).unwrap_or(("", title));
    // In "total cost =" every word is a title's.
    let is_title = |word: &str| word.chars().all(char::is_alphabetic);
    let has_title = words.split(' ').all(is_title) && title.split(' ').any(is_plain_word);
    let heading = Heading { name: name(last)?, parameters, words: words.to_owned() };
    (words.is_empty() || has_title).then_some((heading, value.trim()))
}

/// The constraint in `g(x) = x + y ≤ 2`.
pub(super) fn without_name(constraint: &str) -> &str {
    let is_function = |heading: &Heading| {
        !heading.parameters.is_empty()
            && heading.words.is_empty()
            && !heading.name.starts_with(['x', 'y', 'z'])
    };
    match heading(constraint) {
        Some((heading, rest)) if is_function(&heading) && has_relation(rest) && !starts_with_call(rest) => {
            rest
        }
        _ => constraint,
    }
}

/// In `g(x) = h(x) = 0` both functions are zero.
fn starts_with_call(text: &str) -> bool {
    heading(text).is_some_and(|(heading, _)| !heading.parameters.is_empty())
}

pub(super) fn assignment(text: &str) -> Result<Option<Kind>, Cause> {
    let Some((heading, value)) =
        heading(text).filter(|(heading, value)| heading.words.is_empty() && !has_relation(value))
    else {
        return Ok(None);
    };
    if heading.parameters.is_empty() && is_written_out(value) {
        match Matrix::from_pasted(value) {
            Ok(matrix) if matrix.formulas().all(|entry| has_no_names(entry)) => {
                return Ok(Some(Kind::Data(heading.name, matrix)));
            }
            Err(cause) if !matches!(cause, Cause::BadEntry { .. }) => return Err(cause),
            // Its entries may be variables, or blocks.
            _ => {}
        }
    }
    Ok(Some(Kind::Definition(heading.defining(value))))
}

fn has_no_names(entry: &str) -> bool {
    names_in(entry, false, &[]).is_ok_and(|names| names.is_empty())
}

/// Whether all of `value` is one matrix, perhaps transposed. `(3,4)` is a point: nobody brackets a lone decimal.
pub(crate) fn is_written_out(value: &str) -> bool {
    let value = value.replace("\\left", "").replace("\\right", "");
    let transposes = ["'", ".T", ".'", "^T", "^{T}", "^\\top", "^{\\top}", "^t", "ᵀ"];
    let value = transposes.iter().find_map(|mark| value.strip_suffix(mark)).unwrap_or(&value).trim();
    let call = ["np.array(", "numpy.array(", "array(", "np.asarray(", "np.matrix("];
    let is_environment = |text: &str| {
        text.starts_with("\\begin")
            && text.matches("\\begin").count() == 1
            && !text.contains("cases")
            && text.ends_with('}')
    };
    enclosed(value, "[").is_some()
        || enclosed(value, "(")
            .is_some_and(|inside| inside.contains([',', ';', '&']) && !inside.contains('('))
        || call
            .iter()
            .any(|open| enclosed(value, open).is_some_and(|inside| inside.trim_start().starts_with('[')))
        || is_environment(value)
}
