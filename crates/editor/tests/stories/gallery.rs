//! Every example, with each of its sliders at both ends.

use proxlab_documents::Key;
use proxlab_editor::{Action, Edit, Slot};
use proxlab_messages::gallery;

use crate::page::Page;

#[test]
fn every_slider_goes_to_both_ends_with_no_refusal_and_no_empty_figure() {
    for example in gallery::EXAMPLES {
        let mut page = Page::open(&format!("example={}", example.id));
        let parameters = page.scenario().parameters(0);
        for parameter in parameters.into_iter().filter(|parameter| !matches!(parameter.key, Key::Start(_))) {
            let logarithmic = parameter.logarithmic;
            let slide = Action::Edit(Edit::Slide { key: parameter.key.clone(), logarithmic });
            for end in parameter.range {
                page.type_in(slide.clone(), &if logarithmic { end.log10() } else { end }.to_string());
                let place = format!("{}, {:?} = {end}", example.id, parameter.key);
                assert!(page.state().refusal().is_none() && page.state().is_answered(), "{place}");
                for slot in [Slot::Stage, Slot::Side] {
                    assert!(page.figure(slot).svg().contains("<text"), "{place}");
                }
            }
            page.click(Action::Undo);
        }
    }
}
