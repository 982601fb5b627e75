//! Cuts a pasted matrix into the texts of its entries.

pub struct PastedCells {
    pub rows: Vec<Vec<String>>,
    /// MATLAB prints a common factor above a matrix.
    pub factor: f64,
    pub is_transposed: bool,
}

pub fn pasted(text: &str) -> PastedCells {
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('−', "-").replace('\u{a0}', " ");
    let body = text
        .split_once('=')
        .filter(|(name, _)| !name.contains(['[', '(', '\t']))
        .map_or(&text[..], |parts| parts.1);
    let mut factor = 1.0;
    let (rows, after) = if let Some((inside, after)) = environment(body) {
        let cells = |row: &str| row.split('&').map(|cell| cell.trim().replace("{,}", ".")).collect();
        (filled(inside.split("\\\\")).map(cells).collect(), after)
    } else if let Some((inside, after)) = between(body, '[', ']') {
        (bracketed(inside), after)
    } else if let Some((inside, _)) = between(body, '(', ')').filter(|_| body.trim_start().starts_with('(')) {
        let cells =
            if inside.contains(';') { inside.split(';').map(str::to_owned).collect() } else { cells(inside) };
        // With its prime, a point is a column still.
        return PastedCells { rows: column(cells), factor, is_transposed: false };
    } else {
        let scaled = body
            .split_once('*')
            .and_then(|(head, rest)| Some((head.trim().parse().ok()?, rest.strip_prefix('\n')?)));
        factor = scaled.map_or(1.0, |scaled| scaled.0);
        (table(scaled.map_or(body, |scaled| scaled.1)), "")
    };
    let after = after.trim_start_matches([')', ' ']).replace(['{', '\\'], "");
    let is_transposed = ["'", ".T", ".'", "^T", "^top", "ᵀ"].iter().any(|mark| after.starts_with(mark));
    let is_list = rows.iter().all(|row| row.len() == 1) && !body.contains([';', '\\']);
    PastedCells { rows, factor, is_transposed: is_transposed && !is_list }
}

/// What stands between the first `open` and the last `close`, and what follows.
fn between(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    text.split_once(open)?.1.rsplit_once(close)
}

fn environment(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = text.split_once("\\begin{")?.1.split_once('}')?;
    let rest = if name == "array" { rest.split_once('}')?.1 } else { rest };
    let (inside, end) = rest.split_once("\\end{")?;
    Some((inside, end.split_once('}')?.1))
}

fn filled<'a>(parts: impl Iterator<Item = &'a str>) -> impl Iterator<Item = &'a str> {
    parts.filter(|part| !part.trim().is_empty())
}

fn column(cells: Vec<String>) -> Vec<Vec<String>> {
    cells.into_iter().map(|cell| vec![cell]).collect()
}

fn bracketed(inside: &str) -> Vec<Vec<String>> {
    if inside.contains('[') {
        return inside.split('[').filter_map(|row| Some(cells(row.split_once(']')?.0))).collect();
    }
    let inside = inside.replace("...\n", " ");
    let rows: Vec<Vec<String>> = filled(inside.split([';', '\n'])).map(cells).collect();
    // Python's lists, and NumPy's vectors, which it wraps over lines and prints as `1.` for 1.
    let is_list = match &rows[..] {
        _ if inside.contains(';') => false,
        [only] => inside.contains(',') || only.iter().any(|cell| cell.ends_with('.')),
        [first, .., last] => inside.contains(",\n") || last.len() < first.len() && first.len() > 4,
        [] => false,
    };
    if is_list { column(rows.concat()) } else { rows }
}

/// Commas part the cells, unless spaces do and the commas stand between digits.
fn cells(row: &str) -> Vec<String> {
    let row = row.trim().trim_end_matches(',');
    let is_spaced = row.contains(", ") || row.contains(",\n") || row.contains(" ,");
    if is_spaced || !row.contains(char::is_whitespace) {
        row.split(',').map(|cell| cell.trim().to_owned()).collect()
    } else {
        row.split_whitespace().map(str::to_owned).collect()
    }
}

fn table(text: &str) -> Vec<Vec<String>> {
    let lines: Vec<&str> =
        filled(text.lines()).map(|line| line.trim_matches(' ').trim_end_matches(';')).collect();
    let parted = |mark: char| {
        let cell =
            |cell: &str| if cell.trim().is_empty() { "0".to_owned() } else { without_thousands(cell.trim()) };
        lines.iter().map(|line| line.split(mark).map(cell).collect()).collect()
    };
    let is_number = |line: &&str| without_thousands(line).replacen(',', ".", 1).parse::<f64>().is_ok();
    match lines[..] {
        _ if text.contains('\t') => parted('\t'),
        [only] if only.contains(';') && only.contains(' ') => bracketed(only),
        _ if lines.iter().any(|line| line.contains(';')) || lines.iter().all(is_number) => parted(';'),
        _ => lines.into_iter().map(cells).collect(),
    }
}

/// In `1.234,5` and `1,234.5` the last mark is the decimal one.
fn without_thousands(cell: &str) -> String {
    let Some(last) = cell.rfind([',', '.']) else { return cell.to_owned() };
    let grouping = if cell[last..].starts_with(',') { '.' } else { ',' };
    let is_grouped = cell[..last].split(grouping).skip(1).all(|group| group.len() == 3);
    if is_grouped { cell.replace(grouping, "") } else { cell.to_owned() }
}
