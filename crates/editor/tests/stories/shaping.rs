//! Changing a problem by hand.

use proxlab_documents::Panel;
use proxlab_editor::{
    Action, Focus, Keystroke, List, Message, Phase, Pixel, Pointer, ShapeAction, Slot, Tool, overlay, tools,
};
use proxlab_protocol::Standing;
use proxlab_scene::{Grip, Handle};
use proxlab_sketch::Origin;
use proxlab_sketch::network::NetworkChange;

use crate::desk::{Desk, OBJECTIVE};

const LINE: Origin = Origin::Constraint { entry: 0, row: 0 };
const STAGE: Slot = Slot::Stage;

fn find(desk: &Desk, slot: Slot, is_it: impl Fn(Grip) -> bool) -> (usize, Handle) {
    desk.figure(slot).handles().iter().cloned().enumerate().find(|(_, handle)| is_it(handle.grip)).unwrap()
}

fn handle(desk: &Desk, grip: Grip) -> Handle {
    find(desk, STAGE, |other| other == grip).1
}

fn pixel(desk: &Desk, point: [f64; 2]) -> Pixel {
    desk.figure(STAGE).to_pixel(point).unwrap()
}

fn drag_to(desk: &mut Desk, from: Pixel, to: Pixel) {
    desk.drag(STAGE, from, [to[0] - from[0], to[1] - from[1]]);
}

fn tap(desk: &mut Desk, at: Pixel) {
    desk.point(STAGE, Phase::Down, at);
    desk.point(STAGE, Phase::Up, at);
    desk.settle();
}

fn ask(desk: &mut Desk, action: ShapeAction) {
    desk.click(Action::Shape(STAGE, action));
}

fn press(desk: &mut Desk, focus: Focus, keys: &[&str]) {
    for key in keys {
        let action =
            desk.editor.meaning(&Keystroke { key, command: false, shift: false, focus, slot: STAGE });
        desk.click(action.unwrap());
    }
}

fn constraints(desk: &Desk) -> &[String] {
    &desk.scenario().problem.subject_to
}

fn converges(desk: &Desk) -> bool {
    desk.state().refusal().is_none() && desk.state().run().unwrap().standing == Standing::Good
}

fn with_constraint(text: &str) -> Desk {
    let mut desk = Desk::open("#example=own-problem");
    desk.choose(desk.field(List::Constraints, 0), text);
    desk
}

#[test]
fn a_line_follows_the_pointer_in_a_window_that_holds_still_and_one_undo_takes_it_back() {
    let mut desk = Desk::open("#example=proximal-first-look");
    let (window, before) = (desk.figure(STAGE).window(), desk.figure(STAGE).summary().to_owned());
    desk.point(STAGE, Phase::Down, pixel(&desk, [0.0, 3.5]));
    for (to, wanted) in [([0.0, 2.5], "x1 + x2 <= 2.5"), ([-1.0, 2.0], "x1 + x2 <= 1")] {
        desk.point(STAGE, Phase::Move, pixel(&desk, to));
        desk.settle();
        assert_eq!(constraints(&desk), [wanted]);
        assert_eq!(overlay(desk.state(), STAGE).caption.unwrap(), wanted);
        assert!(desk.figure(STAGE).window() == window && desk.figure(STAGE).summary() != before);
    }
    desk.point(STAGE, Phase::Up, pixel(&desk, [-1.0, 2.0]));
    assert_eq!(desk.state().work.view.window, None);
    desk.click(Action::Undo);
    assert!(desk.state().work.is_untouched());
}

