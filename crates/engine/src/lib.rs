//! Answers a [`Request`] with runs, tables and figures, a slice of time at a go, and keeps what can be kept.
//!
//! It knows nothing of threads or of the DOM: the page drives it in a worker, and the tests call it directly.

mod download;
mod easel;
mod engine;
mod pages;
mod parcels;
mod reading;
mod rehearsal;
mod reply;
mod report;
mod request;
mod scout;
mod solution;
mod study;
mod survey;
mod thumbnails;

pub use download::{Download, Parcel};
pub use engine::Engine;
pub use pages::{MOST_PAGES, has_pages, packed, page};
pub use reading::ReadProblem;
pub use rehearsal::rehearsal;
pub use reply::{Picture, Reply};
pub use report::{
    Change, Finding, Findings, Offer, Rank, Ranking, Remark, Report, RunReport, Spot, Standing, SweepReport,
    TableReport, tried,
};
pub use request::{Order, Request, Rows, first_applicable};
pub use solution::Solution;
pub use survey::Helper;
