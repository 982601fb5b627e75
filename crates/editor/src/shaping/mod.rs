//! Changing the problem by hand: dragging its shapes, drawing new ones, and editing its network.

mod acting;
mod commit;
mod dragging;
mod drawing;
mod graph;
mod hand;
mod keys;
mod overlay;
mod pulling;

pub(crate) use acting::{act, follow, lift, press, slide};
pub use drawing::tools;
pub(crate) use drawing::{is_drawing, take_back_point};
pub(crate) use hand::Hand;
pub use hand::{Shaping, Tool};
pub(crate) use keys::meaning;
pub use overlay::{Knob, Overlay, overlay};
