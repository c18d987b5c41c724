//! Charts as PDF and PNG. This is a module of its own, so that the page starts without unpacking it.

use evodoku::frontend::{Picture, warning_on_letters};
use wasm_bindgen::prelude::*;

/// `format` is `pdf` or `png`.
#[wasm_bindgen]
pub fn render(svg: &str, format: &str) -> Result<Vec<u8>, JsError> {
    Ok(format.parse::<Picture>()?.render(svg)?)
}

/// A warning, if the font lacks a letter of this chart.
#[wasm_bindgen(js_name = missingLetters)]
pub fn missing_letters(svg: &str) -> Option<String> {
    warning_on_letters([svg])
}
