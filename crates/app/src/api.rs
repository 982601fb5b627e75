//! The solver for JavaScript. web/package/api.d.ts describes what is public.

use proxlab_solver::Scenario;
use proxlab_words::Language;
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Run(proxlab_solver::Run);

/// Starts the runs of a scenario, or throws an `Error` named `Refusal`.
#[wasm_bindgen]
pub fn start(scenario: &str, language: &str) -> Result<Vec<Run>, js_sys::Error> {
    let runs = Scenario::from_json(scenario).and_then(|scenario| proxlab_solver::Run::all(&scenario));
    runs.map(|runs| runs.into_iter().map(Run).collect()).map_err(|refusal| {
        let error = js_sys::Error::new(&Language::from_tag(language).unwrap_or_default().refusal(&refusal));
        error.set_name("Refusal");
        error
    })
}

/// The doubts about a scenario's formulas, each with its place.
#[wasm_bindgen]
pub fn warnings(scenario: &str, language: &str) -> Vec<String> {
    let language = Language::from_tag(language).unwrap_or_default();
    let warnings = Scenario::from_json(scenario).map(|scenario| scenario.warnings()).unwrap_or_default();
    warnings.iter().map(|warning| language.placed_warning(warning)).collect()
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
        Ok(self.0.last().serialize(&Serializer::json_compatible())?)
    }

    pub fn trace(&self) -> Result<JsValue, JsValue> {
        Ok(self.0.serialize(&Serializer::json_compatible())?)
    }

    /// Steps to the end, and gives up the run for its trace.
    pub fn finish(mut self) -> Result<JsValue, JsValue> {
        self.0.finish();
        self.trace()
    }
}
