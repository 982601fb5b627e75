//! Embeds the gallery, so that adding an example takes only its file and a line in `order.txt`.

use std::path::Path;
use std::{env, fs};

fn main() -> std::io::Result<()> {
    let gallery = Path::new("../../web/gallery");
    println!("cargo::rerun-if-changed={}", gallery.display());
    let mut entries = String::new();
    let order = fs::read_to_string(gallery.join("order.txt"))?;
    let is_page = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|target| target == "wasm32");
    for (index, id) in order.split_whitespace().filter(|word| !word.starts_with(['[', '+', '-'])).enumerate()
    {
        // The page fetches all but the one that it opens on, and the bare problem, which is typed over at once.
        let text = Some(fs::read_to_string(gallery.join(format!("{id}.json")))?)
            .filter(|_| !is_page || index == 0 || id == "own-problem");
        entries += &format!("Example {{ id: {id:?}, built_in: {text:?} }},\n");
    }
    fs::write(
        Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("gallery.rs"),
        format!("&[{entries}]"),
    )
}
