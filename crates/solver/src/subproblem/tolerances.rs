//! The tolerances of the subproblem solver, each with its reason.

use std::ops::{Range, RangeInclusive};

// The range of f64

/// Stands in for an overflow, and leaves room for a sum.
pub(super) const HUGE: f64 = 1e300;
/// Stands in for zero where that would be divided by.
pub(super) const TINY: f64 = 1e-300;
/// The product of two numbers up to this is finite.
pub(super) const HUGE_FACTOR: f64 = 1e150;
/// A scale is at least this, so that dividing by it or by its square stays finite.
pub(super) const TINY_SCALE: f64 = 1e-100;
/// The metric is held within this range, and compliances within the next, so that their quotients stay finite.
pub(super) const CURVATURE_RANGE: [f64; 2] = [1e-200, 1e200];
/// See `CURVATURE_RANGE`.
pub(super) const COMPLIANCE_RANGE: [f64; 2] = [1e-250, 1e250];
/// A penalty bends over at least this width, by which its argument is divided.
pub(super) const LEAST_REACH: f64 = 1e-290;
/// A decrease this small is about to underflow.
pub(super) const UNDERFLOWING: f64 = 1e-280;
/// An objective that has fallen this low has no lower bound.
pub(super) const BOTTOMLESS: f64 = -1e250;
/// The relative change of x that rounding errors can amount to.
pub(super) const LAST_DIGITS: f64 = 1e-14;
/// Coordinates smaller than this are held to absolute, not relative, accuracy.
pub(super) const SMALL_COORDINATE: f64 = 1e-3;
/// A constraint's value this small is zero, whatever its scale.
pub(super) const NEGLIGIBLE_VALUE: f64 = 1e-20;

// Newton's steps, relative to x

/// A step this short leaves an error of about its square.
pub(super) const SHORT_STEP: f64 = 1e-11;
/// Over a step this small the linear model is exact to the digits that count.
pub(super) const SMALL_STEP: f64 = 1e-7;
/// A longer step would show in the digits that are reported.
pub(super) const VISIBLE_STEP: f64 = 1e-4;
/// Steps that keep this share of their size are not converging.
pub(super) const NOT_SHRINKING: f64 = 0.9;
/// A decrease within this factor of the expected rounding error may be that error, which is only an estimate.
pub(super) const NEAR_NOISE: f64 = 1e6;
/// Estimates that have run away make even a huge decrease look like rounding error. A real one is below this share of the first value.
pub(super) const SANE_DECREASE: f64 = 1e-3;
/// x stands still if it moves less than this from one checkpoint to the next.
pub(super) const STANDSTILL: f64 = 1e-5;
/// Or less than this, with no change in the value.
pub(super) const LEVEL_DRIFT: f64 = 1e-2;
/// The first trial where the model is not convex, and so cannot say how far to go.
pub(super) const NONCONVEX_RADIUS: f64 = 0.25;
/// The steps tried along negative curvature, on both sides since its sign says nothing.
pub(super) const SADDLE_PROBES: [f64; 6] = [1e-2, -1e-2, 1e-4, -1e-4, 1e-6, -1e-6];
/// A curvature that grows by this factor within one step is a bend that the step did not foresee.
pub(super) const BEND_RATIO: f64 = 10.0;
/// A fall by this multiple of the rounding error is real.
pub(super) const CLEAR_OF_NOISE: f64 = 10.0;
/// No extrapolation is longer than this, relative to x: it could land in another valley.
pub(super) const LONGEST_EXTRAPOLATION: f64 = 0.2;
/// An extrapolation needs no more correcting once a step would add only this share to its gain.
pub(super) const CORRECTED: f64 = 0.1;

// The direction

/// A pivot below this share of its diagonal entry shows negative curvature, and not rounding error.
pub(super) const CLEARLY_NEGATIVE: f64 = -1e-12;
/// The multiple of the metric that is first added to a Hessian that is not definite.
pub(super) const FIRST_SHIFT: f64 = 1e-6;
/// From here on the shift grows by this factor, to reach any scale in a few tries.
pub(super) const LARGE_SHIFT: f64 = 1e4;
/// Any nearer to the edge of a domain, derivatives overflow and the way back is long.
pub(super) const NEAREST_TO_EDGE: f64 = 1e-20;
/// The share of the way to a domain's edge that one step may take.
pub(super) const TOWARDS_AN_EDGE: f64 = 0.99;
/// Keeps Newton's equations for the problem itself from being singular, against their largest entry.
pub(super) const SINGULAR_RIDGE: f64 = 1e-20;
/// Kinks are rounded over this part of their usual width, so that they hold x almost as a constraint does.
pub(super) const SHARPNESS: f64 = 1e-7;

