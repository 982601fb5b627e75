//! Has the browser do what the editor asks.

use proxlab_editor::Effect;
use proxlab_engine::Scheduler;
use proxlab_protocol::Picture;
use proxlab_scene::Style;
use wasm_bindgen::JsCast;
use web_sys::{HtmlCanvasElement, HtmlElement};

use crate::browser::{document, find, focus};
use crate::canvas::paint_whole;
use crate::host::Host;
use crate::scrolling::Scrolling;

/// The longer side of a PNG, in pixels: enough for a slide on a 4K screen or a page in print.
const PNG_SIDE: f64 = 3000.0;

pub(crate) fn perform(effect: Effect, host: &Host, scheduler: &mut Scheduler, scrolling: &mut Scrolling) {
    match effect {
        Effect::Ask(request) => scheduler.ask(*request),
        Effect::Help(Some((job, sweep_json))) => host.help(job, Some(sweep_json)),
        Effect::Help(None) => host.help(0, None),
        Effect::FetchLessons => host.fetch_lessons(),
        Effect::FetchTexts => host.fetch_texts(),
        Effect::Keep { key, text } => host.keep_lesson(&key, text),
        Effect::DownloadPage { name, title, fragment } => host.download_page(&name, &title, &fragment),
        Effect::Focus(id) => scrolling.owes_focus = Some(id),
        Effect::Download { name, media_type, text } => host.download(&name, media_type, &text),
        Effect::DownloadPng { name, picture } => {
            _ = large_canvas(&picture).map(|it| host.download_canvas(&name, &it))
        }
        Effect::Print { name, figures } => host.print(&name, figures),
        Effect::Copy(id) => _ = find(&format!("#{id}")).map(|field| host.copy(&field)),
        Effect::CopyText(text) => host.copy_text(&text),
        Effect::ChooseFile => {
            _ = find("input[type=file]").map(|field| field.unchecked_ref::<HtmlElement>().click())
        }
        Effect::RevealLesson => scrolling.owes_lesson = true,
        Effect::Fullscreen(on) => host.fullscreen(on),
        Effect::FocusMenuButton => focus(".menu:focus-within > [aria-expanded=true]"),
    }
}

/// One that could not be painted is left empty, which the browser then refuses to save.
fn large_canvas(Picture { figure, style }: &Picture) -> Option<HtmlCanvasElement> {
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    let pixel_ratio = (PNG_SIDE / style.width.max(style.height)).max(style.pixel_ratio);
    if paint_whole(&canvas, figure, &Style { pixel_ratio, ..*style }).is_none() {
        canvas.set_width(0);
    }
    Some(canvas)
}
