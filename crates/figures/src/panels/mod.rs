//! The panels. Each has one `draw`, which fills an easel.

mod convergence;
mod dual;
mod kernel;
mod network;
mod pareto;
mod plane;
mod sensitivity;
mod theory;

use proxlab_solver::Run;

use crate::cache::{Cache, Stamp};
use crate::drawing::text::tuple;
use crate::drawing::{Entry, Rect, Sheet};
use crate::figure::{Figure, Layout};
use crate::style::Style;
use crate::subject::Subject;
use crate::view::{Panel, Window};

/// A figure being drawn.
pub(crate) struct Easel<'a> {
    pub subject: Subject<'a>,
    pub cache: &'a Cache,
    pub sheet: Sheet<'a>,
    pub layout: Layout,
}

pub(crate) fn draw(subject: &Subject, panel: Panel, style: &Style, cache: &Cache) -> Figure {
    let mut easel =
        Easel { subject: *subject, cache, sheet: Sheet::new(style, &cache.ruler), layout: Layout::default() };
    match (panel, subject.run().filter(|_| subject.has_panel(panel))) {
        (Panel::Plane, _) => plane::draw(&mut easel),
        (Panel::Convergence, Some(run)) => convergence::draw(&mut easel, run),
        (Panel::Pareto, Some(run)) => pareto::draw(&mut easel, run),
        (Panel::Dual, Some(run)) => dual::draw(&mut easel, run),
        (Panel::Sensitivity, Some(run)) => sensitivity::draw(&mut easel, run),
        (Panel::Theory, Some(run)) => theory::draw(&mut easel, run),
        (Panel::Kernel, Some(run)) => kernel::draw(&mut easel, run),
        (Panel::Network, Some(run)) => network::draw(&mut easel, run),
        _ => easel.excuse("figure.not-applicable"),
    }
    let title = style.language.say(&format!("panel.{}", panel.id()));
    Figure {
        panel,
        title,
        summary: easel.layout.summary.join(" "),
        scene: easel.sheet.finish(),
        layout: easel.layout,
    }
}

impl Easel<'_> {
    /// Adds a sentence to the summary.
    pub fn tell(&mut self, key: &str, values: &[(&str, &str)]) {
        self.layout.summary.push(self.sheet.fill(key, values));
    }

    /// Adds a sentence to the plot and to the summary.
    pub fn remark(&mut self, sentence: String) {
        self.layout.summary.push(sentence.clone());
        self.sheet.note(sentence, self.sheet.palette.muted);
    }

    /// Says why there is no picture.
    fn excuse(&mut self, key: &str) {
        self.tell(key, &[]);
        self.sheet.message(self.sheet.page(), &self.sheet.say(key));
    }

    /// Sets a key at the top of the sheet, and returns the room under it.
    fn below_legend(&mut self, entries: &[Entry]) -> Rect {
        self.sheet.legend(self.sheet.page(), entries, true)
    }

    /// The reader's window, or else one that holds `wanted` and moves as little as it can.
    fn window(&self, panel: Panel, chosen: Option<Window>, wanted: &dyn Fn() -> Window) -> Window {
        let stamp = Stamp::new(&self.subject.names(panel).concat()).indices(&self.subject.axes(panel));
        chosen.unwrap_or_else(|| self.cache.steady_window(panel, stamp, wanted()))
    }

    /// Tells where each run starts, where it is at the selected step, and where it ends.
    fn tell_paths(&mut self, name: &dyn Fn(usize) -> String, values: &dyn Fn(&Run, usize) -> Vec<f64>) {
        let labels = self.subject.run_labels(self.sheet.style.language);
        for (run, label) in self.subject.runs.iter().zip(labels) {
            let mut steps = vec![0, self.subject.k(run), run.last().k];
            steps.dedup();
            let points: Vec<String> =
                steps.iter().map(|k| format!("{} = {}", name(*k), tuple(&values(run, *k), 5))).collect();
            self.layout.summary.push(format!("{label}: {}.", points.join("; ")));
        }
    }
}
