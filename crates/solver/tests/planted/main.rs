//! Random problems whose answers are known by construction, and every ending held against them.
//!
//! `PLANTED=100000` sets how many are run, and `PLANTED=7..8` which. docs/reference/endings.md has the figures.

mod dice;
mod families;
mod truth;

use std::collections::BTreeMap;
use std::ops::Range;

use proxlab_documents::Scenario;
use proxlab_solver::Run;

/// Narrow valleys whose floor is so flat that the residual alone would pass for convergence. They join the default run.
const FLAT_VALLEYS: [u64; 3] = [21290, 68733, 190327];
/// Each needs one part of the subproblem solver: the check for a standstill, the second level from a feasible
/// start, the remedy of another level, and the step into a bend.
const RARE_NEEDS: [u64; 4] = [2890, 7541, 9820, 24428];

fn seeds() -> Vec<u64> {
    let wanted = std::env::var("PLANTED").unwrap_or("1000".to_owned());
    let (from, to) = wanted.split_once("..").unwrap_or(("0", &wanted));
    let range: Range<u64> = from.parse().unwrap()..to.parse().unwrap();
    let further = FLAT_VALLEYS.into_iter().chain(RARE_NEEDS).filter(|_| std::env::var("PLANTED").is_err());
    range.chain(further).collect()
}

#[test]
fn no_ending_is_false() {
    judge(families::whole_problem);
}

#[test]
fn no_ending_on_a_split_is_false() {
    judge(families::split_problem);
}

fn judge(runs: families::Runs) {
    let (mut endings, mut faults) = (BTreeMap::new(), BTreeMap::new());
    for seed in seeds() {
        let case = families::case(seed, runs);
        let scenario = Scenario::from_value(&case.scenario).unwrap();
        let mut run = Run::new(&scenario, 0).unwrap_or_else(|why| panic!("{why:?}: {}", case.scenario));
        let ending = run.finish();
        *endings.entry(case.family).or_insert_with(BTreeMap::new).entry(ending.status()).or_insert(0) += 1;
        let path: Vec<&[f64]> = run.steps().iter().map(|step| step.x.as_slice()).collect();
        if let Some(fault) = case.truth.fault(ending, &path) {
            println!("{seed} {} {fault:?} {ending:?} {} {}", case.family, run.last().k, case.scenario);
            *faults.entry((fault, case.family)).or_insert(0) += 1;
        }
    }
    endings.iter().for_each(|(family, counts)| println!("{family}: {counts:?}"));
    assert!(faults.is_empty(), "{faults:?}");
}