#[test]
fn a_line_turns_about_its_middle_and_escape_takes_a_drag_back() {
    let mut desk = Desk::open("#example=proximal-first-look");
    let Handle { at, anchor, .. } = handle(&desk, Grip::Turn(LINE));
    desk.point(STAGE, Phase::Down, at);
    desk.point(STAGE, Phase::Move, [at[0], anchor[1]]);
    let level: f64 = constraints(&desk)[0].strip_prefix("x2 <= ").unwrap().parse().unwrap();
    assert!((level - desk.figure(STAGE).to_data(anchor).unwrap()[1]).abs() < 0.06);
    press(&mut desk, Focus::Page, &["Escape"]);
    desk.point(STAGE, Phase::Move, anchor);
    assert!(desk.state().work.is_untouched() && desk.state().work.view.window.is_none());
}

#[test]
fn a_disc_moves_and_grows_and_objectives_move_and_turn() {
    let mut desk = with_constraint("(x-2)^2+(y-1)^2<=1");
    let [centre, moved, rim, wider, bowl, lower] =
        [[2.0, 1.0], [2.5, 1.0], [2.5, 2.0], [2.5, 1.5], [1.0, 2.0], [1.5, 1.5]];
    for (from, to) in [(centre, moved), (rim, wider), (bowl, lower)] {
        let [from, to] = [from, to].map(|point| pixel(&desk, point));
        drag_to(&mut desk, from, to);
    }
    assert_eq!(constraints(&desk), ["(x - 2.5)^2 + (y - 1)^2 <= 0.25"]);
    assert_eq!(desk.scenario().problem.minimize, ["(x - 1.5)^2 + 2*(y - 1.5)^2"]);

    desk.choose(OBJECTIVE, "x + y");
    let Handle { at, anchor, .. } = handle(&desk, Grip::Turn(Origin::Objective(0)));
    drag_to(&mut desk, at, [anchor[0] + 80.0, anchor[1] + 40.0]);
    assert_eq!(desk.scenario().problem.minimize, ["-x + 0.5y"]);
    assert!(converges(&desk));
}

#[test]
fn a_matrix_takes_the_move_of_its_row() {
    let mut desk = Desk::open("#example=linear-program");
    let [from, to] = [[3.5, 1.5], [3.0, 1.0]].map(|point| pixel(&desk, point));
    drag_to(&mut desk, from, to);
    assert_eq!(desk.scenario().problem.matrices["b"].entry(0, 0), "4");
    assert_eq!(constraints(&desk), ["Ax <= b", "x >= 0"]);
}

#[test]
fn a_bound_that_is_turned_across_two_blocks_is_still_solved() {
    let mut desk = Desk::open("#example=admm-two-variables");
    desk.choose(desk.field(List::Constraints, 1), "x >= 1");
    let (index, _) = find(&desk, STAGE, |grip| grip == Grip::Turn(Origin::Constraint { entry: 1, row: 0 }));
    press(&mut desk, Focus::Handle(index), &["ArrowRight"]);
    assert!(constraints(&desk)[1].contains('z') && converges(&desk), "{:?}", constraints(&desk));
}

#[test]
fn handles_sleep_until_the_pointer_is_near_and_elsewhere_it_pans() {
    let mut desk = Desk::open("#example=proximal-first-look");
    let awake = |desk: &Desk| overlay(desk.state(), STAGE).knobs.iter().filter(|knob| knob.is_awake).count();
    let [far, near] = [[-3.0, 1.0], [0.0, 3.7]].map(|point| pixel(&desk, point));
    desk.point(STAGE, Phase::Move, near);
    assert_eq!(awake(&desk), 2);
    desk.point(STAGE, Phase::Move, far);
    assert_eq!(awake(&desk), 0);
    desk.drag(STAGE, far, [30.0, 0.0]);
    assert!(desk.state().work.is_untouched() && desk.state().work.view.window.is_some());
}

