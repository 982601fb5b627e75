//! The font of a PDF. Only the glyphs that are used go into the file.

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use subsetter::GlyphRemapper;

#[derive(Clone, Copy)]
struct Glyph {
    id: u16,
    /// In thousandths of an em.
    width: u16,
}

// build.rs writes these: the font, and its `GLYPHS` in the order of their characters.
const OUTLINES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/font.ttf"));
include!(concat!(env!("OUT_DIR"), "/glyphs.rs"));

const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

fn glyph(character: char) -> Glyph {
    GLYPHS.binary_search_by_key(&character, |entry| entry.0).map_or(MISSING, |place| GLYPHS[place].1)
}

/// In em.
pub(super) fn width(text: &str) -> f64 {
    text.chars().map(|character| f64::from(glyph(character).width) / 1e3).sum()
}

pub(super) fn deflated(bytes: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(bytes, 6)
}

/// Each character has a code of its own, so one that shows as a box is still copied and found as itself.
#[derive(Default)]
pub(super) struct Font {
    /// Those of the codes from 1 up.
    characters: Vec<char>,
}

impl Font {
    pub const NAME: Name<'static> = Name(b"F");

    pub fn encode(&mut self, text: &str) -> Vec<u8> {
        let code = |character| {
            let place = self.characters.iter().position(|known| *known == character).unwrap_or_else(|| {
                self.characters.push(character);
                self.characters.len() - 1
            });
            u16::try_from(place + 1).unwrap_or(0).to_be_bytes()
        };
        text.chars().flat_map(code).collect()
    }

    /// Those of its characters that show as boxes.
    pub fn missing(&self) -> impl Iterator<Item = char> {
        self.characters.iter().copied().filter(|character| glyph(*character).id == MISSING.id)
    }

    /// PDF asks for six capitals before the name of a subset, which differ from one subset to another.
    fn subset_name(&self) -> String {
        let mix = |hash: u32, character: &char| (hash ^ u32::from(*character)).wrapping_mul(0x0100_0193);
        let hash = self.characters.iter().fold(0x811c_9dc5, mix);
        let capitals = (0..6).map(|place| char::from(b'A' + (hash / 26u32.pow(place) % 26) as u8));
        capitals.chain("+DejaVuSansCondensed".chars()).collect()
    }

    pub fn embed(&self, file: &mut Pdf, next: &mut Ref) -> Ref {
        let [font, descendant, descriptor, outlines, to_glyph, to_unicode] =
            std::array::from_fn(|_| next.bump());
        let glyphs: Vec<Glyph> =
            [MISSING].into_iter().chain(self.characters.iter().copied().map(glyph)).collect();
        let name = self.subset_name();
        let name = Name(name.as_bytes());
        file.type0_font(font)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(to_unicode);
        let mut codes = file.cid_font(descendant);
        codes.subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY);
        codes.font_descriptor(descriptor).cid_to_gid_map_stream(to_glyph);
        codes.widths().consecutive(0, glyphs.iter().map(|glyph| f32::from(glyph.width)));
        codes.finish();
        file.font_descriptor(descriptor)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(-918.0, -463.0, 1614.0, 1232.0))
            .italic_angle(0.0)
            .ascent(760.0)
            .descent(-240.0)
            .cap_height(729.0)
            .stem_v(80.0)
            .font_file2(outlines);

        let mut kept = GlyphRemapper::new();
        let ids: Vec<u8> = glyphs.iter().flat_map(|glyph| kept.remap(glyph.id).to_be_bytes()).collect();
        file.stream(to_glyph, &ids);
        let subset =
            subsetter::subset(OUTLINES, 0, &kept).expect("the font is built in, and has these glyphs");
        file.stream(outlines, &deflated(&subset))
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), subset.len() as i32);

        let mut meanings = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        (1..=u16::MAX).zip(&self.characters).for_each(|(code, character)| meanings.pair(code, *character));
        file.stream(to_unicode, &meanings.finish());
        font
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn has_spanish_greek_and_the_symbols_of_the_figures() {
        let needed = "áéíóúüñÁÑ¿¡«»“”…–αβγδελμρφϕϵΩ−×·≤≥≠≈∞∇∂∈√∑′″‖→↗↘↦ℓℝ";
        assert_eq!(needed.chars().filter(|character| glyph(*character).id == 0).collect::<String>(), "");
    }

    #[test]
    fn a_character_without_a_glyph_has_a_code_of_its_own() {
        assert_eq!(Font::default().encode("a字😀a"), [0, 1, 0, 2, 0, 3, 0, 1]);
    }
}
