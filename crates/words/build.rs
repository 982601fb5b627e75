//! Embeds the gallery, so that adding an example takes only its file and a line in `order.txt`.

use std::path::Path;
use std::{env, fs};

fn main() -> std::io::Result<()> {
    let gallery = Path::new("../../web/gallery");
    println!("cargo::rerun-if-changed={}", gallery.display());
    let mut entries = String::new();
    let order = fs::read_to_string(gallery.join("order.txt"))?;
    for id in order.split_whitespace().filter(|word| !word.starts_with(['[', '+'])) {
        let text = fs::read_to_string(gallery.join(format!("{id}.json")))?;
        entries += &format!("Example {{ id: {id:?}, json: {text:?} }},\n");
    }
    fs::write(
        Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("gallery.rs"),
        format!("&[{entries}]"),
    )
}
