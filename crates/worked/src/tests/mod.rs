//! Reads each printed line back as a student would, and checks it against the run.

mod equations;
mod problems;
mod reader;
