//! A constant that is a list or a list of rows.

use std::sync::Arc;

use proxlab_formula::{Binding, Dimensions, Formula, PastedCells, names_in, pasted};
use serde::{Serialize, Serializer};

use crate::limits;
use crate::refusal::{Cause, Place, Refusal};

/// An entry's text is a number or a short formula, and so cheap to read at every move of a slider.
const LONGEST_ENTRY: usize = 100;
/// An entry may be infinite, for a bound that some coordinates lack.
const INFINITIES: [&str; 6] = ["∞", "inf", "infinity", "np.inf", "math.inf", "\\infty"];

/// A list is a column. Indices count from 0, and clones are cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    shape: Dimensions,
    /// By rows.
    entries: Arc<[MatrixEntry]>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum MatrixEntry {
    Number(f64),
    /// A formula in the scalar constants, such as `a` or `1/3`.
    Text(String),
}

impl MatrixEntry {
    /// `None` for what is neither a number nor a formula.
    pub fn typed(text: &str) -> Option<Self> {
        let text = text.trim();
        let (sign, size) =
            text.strip_prefix('-').map_or(("", text.trim_start_matches('+')), |size| ("-", size));
        if INFINITIES.contains(&size.trim().to_lowercase().as_str()) {
            return Some(Self::Text(format!("{sign}∞")));
        }
        let is_thousands = text.matches([',', '.']).count() > 1;
        match text.replace(',', ".").parse::<f64>() {
            Ok(number) if !is_thousands => number.is_finite().then_some(Self::Number(number)),
            _ if text.len() > LONGEST_ENTRY => None,
            _ => {
                let has_names = !names_in(text, false, &[]).ok()?.is_empty();
                (has_names || proxlab_formula::read_number(text).is_ok()).then(|| Self::Text(text.to_owned()))
            }
        }
    }
}

impl Matrix {
    pub fn from_fn([rows, columns]: Dimensions, entry: impl Fn(usize, usize) -> f64) -> Self {
        Self::of([rows, columns], |i, j| MatrixEntry::Number(entry(i, j)))
    }

    /// A shape past the limits is cut to them.
    fn of([rows, columns]: Dimensions, entry: impl Fn(usize, usize) -> MatrixEntry) -> Self {
        let [rows, columns] = [rows, columns].map(|side| side.clamp(1, limits::MATRIX_SIDE));
        Self {
            shape: [rows, columns],
            entries: (0..rows * columns).map(|i| entry(i / columns, i % columns)).collect(),
        }
    }

    pub fn from_rows(rows: Vec<Vec<MatrixEntry>>) -> Result<Self, Cause> {
        let shape = [rows.len(), rows.first().map_or(0, Vec::len)];
        if let Some(row) = rows.iter().position(|row| row.len() != shape[1]) {
            return Err(Cause::Ragged { row, found: rows[row].len(), wanted: shape[1] });
        }
        Self::check_shape(shape).map(|()| Self { shape, entries: rows.into_iter().flatten().collect() })
    }

    /// Reads cells copied from a spreadsheet, or a matrix as MATLAB, NumPy or LaTeX write it.
    pub fn from_pasted(text: &str) -> Result<Self, Cause> {
        if text.len() > limits::FILE_BYTES {
            return Err(Cause::MatrixTooLarge);
        }
        let PastedCells { rows, factor, is_transposed } = pasted(text);
        if rows.iter().map(Vec::len).sum::<usize>() > limits::MATRIX_ENTRIES {
            return Err(Cause::MatrixTooLarge);
        }
        let entry = |row: usize, column: usize, text: &String| match MatrixEntry::typed(text) {
            Some(MatrixEntry::Number(number)) if (number * factor).is_finite() => {
                Ok(MatrixEntry::Number(number * factor))
            }
            Some(formula @ MatrixEntry::Text(_)) if factor == 1.0 => Ok(formula),
            _ => Err(Cause::BadEntry { row, column, text: text.chars().take(40).collect() }),
        };
        let row = |(i, row): (usize, &Vec<String>)| {
            row.iter().enumerate().map(|(j, text)| entry(i, j, text)).collect()
        };
        let matrix = Self::from_rows(rows.iter().enumerate().map(row).collect::<Result<_, _>>()?)?;
        Ok(if is_transposed { matrix.transposed() } else { matrix })
    }

    /// Rows and columns.
    pub fn shape(&self) -> Dimensions {
        self.shape
    }

