//! The solver for JavaScript. web/package/api.d.ts describes what is public.

use js_sys::{Array, Float64Array, Reflect};
use proxlab_messages::Language;
use proxlab_solver::Imported;
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

const LONG_VECTOR: usize = 16;

#[wasm_bindgen]
pub struct Run(proxlab_solver::Run);

/// A scenario, and its runs at step 0.
#[wasm_bindgen]
pub struct Started {
    imported: Imported,
    runs: Vec<proxlab_solver::Run>,
}

#[wasm_bindgen]
impl Started {
    /// Those about its text.
    pub fn warnings(&self, language: &str) -> Vec<String> {
        proxlab_words::warnings(Language::from_tag(language).unwrap_or_default(), &self.imported)
    }

    #[wasm_bindgen(js_name = intoRuns)]
    pub fn into_runs(self) -> Vec<Run> {
        self.runs.into_iter().map(Run).collect()
    }
}

/// Gives the module its messages in a language, or its gallery.
#[wasm_bindgen(js_name = supplyText)]
pub fn supply_text(name: &str, json: &str) {
    proxlab_messages::supply_text(name, json);
}

/// Reads JSON or a problem as text, or throws an `Error` named `Refusal`.
#[wasm_bindgen]
pub fn start(text: &str, language: &str) -> Result<Started, js_sys::Error> {
    let language = Language::from_tag(language).unwrap_or_default();
    let started = Imported::from_text(text)
        .and_then(|imported| Ok(Started { runs: proxlab_solver::Run::all(&imported.scenario)?, imported }));
    started.map_err(|refusal| {
        let error = js_sys::Error::new(&language.refusal(&refusal));
        error.set_name("Refusal");
        error
    })
}

#[wasm_bindgen]
impl Run {
    /// Takes a step and returns it, or `undefined` if none is left to take.
    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        let before = self.0.last().k;
        self.0.step();
        if self.0.last().k == before {
            return Ok(JsValue::UNDEFINED);
        }
        // The serializer calls JavaScript twice for each number, so long vectors cross whole.
        let mut step = self.0.last().clone();
        let vectors = [
            ("x", Some(&mut step.x)),
            ("z", Some(&mut step.z)),
            ("w", Some(&mut step.w)),
            ("multipliers", step.multipliers.as_mut()),
        ];
        let long = vectors
            .map(|(name, vector)| Some((name, std::mem::take(vector.filter(|it| it.len() > LONG_VECTOR)?))));
        let object = step.serialize(&Serializer::json_compatible())?;
        for (name, vector) in long.iter().flatten() {
            Reflect::set(&object, &JsValue::from_str(name), &Array::from(&Float64Array::from(&vector[..])))?;
        }
        Ok(object)
    }

    pub fn trace(&self) -> Result<JsValue, JsValue> {
        Ok(self.0.serialize(&Serializer::json_compatible())?)
    }

    /// Steps to the end, and gives the cautions about the run at `index`.
    pub fn finish(&mut self, index: usize, language: &str) -> Vec<String> {
        self.0.finish();
        proxlab_words::placed_cautions(Language::from_tag(language).unwrap_or_default(), &self.0, index)
    }
}