#[test]
fn a_second_finger_ends_the_drag_and_pinches() {
    let mut desk = Desk::open("#example=proximal-first-look");
    let [x, y] = pixel(&desk, [0.0, 3.5]);
    let moves =
        [(Phase::Down, 1, 0.0), (Phase::Down, 2, 80.0), (Phase::Move, 1, -80.0), (Phase::Up, 1, -80.0)];
    for (phase, id, aside) in moves {
        desk.tell(Message::Pointer(Pointer { slot: STAGE, phase, id, at: [x + aside, y], is_finger: true }));
    }
    assert!(desk.state().work.is_untouched() && desk.state().work.view.window.is_some());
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
        let mut desk = Desk::open(&format!("#example={id}"));
        desk.click(Action::Panel(STAGE, panel));
        assert!(!desk.figure(STAGE).handles().is_empty(), "{id}");
        for index in 0..desk.figure(STAGE).handles().len() {
            let moves = ["ArrowRight", "ArrowUp"].map(|key| {
                press(&mut desk, Focus::Handle(index), &[key]);
                let has_moved = !desk.state().work.is_untouched();
                desk.click(Action::Undo);
                has_moved
            });
            assert!(moves.contains(&true) && desk.state().work.is_untouched(), "{id}: {index}");
        }
    }
}

#[test]
fn shapes_are_drawn_by_strokes_by_clicks_and_by_keys() {
    let mut desk = Desk::open("#example=own-problem");
    ask(&mut desk, ShapeAction::Take(Tool::HalfPlane));
    let [from, to] = [[1.0, 1.0], [2.0, 2.0]].map(|point| pixel(&desk, point));
    drag_to(&mut desk, from, to);
    assert_eq!(constraints(&desk), ["x - y >= 0"]);
    desk.click(Action::Undo);

    ask(&mut desk, ShapeAction::Take(Tool::Polygon));
    for corner in [[2.0, 1.0], [3.0, 1.0], [2.0, 2.0], [2.0, 1.0]].map(|point| pixel(&desk, point)) {
        tap(&mut desk, corner);
    }
    let mut sides = constraints(&desk).to_vec();
    sides.sort();
    assert_eq!(sides, ["x + y <= 4", "x >= 2", "y >= 1"]);
    assert!(converges(&desk));
    desk.click(Action::Undo);

    ask(&mut desk, ShapeAction::Take(Tool::Disc));
    press(&mut desk, Focus::Pen, &["Enter", "ArrowUp", "Escape"]);
    assert!(desk.state().work.is_untouched() && overlay(desk.state(), STAGE).tool.is_none());
    ask(&mut desk, ShapeAction::Take(Tool::Disc));
    press(&mut desk, Focus::Pen, &["Enter", "ArrowUp", "ArrowUp", "ArrowUp", "Enter"]);
    assert!(constraints(&desk)[0].contains(")^2 <= ") && converges(&desk));
}

#[test]
fn a_flat_polygon_is_refused_and_a_tool_is_put_down_with_its_figure() {
    let mut desk = Desk::open("#example=own-problem");
    ask(&mut desk, ShapeAction::Take(Tool::Polygon));
    [200.0, 300.0, 400.0].into_iter().for_each(|x| tap(&mut desk, [x, 200.0]));
    ask(&mut desk, ShapeAction::Finish);
    assert!(
        overlay(desk.state(), STAGE).fault.unwrap().contains("in a line") && constraints(&desk).is_empty()
    );
    desk.click(Action::Panel(STAGE, Panel::Surface));
    desk.click(Action::Panel(STAGE, Panel::Plane));
    assert!(overlay(desk.state(), STAGE).tool.is_none());
    desk.click(Action::Example(Some("proximal-one-variable")));
    assert!(tools(desk.state()).is_empty());
}

