use proxlab_documents::{Key, Scenario};
use proxlab_messages::gallery;
use proxlab_problem::Problem;
use proxlab_sketch::network::{Change, Fault, Model, Routing, Shortfall, generate, shortfalls};
use proxlab_solver::{Ending, Run};

fn example() -> Scenario {
    gallery::find("separable-network-demand-3").unwrap().scenario()
}

fn changed(changes: &[Change]) -> Result<Scenario, Fault> {
    let mut scenario = example();
    for change in changes {
        let mut model = Model::of(&scenario).unwrap();
        model.change(*change)?;
        generate(&mut scenario, model);
    }
    Ok(scenario)
}

fn short(scenario: &Scenario) -> Vec<(Vec<usize>, f64)> {
    let problem = Problem::new(&scenario.problem).unwrap();
    let found = shortfalls(&Routing::new(scenario.network.as_ref().unwrap(), &problem).unwrap());
    found
        .into_iter()
        .map(|Shortfall { commodities, share }| (commodities, (share * 1e6).round() / 1e6))
        .collect()
}

#[test]
fn the_formulas_of_the_example_are_those_of_its_graph() {
    assert_eq!(changed(&[Change::Capacity(0, 4.0)]).unwrap().to_json(), example().to_json());
}

#[test]
fn a_changed_network_is_still_solved() {
    let grown = [
        Change::AddNode([2.0, 0.5]),
        Change::AddArc([1, 4]),
        Change::AddArc([4, 2]),
        Change::AddCommodity([4, 0]),
        Change::RemoveCommodity(0),
        Change::Capacity(1, 0.4),
    ];
    for changes in [&grown[..1], &grown[..4], &grown, &[Change::RemoveNode(0)], &[Change::RemoveArc(3)]] {
        let scenario = changed(changes).unwrap();
        assert_eq!(short(&scenario), []);
        assert_eq!(Run::new(&scenario, 0).unwrap().finish(), Ending::Converged, "{changes:?}");
    }
}

#[test]
fn demands_that_cannot_be_routed_are_found() {
    assert_eq!(short(&changed(&[Change::RemoveArc(1)]).unwrap()), [(vec![0], 0.0)]);
    assert_eq!(short(&changed(&[Change::Capacity(2, 1.5)]).unwrap()), [(vec![1], 0.5)]);
    // Each fits alone, but 3 → 2 and 3 → 4 share the one arc that leaves 3.
    let mut crowded = changed(&[Change::AddCommodity([2, 3]), Change::Capacity(2, 4.0)]).unwrap();
    crowded.set(0, &Key::Constant("d3".to_owned()), 2.0);
    assert_eq!(short(&crowded), [(vec![1, 2], 0.8)]);
    let cut_off = changed(&[Change::AddNode([2.0, 0.5]), Change::AddCommodity([0, 4])]).unwrap();
    assert_eq!(short(&cut_off), [(vec![2], 0.0)]);
    let (nodes, arc) = ([[2.0, 0.0], [2.0, 1.0]].map(Change::AddNode), Change::AddArc([4, 5]));
    let island = changed(&[nodes[0], nodes[1], arc, Change::AddCommodity([0, 5])]).unwrap();
    assert_eq!(short(&island), [(vec![2], 0.0)]);
    assert_ne!(Run::new(&cut_off, 0).unwrap().finish(), Ending::Converged);
}

#[test]
fn a_change_that_leaves_no_problem_is_refused() {
    let fault = |changes: &[Change]| changed(changes).err();
    assert_eq!(fault(&[Change::AddArc([0, 1])]), Some(Fault::RepeatedArc));
    assert_eq!(fault(&[Change::AddArc([1, 1])]), Some(Fault::SameNode));
    assert_eq!(fault(&[Change::Capacity(0, 0.0)]), Some(Fault::NotPositive));
    assert_eq!(fault(&[Change::RemoveNode(2)]), Some(Fault::LastCommodity));
    assert_eq!(fault(&[Change::RemoveArc(0); 5]), Some(Fault::LastArc));
    assert_eq!(fault(&[Change::AddCommodity([0, 1]); 5]), Some(Fault::TooLarge));
}
