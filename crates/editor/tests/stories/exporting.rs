//! Figures for slides and papers, and numbers for a spreadsheet.

use proxlab_documents::Panel;
use proxlab_editor::{Action, Effect, Export, Menu, Message, Slot, page_count, pages_drawn};
use proxlab_messages::Language;
use proxlab_protocol::{Download, Exported, MOST_PAGES, packed};
use proxlab_scene::Figure;

use crate::page::{LAMBDA, Page, engine};

const PAGES: Action = Action::Export(Export::Pages(Slot::Stage));

fn printed(page: &Page) -> Vec<(&str, &[u8])> {
    let files = page.effects.iter().filter_map(|effect| match effect {
        Effect::Print { name, figures } => Some((name.as_str(), figures.as_slice())),
        _ => None,
    });
    files.collect()
}

fn saved(page: &mut Page, download: Download) -> (String, String) {
    page.click(Action::Export(Export::Table(download)));
    let Some(Effect::Download { name, text, .. }) = page.effects.pop() else { panic!("nothing is saved") };
    (name, text)
}

fn notice(page: &Page) -> String {
    page.state().ui.notice.as_ref().unwrap().words(Language::En)
}

/// Lets the engine work until it has drawn so many pages, or all of them.
fn draw(page: &mut Page, most: usize) -> Vec<Figure> {
    let mut pages = vec![];
    while pages.len() < most && page.engine.has_work() {
        let Some(reply) = page.engine.work() else { continue };
        page.deliver(&reply);
        if let Some(Exported::Page(_, figure)) = reply.download {
            pages.push(*figure);
        }
    }
    pages
}

fn ask_for_pages(page: &mut Page) {
    page.click(Action::Menu(Some(Menu::Export)));
    page.send(Message::Act(PAGES, String::new()));
}

#[test]
fn a_figure_goes_to_print_as_it_is_on_show() {
    let mut page = Page::open("example=proximal-classical");
    page.click(Action::Export(Export::Pdf(Slot::Stage)));
    page.click(Action::Export(Export::Tikz(Slot::Side)));
    let [plane, chart] = [Slot::Stage, Slot::Side].map(|slot| packed(page.figure(slot)));
    let files =
        [("proximal-classical-plane.pdf", &plane[..]), ("proximal-classical-convergence.tex", &chart[..])];
    assert!(printed(&page) == files);

    page.tell(Message::PrintFailed { is_too_detailed: false });
    assert!(notice(&page).contains("could not be loaded"));
    page.tell(Message::PrintFailed { is_too_detailed: true });
    assert!(notice(&page).contains("as PDF instead"));
}

#[test]
fn a_run_gets_a_page_for_each_step_in_the_window_on_show() {
    let mut page = Page::open("example=proximal-classical");
    let (before, window) = (page.state().fragment(), page.figure(Slot::Stage).window());
    ask_for_pages(&mut page);
    let mut pages = draw(&mut page, 2);
    assert_eq!((pages_drawn(page.state()), page.state().ui.menu), (Some(2), Some(Menu::Export)));
    pages.extend(draw(&mut page, usize::MAX));

    assert_eq!(pages.len(), page.state().last_step() + 1);
    for (k, page) in pages.iter().enumerate().skip(1) {
        assert_eq!(page.window(), window);
        assert!(k > 5 || page.selected_pixel() != pages[k - 1].selected_pixel());
    }
    let all: Vec<u8> = pages.iter().flat_map(packed).collect();
    assert!(printed(&page) == [("proximal-classical-plane-steps.pdf", &all[..])]);
    assert_eq!((page.state().fragment(), page.state().ui.menu), (before, None));
}

#[test]
fn a_long_run_stops_at_the_most_pages() {
    let mut page = Page::open("example=gradient-descent");
    page.choose(LAMBDA, "50");
    assert!(page.state().last_step() > MOST_PAGES);
    ask_for_pages(&mut page);
    assert_eq!((page_count(page.state()), draw(&mut page, usize::MAX).len()), (MOST_PAGES, MOST_PAGES));
    assert_eq!(printed(&page).len(), 1);
}

#[test]
fn pages_of_two_different_runs_are_never_saved_together() {
    let mut page = Page::open("example=proximal-classical");
    ask_for_pages(&mut page);
    draw(&mut page, 3);
    page.choose(LAMBDA, "3");
    assert!(printed(&page).is_empty() && pages_drawn(page.state()).is_none());
    assert!(notice(&page).contains("no PDF was saved"));
}

#[test]
fn the_front_is_saved_in_both_styles() {
    let mut page = Page::open("example=multiobjective-two-bowls");
    let (name, plain) = saved(&mut page, Download::Front { decimal_comma: false });
    assert_eq!(name, "multiobjective-two-bowls-front.csv");
    assert!(plain.starts_with("x1,x2,objective1,objective2,piece\n") && plain.lines().count() > 40);
    let with_commas = plain.replace(',', ";").replace('.', ",").replace('\n', "\r\n");
    assert_eq!(saved(&mut page, Download::Front { decimal_comma: true }).1, format!("\u{feff}{with_commas}"));
}

#[test]
fn a_sweep_is_saved_whole_though_it_is_asked_for_on_its_way() {
    let mut page = Page::open("example=proximal-classical");
    // With a clock this fast, each slice of work does next to nothing.
    page.engine = engine(5.0);
    page.send(Message::Act(Action::Panel(Slot::Side, Panel::Sensitivity), String::new()));
    let (name, text) = saved(&mut page, Download::Sweep { decimal_comma: true });
    let [done, all] = page.state().shown.report.sweep.as_ref().unwrap().progress;
    assert_eq!((name.as_str(), done, text.lines().count()), ("proximal-classical-sweep.csv", all, 1 + all));
    assert!(text.starts_with("\u{feff}lambda;status;steps;") && text.contains(";converged;"));

    page.click(Action::Panel(Slot::Side, Panel::Convergence));
    page.click(Action::Export(Export::Table(Download::Sweep { decimal_comma: true })));
    assert!(notice(&page).contains("no longer on show"));
}

#[test]
fn a_stopped_sweep_is_saved_as_partial() {
    let mut page = Page::open("example=proximal-classical");
    page.engine = engine(5.0);
    page.send(Message::Act(Action::Panel(Slot::Side, Panel::Sensitivity), String::new()));
    while page.state().shown.report.sweep.as_ref().is_none_or(|sweep| sweep.progress[0] < 2) {
        page.engine.work().iter().for_each(|reply| page.deliver(reply));
    }
    page.click(Action::Halt(true));
    let (name, _) = saved(&mut page, Download::Sweep { decimal_comma: false });
    assert!(
        name.ends_with("-sweep-partial.csv") && notice(&page).contains("only the runs that had finished"),
        "{name}"
    );
}

#[test]
fn a_csv_beyond_ascii_has_the_mark_that_excel_needs() {
    for (name, start) in [("año", "\u{feff}k,año,"), ("x", "k,x,")] {
        let mut page = Page::open("");
        page.tell(Message::Paste(format!("variable {name}\nmin ({name} - 1)^2")));
        let (_, text) = saved(&mut page, Download::Csv { decimal_comma: false });
        assert!(text.starts_with(start), "{text}");
    }
}
