//! Parts of the page that a drag's frames leave as they are, so that those frames belong to the picture.

use std::cell::RefCell;
use std::rc::Rc;

use yew::virtual_dom::{Key, VChild};
use yew::{Component, Context, Html, Properties};

thread_local! {
    static PARTS: RefCell<Vec<(&'static str, Rc<Html>)>> = RefCell::default();
}

/// Has every part described anew in the next frame.
pub(crate) fn forget() {
    PARTS.with_borrow_mut(Vec::clear);
}

/// The part of this name as it was last described, or else described now.
pub(crate) fn part(name: &'static str, describe: &dyn Fn() -> Html) -> Html {
    let known =
        PARTS.with_borrow(|parts| parts.iter().find(|part| part.0 == name).map(|part| Rc::clone(&part.1)));
    let html = known.unwrap_or_else(|| {
        let html = Rc::new(describe());
        PARTS.with_borrow_mut(|parts| parts.push((name, Rc::clone(&html))));
        html
    });
    VChild::<Part>::new(Description { html }, Some(Key::from(name))).into()
}

#[derive(Properties)]
struct Description {
    html: Rc<Html>,
}

/// Yew passes over a component whose properties are equal.
impl PartialEq for Description {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.html, &other.html)
    }
}

struct Part;

impl Component for Part {
    type Message = ();
    type Properties = Description;

    fn create(_: &Context<Self>) -> Self {
        Self
    }

    /// Yew may pause between describing the page and patching its parts. A description that has been forgotten
    /// since then would put back a field's old text, so the part waits for the next.
    fn changed(&mut self, context: &Context<Self>, _: &Description) -> bool {
        PARTS.with_borrow(|parts| parts.iter().any(|part| Rc::ptr_eq(&part.1, &context.props().html)))
    }

    fn view(&self, context: &Context<Self>) -> Html {
        Html::clone(&context.props().html)
    }
}
