//! Pieces that several panels are made of.

mod annotations;
mod ball;
mod counterexample;
mod curve;
mod fan;
mod fit;
mod flow;
mod front;
mod front_mesh;
mod guess;
mod levels;
mod region;
mod second_path;
mod series;
mod slice;
mod solid;
mod swept;
mod trajectory;

pub(crate) use annotations::annotations;
pub(crate) use ball::touching_ball;
pub(crate) use counterexample::{Counterexample, chord, counterexample, shown_counterexample};
pub(crate) use curve::{curve, graphed};
pub(crate) use fan::{below_fan_bar, fan, fan_colour};
pub(crate) use fit::fitted;
pub(crate) use flow::{Flow, pushed};
pub(crate) use front::{joined_front, optimal_points, pareto};
pub(crate) use front_mesh::{FrontMesh, front_mesh};
pub(crate) use guess::{guess, make_room, verdict};
pub(crate) use levels::Levels;
pub(crate) use region::{Region, constraint_name, constraints, shaded_region};
pub(crate) use second_path::{second_colour, second_path, second_path_entry, second_point};
pub(crate) use series::{Series, cursor, series_chart, series_chart_against, tell_series};
pub(crate) use slice::{Cut, Slice};
pub(crate) use solid::{Facet, Room, draw_facets};
pub(crate) use swept::{Swept, about_cell, best_name, cell_name, reading};
pub(crate) use trajectory::{Paths, Stroke, iterate_name, leading_steps, mixed, thinned, trajectories};
