//! Writes the JavaScript glue of a WebAssembly module: `evodoku-bindgen web|node MODULE FOLDER`.
//!
//! The `wasm-bindgen` program does the same, but must be installed at exactly the version in the lock file.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [host, module, folder] = &arguments[..] else {
        bail!("usage: evodoku-bindgen web|node MODULE FOLDER");
    };
    let mut bindgen = Bindgen::new();
    match host.as_str() {
        "web" => bindgen.web(true)?.omit_default_module_path(true),
        "node" => bindgen.nodejs(true)?,
        other => bail!("the host is web or node, not `{other}`"),
    };
    bindgen.typescript(true);
    bindgen.remove_name_section(true);
    bindgen.remove_producers_section(true);
    bindgen.input_path(module).generate(folder)
}
