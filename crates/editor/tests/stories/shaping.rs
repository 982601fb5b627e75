//! Changing a problem by hand.

use proxlab_documents::Panel;
use proxlab_editor::{
    Action, Focus, Keystroke, List, Message, Phase, Pixel, Pointer, ShapeAction, Slot, Tool, overlay, tools,
};
use proxlab_protocol::Standing;
use proxlab_scene::{Grip, Handle};
use proxlab_sketch::Origin;
use proxlab_sketch::network::NetworkChange;

use crate::page::{OBJECTIVE, Page};

const LINE: Origin = Origin::Constraint { entry: 0, row: 0 };
const STAGE: Slot = Slot::Stage;

fn find(page: &Page, slot: Slot, is_it: impl Fn(Grip) -> bool) -> (usize, Handle) {
    page.figure(slot).handles().iter().cloned().enumerate().find(|(_, handle)| is_it(handle.grip)).unwrap()
}

fn handle(page: &Page, grip: Grip) -> Handle {
    find(page, STAGE, |other| other == grip).1
}

fn pixel(page: &Page, point: [f64; 2]) -> Pixel {
    page.figure(STAGE).to_pixel(point).unwrap()
}

fn drag_to(page: &mut Page, from: Pixel, to: Pixel) {
    page.drag(STAGE, from, [to[0] - from[0], to[1] - from[1]]);
}

fn tap(page: &mut Page, at: Pixel) {
    page.point(STAGE, Phase::Down, at);
    page.point(STAGE, Phase::Up, at);
    page.settle();
}

fn ask(page: &mut Page, action: ShapeAction) {
    page.click(Action::Shape(STAGE, action));
}

fn press(page: &mut Page, focus: Focus, keys: &[&str]) {
    for key in keys {
        let action =
            page.editor.meaning(&Keystroke { key, command: false, shift: false, focus, slot: STAGE });
        page.click(action.unwrap());
    }
}

fn constraints(page: &Page) -> &[String] {
    &page.scenario().problem.subject_to
}

fn converges(page: &Page) -> bool {
    page.state().refusal().is_none() && page.state().run().unwrap().standing == Standing::Good
}

fn with_constraint(text: &str) -> Page {
    let mut page = Page::open("#example=own-problem");
    page.choose(page.field(List::Constraints, 0), text);
    page
}

#[test]
fn a_line_follows_the_pointer_in_a_window_that_holds_still_and_one_undo_takes_it_back() {
    let mut page = Page::open("#example=proximal-first-look");
    let (window, before) = (page.figure(STAGE).window(), page.figure(STAGE).summary().to_owned());
    page.point(STAGE, Phase::Down, pixel(&page, [0.0, 3.5]));
    for (to, wanted) in [([0.0, 2.5], "x1 + x2 <= 2.5"), ([-1.0, 2.0], "x1 + x2 <= 1")] {
        page.point(STAGE, Phase::Move, pixel(&page, to));
        page.settle();
        assert_eq!(constraints(&page), [wanted]);
        assert_eq!(overlay(page.state(), STAGE).caption.unwrap(), wanted);
        assert!(page.figure(STAGE).window() == window && page.figure(STAGE).summary() != before);
    }
    page.point(STAGE, Phase::Up, pixel(&page, [-1.0, 2.0]));
    assert_eq!(page.state().work.view.window, None);
    page.click(Action::Undo);
    assert!(page.state().work.is_untouched());
}

#[test]
fn a_line_turns_about_its_middle_and_escape_takes_a_drag_back() {
    let mut page = Page::open("#example=proximal-first-look");
    let Handle { at, anchor, .. } = handle(&page, Grip::Turn(LINE));
    page.point(STAGE, Phase::Down, at);
    page.point(STAGE, Phase::Move, [at[0], anchor[1]]);
    let level: f64 = constraints(&page)[0].strip_prefix("x2 <= ").unwrap().parse().unwrap();
    assert!((level - page.figure(STAGE).to_data(anchor).unwrap()[1]).abs() < 0.06);
    press(&mut page, Focus::Page, &["Escape"]);
    page.point(STAGE, Phase::Move, anchor);
    assert!(page.state().work.is_untouched() && page.state().work.view.window.is_none());
}

