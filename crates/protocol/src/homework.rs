//! The questions of a lesson, and what becomes of an answer.

use proxlab_documents::Notation;
use proxlab_documents::lesson::Question;
use proxlab_documents::lesson::draw::Draw;
use serde::{Deserialize, Serialize};

use crate::report::Standing;
use crate::worked::{WorkedItem, WorkedLine};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    pub question: Question,
    /// The card's own, as a file holds it. The question's words are about that, wherever the sliders have gone.
    pub scenario: String,
    pub run: usize,
    /// As typed, or a choice's place from 0. Without one, only the truth is wanted.
    pub answer: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Marking {
    /// Open where there is no answer, or none that can be read.
    pub standing: Standing,
    /// The numbers, or the place of the choice. Otherwise why the question has no answer.
    pub truth: Result<Vec<f64>, String>,
    pub comment: Vec<WorkedItem>,
    /// The worked step, as far as the line at which a wrong answer went astray.
    pub lines: Vec<WorkedLine>,
}

/// All of a lesson that its key and its handout need.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Homework {
    pub title: String,
    pub draw: Draw,
    /// That of the handout.
    pub seed: Option<u32>,
    pub exercises: Vec<Exercise>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Exercise {
    /// Counted from 1.
    pub card: usize,
    /// The card's title, text, question and written answer.
    pub words: [String; 4],
    pub choices: Vec<String>,
    pub question: Question,
    /// As a file holds it.
    pub scenario: String,
    pub run: usize,
    pub notation: Notation,
}
