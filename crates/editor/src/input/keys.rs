//! What the keys mean. docs/reference/page.md lists them.

use crate::action::{Action, Menu, Move, Slot};
use crate::lessons::action::{AuthorAction, CardField, Quiz};
use crate::state::State;
use crate::{caption, quiz, shapes};

/// How far one press moves the start or the picture, in pixels.
const NUDGE: f64 = 8.0;
const PAN: f64 = 40.0;

pub struct Keystroke<'a> {
    /// As the browser names it.
    pub key: &'a str,
    /// Ctrl, or ⌘.
    pub command: bool,
    pub shift: bool,
    pub focus: Focus,
    /// The figure nearest to the focus.
    pub slot: Slot,
}

/// What has the keyboard, and so keeps some keys for itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Focus {
    Text,
    /// A number or a choice, where a lecturer leaves the focus and goes on with the clicker.
    Value,
    /// The field for the answer to a card.
    Answer,
    /// Its arrows are its own.
    Slider,
    Button,
    StartHandle,
    /// One of a figure's other handles.
    Handle(usize),
    /// The button that gave the tool with which something is drawn.
    Pen,
    Scroller,
    Page,
}

pub(crate) fn meaning(state: &State, stroke: &Keystroke) -> Option<Action> {
    let Keystroke { key, command, shift, focus, slot } = *stroke;
    let handle = if let Focus::Handle(index) = focus { Some((slot, index)) } else { None };
    let (way, is_free) = (arrow(key).filter(|_| !command), matches!(focus, Focus::Page | Focus::Pen));
    if let Some(action) = shapes::meaning(state, key, way.map(|way| (way, shift)), handle, is_free) {
        return Some(Action::Shape(slot, action));
    }
    let (in_lesson, present) = (state.work.lesson.is_some(), state.ui.present);
    let is_typing = focus == Focus::Text && (!present || state.ui.typed.is_some());
    Some(match (key, arrow(key)) {
        _ if command => match key {
            // These texts are no part of the work, so the browser's own undo is theirs.
            "z" | "Z" | "y"
                if matches!(state.ui.typed, Some((Action::EditPasted | Action::SearchGallery, _))) =>
            {
                return None;
            }
            "z" | "Z" if !shift => Action::Undo,
            "z" | "Z" | "y" => Action::Redo,
            "s" if state.work.lesson.as_ref().is_some_and(|open| open.0.is_own()) => {
                Action::Author(AuthorAction::SaveLesson)
            }
            "s" => Action::Save,
            _ => return None,
        },
        ("Escape", _) if state.ui.menu.is_some() => Action::Menu(None),
        _ if state.ui.menu == Some(Menu::Gallery) => return None,
        ("PageDown" | "PageUp", _) if is_typing => return None,
        // A presenter's clicker sends these, wherever else the focus may be. Its "start the show" button
        // sends F5 and Escape in turn, so neither may end anything.
        ("F5", _) if in_lesson || present => Action::Present(true),
        ("PageDown" | "PageUp", _) if in_lesson || present => Action::Advance(key == "PageDown"),
        ("Enter", _) if focus == Focus::Answer => Action::Quiz(Quiz::Submit),
        ("Enter", _) if caption::open_field(state) == Some(CardField::Title) => {
            Action::Author(AuthorAction::Close(CardField::Title))
        }
        ("Escape", _) => Action::Author(AuthorAction::Close(caption::open_field(state)?)),
        _ if matches!(focus, Focus::Text | Focus::Value | Focus::Answer) => return None,
        ("p" | "P", _) => Action::Present(!present),
        ("o" | "O", _) if present => Action::OtherPanels,
        _ if focus == Focus::Slider => return None,
        (_, Some(way)) if quiz::is_aiming(state) => {
            Action::Quiz(Quiz::Aim(way.map(|part| part * if shift { PAN } else { NUDGE })))
        }
        ("Enter", _) if quiz::is_aiming(state) && focus != Focus::Button => Action::Quiz(Quiz::Check),
        (_, Some(way)) if focus == Focus::StartHandle => {
            Action::NudgeStart(way.map(|part| part * if shift { PAN } else { NUDGE }))
        }
        (_, Some(way)) if shift => Action::Pan(slot, way.map(|part| -part * PAN)),
        ("ArrowRight", _) => Action::Step(Move::Forward),
        ("ArrowLeft", _) => Action::Step(Move::Back),
        ("PageDown", _) if focus != Focus::Scroller => Action::Step(Move::Forward),
        ("PageUp", _) if focus != Focus::Scroller => Action::Step(Move::Back),
        ("Home", _) => Action::Step(Move::First),
        ("End", _) => Action::Step(Move::Last),
        (" ", _) if matches!(focus, Focus::Page | Focus::Scroller) => Action::Play,
        ("+" | "=", _) => Action::Zoom(slot, true),
        ("-", _) => Action::Zoom(slot, false),
        ("0", _) => Action::Fit(slot),
        _ => return None,
    })
}

fn arrow(key: &str) -> Option<[f64; 2]> {
    match key {
        "ArrowLeft" => Some([-1.0, 0.0]),
        "ArrowRight" => Some([1.0, 0.0]),
        "ArrowUp" => Some([0.0, -1.0]),
        "ArrowDown" => Some([0.0, 1.0]),
        _ => None,
    }
}
