use proxlab_documents::{Key, Scenario};
use proxlab_messages::gallery;
use proxlab_problem::Problem;
use proxlab_sketch::network::{Model, NetworkChange, NetworkFault, Routing, Shortfall, generate, shortfalls};
use proxlab_solver::{Ending, Run};

fn example() -> Scenario {
    gallery::find("separable-network-demand-3").unwrap().scenario()
}

fn changed(changes: &[NetworkChange]) -> Result<Scenario, NetworkFault> {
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
    assert_eq!(changed(&[NetworkChange::Capacity(0, 4.0)]).unwrap().to_json(), example().to_json());
}

#[test]
fn a_changed_network_is_still_solved() {
    let grown = [
        NetworkChange::AddNode([2.0, 0.5]),
        NetworkChange::AddArc([1, 4]),
        NetworkChange::AddArc([4, 2]),
        NetworkChange::AddCommodity([4, 0]),
        NetworkChange::RemoveCommodity(0),
        NetworkChange::Capacity(1, 0.4),
    ];
    for changes in
        [&grown[..1], &grown[..4], &grown, &[NetworkChange::RemoveNode(0)], &[NetworkChange::RemoveArc(3)]]
    {
        let scenario = changed(changes).unwrap();
        assert_eq!(short(&scenario), []);
        assert_eq!(Run::new(&scenario, 0).unwrap().finish(), Ending::Converged, "{changes:?}");
    }
}

#[test]
fn demands_that_cannot_be_routed_are_found() {
    assert_eq!(short(&changed(&[NetworkChange::RemoveArc(1)]).unwrap()), [(vec![0], 0.0)]);
    assert_eq!(short(&changed(&[NetworkChange::Capacity(2, 1.5)]).unwrap()), [(vec![1], 0.5)]);
    // Each fits alone, but 3 → 2 and 3 → 4 share the one arc that leaves 3.
    let mut crowded =
        changed(&[NetworkChange::AddCommodity([2, 3]), NetworkChange::Capacity(2, 4.0)]).unwrap();
    crowded.set(0, &Key::Constant("d3".to_owned()), 2.0);
    assert_eq!(short(&crowded), [(vec![1, 2], 0.8)]);
    let cut_off =
        changed(&[NetworkChange::AddNode([2.0, 0.5]), NetworkChange::AddCommodity([0, 4])]).unwrap();
    assert_eq!(short(&cut_off), [(vec![2], 0.0)]);
    let (nodes, arc) = ([[2.0, 0.0], [2.0, 1.0]].map(NetworkChange::AddNode), NetworkChange::AddArc([4, 5]));
    let island = changed(&[nodes[0], nodes[1], arc, NetworkChange::AddCommodity([0, 5])]).unwrap();
    assert_eq!(short(&island), [(vec![2], 0.0)]);
    assert_ne!(Run::new(&cut_off, 0).unwrap().finish(), Ending::Converged);
}

#[test]
fn a_change_that_leaves_no_problem_is_refused() {
    let fault = |changes: &[NetworkChange]| changed(changes).err();
    assert_eq!(fault(&[NetworkChange::AddArc([0, 1])]), Some(NetworkFault::RepeatedArc));
    assert_eq!(fault(&[NetworkChange::AddArc([1, 1])]), Some(NetworkFault::SameNode));
    assert_eq!(fault(&[NetworkChange::Capacity(0, 0.0)]), Some(NetworkFault::NotPositive));
    assert_eq!(fault(&[NetworkChange::RemoveNode(2)]), Some(NetworkFault::LastCommodity));
    assert_eq!(fault(&[NetworkChange::RemoveArc(0); 5]), Some(NetworkFault::LastArc));
    assert_eq!(fault(&[NetworkChange::AddCommodity([0, 1]); 5]), Some(NetworkFault::TooLarge));
}
