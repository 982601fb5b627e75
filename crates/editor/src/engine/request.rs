//! What a state asks of the engine.

use proxlab_documents::View;
use proxlab_messages::gallery;
use proxlab_protocol::{Download, FigureRequest, Request, TableRange};
use proxlab_scene::Style;

use crate::action::{Lit, Menu, Slot};
use crate::panels::worked;
use crate::state::{State, layout};
use crate::{question, quiz};

/// A wide table has these columns at first, and more each time that it is scrolled to their end.
const FIRST_COLUMNS: usize = 16;
const MORE_COLUMNS: usize = 48;
const THUMBNAIL: [f64; 2] = [224.0, 150.0];

/// With the id of the last request.
pub(crate) fn of(state: &State) -> Request {
    let (ui, screen) = (&state.ui, &state.screen);
    let (theme, language) = (state.theme(), state.language());
    let style =
        Style { scale: screen.scale, pixel_ratio: screen.pixel_ratio, theme, language, ..Style::default() };
    let order = |slot: Slot| {
        let [width, height] = screen.slots[slot as usize]?;
        Some(FigureRequest {
            wanted: layout::wanted(slot, &state.work),
            style: Style { width, height, ..style },
        })
    };
    let rows = |[count, fitting]: [usize; 2]| TableRange {
        first: ui.scrolled_to,
        count,
        columns: if ui.all_columns { FIRST_COLUMNS + ui.more_columns * MORE_COLUMNS } else { fitting },
        is_brief: !ui.all_columns,
    };
    let thumbnails = || {
        let [width, height] = THUMBNAIL.map(|side| (side * screen.scale).round());
        let ids = gallery::ENTRIES.iter().map(|entry| state.example_of(entry).to_owned());
        (Style { width, height, thumbnail: true, ..style }, ids.collect())
    };
    let hidden = quiz::hidden(state);
    let theory = state.work.view.theory && hidden.is_none();
    Request {
        id: state.asked,
        work: ui.opened,
        fit: ui.fitted,
        scenario: serde_json::to_string(&state.work.scenario).unwrap_or_default(),
        is_small: state.work.scenario.problem.is_small(),
        view: View { notation: state.notation(), theory, ..state.work.view.clone() },
        language: state.language(),
        figures: Slot::ALL.map(order).to_vec(),
        table: screen.table.map(rows),
        progress: ui.play.map_or(0.0, |play| play.progress),
        lit: if let Some(Lit::Part(part)) = ui.lit { Some(part) } else { None },
        // Typesetting it takes several frames.
        wants_worked: worked::is_shown(state) && (!state.is_adjusting() || ui.is_paused),
        thumbnails: (ui.menu == Some(Menu::Gallery)).then(thumbnails),
        pointer: ui.hover.map(|hover| (hover.slot as usize, hover.at)),
        halt: ui.halt,
        hidden,
        download: ui.download,
        homework: matches!(ui.download, Some(Download::Key { .. } | Download::Handout))
            .then(|| question::homework(state))
            .flatten(),
        attempt: question::unmarked(state),
        tune: ui.tuning.clone(),
        read: ui.reading.clone(),
        is_dragging: state.is_adjusting(),
        handover: Default::default(),
    }
}
