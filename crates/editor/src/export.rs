//! Names the files that figures, tables and the scenario are saved as.

use std::rc::Rc;

use proxlab_engine::Download;

use crate::action::Export;
use crate::message::Effect;
use crate::state::State;

fn file_name(state: &State, ending: &str) -> String {
    format!("{}{ending}", state.work.example_id().unwrap_or("proxlab"))
}

pub(crate) fn scenario(state: &State) -> Effect {
    Effect::Download {
        name: file_name(state, ".json"),
        media_type: "application/json",
        text: state.work.file(state.notation()),
    }
}

pub(crate) fn table(state: &State, download: Download, text: String) -> Effect {
    let (ending, media_type) = match download {
        Download::Csv { .. } => (".csv", "text/csv"),
        Download::Latex => (".tex", "application/x-tex"),
    };
    Effect::Download { name: file_name(state, ending), media_type, text }
}

/// A table has no effect yet: the engine has the runs, and is asked for it.
pub(crate) fn begin(state: &mut State, export: Export) -> Option<Effect> {
    let (slot, extension) = match export {
        Export::Svg(slot) => (slot, "svg"),
        Export::Png(slot) => (slot, "png"),
        Export::Table(download) => {
            state.ui.download = Some(download);
            return None;
        }
    };
    let picture = Rc::clone(state.picture(slot)?);
    let name = file_name(state, &format!("-{}.{extension}", picture.figure.panel().id()));
    Some(match export {
        Export::Svg(_) => Effect::Download { name, media_type: "image/svg+xml", text: picture.figure.svg() },
        _ => Effect::DownloadPng { name, picture },
    })
}
