//! `proxlab-print` for web/src/printer.ts to drive. It only reads finished figures, so no solver is linked in.

use proxlab_figures::Figure;
use proxlab_print::Printed;
use wasm_bindgen::prelude::*;

/// Figures one after another, as `proxlab_engine::packed` writes each.
fn unpacked(mut bytes: &[u8]) -> Result<Vec<Figure>, JsValue> {
    let mut figures = vec![];
    while !bytes.is_empty() {
        let (figure, rest) = postcard::take_from_bytes(bytes).or(Err("not a figure"))?;
        figures.push(figure);
        bytes = rest;
    }
    Ok(figures)
}

#[wasm_bindgen(getter_with_clone)]
pub struct File {
    pub bytes: Vec<u8>,
    pub missing: String,
}

impl From<Printed> for File {
    fn from(Printed { bytes, missing }: Printed) -> Self {
        Self { bytes, missing }
    }
}

#[wasm_bindgen]
pub fn pdf(figures: &[u8]) -> Result<File, JsValue> {
    Ok(proxlab_print::pdf(&unpacked(figures)?).into())
}

/// Nothing, if the figure is more than TeX can hold.
#[wasm_bindgen]
pub fn tikz(figure: &[u8]) -> Result<Option<File>, JsValue> {
    Ok(proxlab_print::tikz(unpacked(figure)?.first().ok_or("no figure")?).map(File::from))
}
