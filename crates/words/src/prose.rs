//! A lesson's words in LaTeX. They may be a stranger's, so a formula passes only with commands that are known here.

use proxlab_documents::markup::{Inline, paragraphs, spans};
use proxlab_scene::text_latex;

/// Of LaTeX, amsmath and amssymb. None can read or write a file, or define another.
const COMMANDS: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma \
    tau phi varphi chi psi omega Gamma Delta Theta Lambda Pi Sigma Phi Psi Omega ell infty partial nabla frac tfrac dfrac \
    sqrt sum prod int min max inf sup lim arg log ln exp sin cos tan le leq ge geq ne neq approx sim equiv in notin subset \
    subseteq cap cup to mapsto Rightarrow iff cdot cdots dots ldots times pm top ast star circ langle rangle lVert rVert mid \
    big Big bigl bigr Bigl Bigr hat bar tilde overline mathbb mathbf mathrm mathcal operatorname text quad qquad forall \
    exists emptyset colon prime";

fn plain(text: &str) -> String {
    text_latex(text, |_| "?".to_owned())
}

fn is_harmless(latex: &str) -> bool {
    let (mut depth, mut rest) = (0, latex);
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        match first {
            '\\' => {
                let length = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
                let is_sign = length == 0 && rest.starts_with(['{', '}', '|', ',', ';', ':', '!', ' ', '%']);
                if !is_sign && !COMMANDS.split_whitespace().any(|command| command == &rest[..length]) {
                    return false;
                }
                rest = &rest[length.max(1)..];
            }
            '{' => depth += 1,
            '}' if depth > 0 => depth -= 1,
            '}' | '#' | '%' | '&' | '$' => return false,
            // TeX reads ^^5c as a backslash.
            '^' if rest.starts_with('^') => return false,
            _ if !first.is_ascii_graphic() && first != ' ' => return false,
            _ => {}
        }
    }
    depth == 0
}

/// One line.
pub fn line_latex(text: &str) -> String {
    let span = |span: Inline| match span {
        Inline::Text(text) => plain(text),
        Inline::Emphasis(text) => format!(r"\emph{{{}}}", line_latex(text)),
        Inline::Math(latex) if is_harmless(latex) => format!(r"\({latex}\)"),
        Inline::DisplayMath(latex) if is_harmless(latex) => format!(r"\[{latex}\]"),
        Inline::Math(latex) | Inline::DisplayMath(latex) => format!(r"\texttt{{{}}}", plain(latex)),
    };
    spans(text).into_iter().map(span).collect()
}

pub fn prose_latex(text: &str) -> String {
    paragraphs(text).map(|paragraph| line_latex(paragraph) + "\n\n").collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mathematics_passes_and_commands_stay_text() {
        assert_eq!(
            line_latex(r"50% of *all* $\frac{\lambda}{2}\|x\|$"),
            r"50\% of \emph{all} \(\frac{\lambda}{2}\|x\|\)"
        );
        for formula in [r"$\input{a}$", "$^^5cinput a$", "$a}$", r"$\)$", "$a%$"] {
            assert!(line_latex(formula).starts_with(r"\texttt{") && !line_latex(formula).contains(r"\input"));
        }
    }
}
