//! Finds LaTeX's backslashes in JSON, where they should have been doubled.
//!
//! JSON refuses `\lambda`, and takes `\theta` for a tab and "heta".

/// Commands that start like JSON's line break, return or tab. No text has a backspace or a form feed.
const COMMANDS: &str = "nabla neg neq ngeq nleq nmid nolimits nonumber norm not notag notin newline newcommand \
    rangle rbrace rbrack rceil rfloor rho right rightarrow rightharpoonup rm rvert rVert \
    tag tan tanh tau text textbf textit textrm textsf textstyle texttt tfrac therefore theta tilde times top \
    triangle triangleq";
/// These are as likely a line break or a tab before a one-letter word.
const SHORT_COMMANDS: [&str; 4] = ["ne", "ni", "nu", "to"];

/// The bytes in `json` at which a string has a backslash that is meant as itself.
pub(super) fn single_backslashes(json: &str) -> Vec<usize> {
    // "\nu" is ν where the file has such a name, and none that is u.
    let names_nu = (json.contains("\"nu\"") || json.contains("\"ν\"")) && !json.contains("\"u\"");
    let mut singles = Vec::new();
    // Of the string that is open: the backslashes in doubt, whether any other is single, and its `$` so far.
    let mut string: Option<(Vec<usize>, bool, usize)> = None;
    let mut bytes = json.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match (byte, &mut string) {
            (b'"', None) => string = Some((Vec::new(), false, 0)),
            (b'"', Some((doubtful, has_single, _))) => {
                singles.extend(doubtful.iter().filter(|_| *has_single));
                string = None;
            }
            (b'$', Some((.., dollars))) => *dollars += usize::from(!json[..at].ends_with('$')),
            (b'\\', Some((doubtful, has_single, dollars))) => {
                let word = word_at(&json[at + 1..]);
                let is_short = SHORT_COMMANDS.contains(&word);
                let in_formula = *dollars % 2 == 1 || json[..at].ends_with(|c| " \"+-*/^_=({[".contains(c));
                if !is_escape(&json[at + 1..]) || is_short && (in_formula || word == "nu" && names_nu) {
                    singles.push(at);
                    *has_single = true;
                } else {
                    doubtful.extend(is_short.then_some(at));
                    bytes.next();
                }
            }
            _ => {}
        }
    }
    tiny_sort::stable::sort(&mut singles);
    singles
}

fn word_at(text: &str) -> &str {
    text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default()
}

/// Whether `rest`, after a backslash, is one of JSON's escapes and no command.
fn is_escape(rest: &str) -> bool {
    let word = word_at(rest);
    match rest.bytes().next() {
        Some(b'"' | b'\\' | b'/') => true,
        Some(b'u') => rest.get(1..5).is_some_and(|code| code.bytes().all(|digit| digit.is_ascii_hexdigit())),
        Some(b'b' | b'f') => word.len() == 1,
        Some(b'n' | b'r' | b't') => !COMMANDS.split_whitespace().any(|command| command == word),
        _ => false,
    }
}