#[test]
fn a_disc_moves_and_grows_and_objectives_move_and_turn() {
    let mut page = with_constraint("(x-2)^2+(y-1)^2<=1");
    let [centre, moved, rim, wider, bowl, lower] =
        [[2.0, 1.0], [2.5, 1.0], [2.5, 2.0], [2.5, 1.5], [1.0, 2.0], [1.5, 1.5]];
    for (from, to) in [(centre, moved), (rim, wider), (bowl, lower)] {
        let [from, to] = [from, to].map(|point| pixel(&page, point));
        drag_to(&mut page, from, to);
    }
    assert_eq!(constraints(&page), ["(x - 2.5)^2 + (y - 1)^2 <= 0.25"]);
    assert_eq!(page.scenario().problem.minimize, ["(x - 1.5)^2 + 2*(y - 1.5)^2"]);

    page.choose(OBJECTIVE, "x + y");
    let Handle { at, anchor, .. } = handle(&page, Grip::Turn(Origin::Objective(0)));
    drag_to(&mut page, at, [anchor[0] + 80.0, anchor[1] + 40.0]);
    assert_eq!(page.scenario().problem.minimize, ["-x + 0.5y"]);
    assert!(converges(&page));
}

#[test]
fn a_matrix_takes_the_move_of_its_row() {
    let mut page = Page::open("#example=linear-program");
    let [from, to] = [[3.5, 1.5], [3.0, 1.0]].map(|point| pixel(&page, point));
    drag_to(&mut page, from, to);
    assert_eq!(page.scenario().problem.matrices["b"].entry(0, 0), "4");
    assert_eq!(constraints(&page), ["Ax <= b", "x >= 0"]);
}

#[test]
fn a_bound_that_is_turned_across_two_blocks_is_still_solved() {
    let mut page = Page::open("#example=admm-two-variables");
    page.choose(page.field(List::Constraints, 1), "x >= 1");
    let (index, _) = find(&page, STAGE, |grip| grip == Grip::Turn(Origin::Constraint { entry: 1, row: 0 }));
    press(&mut page, Focus::Handle(index), &["ArrowRight"]);
    assert!(constraints(&page)[1].contains('z') && converges(&page), "{:?}", constraints(&page));
}

#[test]
fn handles_sleep_until_the_pointer_is_near_and_elsewhere_it_pans() {
    let mut page = Page::open("#example=proximal-first-look");
    let awake = |page: &Page| overlay(page.state(), STAGE).knobs.iter().filter(|knob| knob.is_awake).count();
    let [far, near] = [[-3.0, 1.0], [0.0, 3.7]].map(|point| pixel(&page, point));
    page.point(STAGE, Phase::Move, near);
    assert_eq!(awake(&page), 2);
    page.point(STAGE, Phase::Move, far);
    assert_eq!(awake(&page), 0);
    page.drag(STAGE, far, [30.0, 0.0]);
    assert!(page.state().work.is_untouched() && page.state().work.view.window.is_some());
}

#[test]
fn a_second_finger_ends_the_drag_and_pinches() {
    let mut page = Page::open("#example=proximal-first-look");
    let [x, y] = pixel(&page, [0.0, 3.5]);
    let moves =
        [(Phase::Down, 1, 0.0), (Phase::Down, 2, 80.0), (Phase::Move, 1, -80.0), (Phase::Up, 1, -80.0)];
    for (phase, id, aside) in moves {
        page.tell(Message::Pointer(Pointer { slot: STAGE, phase, id, at: [x + aside, y], is_finger: true }));
    }
    assert!(page.state().work.is_untouched() && page.state().work.view.window.is_some());
}

