//! The page's second module, which web/src/printer.ts drives. It only reads finished figures, so it has no solver.

use proxlab_scene::Figure;
use wasm_bindgen::prelude::*;

use crate::printed::Printed;

/// Figures one after another, as `proxlab_protocol::packed` writes each.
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
    Ok(crate::pdf::pdf(&unpacked(figures)?).into())
}

/// Nothing, if the figure is more than TeX can hold.
#[wasm_bindgen]
pub fn tikz(figure: &[u8]) -> Result<Option<File>, JsValue> {
    Ok(crate::tikz::tikz(unpacked(figure)?.first().ok_or("no figure")?).map(File::from))
}
