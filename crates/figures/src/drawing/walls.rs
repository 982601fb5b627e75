//! The floor, the far walls and the axes of a figure in three dimensions.

use proxlab_scene::geometry::distance;
use proxlab_sketch::Point;

use super::camera::Camera;
use super::scale::Spacing;
use super::sheet::Sheet;
use super::ticks::Ticks;

/// They lie behind all else, so they are drawn first.
pub(crate) fn walls(sheet: &mut Sheet, camera: &Camera, titles: [&str; 3]) {
    let at = |shares: [f64; 3]| camera.pixel(camera.at_shares(shares));
    let [near_x, near_y] = [0, 1].map(|axis| if camera.eye()[axis] > 0.0 { 1.0 } else { 0.0 });
    let (far_x, far_y) = (1.0 - near_x, 1.0 - near_y);
    let side = [[near_x, far_y], [far_x, near_y]]
        .into_iter()
        .min_by(|a, b| at([a[0], a[1], 0.0])[0].total_cmp(&at([b[0], b[1], 0.0])[0]))
        .unwrap_or_default();
    // The edge of the box that carries each axis.
    let edge = |axis: usize, share: f64| {
        [[share, near_y, 0.0], [near_x, share, 0.0], [side[0], side[1], share]][axis]
    };
    let across = |axis: usize, share: f64| match axis {
        0 => [[share, near_y, 0.0], [share, far_y, 0.0], [share, far_y, 1.0]],
        1 => [[near_x, share, 0.0], [far_x, share, 0.0], [far_x, share, 1.0]],
        _ => [[near_x, far_y, share], [far_x, far_y, share], [far_x, near_y, share]],
    };
    let (mut grid, mut axes) = (Vec::new(), Vec::new());
    let (mut names, mut labels) = (Vec::new(), Vec::new());
    for axis in [2, 0, 1] {
        let ends = [0.0, 1.0].map(|share| at(edge(axis, share)));
        let (length, [low, high]) = (distance(ends[0], ends[1]), camera.ranges[axis]);
        grid.extend([0.0, 1.0].map(|share| across(axis, share).map(at).to_vec()));
        axes.push(ends.to_vec());
        if length < sheet.px(30.0) {
            continue;
        }
        let outwards = if axis == 2 { [-1.0, 0.0] } else { below(ends) };
        let beside = |[x, y]: Point, gap: f64, [width, height]: [f64; 2]| {
            let reach = gap + (outwards[0].abs() * width + outwards[1].abs() * height) / 2.0;
            [x + reach * outwards[0], y + reach * outwards[1]]
        };
        let (ticks, mut widest) = (
            Ticks::new([low, high], Spacing::Linear, length / sheet.px(if axis == 2 { 40.0 } else { 60.0 })),
            0.0,
        );
        for (value, label) in &ticks.marks {
            let share = (value - low) / (high - low);
            let (foot, text) = (at(edge(axis, share)), sheet.small_text(label, sheet.palette.muted));
            grid.push(across(axis, share).map(at).to_vec());
            axes.push(vec![foot, beside(foot, sheet.px(4.0), [0.0; 2])]);
            widest = text.width().max(widest);
            let place = beside(foot, sheet.px(6.0), [text.width(), text.height()]);
            labels.push((text, place));
        }
        let title = sheet.text(&ticks.title(titles[axis]), sheet.palette.ink);
        let page = sheet.page();
        let [x, y] = if axis == 2 {
            [ends[1][0], ends[1][1] - sheet.px(19.0)]
        } else {
            beside(
                at(edge(axis, 0.5)),
                sheet.px(8.0),
                [2.0 * widest + title.width() + sheet.px(8.0), 3.0 * title.height()],
            )
        };
        let x = x.max(page.left + title.width() / 2.0).min(page.right - title.width() / 2.0);
        names.push((title, [x, y.min(page.bottom - sheet.px(6.0))]));
    }
    // Where room is short, an axis keeps its name and loses a number.
    names.into_iter().chain(labels).for_each(|(text, place)| sheet.write_if_free(text, place));
    sheet.lines(&grid, sheet.fine_pen(sheet.palette.grid));
    sheet.lines(&axes, sheet.fine_pen(sheet.palette.muted));
}

/// The unit vector square to a line that points down the page.
fn below([a, b]: [Point; 2]) -> Point {
    let length = distance(a, b).copysign(b[0] - a[0]);
    [(a[1] - b[1]) / length, (b[0] - a[0]) / length]
}
