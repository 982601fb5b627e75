//! The Share menu: the link, the code for a course page, and the QR code for the room.

use super::fields::button;
use crate::browser::{is_local, page_address};
use proxlab_editor::{Action, State};
use qrcodegen::{QrCode, QrCodeEcc};

use crate::html::{Tag, tag};

/// The white border that scanners need, in modules.
const QUIET_ZONE: i32 = 4;

/// A short one leaves out the words of one's own lesson.
pub(super) fn address(state: &State, short: bool) -> String {
    page_address() + &state.shared_fragment(short)
}

pub(super) fn sheet(state: &State) -> Tag {
    let address = &address(state, state.ui.present);
    let local = is_local(address);
    let hint = tag("p.quiet").child(state.say(if local { "share.local" } else { "share.hint" }));
    let sheet = tag("div.sheet");
    if state.ui.present {
        let code = qr_code(address).map(|code| code.label(state.say("share.qr")));
        return sheet
            .child(code.unwrap_or_else(|| tag("p").child(state.say("share.too-long"))))
            .child(local.then_some(hint));
    }
    let source = address.replace('&', "&amp;").replace('"', "&quot;");
    let frame =
        format!(r#"<iframe src="{source}&amp;embed" title="proxlab" width="100%" height="560"></iframe>"#);
    sheet
        .child(copyable(state, "share.link", "share-link", address.clone()))
        .child(copyable(state, "share.embed", "share-embed", frame))
        .child(hint)
}

fn copyable(state: &State, key: &str, id: &'static str, text: String) -> Tag {
    let field = tag("input").set("type", "text").set("id", id).flag("readonly", true).value(text);
    let word = if state.ui.copied == Some(id) { "share.copied" } else { "share.copy" };
    let row = tag("div.row").child(field).child(button(state, "button.outlined", word, Action::Copy(id)));
    tag("div").child(tag("label").set("for", id).child(state.say(key))).child(row)
}

fn qr_code(text: &str) -> Option<Tag> {
    let code = QrCode::encode_binary(text.as_bytes(), QrCodeEcc::Low).ok()?;
    let mut path = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|x| code.get_module(*x, y)) {
            path += &format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE);
        }
    }
    let side = code.size() + 2 * QUIET_ZONE;
    let picture = tag("svg.qr").set("role", "img").set("viewBox", format!("0 0 {side} {side}"));
    Some(picture.child(tag("path").set("d", path)))
}
