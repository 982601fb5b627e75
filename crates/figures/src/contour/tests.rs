use proxlab_documents::Window;
use proxlab_scene::Frame;
use proxlab_scene::geometry::{Rect, distance};

use super::*;

fn frame(half: f64) -> Frame {
    let rect = Rect { left: 0.0, top: 0.0, right: 500.0, bottom: 500.0 };
    Frame { rect, window: Window { x: [-half, half], y: [-half, half] } }
}

/// The visible curves of a level, in data coordinates.
fn curves(field: &dyn ScalarField, half: f64, level: f64) -> Vec<Vec<Point>> {
    let frame = frame(half);
    let outline = Grid::new(field, &frame).outline(level);
    let pieces = outline.curves.iter().flat_map(|curve| frame.rect.clip_line(curve));
    pieces.map(|piece| piece.into_iter().map(|pixel| frame.data(pixel)).collect()).collect()
}

/// The area inside some rings, in pixels.
fn area(rings: &[Vec<Point>]) -> f64 {
    let twice = |ring: Vec<Point>| -> f64 {
        let next = ring.iter().cycle().skip(1);
        ring.iter().zip(next).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum()
    };
    rings.iter().map(|ring| twice(frame(1.0).rect.clip_ring(ring)) / 2.0).sum()
}

#[test]
fn a_circle_is_one_closed_curve_at_any_zoom() {
    for radius in [1e-9, 1.0, 1e9] {
        let found = curves(&|[x, y]: Point| x * x + y * y, 2.0 * radius, radius * radius);
        assert_eq!(found.len(), 1);
        assert_eq!(found[0].first(), found[0].last());
        assert!(found[0].iter().all(|point| (distance(*point, [0.0; 2]) / radius - 1.0).abs() < 2e-4));
    }
}

#[test]
fn a_set_and_its_complement_share_the_plot() {
    let ring = |[x, y]: Point| (x.hypot(y) - 1.0).abs();
    let outline = Grid::new(&ring, &frame(2.0)).outline(0.5);
    let exact = std::f64::consts::PI * 2.0 * 125.0 * 125.0;
    assert!((area(&outline.rings) / exact - 1.0).abs() < 2e-3);
    assert!((area(&outline.complement(frame(2.0).rect)) + 250_000.0 - area(&outline.rings)).abs() < 1e-6);
}

#[test]
fn a_pole_is_not_a_boundary() {
    let found = curves(&|[x, y]: Point| 1.0 / (x * y) - 1.0, 3.0, 0.0);
    assert_eq!(found.len(), 2);
    assert!(found.concat().iter().all(|[x, y]| (x * y - 1.0).abs() < 5e-3));
}

#[test]
fn an_undefined_area_has_a_clean_edge_and_no_curve() {
    let field = |[x, y]: Point| x.ln() + y.ln();
    assert!(curves(&field, 2.0, -1.0).concat().iter().all(|[x, y]| (x * y - (-1f64).exp()).abs() < 2e-3));
    let defined = area(&Grid::new(&field, &frame(2.0)).outline(f64::MAX).rings);
    assert!((defined - 62_500.0).abs() < 40.0, "{defined}");
}

#[test]
fn a_set_thinner_than_a_cell_is_found() {
    for width in [1e-4, 0.0] {
        let found = curves(&|[x, y]: Point| (y - 0.4 * x - 0.1).abs() - width, 2.0, 0.0);
        assert!((1..=2).contains(&found.len()), "{} pieces", found.len());
        assert!(found.concat().iter().all(|[x, y]| (y - 0.4 * x - 0.1).abs() < 2e-3));
        assert!(found.concat().iter().any(|point| point[0] > 1.99));
    }
}

#[test]
fn corners_stay_sharp() {
    let diamond = curves(&|[x, y]: Point| x.abs() + 2.0 * y.abs(), 2.0, 1.0).concat();
    for tip in [[1.0, 0.0], [0.0, -0.5], [-1.0, 0.0], [0.0, 0.5]] {
        assert!(diamond.iter().any(|point| distance(*point, tip) < 2e-3), "{tip:?}");
    }
}

#[test]
fn levels_suit_the_function() {
    let levels = |field: &dyn ScalarField, half| -> Vec<f64> {
        level_curves(&Grid::new(field, &frame(half)), 10).iter().map(|level| level.value).collect()
    };
    let valley = levels(&|[x, y]: Point| 100.0 * (y - x * x).powi(2) + (1.0 - x).powi(2), 2.0);
    assert!(valley[0] <= 1.0 && valley[valley.len() - 1] >= 1000.0, "{valley:?}");
    let tail = levels(&|[x, y]: Point| -(-x * x - y * y).exp(), 4.0);
    assert!(tail[0] < -0.5 && tail[tail.len() - 1] > -1e-6, "{tail:?}");
    let slope = levels(&|[x, _]: Point| x, 2.9);
    assert!(slope.windows(2).all(|pair| pair[1] - pair[0] == 0.5), "{slope:?}");
    assert!(levels(&|_| 3.0, 1.0).is_empty());
    assert!(levels(&|_| f64::NAN, 1.0).is_empty());
}

#[test]
fn noise_is_not_traced() {
    assert!(Grid::new(&|[x, y]: Point| (x * y).sin(), &frame(1e9)).outline(0.0).too_fine);
}

#[test]
fn a_graph_breaks_at_a_pole_and_reaches_the_edge_of_its_domain() {
    let frame = frame(2.0);
    assert_eq!(frame.rect.clip_line(&graph(&|x| 1.0 / (x - 0.301), &frame)).len(), 2);
    let root = frame.rect.clip_line(&graph(&|x| (x - 0.301).sqrt(), &frame));
    assert!(distance(frame.data(root[0][0]), [0.301, 0.0]) < 1e-3);
}
