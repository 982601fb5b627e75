//! Iteration tables as CSV.
//!
//! The only words of the user's in them are variables' names, which hold nothing but letters, digits and `_`.

use crate::number::exact;
use crate::region::has_decimal_comma;
use crate::table::{Column, Table};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CsvStyle {
    /// Commas between fields, and a decimal point.
    Plain,
    /// What a spreadsheet opens where the decimal mark is a comma: semicolons, a decimal comma and a byte-order mark.
    DecimalComma,
}

impl CsvStyle {
    /// The style that a spreadsheet expects in a locale such as `es-PE` or `es_ES.UTF-8`.
    pub fn for_locale(tag: &str) -> Self {
        if has_decimal_comma(tag) { Self::DecimalComma } else { Self::Plain }
    }

    /// What stands before the first line.
    pub fn preamble(self) -> &'static str {
        if self == Self::Plain { "" } else { "\u{feff}" }
    }

    pub fn number(self, value: Option<f64>) -> String {
        let text = value.filter(|value| value.is_finite()).map_or(String::new(), exact);
        if self == Self::Plain { text } else { text.replace('.', ",") }
    }

    /// A user's words as one field, which no spreadsheet takes for a formula.
    pub(crate) fn text(self, text: &str) -> String {
        let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
        match text.contains([',', ';', '"', '\n', '\r', '\t']) {
            true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
            false => format!("{guard}{text}"),
        }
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
