//! `proxlab-bindgen MODULE.wasm FOLDER NAME` does what the `wasm-bindgen` command does. As a member of the
//! workspace, its version stays locked to that of the `wasm-bindgen` crate.
//!
//! With one more name, the code that only workers run goes to a module of that name.

mod split;

use std::error::Error;
use std::fs;
use std::path::Path;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, folder, name, second @ ..] = arguments.as_slice() else {
        return Err("usage: proxlab-bindgen MODULE.wasm FOLDER NAME [SECOND]".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).out_name(name).web(true)?.typescript(true).omit_default_module_path(true);
    bindgen.generate(folder)?;
    if let [second] = second {
        let paths = [name, second].map(|name| Path::new(folder).join(format!("{name}_bg.wasm")));
        for (path, bytes) in paths.iter().zip(split::split(&fs::read(&paths[0])?)?) {
            fs::write(path, bytes)?;
        }
    }
    Ok(())
}