    /// An entry as it would be typed. Outside the matrix it is empty.
    pub fn entry(&self, row: usize, column: usize) -> String {
        match self.place(row, column).map(|place| &self.entries[place]) {
            None => String::new(),
            Some(MatrixEntry::Text(text)) => text.clone(),
            Some(MatrixEntry::Number(number)) if *number == 0.0 || (1e-5..1e15).contains(&number.abs()) => {
                number.to_string()
            }
            Some(MatrixEntry::Number(number)) => format!("{number:e}"),
        }
    }

    /// Whether a text can stand as one entry.
    pub fn is_entry(text: &str) -> bool {
        text.trim().is_empty() || MatrixEntry::typed(text).is_some()
    }

    /// `None` outside the matrix, or where `text` is neither a number nor a formula. An empty entry is 0.
    pub fn with_entry(&self, row: usize, column: usize, text: &str) -> Option<Self> {
        let mut entries = self.entries.to_vec();
        entries[self.place(row, column)?] =
            if text.trim().is_empty() { MatrixEntry::Number(0.0) } else { MatrixEntry::typed(text)? };
        Some(Self { shape: self.shape, entries: entries.into() })
    }

    /// With `block` laid over it from an entry on. It grows with zeros to hold that.
    pub fn with_block(&self, [row, column]: [usize; 2], block: &Self) -> Result<Self, Cause> {
        let shape = [self.shape[0].max(row + block.shape[0]), self.shape[1].max(column + block.shape[1])];
        Self::check_shape(shape)?;
        let below = self.resized(shape);
        Ok(Self::of(shape, |i, j| {
            let over = i.checked_sub(row).zip(j.checked_sub(column)).and_then(|(i, j)| block.place(i, j));
            over.map_or(&below.entries[i * shape[1] + j], |place| &block.entries[place]).clone()
        }))
    }

    pub fn check_shape([rows, columns]: Dimensions) -> Result<(), Cause> {
        match rows.min(columns) {
            0 => Err(Cause::NoneGiven),
            _ if rows.max(columns) > limits::MATRIX_SIDE || rows * columns > limits::MATRIX_ENTRIES => {
                Err(Cause::MatrixTooLarge)
            }
            _ => Ok(()),
        }
    }

    /// Cut, or filled out with zeros.
    pub fn resized(&self, shape: Dimensions) -> Self {
        Self::of(shape, |i, j| {
            self.place(i, j).map_or(MatrixEntry::Number(0.0), |place| self.entries[place].clone())
        })
    }

    pub fn transposed(&self) -> Self {
        let [rows, columns] = self.shape;
        Self::of([columns, rows], |i, j| self.entries[j * columns + i].clone())
    }

    fn place(&self, row: usize, column: usize) -> Option<usize> {
        (row < self.shape[0] && column < self.shape[1]).then(|| row * self.shape[1] + column)
    }

    /// The entries that are not plain numbers.
    pub fn formulas(&self) -> impl Iterator<Item = &String> {
        self.entries
            .iter()
            .filter_map(|entry| if let MatrixEntry::Text(text) = entry { Some(text) } else { None })
    }

    /// Its values, given those of the scalar constants. `name` is for a refusal.
    pub(crate) fn bind(
        &self,
        name: &str,
        constants: &[&str],
        values: &[Binding],
    ) -> Result<Binding, Refusal> {
        let value = |(i, entry): (usize, &MatrixEntry)| {
            let text = match entry {
                MatrixEntry::Number(number) => return Ok(*number),
                MatrixEntry::Text(text) => text,
            };
            let (row, column) = (i / self.shape[1], i % self.shape[1]);
            let cause = match Formula::read(text, constants)
                .and_then(|formula| formula.bind(values))
                .map(|entry| entry.value(&[]))
            {
                Ok(value) if value.is_finite() || text.ends_with('∞') => return Ok(value),
                Ok(_) => Cause::Expected(crate::refusal::Expected::Number),
                Err(error) => Cause::Formula { text: text.clone(), error },
            };
            Err(cause.at(Place::Path(format!("{name}({}, {})", row + 1, column + 1))))
        };
        self.entries.iter().enumerate().map(value).collect::<Result<_, _>>().map(Binding::Matrix)
    }
}

impl Serialize for Matrix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.shape {
            [_, 1] => serializer.collect_seq(self.entries.iter()),
            [_, columns] => serializer.collect_seq(self.entries.chunks(columns)),
        }
    }
}
