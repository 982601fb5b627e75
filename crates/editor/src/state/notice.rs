//! What the page tells the user in its banner.

use proxlab_documents::lesson::LessonError;
use proxlab_documents::link::LinkError;
use proxlab_messages::Language;
use proxlab_problem::Refusal;

use crate::action::Action;

/// Why something could not be opened or done, or what else an edit has done.
pub enum Notice {
    /// What an edit has changed besides what it names, in words. Undo is offered with it.
    Changed(String),
    /// A field's text that could not be used, and why.
    NotTaken {
        text: String,
        cause: String,
    },
    /// A field's text has other readings. Each has a label, and a text for the field.
    Doubt {
        words: String,
        field: Action,
        readings: Vec<(String, String)>,
    },
    Link(LinkError),
    NoExample(String),
    NoLesson(String),
    Refused(Box<Refusal>),
    Lesson(LessonError),
    /// Something within a file, or within the card of a lesson.
    InFile(String, Box<Notice>),
    InCard(usize, Box<Notice>),
    /// Already in words.
    Said(String),
    View,
    Engine,
    Helper,
    Png,
    /// With the key of its message.
    Export(&'static str),
    LessonsLost,
    LessonDeleted,
    Page,
}

impl From<Refusal> for Notice {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(Box::new(refusal))
    }
}

impl Notice {
    /// Whether it is about the last edit, and goes with the next.
    pub fn is_of_an_edit(&self) -> bool {
        matches!(self, Self::Changed(_) | Self::NotTaken { .. } | Self::Doubt { .. })
    }

    pub fn words(&self, language: Language) -> String {
        let say = |key: &str, name: &str, cause: &str| {
            let name: String = name.chars().take(60).collect();
            language.fill(&format!("page.notice.{key}"), &[("name", &name), ("cause", cause)])
        };
        let card = |index: usize, cause: String| say("in-card", &(index + 1).to_string(), &cause);
        match self {
            Self::Link(LinkError::Damaged) => say("link-damaged", "", ""),
            Self::Link(LinkError::Newer) => say("link-newer", "", ""),
            Self::Link(LinkError::TooLarge) => say("link-large", "", ""),
            Self::NoExample(id) => say("no-example", id, ""),
            Self::NoLesson(id) => say("no-lesson", id, ""),
            Self::Refused(refusal) => language.refusal(refusal),
            Self::Lesson(LessonError::Newer) => say("lesson-newer", "", ""),
            Self::Lesson(LessonError::Cards) => say("lesson-cards", "", ""),
            Self::Lesson(LessonError::Field(index, name)) => card(*index, say("lesson-field", name, "")),
            Self::Lesson(LessonError::Value(index, name)) => card(*index, say("lesson-value", name, "")),
            Self::Lesson(LessonError::Draw(name)) => say(&format!("lesson-{name}"), "", ""),
            Self::Lesson(LessonError::TooLarge) => say("lesson-large", "", ""),
            Self::LessonDeleted => say("lesson-deleted", "", ""),
            Self::Page => say("page", "", ""),
            Self::InFile(name, cause) => say("in-file", name, &cause.words(language)),
            Self::InCard(index, cause) => card(*index, cause.words(language)),
            Self::Engine => say("engine", "", ""),
            Self::Helper => say("helper", "", ""),
            Self::Png => say("png", "", ""),
            Self::Export(key) => language.say(key),
            Self::LessonsLost => say("lessons-lost", "", ""),
            Self::Said(words) | Self::Changed(words) | Self::Doubt { words, .. } => words.clone(),
            Self::NotTaken { text, cause } => say("not-taken", &text.replace(['\t', '\n', '\r'], " "), cause),
            Self::View => say("view", "", ""),
        }
    }
}
