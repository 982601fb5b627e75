//! What can be asked for in writing a lesson and in following one, and how far that has come.

use std::rc::Rc;

use proxlab_documents::lesson::Lesson;
use proxlab_messages::Language;
use proxlab_protocol::Marking;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AuthorAction {
    /// Puts a field in the place of the scenario's title or notes.
    Open(CardField),
    /// Leaves that field by the keyboard.
    Close(CardField),
    Write(CardField),
    NewLesson,
    /// Opens the form on this lesson, or on a copy if it is built in.
    EditLesson,
    /// Closes the form.
    Done,
    DeleteLesson,
    /// Keeps the present view as a card after this one.
    AddCard,
    /// Makes the present view this card's.
    UpdatePicture,
    /// Goes to the card whose index is the text.
    PickCard,
    /// Moves this card one place later, or earlier.
    MoveCard {
        later: bool,
    },
    DeleteCard,
    /// Has this card ask what the text names, or nothing.
    ChooseAsk,
    /// Has the scenario's constant at this place drawn for each student, or no longer.
    ToggleDraw(usize),
    SaveLesson,
    ExportPage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CardField {
    /// The scenario's own.
    Title,
    Notes,
    LessonTitle,
    /// The card's words of this name.
    Card(&'static str),
    /// The last step that the card shows.
    After,
    /// The least value, the greatest or the step, of the drawn constant at this place among the scenario's.
    Range(usize, usize),
    Seeds,
}

impl CardField {
    /// The id of its element in the page.
    pub fn id(self) -> String {
        match self {
            Self::Title => "field-title".to_owned(),
            Self::Notes => "field-notes".to_owned(),
            Self::LessonTitle => "field-lesson".to_owned(),
            Self::Card(name) => format!("field-card-{name}"),
            Self::After => "field-after".to_owned(),
            Self::Range(constant, end) => format!("field-range-{constant}-{end}"),
            Self::Seeds => "field-seeds".to_owned(),
        }
    }
}

/// What a reader does on a card that asks something.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quiz {
    NextStep,
    Reveal,
    /// Hides it all again.
    Restart,
    /// Starts a guess with the keyboard, or moves it by so many pixels.
    Aim([f64; 2]),
    Check,
    /// Goes on to guess the step after.
    GuessAgain,
    /// Types the answer to a question.
    Write,
    Submit,
    Choose(usize),
    /// Types the student's number.
    Seed,
}

#[derive(Default)]
pub struct LessonState {
    /// The key of the lesson whose form is open.
    pub(crate) writing: Option<String>,
    /// In milliseconds since 1970.
    pub(crate) now: u64,
    /// A name that no other visit has, and how many keys have been made of it.
    pub(crate) visit: (String, u32),
    /// Whether the browser has refused to keep the lesson.
    pub is_unkept: bool,
    pub(crate) progress: Progress,
    /// The last one, and what it is of.
    pub(crate) marking: Option<(Submission, Marking)>,
}

/// All that a marking depends on.
pub(crate) struct Submission {
    pub(crate) lesson: Rc<Lesson>,
    pub(crate) card: usize,
    pub(crate) seed: Option<u32>,
    pub(crate) language: Language,
    pub(crate) answer: Option<String>,
}

impl Submission {
    /// The marking of any answer has the truth too.
    pub(crate) fn serves(&self, wanted: &Self) -> bool {
        Rc::ptr_eq(&self.lesson, &wanted.lesson)
            && (self.card, self.seed, self.language) == (wanted.card, wanted.seed, wanted.language)
            && (wanted.answer.is_none() || self.answer == wanted.answer)
    }
}

/// How far the reader has come on one card.
#[derive(Default)]
pub(crate) struct Progress {
    /// The count of opened works, and the card.
    pub(crate) place: (u32, Option<usize>),
    /// The steps that have been asked for, beyond the card's.
    pub(crate) more: usize,
    /// For a run that ends before the card's step: the first request of its scenario, and its last step but one.
    pub(crate) early_end: Option<(u32, usize)>,
    pub(crate) is_revealed: bool,
    /// Whether a presenter is still paging through the worked lines that lead to the answer.
    pub(crate) awaits_last_line: bool,
    pub(crate) draft: String,
    pub(crate) submitted: Option<String>,
    pub(crate) is_right: bool,
    pub(crate) guess: Option<Guess>,
    /// The pointer that is placing the guess.
    pub(crate) pointer: Option<i32>,
}

#[derive(Clone, Copy)]
pub(crate) struct Guess {
    pub(crate) at: [f64; 2],
    /// The view's choice of axes, along which alone it means something.
    pub(crate) axes: Option<[usize; 2]>,
    pub(crate) is_checked: bool,
}

/// What the browser has for the page as a visit begins.
#[derive(Default)]
pub struct Memory {
    /// A JSON object with the text of each kept lesson under its key.
    pub lessons: String,
    /// A name that no other visit has.
    pub visit: String,
    /// What was kept beside the address, if this is a reload.
    pub bookmark: String,
    /// The fragment that an exported page carries within it.
    pub carried: String,
    /// Whether a language or the gallery has yet to be fetched.
    pub lacks_texts: bool,
}
