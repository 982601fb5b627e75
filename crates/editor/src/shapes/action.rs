//! What can be done to shapes and networks, and how far a drag or a drawing has come.

use std::rc::Rc;

use proxlab_documents::{Scenario, Window};
use proxlab_protocol::Picture;
use proxlab_scene::{Grip, Handle};
use proxlab_sketch::Point;
use proxlab_sketch::network::NetworkChange;

/// A handle is given by its place among those of its figure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ShapeAction {
    Take(Tool),
    /// Starts an arc or a commodity at this node.
    Join(Tool, usize),
    /// The way of an arrow key, times a number of steps.
    Nudge(usize, Point),
    /// The keyboard's click on a node or an arc.
    Pick(usize),
    MovePen(Point),
    /// The keyboard's click where the pen is.
    Place,
    /// Closes a polygon.
    Finish,
    /// Takes back a drag, puts the tool down, or closes what is picked.
    Cancel,
    Change(NetworkChange),
    Capacity(usize),
    Demand(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    HalfPlane,
    Polygon,
    Disc,
    Node,
    Arc,
    Commodity,
}

impl Tool {
    /// Its name in messages.
    pub fn id(self) -> &'static str {
        ["half-plane", "polygon", "disc", "node", "arc", "commodity"][self as usize]
    }
}

#[derive(Default)]
pub(crate) struct ShapeEditing {
    pub drag: Option<Drag>,
    pub drawing: Option<Drawing>,
    /// The node or arc whose numbers are on show.
    pub picked: Option<Grip>,
    /// The message that says why the last thing asked for was not done.
    pub fault: Option<&'static str>,
}

/// Each move is worked out from how things were at the press, so that roundings do not add up.
pub(crate) struct Drag {
    pub handle: Handle,
    pub picture: Rc<Picture>,
    pub scenario: Scenario,
    /// The view's own, to go back to.
    pub window: Option<Window>,
    pub from: Point,
    /// Nothing while the press may still be a click.
    pub to: Option<Point>,
    /// Whether it has changed the work.
    pub has_changed: bool,
}

pub(crate) struct Drawing {
    pub tool: Tool,
    /// In the plane's own coordinates, so that they stay as it is zoomed.
    pub points: Vec<Point>,
    /// The node at which an arc or a commodity starts.
    pub node: Option<usize>,
    /// The pixel of the next point, and whether the keys have moved it there.
    pub pen: Point,
    pub is_by_keys: bool,
    /// Where the pointer came down, while that may still be a click.
    pub pressed: Option<Point>,
}

pub(super) fn gap(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}