#[test]
fn every_handle_follows_the_arrow_keys() {
    let examples = [
        ("proximal-first-look", Panel::Plane),
        ("linear-program", Panel::Plane),
        ("map-ball", Panel::Plane),
        ("multipliers-campos-3-1", Panel::Dual),
        ("multiobjective-two-bowls", Panel::Pareto),
        ("multiobjective-three", Panel::Pareto),
    ];
    for (id, panel) in examples {
        let mut page = Page::open(&format!("#example={id}"));
        page.click(Action::Panel(STAGE, panel));
        assert!(!page.figure(STAGE).handles().is_empty(), "{id}");
        for index in 0..page.figure(STAGE).handles().len() {
            let moves = ["ArrowRight", "ArrowUp"].map(|key| {
                press(&mut page, Focus::Handle(index), &[key]);
                let has_moved = !page.state().work.is_untouched();
                page.click(Action::Undo);
                has_moved
            });
            assert!(moves.contains(&true) && page.state().work.is_untouched(), "{id}: {index}");
        }
    }
}

#[test]
fn shapes_are_drawn_by_strokes_by_clicks_and_by_keys() {
    let mut page = Page::open("#example=own-problem");
    ask(&mut page, ShapeAction::Take(Tool::HalfPlane));
    let [from, to] = [[1.0, 1.0], [2.0, 2.0]].map(|point| pixel(&page, point));
    drag_to(&mut page, from, to);
    assert_eq!(constraints(&page), ["x - y >= 0"]);
    page.click(Action::Undo);

    ask(&mut page, ShapeAction::Take(Tool::Polygon));
    for corner in [[2.0, 1.0], [3.0, 1.0], [2.0, 2.0], [2.0, 1.0]].map(|point| pixel(&page, point)) {
        tap(&mut page, corner);
    }
    let mut sides = constraints(&page).to_vec();
    sides.sort();
    assert_eq!(sides, ["x + y <= 4", "x >= 2", "y >= 1"]);
    assert!(converges(&page));
    page.click(Action::Undo);

    ask(&mut page, ShapeAction::Take(Tool::Disc));
    press(&mut page, Focus::Pen, &["Enter", "ArrowUp", "Escape"]);
    assert!(page.state().work.is_untouched() && overlay(page.state(), STAGE).tool.is_none());
    ask(&mut page, ShapeAction::Take(Tool::Disc));
    press(&mut page, Focus::Pen, &["Enter", "ArrowUp", "ArrowUp", "ArrowUp", "Enter"]);
    assert!(constraints(&page)[0].contains(")^2 <= ") && converges(&page));
}

#[test]
fn a_flat_polygon_is_refused_and_a_tool_is_put_down_with_its_figure() {
    let mut page = Page::open("#example=own-problem");
    ask(&mut page, ShapeAction::Take(Tool::Polygon));
    [200.0, 300.0, 400.0].into_iter().for_each(|x| tap(&mut page, [x, 200.0]));
    ask(&mut page, ShapeAction::Finish);
    assert!(
        overlay(page.state(), STAGE).fault.unwrap().contains("in a line") && constraints(&page).is_empty()
    );
    page.click(Action::Panel(STAGE, Panel::Surface));
    page.click(Action::Panel(STAGE, Panel::Plane));
    assert!(overlay(page.state(), STAGE).tool.is_none());
    page.click(Action::Example(Some("proximal-one-variable")));
    assert!(tools(page.state()).is_empty());
}