#[test]
fn z_points_to_the_pointer_and_the_first_multipliers_stay_positive() {
    let mut desk = Desk::open("#example=multiobjective-two-bowls");
    let (_, Handle { at, anchor, .. }) = find(&desk, Slot::Side, |grip| matches!(grip, Grip::Weights { .. }));
    desk.drag(Slot::Side, at, [anchor[0] - 60.0 - at[0], anchor[1] + 20.0 - at[1]]);
    let (_, Handle { at, anchor, .. }) = find(&desk, Slot::Side, |grip| matches!(grip, Grip::Weights { .. }));
    assert!(((at[1] - anchor[1]) / (anchor[0] - at[0]) - 1.0 / 3.0).abs() < 0.06, "{at:?} {anchor:?}");
    desk.click(Action::Undo);
    assert!(desk.state().work.is_untouched());

    let mut desk = Desk::open("#example=multipliers-campos-3-1");
    desk.click(Action::Panel(STAGE, Panel::Dual));
    let [from, to] = [[1.0 / 6.0; 2], [0.1, -3.0]].map(|point| pixel(&desk, point));
    drag_to(&mut desk, from, to);
    let [first, second] = desk.scenario().runs[0].multipliers[..] else { panic!() };
    assert!(first == 0.1 && second > 0.0 && second < 0.05, "{first}, {second}");
    assert!(desk.state().refusal().is_none());
}

#[test]
fn a_network_is_grown_and_cut_on_its_graph() {
    let mut desk = Desk::open("#example=separable-network-demand-3");
    let node = |desk: &Desk, node| handle(desk, Grip::Node(node)).at;
    ask(&mut desk, ShapeAction::Take(Tool::Node));
    let [x, y] = node(&desk, 1);
    tap(&mut desk, [x + 60.0, y + 150.0]);
    for (tool, ends) in [(Tool::Arc, [1, 4]), (Tool::Arc, [4, 2]), (Tool::Commodity, [4, 3])] {
        ask(&mut desk, ShapeAction::Take(tool));
        let [from, to] = ends.map(|end| node(&desk, end));
        drag_to(&mut desk, from, to);
    }
    assert_eq!((desk.scenario().start.len(), desk.scenario().runs[0].first_block.len()), (28, 21));
    assert!(constraints(&desk).contains(&"c7 - c6 = d3".to_owned()) && converges(&desk), "{}", desk.ending());

    let before = desk.scenario().clone();
    for text in ["0", "0,", "0,25"] {
        desk.type_in(Action::Shape(STAGE, ShapeAction::Capacity(0)), text);
        assert_eq!(desk.state().ui.fault.is_some(), text != "0,25");
    }
    desk.type_in(Action::Shape(STAGE, ShapeAction::Capacity(0)), "0,5");
    desk.click(Action::FinishTyping);
    assert!(
        desk.figure(STAGE)
            .summary()
            .contains("1 → 3 cannot be routed: it is 1, and its arcs are full at 0.5")
    );
    desk.click(Action::Undo);
    assert_eq!(*desk.scenario(), before);

    desk.choose(Action::Shape(STAGE, ShapeAction::Demand(1)), "2");
    ask(&mut desk, ShapeAction::Change(NetworkChange::RemoveNode(0)));
    assert!(
        desk.figure(STAGE).summary().starts_with("3 → 2: demand 2. 5 → 4: demand 0.5.") && converges(&desk)
    );
}

#[test]
fn a_node_is_moved_and_picked_with_the_formulas_left_alone() {
    let mut desk = Desk::open("#example=separable-network-demand-3");
    let problem = desk.scenario().problem.clone();
    desk.drag(STAGE, handle(&desk, Grip::Node(0)).at, [100.0, 0.0]);
    assert!(
        desk.scenario().network.as_ref().unwrap().nodes[0].at[0] > 0.1 && desk.scenario().problem == problem
    );
    let at = handle(&desk, Grip::Arc(4)).at;
    tap(&mut desk, at);
    let picked = |desk: &Desk| overlay(desk.state(), STAGE).knobs.into_iter().find(|knob| knob.is_picked);
    assert_eq!(picked(&desk).unwrap().name, "Arc 4 → 2");
    press(&mut desk, Focus::Text, &["Escape"]);
    assert!(picked(&desk).is_none());
}

