//! Everything that a user can ask for. A field's action comes with the text that the field holds.

use proxlab_figures::{Layer, Panel};
use proxlab_solver::{Fix, Key, Setting};

use crate::board::Slot;
use crate::export::Export;
use crate::state::{Lower, SweepChange};

#[derive(Clone, PartialEq)]
pub(crate) enum Action {
    Edit(Edit),
    /// A field is left, or a drag ends.
    FinishTyping,
    Undo,
    Redo,
    Example,
    /// Opens a bare problem to type over.
    NewProblem,
    Lesson(Option<usize>),
    Card(Move),

    Step(Move),
    Scrub,
    Play,
    Select {
        run: usize,
        k: usize,
    },
    SelectRun(usize),
    Panel(Panel),
    Lower(Lower),
    Layer(Layer),
    /// Chooses what runs along one axis of a figure.
    Axis(Panel, usize),
    Zoom(Slot, bool),
    Fit(Slot),
    Sweep(SweepChange),
    ScrollTable,
    Enlarge,

    Language(proxlab_words::Language),
    Theme,
    Present,
    Menu(Option<Menu>),
    Dismiss,
    /// Copies the field with this id.
    Copy(&'static str),
    ChooseFile,
    Save,
    Export(Export),
}

/// A change to the scenario. Those about a run are about the selected one.
#[derive(Clone, PartialEq)]
pub(crate) enum Edit {
    /// An index just past the end of the list adds a formula.
    Formula(List, usize),
    RemoveFormula(List, usize),
    AddObjective,
    /// Turns minimizing an objective into maximizing it, or back.
    Reverse(List, usize),
    Number(Key),
    Slide {
        key: Key,
        logarithmic: bool,
    },
    Choose(Setting),
    Text(Setting),
    Accelerate,
    Block(String),
    Tolerance,
    MostSteps,
    DragStart(Vec<f64>),
    Fix(Fix),
    AddRun,
    RemoveRun,
    /// Takes the parameters of a cell of the sweep.
    Adopt([usize; 2]),
}

/// One of the problem's lists of formulas.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum List {
    Minimize,
    Maximize,
    Constraints,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Move {
    First,
    Back,
    Forward,
    Last,
}

impl Move {
    pub(crate) fn from(self, place: usize, last: usize) -> usize {
        match self {
            Self::First => 0,
            Self::Back => place.saturating_sub(1),
            Self::Forward => last.min(place + 1),
            Self::Last => last,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Menu {
    Share,
    Export,
    Layers,
}
