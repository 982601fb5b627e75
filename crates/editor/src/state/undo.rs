//! Undo and redo.

const DEPTH: usize = 200;

/// Earlier and later states. A stream of changes from one source, such as one drag, is one step.
pub struct Undo<State, Source> {
    past: Vec<State>,
    future: Vec<State>,
    source: Option<Source>,
}

impl<State, Source> Default for Undo<State, Source> {
    fn default() -> Self {
        Self { past: vec![], future: vec![], source: None }
    }
}

impl<State, Source: PartialEq> Undo<State, Source> {
    /// Notes that `before` has just been changed by `source`.
    pub(crate) fn record(&mut self, before: State, source: Option<Source>) {
        self.future.clear();
        if source.is_none() || source != self.source {
            if self.past.len() == DEPTH {
                self.past.remove(0);
            }
            self.past.push(before);
        }
        self.source = source;
    }

    /// The state before the first change of the stream from `source`, while that stream lasts.
    pub fn before(&self, source: &Source) -> Option<&State> {
        self.past.last().filter(|_| self.source.as_ref() == Some(source))
    }

    /// Takes back the stream of changes from `source`, as if it had never begun.
    pub(crate) fn abandon(&mut self, source: &Source, now: &mut State) {
        if self.source.take_if(|streaming| streaming == source).is_some() {
            self.past.pop().into_iter().for_each(|before| *now = before);
        }
    }

    /// Ends the stream of changes, so that the next one is a step of its own.
    pub(crate) fn pause(&mut self) {
        self.source = None;
    }

    pub(crate) fn undo(&mut self, now: &mut State) {
        self.pause();
        self.future.extend(self.past.pop().map(|state| std::mem::replace(now, state)));
    }

    pub(crate) fn redo(&mut self, now: &mut State) {
        self.pause();
        self.past.extend(self.future.pop().map(|state| std::mem::replace(now, state)));
    }

    /// The earlier states and the later ones. In each list, the nearest to now is last.
    pub(crate) fn states(&mut self) -> [&mut [State]; 2] {
        [&mut self.past, &mut self.future]
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_drag_is_one_step() {
        let mut undo = Undo::default();
        undo.record(0, Some("drag"));
        undo.record(1, Some("drag"));
        undo.pause();
        undo.record(2, Some("drag"));
        let mut now = 3;
        let seen = [(); 3].map(|()| {
            undo.undo(&mut now);
            now
        });
        assert_eq!(seen, [2, 0, 0]);
        undo.redo(&mut now);
        assert_eq!(now, 2);
    }

    #[test]
    fn a_change_forgets_what_could_be_redone() {
        let (mut undo, mut now) = (Undo::<_, ()>::default(), 1);
        undo.record(0, None);
        undo.undo(&mut now);
        assert!(undo.can_redo());
        undo.record(now, None);
        assert!(!undo.can_redo());
    }
}
