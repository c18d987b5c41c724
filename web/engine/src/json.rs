//! Answers on their way to the page.

use serde::Serialize;
use wasm_bindgen::{JsError, JsValue};

/// A message that the page shows as it is.
pub struct Refusal(pub String);

impl<E: std::error::Error> From<E> for Refusal {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        JsError::new(&refusal.0).into()
    }
}

/// JSON, or why there is none.
pub type Answer = Result<String, Refusal>;

pub fn answer(value: &impl Serialize) -> Answer {
    Ok(serde_json::to_string(value)?)
}