#[test]
fn z_points_to_the_pointer_and_the_first_multipliers_stay_positive() {
    let mut page = Page::open("#example=multiobjective-two-bowls");
    let (_, Handle { at, anchor, .. }) = find(&page, Slot::Side, |grip| matches!(grip, Grip::Weights { .. }));
    page.drag(Slot::Side, at, [anchor[0] - 60.0 - at[0], anchor[1] + 20.0 - at[1]]);
    let (_, Handle { at, anchor, .. }) = find(&page, Slot::Side, |grip| matches!(grip, Grip::Weights { .. }));
    assert!(((at[1] - anchor[1]) / (anchor[0] - at[0]) - 1.0 / 3.0).abs() < 0.06, "{at:?} {anchor:?}");
    page.click(Action::Undo);
    assert!(page.state().work.is_untouched());

    let mut page = Page::open("#example=multipliers-campos-3-1");
    page.click(Action::Panel(STAGE, Panel::Dual));
    let [from, to] = [[1.0 / 6.0; 2], [0.1, -3.0]].map(|point| pixel(&page, point));
    drag_to(&mut page, from, to);
    let [first, second] = page.scenario().runs[0].multipliers[..] else { panic!() };
    assert!(first == 0.1 && second > 0.0 && second < 0.05, "{first}, {second}");
    assert!(page.state().refusal().is_none());
}

#[test]
fn a_network_is_grown_and_cut_on_its_graph() {
    let mut page = Page::open("#example=separable-network-demand-3");
    let node = |page: &Page, node| handle(page, Grip::Node(node)).at;
    ask(&mut page, ShapeAction::Take(Tool::Node));
    let [x, y] = node(&page, 1);
    tap(&mut page, [x + 60.0, y + 150.0]);
    for (tool, ends) in [(Tool::Arc, [1, 4]), (Tool::Arc, [4, 2]), (Tool::Commodity, [4, 3])] {
        ask(&mut page, ShapeAction::Take(tool));
        let [from, to] = ends.map(|end| node(&page, end));
        drag_to(&mut page, from, to);
    }
    assert_eq!((page.scenario().start.len(), page.scenario().runs[0].first_block.len()), (28, 21));
    assert!(constraints(&page).contains(&"c7 - c6 = d3".to_owned()) && converges(&page), "{}", page.ending());

    let before = page.scenario().clone();
    for text in ["0", "0,", "0,25"] {
        page.type_in(Action::Shape(STAGE, ShapeAction::Capacity(0)), text);
        assert_eq!(page.state().ui.fault.is_some(), text != "0,25");
    }
    page.type_in(Action::Shape(STAGE, ShapeAction::Capacity(0)), "0,5");
    page.click(Action::FinishTyping);
    assert!(
        page.figure(STAGE)
            .summary()
            .contains("1 → 3 cannot be routed: it is 1, and its arcs are full at 0.5")
    );
    page.click(Action::Undo);
    assert_eq!(*page.scenario(), before);

    page.choose(Action::Shape(STAGE, ShapeAction::Demand(1)), "2");
    ask(&mut page, ShapeAction::Change(NetworkChange::RemoveNode(0)));
    assert!(
        page.figure(STAGE).summary().starts_with("3 → 2: demand 2. 5 → 4: demand 0.5.") && converges(&page)
    );
}

#[test]
fn a_node_is_moved_and_picked_with_the_formulas_left_alone() {
    let mut page = Page::open("#example=separable-network-demand-3");
    let problem = page.scenario().problem.clone();
    page.drag(STAGE, handle(&page, Grip::Node(0)).at, [100.0, 0.0]);
    assert!(
        page.scenario().network.as_ref().unwrap().nodes[0].at[0] > 0.1 && page.scenario().problem == problem
    );
    let at = handle(&page, Grip::Arc(4)).at;
    tap(&mut page, at);
    let picked = |page: &Page| overlay(page.state(), STAGE).knobs.into_iter().find(|knob| knob.is_picked);
    assert_eq!(picked(&page).unwrap().name, "Arc 4 → 2");
    press(&mut page, Focus::Text, &["Escape"]);
    assert!(picked(&page).is_none());
}

