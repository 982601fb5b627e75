//! The fragment of the page's address, which holds its whole state. docs/reference/page.md gives the format.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde_json::{Map, Value};

use crate::view::notation::Notation;

const VERSION: u32 = 1;
/// What a link's scenario takes from its example, unless it has its own.
pub const BORROWED: [&str; 4] = ["title", "notes", "published", "errata"];
const LARGEST_STATE: usize = 2 << 20;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    /// A gallery example, which is the scenario unless the link brings its own.
    pub example: Option<String>,
    pub scenario: Option<Value>,
    pub view: Option<Value>,
    /// A built-in lesson, and its card counted from 0.
    pub lesson: Option<(String, usize)>,
    /// A lesson that is not built in, whole, and its card.
    pub own_lesson: Option<(Value, usize)>,
    /// Those of the example's [`BORROWED`] fields that the scenario is not to get.
    pub without: Vec<String>,
    /// The key and the date of a lesson that the browser keeps, and its card. Only the address has them.
    pub kept: Option<(String, u64, usize)>,
}

/// How the page is shown. These are read even from a link whose state is damaged.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Preferences {
    /// As [`language_code`] gives it.
    pub language: Option<&'static str>,
    pub dark: Option<bool>,
    pub embed: bool,
    /// The reader's own choice, which overrides that of an example or a file.
    pub notation: Option<Notation>,
    /// The student's number, by which a lesson draws its constants.
    pub seed: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkError {
    Damaged,
    Newer,
    TooLarge,
}

pub fn field<'a>(fragment: &'a str, name: &str) -> Option<&'a str> {
    let fields = fragment.trim_start_matches('#').split('&');
    fields.map(|field| field.split_once('=').unwrap_or((field, ""))).find(|f| f.0 == name).map(|f| f.1)
}

/// `en` or `es`, for a tag such as `es`, `es-PE` or `en_US.UTF-8`.
pub fn language_code(tag: &str) -> Option<&'static str> {
    let code = tag.split(['-', '_', '.']).next()?;
    ["en", "es"].into_iter().find(|known| code.eq_ignore_ascii_case(known))
}

impl Preferences {
    pub fn read(fragment: &str) -> Self {
        Self {
            language: field(fragment, "lang").and_then(language_code),
            dark: field(fragment, "theme").map(|theme| theme == "dark"),
            embed: field(fragment, "embed").is_some(),
            seed: field(fragment, "seed").and_then(|seed| seed.parse().ok()),
            notation: field(fragment, "notation")
                .map(|name| if name == "step" { Notation::Step } else { Notation::Sources }),
        }
    }
}

impl Link {
    pub fn read(fragment: &str) -> Result<Self, LinkError> {
        if let Some(packed) = field(fragment, "s") {
            return Self::from_state(unpack(packed)?).ok_or(LinkError::Damaged);
        }
        let card = field(fragment, "card").and_then(|card| card.parse::<usize>().ok()?.checked_sub(1));
        let link = Self {
            example: field(fragment, "example").map(str::to_owned),
            lesson: field(fragment, "lesson").map(|id| (id.to_owned(), card.unwrap_or(0))),
            ..Self::default()
        };
        let says_nothing = link == Self::default() && Preferences::read(fragment) == Preferences::default();
        if says_nothing && !fragment.trim_start_matches('#').is_empty() {
            return Err(LinkError::Damaged);
        }
        Ok(link)
    }

    /// The fragment, with its `#`. The state comes first, so that a cut anywhere in it is noticed.
    pub fn write(self, preferences: Preferences) -> String {
        let mut fragment = match self {
            Self {
                example: Some(id),
                scenario: None,
                view: None,
                lesson: None,
                own_lesson: None,
                kept: None,
                ..
            } => {
                format!("#example={id}")
            }
            _ => {
                let packed = compress_to_vec_zlib(self.into_state().to_string().as_bytes(), 6);
                format!("#s={VERSION}.{}", URL_SAFE_NO_PAD.encode(packed))
            }
        };
        if let Some(language) = preferences.language {
            fragment.extend(["&lang=", language]);
        }
        fragment.extend(preferences.dark.map(|dark| if dark { "&theme=dark" } else { "&theme=light" }));
        fragment.extend(
            preferences
                .notation
                .map(|it| if it == Notation::Step { "&notation=step" } else { "&notation=sources" }),
        );
        fragment.extend(preferences.seed.map(|seed| format!("&seed={seed}")));
        fragment.extend(preferences.embed.then_some("&embed"));
        fragment
    }

