//! Prepares a formula's LaTeX for the page.

/// The characters of LaTeX after which a part of a formula ends at the next sign, and the most that are shown.
/// Typesetting more at once would stall the page.
const PART: usize = 200;
const LONGEST_FORMULA: usize = 600;

/// A formula's LaTeX, cut between terms into parts that can be typeset apart, and whether they are all of it.
pub fn terms(latex: &str) -> (Vec<String>, bool) {
    let (mut parts, mut from, mut depth) = (vec![], 0, 0);
    let ends = latex.char_indices().chain([(latex.len(), '+')]);
    for (at, character) in ends {
        let starts = |word: &str| latex[at..].starts_with(word);
        depth += i32::from(character == '{' || starts(r"\left") || starts(r"\begin"));
        depth -= i32::from(character == '}' || starts(r"\right") || starts(r"\end"));
        if at > LONGEST_FORMULA {
            return (parts, false);
        }
        if at == latex.len() || depth == 0 && at - from >= PART && matches!(character, '+' | '-') {
            // The empty group keeps a leading sign spaced as one between terms.
            parts.push(format!("{}{}", if from == 0 { "" } else { "{}" }, &latex[from..at]));
            from = at;
        }
    }
    (parts, true)
}

/// LaTeX with each whole occurrence of a symbol marked as lit.
pub fn lit(latex: &str, symbol: &str) -> String {
    let (mut marked, mut rest) = (String::new(), latex);
    while let Some(first) = rest.chars().next() {
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let command =
            rest.strip_prefix('\\').map_or(0, |name| name.find(|c| !is_letter(c)).unwrap_or(name.len()));
        let token = first.len_utf8() + command;
        let is_symbol =
            symbol.len() >= token && rest.strip_prefix(symbol).is_some_and(|after| !after.starts_with('_'));
        let (head, tail) = rest.split_at(if is_symbol { symbol.len() } else { token });
        marked += &if is_symbol { format!(r"\htmlData{{symbol=lit}}{{{head}}}") } else { head.to_owned() };
        rest = tail;
    }
    marked
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cuts_a_long_formula_between_terms_only() {
        let term = r"\left(x_{1} + y\right)^{a - b}";
        assert_eq!(terms(term), (vec![term.to_owned()], true));
        let (parts, is_whole) = terms(&[term; 16].join(" + "));
        assert!(is_whole && parts.len() > 2 && parts.iter().all(|part| part.trim_end().ends_with(term)));
        assert!(!terms(&[term; 400].join(" + ")).1);
    }

    #[test]
    fn lights_a_symbol_but_no_part_of_another() {
        assert_eq!(lit(r"a\tan a_{1}", "a"), r"\htmlData{symbol=lit}{a}\tan a_{1}");
    }
}
