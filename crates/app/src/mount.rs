//! Has Yew bring the document in line with a description of it.

use web_sys::Element;
use yew::{AppHandle, Component, Context, Html, Properties, Renderer};

pub(crate) struct Mount {
    root: AppHandle<Root>,
    hooks: Hooks,
}

#[derive(Clone, Copy)]
pub(crate) struct Hooks {
    /// Called just before each patch. After a slow one Yew lets events in before the next, so a description
    /// made any earlier could put back a field's old text, and lose a keystroke.
    pub(crate) describe: fn() -> Html,
    pub(crate) patched: fn(),
}

impl Mount {
    pub(crate) fn new(element: Element, hooks: Hooks) -> Self {
        Self { root: Renderer::<Root>::with_root_and_props(element, Page { hooks: None }).render(), hooks }
    }

    pub(crate) fn show(&mut self) {
        self.root.update(Page { hooks: Some(self.hooks) });
    }
}

#[derive(Properties)]
struct Page {
    /// None until there is something to show.
    hooks: Option<Hooks>,
}

/// Only the patch can tell whether the page has changed.
impl PartialEq for Page {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

struct Root;

impl Component for Root {
    type Message = ();
    type Properties = Page;

    fn create(_: &Context<Self>) -> Self {
        Self
    }

    fn view(&self, context: &Context<Self>) -> Html {
        context.props().hooks.map(|hooks| (hooks.describe)()).unwrap_or_default()
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        context.props().hooks.iter().for_each(|hooks| (hooks.patched)());
    }
}
