//! Carries another tab's change of a lesson into the states that undo holds, so that undo never takes it back.

use super::{CARD_FIELDS, Lesson, PICTURE, set};

/// `lesson` with all that was changed from `old` to `new`. Where the two have changed one thing, `new` wins.
/// A card that it lacks and the other tab has written in stays as `nearer` has it, which is one step nearer to now.
pub fn rebased(lesson: &Lesson, old: &Lesson, new: &Lesson, nearer: &Lesson) -> Lesson {
    let own = lesson.card_ids.iter().zip(lesson.cards.iter().cloned());
    let mut cards: Vec<_> =
        own.filter(|(id, _)| new.place_of(id).is_some() || old.place_of(id).is_none()).collect();
    let mut next = 0;
    for (id, card) in new.card_ids.iter().zip(&new.cards) {
        let before = old.place_of(id).map(|index| &old.cards[index]);
        match (cards.iter().position(|own| own.0 == id), before) {
            (Some(index), Some(before)) => {
                let is_changed = |name: &&str| card[*name] != before[*name];
                let has_new_picture = PICTURE.iter().any(is_changed);
                for name in CARD_FIELDS
                    .iter()
                    .filter(|name| is_changed(name) || has_new_picture && PICTURE.contains(name))
                {
                    set(&mut cards[index].1, name, card[*name].clone());
                }
                next = index + 1;
            }
            (Some(index), None) => (cards[index].1, next) = (card.clone(), index + 1),
            (None, Some(before)) if before == card => {}
            (None, _) => {
                cards.insert(
                    next,
                    (id, nearer.place_of(id).map_or(card, |index| &nearer.cards[index]).clone()),
                );
                next += 1;
            }
        }
    }
    let shared = |lesson: &Lesson, other: &Lesson| -> Vec<String> {
        lesson.card_ids.iter().filter(|id| other.place_of(id).is_some()).cloned().collect()
    };
    if shared(old, new) != shared(new, old) {
        tiny_sort::stable::sort_by_key(&mut cards, |card| new.place_of(card.0).unwrap_or(usize::MAX));
    }
    let mut rebased = new.clone();
    if !cards.is_empty() {
        (rebased.card_ids, rebased.cards) = cards.into_iter().map(|(id, card)| (id.clone(), card)).unzip();
    }
    if old.title == new.title {
        rebased.title.clone_from(&lesson.title);
    }
    if old.draw == new.draw {
        rebased.draw.clone_from(&lesson.draw);
    }
    rebased.measured()
}
