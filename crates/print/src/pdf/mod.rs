//! Writes figures as the pages of a PDF.

mod font;
mod page;

use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, TextStr};
use proxlab_scene::Figure;

use self::font::Font;
use self::page::{Resources, opacity_name};
use crate::lengths::POINTS;
use crate::printed::Printed;

/// One page for each figure, of that figure's size. The same figures always give the same bytes.
pub fn pdf(figures: &[Figure]) -> Printed {
    let (mut file, mut next, mut resources) = (Pdf::new(), Ref::new(1), Resources::default());
    // What pdflatex writes, and so includes without a warning.
    file.set_version(1, 5);
    let [catalog, tree, info, shared] = std::array::from_fn(|_| next.bump());
    let mut pages = vec![];
    for Figure { scene, .. } in figures {
        let [page, content] = [next.bump(), next.bump()];
        let [width, height] = scene.size.map(|side| (side * POINTS) as f32);
        file.page(page)
            .parent(tree)
            .media_box(Rect::new(0.0, 0.0, width, height))
            .contents(content)
            .pair(Name(b"Resources"), shared);
        let drawing = font::deflated(&page::content(scene, &mut resources));
        file.stream(content, &drawing).filter(Filter::FlateDecode);
        pages.push(page);
    }
    file.catalog(catalog).pages(tree);
    file.pages(tree).count(pages.len() as i32).kids(pages);
    let mut about = file.document_info(info);
    about.creator(TextStr("proxlab"));
    if let Some(Figure { title, summary, .. }) = figures.first() {
        about.title(TextStr(title)).subject(TextStr(summary));
    }
    about.finish();

    let font = resources.font.embed(&mut file, &mut next);
    let mut named: pdf_writer::writers::Resources = file.indirect(shared).start();
    named.fonts().pair(Font::NAME, font);
    let mut states = named.ext_g_states();
    for opacity in resources.opacities {
        let alpha = f32::from(opacity) / 1e3;
        let name = opacity_name(opacity);
        let mut state: pdf_writer::writers::ExtGraphicsState = states.insert(Name(name.as_bytes())).start();
        state.stroking_alpha(alpha).non_stroking_alpha(alpha);
    }
    states.finish();
    named.finish();
    Printed::new(file.finish(), resources.font.missing())
}
