//! The editor and the engine as a page joins them, with no browser and no thread between them.

use std::cell::Cell;

use proxlab_documents::{Key, Scenario};
use proxlab_editor::{
    Action, Edit, Editor, Effect, Export, List, Memory, Message, Phase, Pixel, Pointer, Row, Screen, Slot,
    State,
};
use proxlab_engine::Engine;
use proxlab_figures::Cache;
use proxlab_messages::Language;
use proxlab_problem::Setting;
use proxlab_protocol::{Download, Reply, Request};
use proxlab_scene::Figure;

pub const LAMBDA: Action = Action::Edit(Edit::Number(Key::Setting(Setting::Lambda)));
pub const OBJECTIVE: Action = Action::Edit(Edit::Formula(Row(0)));

pub struct Page {
    pub editor: Editor,
    pub engine: Engine,
    /// All but the requests.
    pub effects: Vec<Effect>,
}

/// An engine whose clock goes on by so many milliseconds whenever it is read.
pub fn engine(tick: f64) -> Engine {
    let time = Cell::new(0.0);
    Engine::new(move || time.replace(time.get() + tick), Cache::default())
}

impl Page {
    pub fn open(fragment: &str) -> Self {
        Self::visit(fragment, &Memory::default())
    }

    pub fn visit(fragment: &str, memory: &Memory) -> Self {
        let editor = Editor::new(fragment, Language::En, false, memory);
        let mut page = Self { editor, engine: engine(0.0), effects: vec![] };
        let slots = [Some([700.0, 560.0]), Some([400.0, 300.0]), None];
        page.tell(Message::Screen(Screen {
            slots,
            table: Some([10, 4]),
            scale: 1.0,
            pixel_ratio: 1.0,
            ..Screen::default()
        }));
        page
    }

    pub fn state(&self) -> &State {
        self.editor.state()
    }

    pub fn scenario(&self) -> &Scenario {
        &self.state().work.scenario
    }

    pub fn figure(&self, slot: Slot) -> &Figure {
        &self.state().picture(slot).unwrap().figure
    }

    pub fn ending(&self) -> &str {
        &self.state().run().unwrap().ending
    }

    /// The answer's equations in a row.
    pub fn answer(&self) -> String {
        let equations = self.state().run().unwrap().answer.equations.iter();
        equations.map(|it| format!("{} = {}", it.symbol, it.value)).collect::<Vec<_>>().join("; ")
    }

    /// The worked step in LaTeX.
    pub fn worked(&self) -> &str {
        &proxlab_editor::worked::report(self.state()).unwrap().latex
    }

    pub fn notice(&self) -> String {
        self.state().ui.notice.as_ref().map_or(String::new(), |notice| notice.words(Language::En))
    }

    /// The field of a formula. Past the last constraint, the empty one.
    pub fn field(&self, list: List, index: usize) -> Action {
        Action::Edit(Edit::Formula(self.state().work.rows.at(list, index)))
    }

    /// Types over a field a character at a time, and leaves it.
    pub fn enter(&mut self, field: Action, text: &str) {
        for (at, letter) in text.char_indices() {
            self.send(Message::Type(field.clone(), text[..at + letter.len_utf8()].to_owned()));
        }
        self.type_in(field, text);
        self.click(Action::FinishTyping);
    }

    pub fn add_constraint(&mut self, text: &str) {
        self.enter(self.field(List::Constraints, usize::MAX), text);
    }

    /// The engine gets any request, as the worker would, but does no work yet.
    pub fn send(&mut self, message: Message) {
        for effect in self.editor.update(message) {
            match effect {
                Effect::Ask(request) => {
                    self.engine.ask(Request::from_json(&request.to_json()).unwrap());
                }
                other => self.effects.push(other),
            }
        }
    }

    pub fn deliver(&mut self, reply: &Reply) {
        self.send(Message::Reply(Box::new(Reply::from_bytes(&reply.to_bytes()).unwrap())));
    }

    pub fn settle(&mut self) {
        while self.engine.has_work() {
            self.engine.work().iter().for_each(|reply| self.deliver(reply));
        }
    }

    pub fn tell(&mut self, message: Message) {
        self.send(message);
        self.settle();
    }

    pub fn click(&mut self, action: Action) {
        self.choose(action, "");
    }

    pub fn choose(&mut self, action: Action, text: &str) {
        self.tell(Message::Act(action, text.to_owned()));
    }

    pub fn type_in(&mut self, field: Action, text: &str) {
        self.tell(Message::Type(field, text.to_owned()));
    }

    /// The text of the file that is saved.
    pub fn download(&mut self, download: Download) -> String {
        self.click(Action::Export(Export::Table(download)));
        self.effects
            .drain(..)
            .find_map(|it| if let Effect::Download { text, .. } = it { Some(text) } else { None })
            .unwrap()
    }

    pub fn point(&mut self, slot: Slot, phase: Phase, at: Pixel) {
        self.send(Message::Pointer(Pointer { slot, phase, id: 1, at, is_finger: false }));
    }

    /// In four moves, each of which is answered.
    pub fn drag(&mut self, slot: Slot, from: Pixel, by: Pixel) {
        let at = |share: f64| [from[0] + share * by[0], from[1] + share * by[1]];
        self.point(slot, Phase::Down, from);
        for share in [0.25, 0.5, 0.75, 1.0] {
            self.point(slot, Phase::Move, at(share));
            self.settle();
        }
        self.point(slot, Phase::Up, at(1.0));
        self.settle();
    }
}
