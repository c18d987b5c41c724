//! What the web page asks of evodoku. Questions and answers cross as JSON.
//! `Tsify` writes the TypeScript type of each into `web/generated`.

// Each imports only from those above it.
mod json;

mod puzzles;

mod code;

mod request;

mod catalogue;

mod microscope;

mod frame;

mod session;

mod race;
