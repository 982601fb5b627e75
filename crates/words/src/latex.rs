//! Sets a table in LaTeX so that it fits the page, with no package.
//!
//! A `tabular` breaks neither across the page nor down it, and TeX holds all of one in memory. So a table is
//! cut into several, each with the first column and the headings.

use std::ops::Range;

/// Two tabulars of this many rows fit on a page.
const ROWS: usize = 25;
/// The text width of the standard classes, at any of their sizes, in ems of `\footnotesize`.
const LINE_WIDTH: f64 = 38.0;
/// The space on either side of a cell, in ems.
const PADDING: f64 = 0.4;

/// A cell's code, and a bound on its width in ems.
pub(crate) struct Cell {
    code: String,
    width: f64,
}

impl Cell {
    /// A heading's `code`, which shows `text`.
    pub fn heading(code: &str, text: &str) -> Self {
        // Without packages, LaTeX has most of the Latin-1 letters and no others.
        let code = code.chars().map(|c| if c < 'Ā' && !"ÐðÞþ".contains(c) { c } else { '?' }).collect();
        Self {
            code,
            width: text.chars().map(|c| if c.is_uppercase() || "mw".contains(c) { 1.1 } else { 0.6 }).sum(),
        }
    }

    /// A number as [`crate::number`] spells it.
    pub fn number(text: &str) -> Self {
        let width = |c| match c {
            '.' => 0.28,
            '-' | '⁺' => 0.78,
            '∞' => 1.0,
            'e' => 1.35,
            _ => 0.5,
        };
        let code = match text.split_once('e') {
            Some((mantissa, exponent)) => format!("${mantissa}{{\\cdot}}10^{{{exponent}}}$"),
            None if text.is_empty() || text == "–" => text.replace('–', "--"),
            None => format!("${}$", text.replace('∞', "\\infty").replace('⁺', "^+")),
        };
        Self { code, width: text.chars().map(width).sum() }
    }
}

pub(crate) fn table(headings: &[Cell], mut rows: impl Iterator<Item = Vec<Cell>>) -> String {
    let mut text = format!("{{\\par\\footnotesize\\setlength{{\\tabcolsep}}{{{PADDING}em}}\n");
    loop {
        let rows: Vec<Vec<Cell>> = rows.by_ref().take(ROWS).collect();
        if rows.is_empty() {
            return text + "}\n";
        }
        let width =
            |i: usize| rows.iter().map(|row| row[i].width).fold(headings[i].width, f64::max) + 2.0 * PADDING;
        for columns in blocks(&(0..headings.len()).map(width).collect::<Vec<_>>()) {
            text += &tabular(headings, &rows, &columns);
        }
    }
}

/// Parts the columns after the first into the fewest blocks that fit a line, as even as can be.
fn blocks(widths: &[f64]) -> Vec<Range<usize>> {
    let within = |limit: f64| {
        let mut blocks: Vec<Range<usize>> = Vec::new();
        for column in 1..widths.len() {
            match blocks.last_mut() {
                Some(block) if widths[0] + widths[block.start..=column].iter().sum::<f64>() <= limit => {
                    block.end += 1
                }
                _ => blocks.push(column..column + 1),
            }
        }
        blocks
    };
    let fewest = within(LINE_WIDTH).len();
    let narrower = (0..LINE_WIDTH as u32).map(|less| within(LINE_WIDTH - f64::from(less)));
    narrower.take_while(|blocks| blocks.len() == fewest).last().unwrap_or_default()
}

fn tabular(headings: &[Cell], rows: &[Vec<Cell>], columns: &Range<usize>) -> String {
    let line = |cells: &[Cell]| {
        let shown = cells[..1].iter().chain(&cells[columns.clone()]).map(|cell| cell.code.as_str());
        shown.collect::<Vec<_>>().join(" & ") + " \\\\\n"
    };
    let (alignment, head) = ("r".repeat(1 + columns.len()), line(headings));
    let body: String = rows.iter().map(|row| line(row)).collect();
    format!(
        "\\noindent\\begin{{tabular}}{{{alignment}}}\n\\hline\n{head}\\hline\n{body}\\hline\n\\end{{tabular}}\\par\\medskip\n"
    )
}
