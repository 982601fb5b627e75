//! Gives each student their own constants.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::scenario::{Key, Scenario};

pub const MOST_SEEDS: u32 = 500;
const USUAL_SEEDS: u32 = 30;
/// With these, the count of all draws times a seed fits in 128 bits.
pub const MOST_CONSTANTS: usize = 8;
const MOST_VALUES: f64 = 1000.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draw {
    /// For each constant: the least value, the greatest, and the step between values.
    pub ranges: BTreeMap<String, [f64; 3]>,
    /// The key has the seeds from 1 to this.
    pub seeds: u32,
}

impl Draw {
    /// From a lesson's file. The error is the field at fault.
    pub(super) fn read(file: &Value) -> Result<Self, &'static str> {
        let mut ranges = BTreeMap::new();
        for (name, range) in
            file.get("draw").map(|draw| draw.as_object().ok_or("draw")).transpose()?.into_iter().flatten()
        {
            let numbers: Option<Vec<f64>> =
                range.as_array().and_then(|range| range.iter().map(Value::as_f64).collect());
            let range = numbers.and_then(|numbers| numbers.try_into().ok()).filter(Self::is_range);
            ranges.insert(name.clone(), range.filter(|_| ranges.len() < MOST_CONSTANTS).ok_or("draw")?);
        }
        let seeds = file.get("seeds").map_or(Some(USUAL_SEEDS.into()), Value::as_u64);
        Ok(Self {
            ranges,
            seeds: seeds.filter(|seeds| (1..=MOST_SEEDS.into()).contains(seeds)).ok_or("seeds")? as u32,
        })
    }

    pub fn is_range([from, to, step]: &[f64; 3]) -> bool {
        *step > 0.0 && (0.0..=MOST_VALUES).contains(&((to - from) / step))
    }

    /// How many different draws there are. Seeds give different ones until they run out.
    pub fn count(&self) -> u128 {
        self.ranges.values().map(value_count).product()
    }

    pub fn values(&self, seed: u32) -> Vec<(&str, f64)> {
        // A stride that shares no factor with the count visits every draw, and a long one parts neighbours.
        let count = self.count();
        let stride = (count * 618 / 1000..).find(|stride| gcd(*stride, count) == 1).unwrap_or(1);
        let mut place = u128::from(seed) * stride % count;
        let value = |(name, range): (_, &[f64; 3])| {
            let index = place % value_count(range);
            place /= value_count(range);
            let value = range[0] + index as f64 * range[2];
            // 3 × 0.1 is to be 0.3.
            let unit = 10f64.powf(range[2].log10().floor() - 6.0);
            let tidy = if value.abs() < unit { Ok(0.0) } else { format!("{value:.11e}").parse() };
            (String::as_str(name), tidy.unwrap_or(value))
        };
        self.ranges.iter().map(value).collect()
    }

    /// Whether a scenario has any of the constants.
    pub fn concerns(&self, scenario: &Scenario) -> bool {
        self.ranges.keys().any(|name| scenario.problem.constants.contains_key(name))
    }

    pub fn apply(&self, seed: u32, scenario: &mut Scenario) {
        for (name, value) in self.values(seed) {
            scenario.set(0, &Key::Constant(name.to_owned()), value);
        }
    }
}

fn value_count([from, to, step]: &[f64; 3]) -> u128 {
    ((to - from) / step + 1e-9) as u128 + 1
}

fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn seeds_give_different_round_values_until_all_are_used() {
        let draw = Draw::read(&json!({"draw": {"a": [-0.3, 0.3, 0.1], "b": [1, 6, 1]}})).unwrap();
        let all: std::collections::BTreeSet<_> =
            (1..=42).map(|seed| format!("{:?}", draw.values(seed))).collect();
        assert_eq!((draw.count(), all.len()), (42, 42));
        assert!((1..=42).all(|seed| [0.0, 0.1, 0.2, 0.3].contains(&draw.values(seed)[0].1.abs())));
        // Homework that has been handed out must keep its numbers.
        assert_eq!(draw.values(1), [("a", 0.1), ("b", 4.0)]);
    }

    #[test]
    fn names_the_field_that_cannot_be_used() {
        for range in [json!([1, 0, 1]), json!([0, 1, 0]), json!([0, 1e9, 1]), json!([0, 1]), json!("0..1")] {
            assert_eq!(Draw::read(&json!({"draw": {"a": range}})), Err("draw"));
        }
        assert_eq!(Draw::read(&json!({"seeds": 0})), Err("seeds"));
    }
}
