//! Saves figures, tables and the scenario as files.

use proxlab_figures::Style;
use proxlab_words::{CsvStyle, Table, csv};

use crate::board::{Slot, paint, spare_canvas};
use crate::page::Page;

/// The longer side of a PNG, in pixels: enough for a slide on a 4K screen or a page in print.
const PNG_SIDE: f64 = 3000.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Export {
    Svg(Slot),
    Png(Slot),
    Csv(CsvStyle),
    Latex,
}

impl Page {
    fn file_name(&self, ending: &str) -> String {
        format!("{}{ending}", self.state.work.example_id().unwrap_or("proxlab"))
    }

    pub(crate) fn save(&self) {
        self.host.download(&self.file_name(".json"), "application/json", &self.state.work.file());
    }

    pub(crate) fn export(&self, export: Export) -> Option<()> {
        let solution = &self.state.solution;
        let table = |run| Table::new(&solution.runs[run], solution.scenario.published_for(run));
        let board = |slot: Slot, extension| {
            let board = self.board(slot)?;
            Some((board, self.file_name(&format!("-{}.{extension}", board.order.panel.id()))))
        };
        match export {
            Export::Svg(slot) => {
                let (board, name) = board(slot, "svg")?;
                self.host.download(&name, "image/svg+xml", &board.figure.svg());
            }
            Export::Png(slot) => {
                let ((board, name), canvas) = (board(slot, "png")?, spare_canvas()?);
                let style = board.order.style;
                let pixel_ratio = (PNG_SIDE / style.width.max(style.height)).max(style.pixel_ratio);
                paint(&canvas, &board.figure, &Style { pixel_ratio, ..style })?;
                self.host.download_canvas(&name, &canvas);
            }
            Export::Csv(style) => {
                let tables: Vec<_> = (0..solution.runs.len()).map(table).collect();
                self.host.download(&self.file_name(".csv"), "text/csv", &csv(&tables, style));
            }
            Export::Latex => {
                let latex = table(self.state.run().0).latex(self.state.language());
                self.host.download(&self.file_name(".tex"), "application/x-tex", &latex);
            }
        }
        Some(())
    }
}
