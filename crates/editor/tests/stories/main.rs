//! Whole stories, told to the editor as messages and answered by the real engine.

mod authoring;
mod claims;
mod comparing;
mod course;
mod desk;
mod editing;
mod exporting;
mod gallery;
mod opening;
mod operators;
mod pasting;
mod pointing;
mod replies;
mod shaping;
mod staging;
mod sweeping;
