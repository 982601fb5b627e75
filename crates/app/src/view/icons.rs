//! Line icons on a grid of 24. They are drawn, since fonts differ in which symbols they have.

use crate::html::{Tag, tag};

pub(super) const BACK: &str = "M15 5l-7 7 7 7";
pub(super) const CARET: &str = "M7 10l5 5 5-5";
pub(super) const CHECK: &str = "M4 13l5 5L20 6";
pub(super) const CLOSE: &str = "M6 6l12 12M18 6L6 18";
pub(super) const ENLARGE: &str = "M14 4h6v6M20 4l-6 6M10 20H4v-6M4 20l6-6";
pub(super) const EXPORT: &str = "M12 4v11M7 10l5 5 5-5M5 20h14";
pub(super) const FIRST: &str = "M6 5v14M18 5l-7 7 7 7";
pub(super) const FIT: &str = "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5";
pub(super) const FORWARD: &str = "M9 5l7 7-7 7";
pub(super) const LAST: &str = "M18 5v14M6 5l7 7-7 7";
pub(super) const MINUS: &str = "M5 12h14";
pub(super) const MOON: &str = "M20 14A8.5 8.5 0 1 1 10 4a7 7 0 0 0 10 10z";
pub(super) const PAUSE: &str = "M8 5v14M16 5v14";
pub(super) const PLAY: &str = "M7 4l13 8-13 8z";
pub(super) const PLUS: &str = "M5 12h14M12 5v14";
pub(super) const PRESENT: &str = "M3 4h18v12H3zM12 16v4M8 20h8";
pub(super) const REDO: &str = "M15 4l5 5-5 5M20 9H9a5 5 0 0 0 0 10h3";
pub(super) const SHARE: &str = "M10 14l4-4M8 11l-3 3a3.5 3.5 0 0 0 5 5l3-3M16 13l3-3a3.5 3.5 0 0 0-5-5l-3 3";
pub(super) const UNDO: &str = "M9 4L4 9l5 5M4 9h11a5 5 0 0 1 0 10h-3";
pub(super) const UNFOLD_LEFT: &str = "M11 7l-5 5 5 5M18 7l-5 5 5 5";
pub(super) const UNFOLD_RIGHT: &str = "M13 7l5 5-5 5M6 7l5 5-5 5";
pub(super) const BOARD: &str = "M3 4h18v14H3zM7 9h7M7 13h10M8 21l1-3M16 21l-1-3";
pub(super) const PANELS: &str = "M3 4h18v16H3zM9 4v16M15 4v16";
pub(super) const UNPROVED: &str = "M12 6a6 6 0 1 0 0 12 6 6 0 0 0 0-12z";
pub(super) const WARNING: &str = "M12 3l10 18H2zM12 10v4M12 17.5v.1";

pub(super) fn icon(path: &'static str) -> Tag {
    tag("svg.icon").set("viewBox", "0 0 24 24").state("aria-hidden", true).child(tag("path").set("d", path))
}
