//! Which names a problem's formulas use.

use proxlab_formula::{Names, is_product_of, names_in, numbered, speaks_of_vectors};
use proxlab_problem::ProblemSpec;

pub(super) struct Usage {
    /// In order of appearance. A vector stands as its members.
    pub names: Vec<String>,
    pub has_vectors: bool,
}

impl Usage {
    /// `None` while a formula cannot be read.
    pub fn of(problem: &ProblemSpec) -> Option<Self> {
        let given: Vec<String> = problem.scalar_names().into_iter().map(str::to_owned).collect();
        let usage = Self::knowing(problem, given.clone())?;
        // A word was taken for a name before its letters came, as the lwh of a volume before the l, w and h of an area.
        let is_product = |word: &String| {
            is_product_of(word, &usage.names)
                && !is_product_of(word, &given)
                && !problem.constants.contains_key(word)
        };
        if !usage.names.iter().any(is_product) {
            return Some(usage);
        }
        let new =
            usage.names.iter().filter(|name| !given.contains(name) && !problem.matrices.contains_key(*name));
        Self::knowing(problem, given.iter().chain(new).filter(|name| !is_product(name)).cloned().collect())
    }

    fn knowing(problem: &ProblemSpec, mut known: Vec<String>) -> Option<Self> {
        let matrices = problem.matrix_shapes();
        let (mut used, mut has_vectors) = (Vec::new(), false);
        for (text, is_constraint) in problem.formulas() {
            let scalars: Vec<&str> = known.iter().map(String::as_str).collect();
            let names = Names { scalars: &scalars, matrices: &matrices };
            has_vectors = has_vectors || speaks_of_vectors(text, is_constraint, names);
            for name in names_in(text, is_constraint, names).ok()? {
                known.extend(
                    (!known.contains(&name) && !problem.matrices.contains_key(&name)).then(|| name.clone()),
                );
                used.extend((!used.contains(&name)).then_some(name));
            }
        }
        // Typed over x1 and x2, the x of x² + y² is a new scalar, and that of ‖x‖ or beside x1 is their vector.
        let meant = |name: &String| {
            let is_member = |other: &&String| numbered(other).is_some_and(|(letter, _)| letter == *name);
            let is_vector = !problem.names().contains(&name.as_str())
                && (has_vectors || used.iter().filter(is_member).count() > 1);
            let members: Vec<String> = known.iter().filter(is_member).cloned().collect();
            if is_vector && !members.is_empty() { members } else { vec![name.clone()] }
        };
        let mut names: Vec<String> = Vec::new();
        for name in used.iter().flat_map(meant) {
            names.extend((!names.contains(&name)).then_some(name));
        }
        Some(Self { names, has_vectors })
    }
}
