//! The Share menu: the link, the code for a course page, and the QR code for the room.

use proxlab_editor::{Action, State, handout};
use qrcodegen::{QrCode, QrCodeEcc};

use super::fields::button;
use crate::browser::{is_local, page_address};
use crate::html::{Tag, tag};

/// The white border that scanners need, in modules.
const QUIET_ZONE: i32 = 4;
/// A denser code is not read from the back of a room, so a lesson that needs one is left out of it.
const LONGEST_IN_QR: usize = 1200;

/// A short one leaves out the words of one's own lesson.
pub(super) fn address(state: &State, short: bool) -> String {
    page_address() + &state.shared_fragment(short)
}

pub(super) fn sheet(state: &State) -> Tag {
    let lesson = state.work.lesson.as_ref().map(|open| &open.0);
    let whole = address(state, false);
    let is_short = state.ui.present && whole.len() > LONGEST_IN_QR && lesson.is_some_and(|it| it.is_own());
    let address = &if is_short { address(state, true) } else { whole };
    let fits = lesson.is_none_or(|lesson| lesson.fits_link());
    let local = is_local(address);
    let hint = tag("p.quiet").child(state.say(if local { "share.local" } else { "share.hint" }));
    let sheet = tag("div.sheet");
    if state.ui.present {
        let code = qr_code(address).map(|code| code.label(state.say("share.qr")));
        return sheet
            .child(code.unwrap_or_else(|| tag("p").child(state.say("share.too-long"))))
            .child((is_short || !fits).then(|| tag("p.quiet").child(state.say("share.qr-card"))))
            .child(local.then_some(hint));
    }
    let source = address.replace('&', "&amp;").replace('"', "&quot;");
    let frame =
        format!(r#"<iframe src="{source}&amp;embed" title="proxlab" width="100%" height="560"></iframe>"#);
    let first_card =
        fits.then(|| handout::fragment(state)).flatten().map(|fragment| page_address() + &fragment);
    sheet
        .child((!fits).then(|| tag("p.doubt").child(state.say("share.lesson-too-long"))))
        .child(copyable(state, "share.link", "share-link", address.clone()))
        .child(first_card.map(|link| copyable(state, "share.lesson", "share-lesson", link)))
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
