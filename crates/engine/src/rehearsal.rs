//! A browser compiles each function at its first call, which is most of the time that a first reply takes.

use proxlab_documents::Panel;
use proxlab_messages::gallery;
use proxlab_protocol::{FigureRequest, Request, TableRange};
use proxlab_scene::Style;

/// A request like a visit's first, for an engine to answer while the page is still being laid out.
pub fn rehearsal() -> Request {
    let scenario = gallery::EXAMPLES[0].scenario();
    let style = Style { width: 400.0, height: 300.0, ..Style::default() };
    Request {
        scenario: scenario.to_json(),
        view: scenario.view.and_then(|view| serde_json::from_value(view).ok()).unwrap_or_default(),
        figures: [Panel::Plane, Panel::Convergence]
            .map(|panel| Some(FigureRequest { wanted: vec![panel], style }))
            .to_vec(),
        table: Some(TableRange { first: None, count: 2, columns: 4, is_brief: true }),
        ..Request::default()
    }
}
