//! Writes a figure as TikZ: one file, which compiles alone and can also be `\input`.

mod label;
mod picture;

use proxlab_scene::Figure;

use self::picture::Picture;
use crate::lengths::POINTS;
use crate::printed::Printed;

const TEMPLATE: &str = include_str!("template.tex");

/// pdflatex holds a whole page in its 5,000,000 words of memory. A paper or a slide leaves at least this many.
const TEX_MEMORY: usize = 2_400_000;

/// The share of a document's text height that a figure may take, which leaves room for a title or a caption.
const TALLEST: f64 = 0.8;

/// Nothing, if the figure has more in it than TeX can hold.
pub fn tikz(figure: &Figure) -> Option<Printed> {
    let Figure { title, summary, scene, .. } = figure;
    let picture = Some(Picture::of(scene)).filter(|picture| picture.memory <= TEX_MEMORY)?;
    let [width, height] = scene.size;
    let frame = TEMPLATE
        .replace('\r', "")
        .replace("WIDTH", &picture::short(width * POINTS, 2))
        .replace("HEIGHT", &picture::short(height * POINTS, 2))
        .replace("WIDEST", &picture::short(TALLEST * width / height, 3))
        .replace("UNIT", &picture::short(POINTS, 2));
    let (before, after) = frame.split_once("PICTURE\n")?;
    let code = picture.code();
    let missing = code.split(r"\other{").skip(1).filter_map(|rest| rest.chars().next());
    let file = [&comment(&format!("{title}. {summary}")), before, &code, after].concat();
    Some(Printed::new(file.into_bytes(), missing))
}

/// Short lines, which nothing in the text can end.
fn comment(text: &str) -> String {
    let (mut comment, mut length) = ("%".to_owned(), 0);
    for word in text.split(|character: char| character.is_whitespace() || character.is_control()) {
        if length > 90 {
            comment += "\n%";
            length = 0;
        }
        comment.push(' ');
        comment.extend(word.chars().take(200));
        length += 1 + word.chars().count();
    }
    comment + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comment_cannot_be_left() {
        let comment = comment(&"a\n\\b\r\\c ".repeat(100));
        assert!(comment.split_terminator(['\n', '\r']).all(|line| line.starts_with('%') && line.len() < 110));
    }
}
