//! What the page tells the user in its banner.

use proxlab_solver::Refusal;
use proxlab_words::Language;

use crate::lesson::LessonError;
use crate::link::LinkError;

/// Why something could not be opened or done. What was on the page stays.
pub enum Notice {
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
            Self::Said(words) => words.clone(),
            Self::View => say("view", "", ""),
        }
    }
}
