//! Columns of text, for a terminal.

/// One line for each row, with the cells set flush right.
pub fn aligned(rows: impl Iterator<Item = Vec<String>> + Clone) -> String {
    let mut widths = Vec::new();
    for row in rows.clone() {
        widths.resize(row.len().max(widths.len()), 0);
        widths.iter_mut().zip(row).for_each(|(width, cell)| *width = cell.chars().count().max(*width));
    }
    let line = |row: Vec<String>| {
        let padded: Vec<String> =
            row.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}")).collect();
        padded.join("  ").trim_end().to_owned() + "\n"
    };
    rows.map(line).collect()
}
