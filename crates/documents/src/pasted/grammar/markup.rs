//! Takes comments, bullets and the markup of Markdown and LaTeX out of a text. Every line keeps its number.

use super::keywords::{folded, is_prose, opening, speaks_of_a_sign, speaks_of_whole_numbers, subject};
use crate::pasted::brackets::{group_end, has_relation};
use crate::pasted::line::{Line, LineWarning, LineWarningKind};

const TEXT_COMMANDS: [&str; 7] = ["text", "textrm", "textbf", "textit", "mbox", "mathop", "hbox"];
const NAME_COMMANDS: [&str; 3] = ["mathrm", "operatorname", "mathbf"];
const DASHES: [char; 4] = ['-', '−', '–', '—'];

pub(super) fn plain(text: &str) -> (String, Vec<LineWarning>) {
    let text =
        text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace(['\r', '\u{b}', '\u{2028}'], "\n");
    let (mut lines, mut warnings) = (Vec::new(), Vec::new());
    for (number, typed) in (1..).zip(text.lines()) {
        let typed = without_markdown(typed);
        let (code, comment) = without_comment(&typed);
        let warn = |kind| Line { number, text: typed.trim().to_owned() }.warn(kind);
        warnings.extend(speaks_of_whole_numbers(comment).then(|| warn(LineWarningKind::WholeNumbers)));
        warnings.extend(speaks_of_a_sign(comment).then(|| warn(LineWarningKind::Sign)));
        lines.push(code);
    }
    warnings.extend(remove_bullets(&mut lines));
    (unwrapped(&lines.join("\n")), warnings)
}

fn without_markdown(line: &str) -> String {
    if line.trim_start().starts_with("```") {
        return String::new();
    }
    // `**Maximize**`, but not Python's `x**2 + y**2`.
    let bold = line.trim_start().strip_prefix("**").and_then(|rest| rest.split_once("**"));
    bold.map_or_else(|| line.to_owned(), |(words, rest)| format!("{words} {rest}")).replace('`', "")
}

fn without_comment(line: &str) -> (String, &str) {
    let starts_comment = |&(at, _): &(usize, char)| {
        let (before, rest) = (&line[..at], &line[at..]);
        let is_mark = rest.starts_with(['%', '#'])
            || rest.starts_with("//")
            || rest.starts_with('!') && !rest.starts_with("!=");
        let is_percent = || {
            rest.starts_with('%')
                && before.trim_end().ends_with(|c: char| c.is_ascii_digit())
                && !before.ends_with("  ")
                && !is_prose(&rest[1..])
        };
        is_mark && (at == 0 || before.ends_with([' ', '\t', ';'])) && !is_percent()
    };
    match line.char_indices().find(starts_comment) {
        // LINGO's comment ends at a semicolon.
        Some((at, '!')) => {
            let (comment, rest) = line[at..].split_once(';').unwrap_or((&line[at..], ""));
            (format!("{}{rest}", &line[..at]), comment)
        }
        Some((at, _)) => (line[..at].to_owned(), &line[at..]),
        None => (line.to_owned(), ""),
    }
}

/// A dash is a bullet where it starts every line of a list, with a space after it. Elsewhere it is a minus.
fn remove_bullets(lines: &mut [String]) -> Vec<LineWarning> {
    let filled: Vec<usize> = (0..lines.len()).filter(|&i| !lines[i].trim().is_empty()).collect();
    let item = |i: usize| {
        let rest = lines[i].trim_start().strip_prefix(DASHES)?;
        let is_statement = has_relation(rest) || speaks_of_a_sign(rest) || opening(rest).is_some();
        (is_statement || subject(&folded(rest.trim_start()), true).is_some()).then_some(rest)
    };
    let is_constraint = |i: &usize| has_relation(&lines[*i]) && opening(&lines[*i]).is_none();
    let (mut bullets, mut warnings, mut end) = (Vec::new(), Vec::new(), 0);
    for run in filled.chunk_by(|a, b| item(*a).is_some() && item(*b).is_some()) {
        let start = end;
        end += run.len();
        let items: Vec<&str> = run.iter().filter_map(|i| item(*i)).collect();
        let is_whole_list = !start.checked_sub(1).map(|before| &filled[before]).is_some_and(is_constraint)
            && !filled.get(end).is_some_and(is_constraint);
        let are_spaced = items.iter().all(|item| item.starts_with([' ', '\t']));
        let denies_a_sign = items.iter().any(|item| {
            let packed = item.replace(' ', "");
            packed
                .strip_suffix(">=0")
                .or(packed.strip_suffix("≥0"))
                .is_some_and(|name| !name.contains(['+', '-']))
        });
        let kind = match items.len() {
            0 => continue,
            2.. if are_spaced && is_whole_list => LineWarningKind::Bullets,
            count if are_spaced && (count > 1 || is_whole_list) || count > 1 && denies_a_sign => {
                LineWarningKind::Minus
            }
            _ => continue,
        };
        bullets.extend(run.iter().copied().filter(|_| kind == LineWarningKind::Bullets));
        warnings.push(Line { number: run[0] + 1, text: lines[run[0]].trim().to_owned() }.warn(kind));
    }
    bullets.into_iter().for_each(|i| lines[i] = lines[i].replacen(DASHES, "", 1));
    warnings
}

/// Takes words out of `\text{…}`, and turns `\underset{x}{\min}` into `\min_{x}`.
fn unwrapped(text: &str) -> String {
    const LONGEST_GROUP: usize = 200;
    let typed: Vec<char> = text.chars().collect();
    let (mut plain, mut at) = (String::with_capacity(text.len()), 0);
    while at < typed.len() {
        let near = &typed[at..typed.len().min(at + LONGEST_GROUP)];
        let word: String = near[1..]
            .iter()
            .take_while(|c| near[0] == '\\' && (c.is_ascii_alphabetic() || **c == '*'))
            .collect();
        let group = |open: usize| {
            let end = group_end(near, open).filter(|_| near[open] == '{' && !word.is_empty())?;
            Some((String::from_iter(&near[open + 1..end - 1]), end))
        };
        let is_keyword = |inside: &str| {
            opening(&inside.replace("\\,", " ")).is_some_and(|opening| opening.objective.is_empty())
                || inside == "arg"
                || subject(&folded(inside), true).is_some()
        };
        let (length, piece) = match (word.trim_end_matches('*'), group(1 + word.len())) {
            ("underset", Some((below, end))) => group(end).map_or((1, "\\".to_owned()), |(word, end)| {
                (end, format!("{}_{{{below}}} ", unwrapped(&word).trim_end()))
            }),
            ("tag" | "label" | "hspace", Some((_, end))) => (end, " ".to_owned()),
            ("limits" | "displaystyle" | "nonumber" | "notag", _) => (1 + word.len(), String::new()),
            (name, Some((inside, end)))
                if TEXT_COMMANDS.contains(&name) || NAME_COMMANDS.contains(&name) && is_keyword(&inside) =>
            {
                (
                    end,
                    format!(
                        " {}{}",
                        unwrapped(&inside),
                        if near.get(end).is_some_and(|next| "_(\\".contains(*next)) { "" } else { " " }
                    ),
                )
            }
            _ => (1, near[0].to_string()),
        };
        plain += &piece;
        at += length;
    }
    plain
}
