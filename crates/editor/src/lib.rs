//! The page without the browser: the document, its view, undo, lessons and links.
//!
//! [`Editor::update`] takes a [`Message`] and returns [`Effect`]s. What is shown is a function of its
//! [`State`], and so is the request that the engine is asked. It computes nothing itself.

mod acting;
mod action;
pub mod caption;
mod chosen;
mod commit;
mod consequences;
mod convergence;
mod edit;
mod editor;
mod entries;
mod export;
mod fetching;
mod fields;
pub mod handout;
mod keeping;
mod keys;
mod layout;
mod message;
mod notice;
mod opening;
mod pages;
mod pasting;
mod playing;
mod pointer;
pub mod prose;
pub mod quiz;
mod replies;
mod request;
mod rows;
mod set_aside;
mod shaping;
mod state;
mod sweep;
mod teaching;
mod tuning;
mod typing;
mod ui;
mod undo;
mod work;
pub mod writing;

pub use action::{Action, ChartChange, Edit, Export, List, Lit, Lower, Menu, Move, Row, Slot, SweepChange};
pub use convergence::chart_choices;
pub use edit::{KINDS, is_maximized};
pub use editor::Editor;
pub use export::{page_count, pages_drawn};
pub use keeping::bookmark;
pub use keys::{Focus, Keystroke};
pub use layout::{Arrangement, tabs};
pub use message::{Effect, Message, OBJECTIVE_FIELD, Phase, Pixel, Pointer, Screen};
pub use notice::Notice;
pub use proxlab_documents::link::Preferences;
pub use shaping::{Knob, Overlay, Shaping, Tool, overlay, tools};
pub use state::State;
pub use teaching::{Field, Memory, Quiz, Teach};
pub use typing::undo_dead_key;
pub use ui::Pasted;
pub use work::Work;
