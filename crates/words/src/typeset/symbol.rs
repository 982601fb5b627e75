//! Marks the symbols that have a slider, so that the page can light them up.

pub(super) const LAMBDA: &str = r"‹lambda:\lambda_k›";
pub(super) const T: &str = "‹lambda:t_k›";

/// LaTeX in which `‹id:body›` stands for a marked symbol. The id is that of its setting.
pub(super) fn marked(template: &str) -> String {
    let mut parts = template.split('‹');
    let mut latex = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (id, rest) = part.split_once(':').unwrap_or_default();
        let (body, rest) = rest.split_once('›').unwrap_or_default();
        latex += &format!(r"\htmlData{{symbol={id}}}{{{body}}}{rest}");
    }
    latex
}