fn draw_polygon(page: &mut Page, corners: &[Pixel]) {
    ask(page, ShapeAction::Take(Tool::Polygon));
    corners.iter().for_each(|at| tap(page, *at));
    ask(page, ShapeAction::Finish);
}

/// Those of the polygon that was drawn last, in the plane's own units.
fn corners(page: &Page) -> Vec<[f64; 2]> {
    proxlab_sketch::polygons(&page.scenario().problem, page.figure(STAGE).section().unwrap())[0]
        .corners
        .clone()
}

fn assert_near(a: [f64; 2], b: [f64; 2], most: f64) {
    assert!((a[0] - b[0]).hypot(a[1] - b[1]) <= most, "{a:?} is not {b:?}");
}

#[test]
fn a_thin_triangle_keeps_its_corners() {
    let mut page = Page::open("#example=own-problem");
    let pixels = [[100.0, 300.0], [600.0, 294.0], [420.0, 276.0]];
    let (wanted, grain) = (
        pixels.map(|at| page.figure(STAGE).to_data(at).unwrap()),
        page.figure(STAGE).section().unwrap().grain,
    );
    draw_polygon(&mut page, &pixels);
    assert_eq!(constraints(&page).len(), 3);
    corners(&page).into_iter().zip(wanted).for_each(|(a, b)| assert_near(a, b, 7.0 * grain[0]));
}

#[test]
fn a_polygon_moves_whole_and_by_its_corners_and_leaves_other_constraints_alone() {
    let mut page = with_constraint("x + y <= 3.2");
    let drawn = [[1.5, 0.5], [2.5, 1.0], [2.0, 2.0]].map(|point| pixel(&page, point));
    draw_polygon(&mut page, &drawn);
    for (corner, by) in [(None, [-0.5, 0.0]), (Some(1), [0.5, 0.0])] {
        let from = handle(&page, Grip::Polygon { first: 1, sides: 3, corner }).at;
        let [x, y] = page.figure(STAGE).to_data(from).unwrap();
        let to = pixel(&page, [x + by[0], y + by[1]]);
        drag_to(&mut page, from, to);
    }
    assert_eq!(constraints(&page), ["x + y <= 3.2", "x - 3y <= -0.5", "x + y <= 3.5", "3x - y >= 2.5"]);
}

#[test]
fn undo_takes_back_a_corner_while_a_polygon_is_drawn() {
    let mut page = with_constraint("x <= 9");
    ask(&mut page, ShapeAction::Take(Tool::Polygon));
    [[200.0, 200.0], [400.0, 200.0]].into_iter().for_each(|at| tap(&mut page, at));
    page.click(Action::Undo);
    assert_eq!((overlay(page.state(), STAGE).points.len(), constraints(&page).len()), (1, 1));
}

#[test]
fn a_polygon_is_drawn_where_it_leaves_the_start_outside_an_interior_distances_zone() {
    let mut page = Page::open("#example=proximal-kullback-leibler");
    draw_polygon(&mut page, &[[120.0, 420.0], [220.0, 420.0], [170.0, 340.0]]);
    assert!(page.state().refusal().is_some());
    assert!(page.figure(STAGE).handles().iter().any(|handle| matches!(handle.grip, Grip::Polygon { .. })));
}

#[test]
fn a_wide_arc_shows_its_small_load_and_a_capacity_that_is_no_number_is_not_taken() {
    let mut page = Page::open("#example=separable-network-demand-4");
    let capacity = || Action::Shape(STAGE, ShapeAction::Capacity(0));
    page.enter(capacity(), "1000");
    page.enter(capacity(), "7/0");
    page.click(Action::Step(proxlab_editor::Move::Last));
    let svg = page.figure(STAGE).svg();
    assert!(
        svg.contains(" / 1000")
            && !svg.contains("\n0 / 1000")
            && !svg.contains(">0 / 1000")
            && page.notice().contains("7/0")
    );
}