// The line search

/// Armijo's constant, at its usual value.
pub(super) const SUFFICIENT_DECREASE: f64 = 1e-4;
/// A search ends where the slope is within these shares of the first: Wolfe's condition, with more room beyond the minimum.
pub(super) const LEVELLED_OFF: [f64; 2] = [-0.5, 0.25];
/// A slope below this share of the first, at the end of Newton's step, bears its model out.
pub(super) const AS_PREDICTED: f64 = 0.1;
/// A trial's own rounding error counts up to this multiple of the start's, or a wild point would excuse itself.
pub(super) const MOST_NOISE_GROWTH: f64 = 1e3;
/// Past this size, relative to where the solve began, x has run away.
pub(super) const FAR: f64 = 1e18;
/// The longest move under softened outer functions, relative to x.
pub(super) const FARTHEST_SOFTENED: f64 = 2.0;
/// Far away, a value that has fallen by less than this share is levelling off towards an infimum.
pub(super) const STILL_FALLING: f64 = 1e-9;
/// A fall by this factor, just before the objective is undefined, is a pole.
pub(super) const PLUNGE: f64 = 1e10;
/// Between these lengths, relative to x, trials grow slowly, since the next valley could be missed.
pub(super) const OWN_SCALE: [f64; 2] = [0.1, 1e3];
/// A bracket cannot be split below this share of its end, nor is it worth it below this share of x.
pub(super) const NARROWEST_BRACKET: [f64; 2] = [1e-15, 1e-60];
/// A bracket that keeps this share of its width is halved, and not interpolated.
pub(super) const SLOW_BRACKET: f64 = 0.6;
/// An interpolated trial keeps this share of the bracket from its ends.
pub(super) const BRACKET_MARGIN: f64 = 1e-9;

// Softening. A level is how soft an outer function is, against the rest of the subproblem

/// An outer function starts this much stiffer than the rest of the subproblem: each update then gains three digits.
pub(super) const FIRST_LEVEL: f64 = 1e-3;
/// Stiffer than this only when the updates are slow, because the rounding error in y grows with stiffness.
pub(super) const USUAL_LEVEL: f64 = 1e-6;
/// A gap that stays open at this stiffness will not close.
pub(super) const HOPELESS_LEVEL: f64 = 1e-14;
/// The remedy for a sharp bend: no stiffer than the rest.
pub(super) const SOFT_LEVEL: f64 = 1.0;
/// The remedy for slipping through a constraint.
pub(super) const STIFF_LEVEL: f64 = 1e-6;
/// From a feasible start, stiff enough to stay beside the feasible set.
pub(super) const FEASIBLE_LEVELS: [f64; 2] = [STIFF_LEVEL, 1e-12];
/// A gap is the distance from exactness, against the term's scale. This one is rounding error.
pub(super) const CLOSED_GAP: f64 = 1e-15;
/// This one will do once it no longer narrows.
pub(super) const NEGLIGIBLE_GAP: f64 = 1e-13;
/// And this one where no stiffening helps, as at a cusp.
pub(super) const ACCEPTABLE_GAP: f64 = 1e-11;
/// A gap that is negligible at any scale.
pub(super) const VANISHED_GAP: f64 = 1e-22;
/// A gap that keeps this share in an update calls for a stiffer level.
pub(super) const SLOW_NARROWING: f64 = 0.1;
/// One that keeps this share is stuck.
pub(super) const NO_NARROWING: f64 = 0.8;
/// A smaller share is rounding error.
pub(super) const REAL_NARROWING: f64 = 1e-9;
/// A level falls by no more than this factor in one update.
pub(super) const FASTEST_STIFFENING: f64 = 0.01;
/// Within this share, a slack's response is along its tangent.
pub(super) const SAME_CURVATURE: f64 = 1e-3;
/// Once the decrease is within this multiple of the softening's distortion, slow progress is the softening's fault.
pub(super) const DISTORTION_MATTERS: f64 = 3.0;
/// Below this multiple, further descent is wasted until the estimates move.
pub(super) const DISTORTION_DOMINATES: f64 = 1e-2;
/// The metric is measured again once x has moved by this share,
pub(super) const STALE_MOVE: f64 = 0.5;
/// or a function has changed by a factor outside this range.
pub(super) const STALE_SCALE: Range<f64> = 0.01..100.0;
/// The share of the objective's possible loss that props up a weak variable's curvature.
pub(super) const LEAST_STAKE: f64 = 0.1;

