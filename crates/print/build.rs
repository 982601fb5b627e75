//! Cuts DejaVu Sans Condensed, which is about as wide as the page's Helvetica, down to what a figure may need.

use std::error::Error;
use std::fmt::Write;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use subsetter::GlyphRemapper;
use ttf_parser::{Face, GlyphId};

/// Latin, accents, Greek, Cyrillic, punctuation, small letters, arrows and the common operators.
const RANGES: [RangeInclusive<char>; 13] = [
    ' '..='~',
    '\u{a0}'..='ž',
    '\u{300}'..='\u{308}',
    'Ά'..='ϖ',
    'Ѐ'..='џ',
    '‐'..='…',
    '′'..='‴',
    'ₐ'..='ₜ',
    '←'..='↙',
    '∀'..='∫',
    '≠'..='≥',
    '⊂'..='⊇',
    '⟨'..='⟩',
];
const OTHERS: &str = "ȘșȚțϱϵᵀᵗʲⁿⱼ‰€ℂℓℕℚℝℤ↦⇒⇔∼≃≈≪≫≺≻≼≽⊕⊗⊤⊥⋅⋆⋯★✓";

fn main() -> Result<(), Box<dyn Error>> {
    let whole = dejavu::sans_condensed::regular();
    let (face, mut kept) = (Face::parse(whole, 0)?, GlyphRemapper::new());
    let mut characters: Vec<char> = RANGES.into_iter().flatten().chain(OTHERS.chars()).collect();
    characters.sort_unstable();
    characters.dedup();
    let width = |glyph| {
        let advance = face.glyph_hor_advance(glyph).unwrap_or_default();
        (1000.0 * f64::from(advance) / f64::from(face.units_per_em())).round()
    };
    let mut glyphs = String::new();
    for character in characters {
        if let Some(glyph) = face.glyph_index(character) {
            let (id, width) = (kept.remap(glyph.0), width(glyph));
            writeln!(glyphs, "('{}', Glyph {{ id: {id}, width: {width} }}),", character.escape_unicode())?;
        }
    }
    let missing = width(GlyphId(0));
    let table = format!(
        "const MISSING: Glyph = Glyph {{ id: 0, width: {missing} }};\nconst GLYPHS: &[(char, Glyph)] = &[\n{glyphs}];\n"
    );
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    std::fs::write(folder.join("glyphs.rs"), table)?;
    std::fs::write(folder.join("font.ttf"), subsetter::subset(whole, 0, &kept)?)?;
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
