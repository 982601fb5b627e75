//! Iteration tables as plain text, CSV and LaTeX.
//!
//! The only words of the user's in them are variables' names, which hold nothing but letters, digits and `_`.

use proxlab_solver::Step;

use crate::table::{Column, Table};
use crate::{Language, exact};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CsvStyle {
    /// Commas between fields, and a decimal point.
    Plain,
    /// What a spreadsheet in a Spanish locale opens: semicolons, a decimal comma and a byte-order mark.
    DecimalComma,
}

impl CsvStyle {
    /// What stands before the first line.
    pub fn preamble(self) -> &'static str {
        if self == Self::Plain { "" } else { "\u{feff}" }
    }

    pub fn number(self, value: Option<f64>) -> String {
        let text = value.filter(|value| value.is_finite()).map_or(String::new(), exact);
        if self == Self::Plain { text } else { text.replace('.', ",") }
    }

    pub fn line(self, fields: impl IntoIterator<Item = String>) -> String {
        let (separator, end) = if self == Self::Plain { (",", "\n") } else { (";", "\r\n") };
        fields.into_iter().collect::<Vec<_>>().join(separator) + end
    }
}

/// All the runs in one table, at full precision. Each run's status stands in its last row.
pub fn csv(tables: &[Table], style: CsvStyle) -> String {
    let mut columns: Vec<(Column, String)> = Vec::new();
    for table in tables {
        for (place, &column) in table.columns.iter().enumerate() {
            if !columns.iter().any(|known| known.0 == column) {
                let after = columns.iter().position(|known| place > 0 && known.0 == table.columns[place - 1]);
                columns.insert(after.map_or(0, |after| after + 1), (column, table.id(column)));
            }
        }
    }
    // A variable may be named like another column.
    let is_taken = |id: &String| {
        id == "run" || id == "status" || columns.iter().filter(|known| known.1 == *id).count() > 1
    };
    let names = columns.iter().map(|(column, id)| {
        if matches!(column, Column::X(_)) && is_taken(id) { format!("x.{id}") } else { id.clone() }
    });
    let mut text =
        style.preamble().to_owned() + &style.line(names.chain(["run".to_owned(), "status".to_owned()]));
    for (index, table) in tables.iter().enumerate() {
        for step in table.run.steps() {
            let status = table
                .run
                .ending()
                .filter(|_| step.k == table.run.last().k)
                .map_or("", |ending| ending.status());
            let cells = columns.iter().map(|(column, _)| style.number(table.value(step, *column)));
            text += &style.line(cells.chain([(index + 1).to_string(), status.to_owned()]));
        }
    }
    text
}

impl Table<'_> {
    /// The columns worth printing: counts of evaluations are for programs.
    fn printed_columns(&self) -> impl Iterator<Item = Column> {
        self.columns
            .iter()
            .copied()
            .filter(|column| !matches!(column, Column::FunctionEvaluations | Column::GradientEvaluations))
    }

    /// Aligned columns, for a terminal.
    pub fn text(&self, language: Language) -> String {
        let headings: Vec<String> =
            self.printed_columns().map(|column| self.heading(column, language)).collect();
        let cells =
            |step: &Step| self.printed_columns().map(|column| self.cell(step, column)).collect::<Vec<_>>();
        let rows = || std::iter::once(headings.clone()).chain(self.run.steps().iter().map(cells));
        let mut widths = vec![0; headings.len()];
        for row in rows() {
            widths.iter_mut().zip(row).for_each(|(width, cell)| *width = cell.chars().count().max(*width));
        }
        let line = |row: Vec<String>| {
            let padded: Vec<String> =
                row.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}")).collect();
            padded.join("  ").trim_end().to_owned() + "\n"
        };
        rows().map(line).collect()
    }

    /// A `tabular` that needs no package.
    pub fn latex(&self, language: Language) -> String {
        let row = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
        let cell = |text: String| match text.split_once('e') {
            Some((mantissa, exponent)) => format!("${mantissa} \\cdot 10^{{{exponent}}}$"),
            None if text.is_empty() => text,
            None => format!("${}$", text.replace('∞', "\\infty").replace('⁺', "^+")),
        };
        let mut text =
            format!("\\begin{{tabular}}{{{}}}\n\\hline\n", "r".repeat(self.printed_columns().count()));
        // Plain LaTeX can set the Latin-1 letters and no others.
        let headings =
            row(self.printed_columns().map(|column| self.heading_latex(column, language)).collect());
        text.extend(headings.chars().map(|c| if c < 'Ā' { c } else { '?' }));
        text += "\\hline\n";
        text.extend(
            self.run.steps().iter().map(|step| {
                row(self.printed_columns().map(|column| cell(self.cell(step, column))).collect())
            }),
        );
        text + "\\hline\n\\end{tabular}\n"
    }
}
