//! Seeded random numbers (SplitMix64), of three digits so that a failing case can be read.

pub struct Dice(pub u64);

impl Dice {
    fn unit(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((bits ^ (bits >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        short(low + (high - low) * self.unit())
    }

    /// Between 10^`low` and 10^`high`, evenly in the exponent.
    pub fn magnitude(&mut self, low: f64, high: f64) -> f64 {
        short(10f64.powf(self.between(low, high)))
    }

    pub fn vector(&mut self, n: usize, reach: f64) -> Vec<f64> {
        (0..n).map(|_| self.between(-reach, reach)).collect()
    }

    pub fn below(&mut self, count: usize) -> usize {
        (self.unit() * count as f64) as usize
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }
}

fn short(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap()
}
