//! The tolerances of an operator's resolvent and solutions, each with its reason.

// The resolvent

/// Relative errors: one that is all rounding, and one that passes once Newton's method gains no more.
pub(super) const EXACT: f64 = 2e-15;
pub(super) const CLOSE: f64 = 1e-10;
/// The product of two weights up to this is finite.
pub(super) const LARGEST_WEIGHT: f64 = 1e150;
/// Keeps a variable's weight from vanishing with the forces on it.
pub(super) const LEAST_WEIGHT: f64 = 1e-3;
/// A shorter share of Newton's step is rounding error.
pub(super) const SHORTEST_TRIAL: f64 = 1e-14;
/// A longer share must lower the residual in proportion. A shorter one may raise it by this, to get past a kink.
pub(super) const SHORT_TRIAL: f64 = 1e-2;
/// Against the weights, these keep the variables' rows and the constraints' rows from being singular.
pub(super) const RIDGES: [f64; 2] = [1e-15, 1e-14];
/// A scale is at least this, so that dividing by it stays finite.
pub(super) const LEAST_SCALE: f64 = 1e-100;

// Solutions

/// The share of T's terms that may be rounding error.
pub(super) const RESIDUAL_ROUNDING: f64 = 1e-14;
/// The weights, against T's steepness, of the long proximal steps that confirm a solution.
pub(super) const CONFIRMING_STEPS: [f64; 2] = [1e-9, 1e-5];
/// And that of the steps that seek one,
pub(super) const SEEKING_STEP: f64 = 1e-4;
/// within this multiple of x,
pub(super) const SEEKING_REACH: f64 = 1e8;
/// until they move x by less than this share.
pub(super) const SEEKING_MOVE: f64 = 1e-12;
/// The tolerance of a solution that is found so.
pub(super) const FOUND: f64 = 1e-8;
