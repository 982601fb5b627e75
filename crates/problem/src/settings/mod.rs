//! The methods, distances and penalties that a run can choose, and the numbers that go with them.

pub(crate) mod distance;
pub(crate) mod kernel;
pub(crate) mod method;
pub(crate) mod penalty;
pub(crate) mod setting;
pub(crate) mod stop;
pub(crate) mod values;