fn draw_polygon(desk: &mut Desk, corners: &[Pixel]) {
    ask(desk, ShapeAction::Take(Tool::Polygon));
    corners.iter().for_each(|at| tap(desk, *at));
    ask(desk, ShapeAction::Finish);
}

/// Those of the polygon that was drawn last, in the plane's own units.
fn corners(desk: &Desk) -> Vec<[f64; 2]> {
    proxlab_sketch::polygons(&desk.scenario().problem, desk.figure(STAGE).section().unwrap())[0]
        .corners
        .clone()
}

fn assert_near(a: [f64; 2], b: [f64; 2], most: f64) {
    assert!((a[0] - b[0]).hypot(a[1] - b[1]) <= most, "{a:?} is not {b:?}");
}

#[test]
fn a_thin_triangle_keeps_its_corners() {
    let mut desk = Desk::open("#example=own-problem");
    let pixels = [[100.0, 300.0], [600.0, 294.0], [420.0, 276.0]];
    let (wanted, grain) = (
        pixels.map(|at| desk.figure(STAGE).to_data(at).unwrap()),
        desk.figure(STAGE).section().unwrap().grain,
    );
    draw_polygon(&mut desk, &pixels);
    assert_eq!(constraints(&desk).len(), 3);
    corners(&desk).into_iter().zip(wanted).for_each(|(a, b)| assert_near(a, b, 7.0 * grain[0]));
}

#[test]
fn a_polygon_moves_whole_and_by_its_corners_and_leaves_other_constraints_alone() {
    let mut desk = with_constraint("x + y <= 3.2");
    let drawn = [[1.5, 0.5], [2.5, 1.0], [2.0, 2.0]].map(|point| pixel(&desk, point));
    draw_polygon(&mut desk, &drawn);
    for (corner, by) in [(None, [-0.5, 0.0]), (Some(1), [0.5, 0.0])] {
        let from = handle(&desk, Grip::Polygon { first: 1, sides: 3, corner }).at;
        let [x, y] = desk.figure(STAGE).to_data(from).unwrap();
        let to = pixel(&desk, [x + by[0], y + by[1]]);
        drag_to(&mut desk, from, to);
    }
    assert_eq!(constraints(&desk), ["x + y <= 3.2", "x - 3y <= -0.5", "x + y <= 3.5", "3x - y >= 2.5"]);
}

#[test]
fn undo_takes_back_a_corner_while_a_polygon_is_drawn() {
    let mut desk = with_constraint("x <= 9");
    ask(&mut desk, ShapeAction::Take(Tool::Polygon));
    [[200.0, 200.0], [400.0, 200.0]].into_iter().for_each(|at| tap(&mut desk, at));
    desk.click(Action::Undo);
    assert_eq!((overlay(desk.state(), STAGE).points.len(), constraints(&desk).len()), (1, 1));
}

#[test]
fn a_polygon_is_drawn_where_it_leaves_the_start_outside_an_interior_distances_zone() {
    let mut desk = Desk::open("#example=proximal-kullback-leibler");
    draw_polygon(&mut desk, &[[120.0, 420.0], [220.0, 420.0], [170.0, 340.0]]);
    assert!(desk.state().refusal().is_some());
    assert!(desk.figure(STAGE).handles().iter().any(|handle| matches!(handle.grip, Grip::Polygon { .. })));
}

#[test]
fn a_wide_arc_shows_its_small_load_and_a_capacity_that_is_no_number_is_not_taken() {
    let mut desk = Desk::open("#example=separable-network-demand-4");
    let capacity = || Action::Shape(STAGE, ShapeAction::Capacity(0));
    desk.enter(capacity(), "1000");
    desk.enter(capacity(), "7/0");
    desk.click(Action::Step(proxlab_editor::Move::Last));
    let svg = desk.figure(STAGE).svg();
    assert!(
        svg.contains(" / 1000")
            && !svg.contains("\n0 / 1000")
            && !svg.contains(">0 / 1000")
            && desk.notice().contains("7/0")
    );
}
