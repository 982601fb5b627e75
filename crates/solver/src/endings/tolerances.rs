//! The tolerances of the rules that end a run, each with its reason.

// Convergence

/// The residual may be so many times the run's tolerance, which is of one step,
pub(super) const RESIDUAL_STEPS: f64 = 100.0;
/// but no less than f64 can reach, and no more than this unless the tolerance is.
pub(super) const RESIDUAL_RANGE: [f64; 2] = [1e-11, 1e-4];
/// A coordinate's move is rounding error below this share of itself, plus this share of the largest.
pub(super) const MOVE_ROUNDING: [f64; 2] = [1e-14, 1e-13];
/// Stands in for a tolerance of 0.
pub(super) const LEAST_MOVE: f64 = 1e-16;
/// The share of a cost's size by which it must fall, for the fall to be no rounding error.
pub(super) const COST_ROUNDING: f64 = 1e-13;
/// Twice the farthest that a trial solve should move x, in multiples of what counts as near.
pub(super) const TRIAL_REACH: f64 = 60.0;
/// An objective this steep is beside a pole, or very badly scaled.
pub(super) const STEEP: f64 = 1e6;
/// Beside a pole, the share of the objective that may be owed to missing the constraints.
pub(super) const MOST_OWED: f64 = 1e-4;
/// A fall towards a domain's edge is measured between these shares of x: clear of rounding, and near enough for
/// the other terms not to count.
pub(super) const BESIDE_AN_EDGE: [f64; 2] = [1e-13, 1e-6];
/// It has no bound if a tenth of the distance keeps this share of the drop. A root passes up to the twentieth.
pub(super) const STEADY_FALL: f64 = 0.9;
/// A function has underflowed if a move of this share of x
pub(super) const FLAT_REACH: f64 = 1e-3;
/// changes it by no more than this.
pub(super) const FLAT_CHANGE: f64 = 1e-300;
/// Where a player's best response is sought from, relative to x,
pub(super) const NEAR_RESPONSES: [f64; 2] = [1e-2, -1e-2];
/// and where, if the cost bends the wrong way.
pub(super) const ALL_RESPONSES: [f64; 6] = [1e-2, -1e-2, 3.0, -3.0, 1e2, -1e2];
/// It does so if over this share of x
pub(super) const BEND_REACH: f64 = 0.1;
/// it rises above its chord by this share of itself.
pub(super) const BEND_DEPTH: f64 = 1e-9;

// Stalling, divergence and infeasibility

/// A quantity that changes by this factor in a step is still on its way.
pub(super) const GROWTH: f64 = 1.0001;
/// So is a slack whose logarithm rises by this.
pub(super) const LOG_GROWTH: f64 = 1e-3;
/// The shrinking of a shorter step means nothing.
pub(super) const REAL_STEP: f64 = 1e-15;
/// Growth by this factor over the start has run away.
pub(super) const RUNAWAY: f64 = 1e12;
/// Objectives that have grown by this factor, or multipliers of this size, are about to overflow.
pub(super) const OVERFLOWING: f64 = 1e100;
/// An iterate that meets the constraints this closely proves the problem feasible.
pub(super) const FEASIBLE_ITERATE: f64 = 1e-9;
/// A smaller violation raises no question of feasibility.
pub(super) const REAL_VIOLATION: f64 = 1e-10;
/// A violation or an x that changes by less than this share over many steps is stuck.
pub(super) const STUCK: f64 = 0.01;
