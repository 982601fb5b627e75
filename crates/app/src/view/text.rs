//! Text with its mathematics typeset.

use proxlab_documents::markup::{Inline, paragraphs, spans};
use proxlab_editor::latex::terms;
use proxlab_protocol::Equation;

use crate::html::{Node, Tag, math, tag};

/// A stranger's text is cut here, since typesetting megabytes of it would freeze the page.
pub(super) const LONGEST_TEXT: usize = 6000;

pub(super) fn shortened(text: &str) -> String {
    match text.char_indices().nth(LONGEST_TEXT) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// One line of text with its mathematics typeset.
pub(super) fn line(parent: Tag, text: &str) -> Tag {
    parent.children(spans(&shortened(text)).into_iter().map(|span| match span {
        Inline::Text(text) => Node::from(text),
        Inline::Emphasis(text) => line(tag("em"), text).into(),
        Inline::Math(latex) => math(latex).into(),
        Inline::DisplayMath(latex) => math(latex).flag("display", true).into(),
    }))
}

pub(super) fn prose(text: &str) -> Tag {
    tag("div.prose").children(paragraphs(&shortened(text)).map(|paragraph| line(tag("p"), paragraph)))
}

/// A formula that may be long. It is typeset in parts, and only as far as anyone will read it.
pub(super) fn long_math(parent: Tag, latex: &str) -> Tag {
    let (parts, is_whole) = terms(latex);
    parent.children(parts.into_iter().map(math)).child((!is_whole).then_some("…"))
}

/// Symbols with their values. These change with every move of a slider, which KaTeX is too slow for.
pub(super) fn equations(parent: Tag, equations: &[Equation]) -> Tag {
    parent.set("translate", "no").children(equations.iter().map(
        |Equation { symbol, below, above, value }| {
            let index =
                |selector, index: &String| (!index.is_empty()).then(|| tag(selector).child(index.as_str()));
            tag("span.equation")
                .child(tag("var").child(symbol.as_str()))
                .child(index("sub", below))
                // The star of this font is raised already.
                .child(index(if above == "*" { "span" } else { "sup" }, above))
                .child(format!(" = {value} "))
        },
    ))
}
