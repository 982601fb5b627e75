//! Changing the problem by hand: dragging its shapes, drawing new ones, and editing its network.

pub(crate) mod action;
mod commit;
pub(crate) mod dispatch;
pub(crate) mod drag;
pub(crate) mod draw;
pub(crate) mod handles;
mod keys;
pub(crate) mod network;
mod overlay;

pub(crate) use dispatch::{act, follow, lift, press, slide};
pub(crate) use draw::{is_drawing, take_back_point};
pub(crate) use keys::meaning;
pub use overlay::{Knob, Overlay, overlay};
