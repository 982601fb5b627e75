//! A description of a piece of the page. It has no way to hold markup, so users' text stays text.

use std::borrow::Cow;

use crate::action::Action;

pub(crate) enum Node {
    Tag(Tag),
    Text(String),
    /// LaTeX, for KaTeX to typeset.
    Math(String),
    /// Whatever stands there already.
    Kept,
}

/// Boxed, because views hand it from call to call, and the module is smaller for moving one word.
pub(crate) struct Tag(pub(super) Box<Parts>);

pub(super) struct Parts {
    pub(super) name: &'static str,
    pub(super) attributes: Vec<(&'static str, Cow<'static, str>)>,
    pub(super) children: Vec<Node>,
    pub(super) action: Option<Action>,
    pub(super) value: Option<String>,
    pub(super) checked: Option<bool>,
    pub(super) gradual: bool,
}

/// An element, written `name` or `name.class other-class`.
pub(crate) fn tag(selector: &'static str) -> Tag {
    let (name, class) = selector.split_once('.').unwrap_or((selector, ""));
    let tag = Tag(Box::new(Parts {
        name,
        attributes: vec![],
        children: vec![],
        action: None,
        value: None,
        checked: None,
        gradual: false,
    }));
    if class.is_empty() { tag } else { tag.set("class", class) }
}

pub(crate) fn math(latex: impl Into<String>) -> Node {
    Node::Math(latex.into())
}

impl Tag {
    pub(crate) fn set(mut self, name: &'static str, value: impl Into<Cow<'static, str>>) -> Self {
        self.0.attributes.push((name, value.into()));
        self
    }

    /// Sets an attribute that is either there or not, such as `disabled`.
    pub(crate) fn flag(self, name: &'static str, on: bool) -> Self {
        if on { self.set(name, "") } else { self }
    }

    /// Sets an ARIA state, which is `true` or `false`.
    pub(crate) fn state(self, name: &'static str, on: bool) -> Self {
        self.set(name, if on { "true" } else { "false" })
    }

    /// Gives a name to what has no visible one.
    pub(crate) fn label(self, label: String) -> Self {
        self.set("aria-label", label)
    }

    /// What happens when the element is clicked, edited or chosen from.
    pub(crate) fn on(mut self, action: Action) -> Self {
        self.0.action = Some(action);
        self
    }

    pub(crate) fn value(mut self, value: String) -> Self {
        self.0.value = Some(value);
        self
    }

    pub(crate) fn checked(mut self, checked: bool) -> Self {
        self.0.checked = Some(checked);
        self
    }

    /// For a list of formulas that may be long: its rows appear a few to a frame.
    pub(crate) fn gradual(mut self) -> Self {
        self.0.gradual = true;
        self
    }

    pub(crate) fn child(mut self, child: impl Into<Node>) -> Self {
        self.0.children.push(child.into());
        self
    }

    pub(crate) fn children(mut self, children: impl IntoIterator<Item = impl Into<Node>>) -> Self {
        for child in children {
            self = self.child(child);
        }
        self
    }
}

impl From<Tag> for Node {
    fn from(tag: Tag) -> Self {
        Self::Tag(tag)
    }
}

impl From<String> for Node {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Node {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

/// An absent child keeps its place as empty text, so that its siblings keep their elements and focus.
impl<T: Into<Node>> From<Option<T>> for Node {
    fn from(child: Option<T>) -> Self {
        child.map_or(Self::Text(String::new()), Into::into)
    }
}
