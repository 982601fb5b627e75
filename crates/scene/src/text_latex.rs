//! Text as LaTeX that needs no package, in any font encoding. No character of it can be a command.

use crate::latex::math_name;

/// The letters beyond ASCII that LaTeX sets even in its oldest encoding.
const LETTERS: &str = "¡¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
    ĀāĂăĆćĈĉČčĎďĒēĖėĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŢţŤťŪūŮůŰűŸŹźŻżŽž–—‘’“”…";

/// Characters with their names in math mode, besides those that the figures themselves use.
const SYMBOLS: &str = r"< < > > | | \ \backslash { \lbrace } \rbrace · \cdot ⋅ \cdot × \times ÷ \div ± \pm ∓ \mp
    ° {}^\circ º {}^{\mathsf{o}} ª {}^{\mathsf{a}} µ \mu « {\scriptstyle\ll} » {\scriptstyle\gg} ≪ \ll ≫ \gg ¬ \neg
    ϑ \vartheta ϱ \varrho ς \varsigma Υ \Upsilon ℓ \ell ℝ \mathbf{R} ℕ \mathbf{N} ℤ \mathbf{Z} ℚ \mathbf{Q}
    → \rightarrow ← \leftarrow ↑ \uparrow ↓ \downarrow ↔ \leftrightarrow ⇒ \Rightarrow ⇔ \Leftrightarrow
    ∀ \forall ∃ \exists ∅ \emptyset ∆ \Delta ∉ \notin ∏ \Pi ∗ \ast ∘ \circ • \bullet ⋆ \star ★ \star ⋯ \cdots
    ∩ \cap ∪ \cup ∫ \smallint ∼ \sim ≃ \simeq ≡ \equiv ≺ \prec ≻ \succ ⊂ \subset ⊃ \supset ⊆ \subseteq
    ⊇ \supseteq ⊕ \oplus ⊗ \otimes ⊤ \top ⊥ \bot ⟨ \langle ⟩ \rangle ✓ \surd ᵀ {}^\top ⁿ {}^n ᵗ {}^t ⱼ {}_j ₙ {}_n";

/// The Greek capitals that TeX sets as Latin ones.
const LOOK_ALIKES: [&str; 2] = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX"];

fn symbol(character: char) -> Option<&'static str> {
    let mut words = SYMBOLS.split_whitespace();
    let mut pairs = std::iter::from_fn(|| words.next().zip(words.next()));
    pairs.find(|pair| pair.0.starts_with(character)).map(|pair| pair.1).or_else(|| math_name(character))
}

/// `other` writes a character that LaTeX has no name for.
pub fn text_latex(text: &str, other: fn(char) -> String) -> String {
    let mut code = String::new();
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let look_alike = LOOK_ALIKES[0].chars().zip(LOOK_ALIKES[1].chars()).find(|pair| pair.0 == character);
        let character = look_alike.map_or(character, |pair| pair.1);
        code += &match character {
            '#' | '&' | '%' => format!(r"\{character}"),
            // `\$` would call for a font that a small installation has only as a bitmap.
            '$' => r"{\char36}".to_owned(),
            // Only the typewriter font has these in every encoding.
            '_' | '^' | '~' | '"' => format!(r"\texttt{{\char{}}}", u32::from(character)),
            // TeX would join two of these into another sign, or into one space.
            '-' | '\'' | '`' | ',' | ' ' | '–' | '‘' | '’' if characters.peek() == Some(&character) => {
                format!(r"{character}\kern0pt{{}}")
            }
            '`' | '‘' => format!(r"\kern0pt{character}"),
            _ if character.is_whitespace() => " ".to_owned(),
            _ => match symbol(character) {
                // In braces, a sign brings no space of its own: the text has its spaces.
                Some(name) => format!("${{{name}}}$"),
                None if character.is_ascii() || LETTERS.contains(character) => character.to_string(),
                None => scripted(character).unwrap_or_else(|| other(character)),
            },
        };
    }
    // Neighbouring symbols share a formula.
    code.replace("$$", "")
}

fn scripted(character: char) -> Option<String> {
    let scripts = [("₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₖᵢ", "sub"), ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵏⁱ", "super")];
    scripts.into_iter().find_map(|(letters, way)| {
        let (_, plain) = letters.chars().zip("0123456789+-()ki".chars()).find(|pair| pair.0 == character)?;
        Some(format!(r"\text{way}script{{{plain}}}"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn escaped(text: &str) -> String {
        text_latex(text, |other| format!(r"\other{{{other}}}"))
    }

    #[test]
    fn symbols_become_latex_and_words_stay() {
        assert_eq!(escaped("¿año? λμ ≤ −2"), r"¿año? ${\lambda}{\mu}$ ${\leq}$ ${-}$2");
    }

    #[test]
    fn markup_stays_text() {
        assert_eq!(escaped(r"\a{b}"), r"${\backslash}$a${\lbrace}$b${\rbrace}$");
        assert_eq!(escaped("#&%$"), r"\#\&\%{\char36}");
        assert_eq!(escaped("^^5c"), r"\texttt{\char94}\texttt{\char94}5c");
        assert_eq!(escaped("a--字"), r"a-\kern0pt{}-\other{字}");
    }
}
