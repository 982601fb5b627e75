//! Sizes and colours.

use proxlab_messages::Language;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

/// How a figure is to look. Lengths are in CSS pixels.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Style {
    pub width: f64,
    pub height: f64,
    /// Multiplies the size of type and the width of lines: 1 at a desk, about 1.5 for a room.
    pub scale: f64,
    /// Device pixels to a CSS pixel, so that axes fall on whole pixels.
    pub pixel_ratio: f64,
    pub theme: Theme,
    pub language: Language,
    /// A small picture for a gallery: the plot alone, without any text.
    pub thumbnail: bool,
}

impl Default for Style {
    fn default() -> Self {
        let (theme, language) = Default::default();
        Self { width: 720.0, height: 560.0, scale: 1.0, pixel_ratio: 1.0, theme, language, thumbnail: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Colour {
    pub rgb: [u8; 3],
    pub alpha: f32,
}

impl Colour {
    pub const fn hex(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self { rgb: [red, green, blue], alpha: 1.0 }
    }

    pub const fn faded(self, alpha: f32) -> Self {
        Self { alpha: self.alpha * alpha, ..self }
    }

    /// The opaque colour a `share` of the way to `other`.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let mix = |i: usize| f64::from(self.rgb[i]) * (1.0 - share) + f64::from(other.rgb[i]) * share + 0.5;
        Self { rgb: [mix(0) as u8, mix(1) as u8, mix(2) as u8], alpha: 1.0 }
    }

    pub fn css(self) -> String {
        let [red, green, blue] = self.rgb;
        format!("#{:06x}", u32::from_be_bytes([0, red, green, blue]))
    }
}

/// The colours of a theme. Those used for text reach a contrast of 4.5 on `paper`.
pub struct Palette {
    pub paper: Colour,
    pub ink: Colour,
    pub muted: Colour,
    pub grid: Colour,
    pub level: Colour,
    /// The veils over the lowest and the highest ground. In both themes low is dark.
    pub relief: [Colour; 2],
    /// A surface in shadow and in full light, before it is tinted.
    pub lighting: [Colour; 2],
    /// The tint of a surface where it is feasible.
    pub surface: Colour,
    pub region: Colour,
    pub boundary: Colour,
    /// The Pareto set and front.
    pub front: Colour,
    /// The distance's ball.
    pub ball: Colour,
    /// The subproblem.
    pub model: Colour,
    pub warning: Colour,
    /// After Okabe and Ito's set for colour-blind readers. Each run also has a marker of its own.
    pub runs: [Colour; 6],
}

const LIGHT: Palette = Palette {
    paper: Colour::hex(0xffffff),
    ink: Colour::hex(0x1b2028),
    muted: Colour::hex(0x59626e),
    grid: Colour::hex(0xe8ebef),
    level: Colour::hex(0xa9b1bc),
    relief: [Colour::hex(0x2c3a55).faded(0.15), Colour::hex(0x2c3a55).faded(0.0)],
    lighting: [Colour::hex(0xadb4bf), Colour::hex(0xfbfbfc)],
    surface: Colour::hex(0x7cc0ea).faded(0.4),
    region: Colour::hex(0xdceef8),
    boundary: Colour::hex(0x3a6580),
    front: Colour::hex(0x007a5a),
    ball: Colour::hex(0x0b62c4),
    model: Colour::hex(0x8a45b5),
    warning: Colour::hex(0xb8123c),
    runs: [
        Colour::hex(0xc84a00),
        Colour::hex(0x0068b0),
        Colour::hex(0x00805e),
        Colour::hex(0xb0458a),
        Colour::hex(0x8c6d00),
        Colour::hex(0x30343c),
    ],
};

const DARK: Palette = Palette {
    paper: Colour::hex(0x15181e),
    ink: Colour::hex(0xe9ecf1),
    muted: Colour::hex(0xa3acb9),
    grid: Colour::hex(0x282d36),
    level: Colour::hex(0x56606e),
    relief: [Colour::hex(0xdfe4ee).faded(0.0), Colour::hex(0xdfe4ee).faded(0.11)],
    lighting: [Colour::hex(0x0d0f13), Colour::hex(0x474d58)],
    surface: Colour::hex(0x1f5a80).faded(0.45),
    region: Colour::hex(0x152f42),
    boundary: Colour::hex(0x86b6d3),
    front: Colour::hex(0x45d1a4),
    ball: Colour::hex(0x6cb2ff),
    model: Colour::hex(0xcb9cf0),
    warning: Colour::hex(0xff8099),
    runs: [
        Colour::hex(0xff914d),
        Colour::hex(0x56b4e9),
        Colour::hex(0x3ecf9f),
        Colour::hex(0xe893c4),
        Colour::hex(0xe8d64a),
        Colour::hex(0xd5d9e0),
    ],
};

impl Theme {
    pub fn palette(self) -> &'static Palette {
        match self {
            Self::Light => &LIGHT,
            Self::Dark => &DARK,
        }
    }

    /// The colour of a run, as CSS.
    pub fn run_colour(self, run: usize) -> String {
        self.palette().run(run).css()
    }
}

impl Palette {
    pub fn run(&self, run: usize) -> Colour {
        self.runs[run % self.runs.len()]
    }
}
