//! Has Yew bring the document in line with a description of it.

use web_sys::Element;
use yew::{AppHandle, Component, Context, Html, Properties, Renderer};

pub(crate) struct Mount {
    root: AppHandle<Root>,
    patched: fn(),
}

impl Mount {
    /// `patched` is called after each patch, which Yew makes before the browser next paints.
    pub(crate) fn new(element: Element, patched: fn()) -> Self {
        Self {
            root: Renderer::<Root>::with_root_and_props(element, Page { html: None, patched }).render(),
            patched,
        }
    }

    pub(crate) fn show(&mut self, html: Html) {
        self.root.update(Page { html: Some(html), patched: self.patched });
    }
}

#[derive(Properties)]
struct Page {
    html: Option<Html>,
    patched: fn(),
}

/// Comparing two descriptions would take as long as the patch, which compares them anyway.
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
        context.props().html.clone().unwrap_or_default()
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if context.props().html.is_some() {
            (context.props().patched)();
        }
    }
}
