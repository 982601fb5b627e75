//! A figure's text in TikZ.

use proxlab_scene::text::{Script, TextLine};
use proxlab_scene::text_latex;

pub(super) fn code(text: &TextLine) -> String {
    let spans = text.spans.iter().map(|span| {
        match (span.script, text_latex(&span.text, |other| format!(r"\other{{{other}}}"))) {
            (Script::Plain, code) => code,
            (Script::Raised, code) => format!(r"\textsuperscript{{{code}}}"),
            (Script::Lowered, code) => format!(r"\textsubscript{{{code}}}"),
        }
    });
    spans.collect()
}
