//! The graph of a function of one variable, broken at its poles and jumps.

use proxlab_scene::Frame;
use proxlab_sketch::Point;

/// The graph across a frame, in pixels. Points that are not finite mark its gaps.
pub(crate) fn graph(function: &dyn Fn(f64) -> f64, frame: &Frame) -> Vec<Point> {
    let rect = frame.rect;
    let sample = |x: f64| [x, frame.pixel([0.0, function(frame.data([x, 0.0])[0])])[1]];
    let count = (rect.width() / 4.0).clamp(8.0, 240.0) as usize;
    let mut line = vec![sample(rect.left)];
    let mut budget = 12 * count;
    for i in 1..=count {
        // The points still to be reached, nearest last.
        let mut ahead = vec![sample(rect.left + rect.width() * i as f64 / count as f64)];
        while let Some(&b) = ahead.last() {
            let a = line[line.len() - 1];
            let middle = sample((a[0] + b[0]) / 2.0);
            let heights = [a[1], middle[1], b[1]];
            let unseen = heights.iter().all(|y| *y < rect.top)
                || heights.iter().all(|y| *y > rect.bottom)
                || heights.iter().all(|y| !y.is_finite());
            let straight = (middle[1] - (a[1] + b[1]) / 2.0).abs() < 0.15;
            let narrow = b[0] - a[0] < 1e-6;
            if unseen || straight || narrow || budget == 0 {
                if narrow && !straight && (b[1] - a[1]).abs() > 4.0 {
                    line.push([f64::NAN; 2]);
                }
                line.push(b);
                ahead.pop();
            } else {
                budget -= 1;
                ahead.push(middle);
            }
        }
    }
    line
}
