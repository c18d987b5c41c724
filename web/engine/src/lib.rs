//! What the web page asks of evodoku. Questions and answers cross as plain JavaScript objects.
//! `Tsify` converts them, and writes the TypeScript type of each into `web/generated`.

// Each imports only from those above it.
mod puzzles;

mod evolving;

mod code;

mod request;

mod catalogue;

mod microscope;

mod frame;

mod session;

mod document;

mod lab;

/// An object for the page, or a message that says why there is none.
type Answer<T> = Result<tsify::Ts<T>, wasm_bindgen::JsError>;
