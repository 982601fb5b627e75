//! The native controls that the other views are made of.

use proxlab_solver::formula::{name_latex, read_number};
use proxlab_solver::{Key, Parameter};
use proxlab_words::number;

use super::icons;
use crate::action::{Action, Edit, Menu};
use crate::dom::{Node, Tag, math, tag};
use crate::state::State;

/// Options are pairs of a value and its words.
pub(super) fn select(options: &[(String, String)], chosen: String, action: Action) -> Tag {
    tag("select").children(options.iter().map(|(value, words)| option(value, words))).value(chosen).on(action)
}

pub(super) fn option(value: &str, words: &str) -> Tag {
    tag("option").set("value", value.to_owned()).child(words)
}

pub(super) fn checkbox(checked: bool, words: Node, action: Action) -> Tag {
    tag("label.row").child(tag("input").set("type", "checkbox").checked(checked).on(action)).child(words)
}

/// A control with its name before it.
pub(super) fn named(name: String, control: Tag) -> Tag {
    tag("label.row choice").child(tag("span").child(name)).child(control)
}

pub(super) fn symbol(key: &Key) -> Node {
    math(match key {
        Key::Constant(name) => name_latex(name),
        Key::Start(name) => format!("{}^0", name_latex(name)),
        Key::Weight(i) => format!("z_{{{}}}", i + 1),
        Key::Multiplier(i) => format!("\\mu_{{{}}}^0", i + 1),
        Key::Setting(_) => key.symbol(),
    })
}

impl State {
    fn typed(&self, action: &Action) -> Option<&str> {
        self.ui.typed.as_ref().filter(|(typed, _)| typed == action).map(|(_, text)| text.as_str())
    }

    fn input(&self, input: Tag, value: String, action: Action) -> Tag {
        input.value(self.typed(&action).map_or(value, str::to_owned)).on(action)
    }

    pub(super) fn text_field(&self, selector: &'static str, value: String, action: Action) -> Tag {
        let field = tag(selector).set("type", "text").set("autocomplete", "off").set("autocapitalize", "off");
        self.input(field.state("spellcheck", false), value, action)
    }

    /// Why what is being typed in a number field is not a number.
    pub(super) fn number_fault(&self, action: &Action) -> Option<String> {
        let text = self.typed(action).filter(|text| !text.trim().is_empty())?;
        read_number(text).err().map(|_| self.say("number.fault"))
    }

    pub(super) fn number_field(&self, value: f64, action: Action) -> Tag {
        let fault = self.number_fault(&action);
        // A value that was typed shows whole, and one that was computed shows what fits.
        let typed = Some(number(value, 12)).filter(|text| text.len() <= 10);
        let field = self.text_field("input.number", typed.unwrap_or_else(|| number(value, 4)), action);
        field.state("aria-invalid", fault.is_some()).set("title", fault.unwrap_or_default())
    }

    /// A slider with its number field, and under them a hint. `bound` is marked on the track.
    pub(super) fn slider(&self, parameter: &Parameter, hint: Option<String>, bound: Option<f64>) -> Tag {
        let Parameter { key, value, range, logarithmic, .. } = parameter;
        let place = |value: f64| if *logarithmic { value.log10() } else { value };
        let [from, to] = range.map(place);
        let step = if *logarithmic { 0.01 } else { 10f64.powf(((to - from) / 100.0).log10().floor()) };
        let name = format!("{}, {}", key.symbol(), self.language().parameter(key));

        let track = tag("input")
            .set("type", "range")
            .set("min", number(from, 12))
            .set("max", number(to, 12))
            .set("step", number(step, 1))
            .set("aria-valuetext", number(*value, 6))
            .label(name.clone());
        let slide = Action::Edit(Edit::Slide { key: key.clone(), logarithmic: *logarithmic });
        let track = self.input(track, number(place(*value).max(from).min(to), 12), slide);
        let mark =
            bound.map(|bound| (place(bound) - from) / (to - from)).filter(|at| (0.0..=1.0).contains(at));
        let mark = mark.map(|at| tag("span.bound").set("style", format!("--at:{at}")));

        let typing = Action::Edit(Edit::Number(key.clone()));
        let note = match self.number_fault(&typing) {
            Some(fault) => Some(tag("p.refusal").child(fault)),
            None => hint.map(|hint| tag("p.quiet detail").child(hint)),
        };
        tag("div.slider")
            .child(tag("span").set("title", name.clone()).child(symbol(key)))
            .child(tag("span.track").child(track).child(mark))
            .child(self.number_field(*value, typing).label(name))
            .child(note)
    }

    /// A button that opens a sheet. With an icon, its word is left out on narrow screens.
    pub(super) fn menu(
        &self,
        menu: Menu,
        icon: Option<&'static str>,
        key: &str,
        sheet: &dyn Fn() -> Tag,
    ) -> Tag {
        let open = self.ui.menu == Some(menu);
        let action = Action::Menu((!open).then_some(menu));
        let button = match icon {
            Some(icon) => self.worded_button(icon, key, action),
            None => self.button("button", key, action).child(icons::icon(icons::CARET)),
        };
        tag("div.menu").child(button.state("aria-expanded", open)).child(open.then(sheet))
    }

    pub(super) fn worded_button(&self, icon: &'static str, key: &str, action: Action) -> Tag {
        self.icon_button(icon, key, action).child(tag("span.word").child(self.say(key)))
    }
}
