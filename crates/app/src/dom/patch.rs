//! Changes the document from the last description to a new one, touching only what differs.

use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlInputElement};

use super::node::Parts;
use super::{Node, Tag};
use crate::action::Action;
use crate::browser::{document, now};
use crate::host::Host;

/// The milliseconds of typesetting in one patch. Laying the formulas out takes three times as long.
const TYPESETTING: f64 = 3.0;
const MOST_NEW_ROWS: usize = 4;
const SVG: &str = "http://www.w3.org/2000/svg";

/// Which of the page's two costly parts a patch brings up to date.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Scope {
    #[default]
    Both,
    Neither,
    /// The table, and the gallery's list.
    Lists,
    Formulas,
}

impl Scope {
    pub(crate) fn has(self, part: Self) -> bool {
        self == part || self == Self::Both
    }
}

/// The part of the document that the views own.
pub(crate) struct Mount {
    root: Element,
    shown: Vec<Shown>,
}

/// A node of the document, beside the description (less its children) that it matches.
struct Shown {
    node: Node,
    live: web_sys::Node,
    children: Vec<Shown>,
}

impl Mount {
    pub(crate) fn new(root: Element) -> Self {
        Self { root, shown: vec![] }
    }

    pub(crate) fn root(&self) -> &Element {
        &self.root
    }

    /// Says whether all formulas are shown. If not, some are left for a later call.
    /// Within the scope, the `fewest` are typeset however long they take.
    pub(crate) fn show(
        &mut self,
        page: Node,
        host: &Host,
        scope: Scope,
        fewest: usize,
    ) -> Result<bool, JsValue> {
        let mut patcher = Patcher { host, scope, owed: fewest, typesetting: 0.0, whole: true };
        patcher.children(&self.root, &mut self.shown, vec![page])?;
        Ok(patcher.whole)
    }

    /// The action of `target`, or of the nearest element around it that has one, with that element.
    pub(crate) fn action_at(&self, target: &Element) -> Option<(Action, Element)> {
        let (mut siblings, mut nearest) = (&self.shown, None);
        while let Some(shown) = siblings.iter().find(|shown| shown.live.contains(Some(target))) {
            if let Node::Tag(Tag(parts)) = &shown.node {
                nearest = parts.action.as_ref().map(|action| (action, &shown.live)).or(nearest);
            }
            siblings = &shown.children;
        }
        nearest.map(|(action, live)| (action.clone(), live.clone().unchecked_into()))
    }
}

struct Patcher<'a> {
    host: &'a Host,
    scope: Scope,
    /// How many more formulas must be typeset, and the milliseconds spent on them so far.
    owed: usize,
    typesetting: f64,
    whole: bool,
}

impl Patcher<'_> {
    fn may_typeset(&self) -> bool {
        self.scope.has(Scope::Formulas) && (self.owed > 0 || self.typesetting < TYPESETTING)
    }

    fn children(
        &mut self,
        parent: &Element,
        shown: &mut Vec<Shown>,
        nodes: Vec<Node>,
    ) -> Result<(), JsValue> {
        for extra in shown.split_off(nodes.len().min(shown.len())) {
            parent.remove_child(&extra.live)?;
        }
        for (index, node) in nodes.into_iter().enumerate() {
            match shown.get_mut(index) {
                Some(old) if same_kind(&old.node, &node) => {}
                Some(old) => {
                    let new = blank(&node)?;
                    parent.replace_child(&new.live, &old.live)?;
                    *old = new;
                }
                None => {
                    shown.push(blank(&node)?);
                    parent.append_child(&shown[index].live)?;
                }
            }
            self.update(&mut shown[index], node)?;
        }
        Ok(())
    }

    fn update(&mut self, shown: &mut Shown, mut node: Node) -> Result<(), JsValue> {
        let element: &Element = shown.live.unchecked_ref();
        match (&shown.node, &mut node) {
            (_, Node::Kept) => return Ok(()),
            (Node::Text(old), Node::Text(new)) if old != new => shown.live.set_text_content(Some(new)),
            (Node::Math(old), Node::Math(new)) if old != new && !self.may_typeset() => {
                self.whole = false;
                return Ok(());
            }
            (Node::Math(old), Node::Math(new)) if old != new => {
                let began = now();
                self.host.typeset(element, new);
                self.typesetting += now() - began;
                self.owed = self.owed.saturating_sub(1);
            }
            (Node::Tag(Tag(old)), Node::Tag(Tag(new))) => {
                attributes(element, old, new)?;
                if new.gradual && new.children.len() > shown.children.len() + MOST_NEW_ROWS {
                    new.children.truncate(shown.children.len() + MOST_NEW_ROWS);
                    self.whole = false;
                }
                self.children(element, &mut shown.children, std::mem::take(&mut new.children))?;
                contents(element.unchecked_ref(), new);
            }
            _ => {}
        }
        shown.node = node;
        Ok(())
    }
}

fn same_kind(old: &Node, new: &Node) -> bool {
    match (old, new) {
        (Node::Tag(Tag(old)), Node::Tag(Tag(new))) => old.name == new.name,
        (Node::Text(_), Node::Text(_)) | (Node::Math(_), Node::Math(_)) | (_, Node::Kept) => true,
        _ => false,
    }
}

/// A new, empty node of the same kind as `node`.
fn blank(node: &Node) -> Result<Shown, JsValue> {
    let (node, live) = match node {
        Node::Text(_) | Node::Kept => (Node::Text(String::new()), document().create_text_node("").into()),
        Node::Math(_) => (Node::Math(String::new()), document().create_element("span")?.into()),
        Node::Tag(Tag(parts)) => {
            let name = parts.name;
            let element = match name {
                "svg" | "path" => document().create_element_ns(Some(SVG), name)?,
                _ => document().create_element(name)?,
            };
            (super::tag(name).into(), element.into())
        }
    };
    Ok(Shown { node, live, children: vec![] })
}

fn attributes(element: &Element, old: &Parts, new: &Parts) -> Result<(), JsValue> {
    for (name, _) in &old.attributes {
        if new.attributes.iter().all(|(kept, _)| kept != name) {
            element.remove_attribute(name)?;
        }
    }
    for attribute in new.attributes.iter().filter(|attribute| !old.attributes.contains(attribute)) {
        element.set_attribute(attribute.0, &attribute.1)?;
    }
    Ok(())
}

/// What a field holds is compared with the field itself, since the user changes it too.
fn contents(field: &HtmlInputElement, new: &Parts) {
    if let Some(value) = new.value.as_ref().filter(|value| **value != field.value()) {
        field.set_value(value);
    }
    if let Some(checked) = new.checked {
        field.set_checked(checked);
    }
}
