//! The lengths that both formats use.

/// PostScript points to a CSS pixel, so that a figure is as large as its SVG.
pub(crate) const POINTS: f64 = 0.75;

/// A tile is outlined by a line of so many pixels, since viewers show a seam where two smoothed edges meet.
pub(crate) const SEAM: f64 = 0.6;