    fn into_state(self) -> Value {
        let (lesson, card) = self.lesson.map(|(id, card)| (id.into(), (card + 1).into())).unzip();
        let (own_lesson, own_card) = self.own_lesson.map(|(file, card)| (file, (card + 1).into())).unzip();
        let kept_card = self.kept.as_ref().map(|kept| (kept.2 + 1).into());
        let fields = [
            ("example", self.example.map(Value::from)),
            ("scenario", self.scenario),
            ("view", self.view),
            ("lesson", lesson),
            ("own_lesson", own_lesson),
            ("card", card.or(own_card).or(kept_card)),
            ("without", (!self.without.is_empty()).then(|| self.without.into())),
            ("saved", self.kept.as_ref().map(|kept| kept.1.into())),
            ("kept", self.kept.map(|kept| kept.0.into())),
        ];
        let mut state = Map::new();
        for (name, value) in fields {
            state.extend(value.map(|value| (name.to_owned(), value)));
        }
        state.into()
    }

    fn from_state(mut state: Value) -> Option<Self> {
        let text = |name| Some(state.get(name)?.as_str()?.to_owned());
        let card = state["card"].as_u64().unwrap_or(1).saturating_sub(1) as usize;
        let (example, lesson) = (text("example"), text("lesson").map(|id| (id, card)));
        let kept = text("kept").map(|key| (key, state["saved"].as_u64().unwrap_or(0), card));
        let without = state["without"].as_array().into_iter().flatten().filter_map(Value::as_str);
        let without = without.map(str::to_owned).collect();
        let fields = state.as_object_mut()?;
        let own_lesson = fields.remove("own_lesson").map(|file| (file, card));
        let link = Self {
            example,
            lesson,
            own_lesson,
            without,
            kept,
            scenario: fields.remove("scenario"),
            view: fields.remove("view"),
        };
        (link.example.is_some() || link.scenario.is_some()).then_some(link)
    }
}

fn unpack(packed: &str) -> Result<Value, LinkError> {
    let (version, payload) = packed.split_once('.').ok_or(LinkError::Damaged)?;
    match version.parse::<u32>() {
        Ok(VERSION) => {}
        Ok(2..) => return Err(LinkError::Newer),
        _ => return Err(LinkError::Damaged),
    }
    let bytes = URL_SAFE_NO_PAD.decode(payload).map_err(|_| LinkError::Damaged)?;
    let json =
        decompress_to_vec_zlib_with_limit(&bytes, LARGEST_STATE).map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => LinkError::TooLarge,
            _ => LinkError::Damaged,
        })?;
    str::from_utf8(&json).ok().and_then(|json| serde_json::from_str(json).ok()).ok_or(LinkError::Damaged)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn sample() -> Link {
        Link {
            example: Some("some-example".into()),
            scenario: Some(json!({"problem": {"minimize": ["x² + λ"]}, "start": [0.1, 1e-300]})),
            view: Some(json!({"step": 3})),
            lesson: Some(("a-lesson".into(), 2)),
            own_lesson: Some((json!({"cards": [{"text": "$x$"}]}), 2)),
            without: vec!["notes".into()],
            kept: Some(("a-key".into(), 1_798_000_000_000, 2)),
        }
    }

    #[test]
    fn reads_what_it_writes() {
        let preferences = Preferences {
            language: Some("es"),
            dark: Some(true),
            embed: true,
            notation: Some(Notation::Step),
            seed: Some(7),
        };
        let fragment = sample().write(preferences);
        assert_eq!((Link::read(&fragment), Preferences::read(&fragment)), (Ok(sample()), preferences));
    }

    #[test]
    fn an_untouched_example_has_a_plain_link() {
        let link = Link { example: Some("a".into()), ..Link::default() };
        let preferences = Preferences { language: Some("en"), ..Preferences::default() };
        assert_eq!(link.write(preferences), "#example=a&lang=en");
    }

    #[test]
    fn notices_a_cut_at_any_position() {
        let fragment = sample().write(Preferences::default());
        for cut in 2..fragment.len() {
            assert_eq!(Link::read(&fragment[..cut]), Err(LinkError::Damaged), "{}", &fragment[..cut]);
        }
    }

    #[test]
    fn a_changed_character_never_gives_another_state() {
        let fragment = sample().write(Preferences::default());
        for at in "#s=1.".len()..fragment.len() {
            let changed = format!("{}A{}", &fragment[..at], &fragment[at + 1..]);
            assert_eq!(Link::read(&changed).unwrap_or(sample()), sample());
        }
    }

    #[test]
    fn refuses_newer_and_huge_states() {
        assert_eq!(Link::read("#s=2.anything"), Err(LinkError::Newer));
        let huge = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&vec![b' '; 2 * LARGEST_STATE], 6));
        assert_eq!(Link::read(&format!("#s=1.{huge}")), Err(LinkError::TooLarge));
    }
}