// Edges of domains, and kinks

/// Keeps a barrier finite for a start exactly on the edge.
pub(super) const EDGE_ALLOWANCE: f64 = 1e-100;
/// How far inwards a start on an edge is moved, relative to x: enough for its slopes to be true.
pub(super) const OFF_AN_EDGE: f64 = 1e-8;
/// The barrier's weight is the objective's size, held within these, times 10⁻ˢ at stage s.
pub(super) const BARRIER_SCALE: [f64; 2] = [1e-2, 1e6];
/// Down to the last digits of the objective.
pub(super) const BARRIER_STAGES: RangeInclusive<i32> = 2..=14;
/// How far to either side of a concave kink descent starts again, relative to x.
pub(super) const BESIDE_A_KINK: f64 = 1e-7;
/// A coordinate this near its active bound is put on it.
pub(super) const SNAP_TO_BOUND: f64 = 1e-12;

// Feasibility

/// A violation this small, against the constraint's own scale, is none.
pub(super) const FEASIBLE: f64 = 1e-9;
/// Where curved constraints touch, further digits come too slowly to wait for.
pub(super) const NEARLY_FEASIBLE: f64 = 1e-6;
/// The share of a constraint's magnitude that may be rounding error.
pub(super) const CONSTRAINT_ROUNDING: f64 = 1e-13;
/// No rounding error excuses a larger violation.
pub(super) const PLAINLY_BROKEN: f64 = 1e-3;
/// Levenberg and Marquardt's damping: the least, the first, and the one at which no step helps.
pub(super) const DAMPING: [f64; 3] = [1e-30, 1e-3, 1e20];
/// A violation that falls by a smaller share is at a local minimum.
pub(super) const LEAST_PROGRESS: f64 = 1e-5;
/// The room that a point inside is given, the roomiest first.
pub(super) const INSIDE_MARGINS: [f64; 5] = [0.5, 0.1, 1e-2, 1e-4, 1e-7];
/// Such a point is rounded to this many parts, since short decimals read better in the start's fields.
pub(super) const START_DIGITS: f64 = 1e9;
/// A point counts as in the objectives' domain if it is this far from the edges.
pub(super) const DOMAIN_MARGIN: f64 = 1e-6;

// Optimality

/// Multipliers are fitted until a sweep changes the gradient by less than this share,
pub(super) const FITTED: f64 = 1e-3;
/// of itself or of this.
pub(super) const FITTED_GRADIENT: f64 = 1e-10;
/// Curvature must hold this far from x,
pub(super) const STEADY_REACH: f64 = 1e4 * LAST_DIGITS;
/// within this share, to explain a slope as rounding error.
pub(super) const STEADY_CURVATURE: f64 = 0.1;
/// Another minimizer of a subproblem is lower by this share,
pub(super) const LOWER_VALUE: f64 = 1e-6;
/// and this far away.
pub(super) const OTHER_POINT: f64 = 1e-3;

// BFGS

/// It converges superlinearly, so a step this short leaves a far smaller error.
pub(super) const BFGS_STEP: f64 = 1e-10;
/// An update needs this cosine between the step and the change of gradient.
pub(super) const BFGS_CURVATURE: f64 = 1e-10;
/// A value this low, or an x this large, has run away.
pub(super) const BFGS_RUNAWAY: [f64; 2] = [-1e100, 1e30];

// Closed forms

/// A smaller pivot, against its diagonal entry, costs digits that only Newton's iterations win back.
pub(super) const LEAST_PIVOT: f64 = 1e-7;
