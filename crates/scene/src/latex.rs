//! Makes an SVG's labels fit for pdflatex, to which Inkscape's LaTeX export passes them as they are.

use std::collections::BTreeSet;

use super::text::{Script, unfolded};

/// Each character with its name in math mode.
const SYMBOLS: &str = r"α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta θ \theta
    ι \iota κ \kappa λ \lambda μ \mu ν \nu ξ \xi ο o π \pi ρ \rho σ \sigma τ \tau υ \upsilon φ \varphi ϕ \phi
    χ \chi ψ \psi ω \omega Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Φ \Phi Ψ \Psi Ω \Omega
    − - ≤ \leq ≥ \geq ≠ \neq ≈ \approx ∞ \infty ∇ \nabla ∂ \partial ∈ \in √ \surd ∑ \Sigma ′ {}' ″ {}'' ‖ \|
    ↘ \searrow ↗ \nearrow ↦ \mapsto ∖ \backslash ❴ \lbrace ❵ \rbrace";

/// What TeX reads as markup, and can be told to read as text.
const SPECIAL: &str = "^_#$~";

/// The text with look-alikes for the characters that would let it give commands to TeX.
pub(super) fn inert(text: &str) -> String {
    text.replace('\\', "∖").replace('{', "❴").replace('}', "❵")
}

fn in_math(character: char) -> Option<String> {
    let ordinary = |small: char| if small == '−' { '-' } else { small };
    match unfolded(character) {
        (small, Script::Raised) => Some(format!("^{{{}}}", ordinary(small))),
        (small, Script::Lowered) => Some(format!("_{{{}}}", ordinary(small))),
        _ => math_name(character).map(str::to_owned),
    }
}

/// The name in math mode of a symbol that the figures use.
pub fn math_name(character: char) -> Option<&'static str> {
    let mut words = SYMBOLS.split_whitespace();
    words.find(|word| !character.is_ascii() && word.starts_with(character))?;
    words.next()
}

/// The code to run before and after the labels, which hold `text`. It defines only what the document has not.
pub(super) fn brackets(text: &str) -> [Option<String>; 2] {
    let characters: BTreeSet<char> = text.chars().collect();
    let define = |character: &char| {
        let (name, math) = (format!(r"u8:\detokenize{{{character}}}\endcsname"), in_math(*character)?);
        Some(format!(r"\ifcsname {name}\else\expandafter\gdef\csname {name}{{\ensuremath{{{math}}}}}\fi"))
    };
    let mut before: String = characters.iter().filter_map(define).collect();
    let (mut restore, mut disarm) = (String::new(), String::new());
    for code in SPECIAL.chars().filter(|special| characters.contains(special)).map(u32::from) {
        restore += &format!(r"\global\catcode{code}=\the\catcode{code}\relax");
        disarm += &format!(r"\global\catcode{code}=12\relax");
    }
    let mut after = String::new();
    if !restore.is_empty() {
        after += r"\proxlabrestore";
        before += &format!(r"\xdef{after}{{{restore}}}{disarm}");
    }
    for (digit, word) in [('¹', "one"), ('²', "two"), ('³', "three")] {
        // LaTeX has these three, in a shape that does not match the other digits.
        let Some(math) = in_math(digit).filter(|_| characters.contains(&digit)) else { continue };
        let (own, saved) = (format!(r"\text{word}superior"), format!(r"\proxlab{word}"));
        before += &format!(r"\global\let{saved}{own}\gdef{own}{{\ensuremath{{{math}}}}}");
        after += &format!(r"\global\let{own}{saved}");
    }
    [before, after].map(|code| Some(code).filter(|code| !code.is_empty()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn symbols_and_small_characters_have_names() {
        let names = ['μ', '≤', '⁻', 'ₖ', 'ñ', 'o'].map(|character| in_math(character).unwrap_or_default());
        assert_eq!(names, [r"\mu", r"\leq", "^{-}", "_{k}", "", ""]);
    }

    #[test]
    fn plain_words_need_no_code_and_markup_is_disarmed_for_the_figure_alone() {
        assert_eq!(brackets("año 3"), [None, None]);
        let [Some(before), Some(after)] = brackets("x^y") else { panic!("^ is left as markup") };
        assert!(before.ends_with(r"\global\catcode94=12\relax") && before.contains(&after));
        assert_eq!(inert(r"\input{x}"), "∖input❴x❵");
    }
}
