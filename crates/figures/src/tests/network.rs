//! The network shows the problem that is solved, however its formulas are edited.

use proxlab_documents::{Panel, Scenario};
use proxlab_messages::gallery;
use proxlab_scene::Figure;

use super::Case;
use super::inspect::InspectFigure;

/// The routing example with some of its text replaced.
fn edited(edits: &[(&str, &str)]) -> Figure {
    let mut text =
        serde_json::to_string(&gallery::find("separable-network-demand-4").unwrap().scenario()).unwrap();
    for (old, new) in edits {
        assert!(text.contains(old), "{old}");
        text = text.replace(old, new);
    }
    let mut scenario = Scenario::from_json(&text).unwrap();
    scenario.stop.max_iterations = 5;
    Case::new(scenario).unwrap().draw(Panel::Network)
}

#[test]
fn a_capacity_is_the_least_of_the_bounds_and_the_pole_of_the_delay() {
    let capacity = |edits: &[(&str, &str)]| {
        let figure = edited(edits);
        let (_, arc) = figure.summary().split_once("Arc 3 → 4").unwrap();
        arc.split_once(" of ").unwrap().1.split_once(',').unwrap().0.to_owned()
    };
    assert_eq!(capacity(&[]), "7");
    assert_eq!(capacity(&[("z3 <= 7", "2z3 <= 13")]), "6.5");
    assert_eq!(capacity(&[("z3 <= 7", "a3 + b3 <= 6")]), "6");
    assert_eq!(capacity(&[("z3 <= 7", "z3^2 <= 36")]), "6");
    assert_eq!(capacity(&[("z3 <= 7", "z3 <= 9")]), "7");
    assert_eq!(capacity(&[("z3 <= 7", "z3 <= 9"), ("(7 - z3)", "(9 - z3)")]), "9");
    assert_eq!(capacity(&[("z3/(7 - z3)", "1/(5.5 - z3)^2")]), "5.5");
    assert_eq!(capacity(&[("z3/(7 - z3)", "(z3 - 2)^2")]), "7");
}

#[test]
fn demands_and_their_ends_come_from_the_equalities() {
    assert!(edited(&[]).says("3 → 2: demand 4"));
    assert!(edited(&[("= -d2", "= -2.5"), ("= d2", "= 2.5")]).says("3 → 2: demand 2.5"));
    assert!(
        edited(&[("a3 - a2 = -d1", "a3 = a2"), ("a4 + a5 - a3 = 0", "a4 + a5 + d1 = a3")])
            .says("1 → 4: demand 1")
    );
    assert!(edited(&[(r#""a1 - a4 = d1","#, "")]).says("1 → 3: demand 1"));
}

#[test]
fn a_graph_that_is_no_longer_the_problem_s_is_not_drawn() {
    let cases: [(&[(&str, &str)], &str); 5] = [
        (&[("a2 - a1 - a5 = 0", "a2 - a1 = 0")], "commodity 1"),
        (&[("b2 - b1 - b5", "b2 - b1"), ("b1 - b4", "b1 - b4 - b5")], "commodity 2"),
        (&[("= d2", "= 3")], "commodity 2"),
        (&[("a1 + b1 - z1", "a1 + 2b1 - z1")], "makes z₁ the sum"),
        (&[("z3/(7 - z3)", "z3^2"), ("z3 <= 7", "z3 >= 0")], "bounds the load z₃"),
    ];
    for (edits, reason) in cases {
        let figure = edited(edits);
        assert!(figure.summary().contains(reason) && !figure.says("demand"), "{}", figure.summary());
    }
}
