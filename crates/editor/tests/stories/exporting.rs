//! Figures for slides and papers, and numbers for a spreadsheet.

use proxlab_documents::Panel;
use proxlab_editor::{Action, Effect, Export, Menu, Message, Slot, page_count, pages_drawn};
use proxlab_messages::Language;
use proxlab_protocol::{Download, Exported, MOST_PAGES, packed};
use proxlab_scene::Figure;

use crate::desk::{Desk, LAMBDA, engine};

const PAGES: Action = Action::Export(Export::Pages(Slot::Stage));

fn printed(desk: &Desk) -> Vec<(&str, &[u8])> {
    let files = desk.effects.iter().filter_map(|effect| match effect {
        Effect::Print { name, figures } => Some((name.as_str(), figures.as_slice())),
        _ => None,
    });
    files.collect()
}

fn saved(desk: &mut Desk, download: Download) -> (String, String) {
    desk.click(Action::Export(Export::Table(download)));
    let Some(Effect::Download { name, text, .. }) = desk.effects.pop() else { panic!("nothing is saved") };
    (name, text)
}

fn notice(desk: &Desk) -> String {
    desk.state().ui.notice.as_ref().unwrap().words(Language::En)
}

/// Lets the engine work until it has drawn so many pages, or all of them.
fn draw(desk: &mut Desk, most: usize) -> Vec<Figure> {
    let mut pages = vec![];
    while pages.len() < most && desk.engine.has_work() {
        let Some(reply) = desk.engine.work() else { continue };
        desk.deliver(&reply);
        if let Some(Exported::Page(_, figure)) = reply.download {
            pages.push(*figure);
        }
    }
    pages
}

fn ask_for_pages(desk: &mut Desk) {
    desk.click(Action::Menu(Some(Menu::Export)));
    desk.send(Message::Act(PAGES, String::new()));
}

#[test]
fn a_figure_goes_to_print_as_it_is_on_show() {
    let mut desk = Desk::open("example=proximal-classical");
    desk.click(Action::Export(Export::Pdf(Slot::Stage)));
    desk.click(Action::Export(Export::Tikz(Slot::Side)));
    let [plane, chart] = [Slot::Stage, Slot::Side].map(|slot| packed(desk.figure(slot)));
    let files =
        [("proximal-classical-plane.pdf", &plane[..]), ("proximal-classical-convergence.tex", &chart[..])];
    assert!(printed(&desk) == files);

    desk.tell(Message::PrintFailed { is_too_detailed: false });
    assert!(notice(&desk).contains("could not be loaded"));
    desk.tell(Message::PrintFailed { is_too_detailed: true });
    assert!(notice(&desk).contains("as PDF instead"));
}

#[test]
fn a_run_gets_a_page_for_each_step_in_the_window_on_show() {
    let mut desk = Desk::open("example=proximal-classical");
    let (before, window) = (desk.state().fragment(), desk.figure(Slot::Stage).window());
    ask_for_pages(&mut desk);
    let mut pages = draw(&mut desk, 2);
    assert_eq!((pages_drawn(desk.state()), desk.state().ui.menu), (Some(2), Some(Menu::Export)));
    pages.extend(draw(&mut desk, usize::MAX));

    assert_eq!(pages.len(), desk.state().last_step() + 1);
    for (k, page) in pages.iter().enumerate().skip(1) {
        assert_eq!(page.window(), window);
        assert!(k > 5 || page.selected_pixel() != pages[k - 1].selected_pixel());
    }
    let all: Vec<u8> = pages.iter().flat_map(packed).collect();
    assert!(printed(&desk) == [("proximal-classical-plane-steps.pdf", &all[..])]);
    assert_eq!((desk.state().fragment(), desk.state().ui.menu), (before, None));
}

#[test]
fn a_long_run_stops_at_the_most_pages() {
    let mut desk = Desk::open("example=gradient-descent");
    desk.choose(LAMBDA, "50");
    assert!(desk.state().last_step() > MOST_PAGES);
    ask_for_pages(&mut desk);
    assert_eq!((page_count(desk.state()), draw(&mut desk, usize::MAX).len()), (MOST_PAGES, MOST_PAGES));
    assert_eq!(printed(&desk).len(), 1);
}

#[test]
fn pages_of_two_different_runs_are_never_saved_together() {
    let mut desk = Desk::open("example=proximal-classical");
    ask_for_pages(&mut desk);
    draw(&mut desk, 3);
    desk.choose(LAMBDA, "3");
    assert!(printed(&desk).is_empty() && pages_drawn(desk.state()).is_none());
    assert!(notice(&desk).contains("no PDF was saved"));
}

#[test]
fn the_front_is_saved_in_both_styles() {
    let mut desk = Desk::open("example=multiobjective-two-bowls");
    let (name, plain) = saved(&mut desk, Download::Front { decimal_comma: false });
    assert_eq!(name, "multiobjective-two-bowls-front.csv");
    assert!(plain.starts_with("x1,x2,objective1,objective2,piece\n") && plain.lines().count() > 40);
    let with_commas = plain.replace(',', ";").replace('.', ",").replace('\n', "\r\n");
    assert_eq!(saved(&mut desk, Download::Front { decimal_comma: true }).1, format!("\u{feff}{with_commas}"));
}

#[test]
fn a_sweep_is_saved_whole_though_it_is_asked_for_on_its_way() {
    let mut desk = Desk::open("example=proximal-classical");
    // With a clock this fast, each slice of work does next to nothing.
    desk.engine = engine(5.0);
    desk.send(Message::Act(Action::Panel(Slot::Side, Panel::Sensitivity), String::new()));
    let (name, text) = saved(&mut desk, Download::Sweep { decimal_comma: true });
    let [done, all] = desk.state().shown.report.sweep.as_ref().unwrap().progress;
    assert_eq!((name.as_str(), done, text.lines().count()), ("proximal-classical-sweep.csv", all, 1 + all));
    assert!(text.starts_with("\u{feff}lambda;status;steps;") && text.contains(";converged;"));

    desk.click(Action::Panel(Slot::Side, Panel::Convergence));
    desk.click(Action::Export(Export::Table(Download::Sweep { decimal_comma: true })));
    assert!(notice(&desk).contains("no longer on show"));
}

#[test]
fn a_stopped_sweep_is_saved_as_partial() {
    let mut desk = Desk::open("example=proximal-classical");
    desk.engine = engine(5.0);
    desk.send(Message::Act(Action::Panel(Slot::Side, Panel::Sensitivity), String::new()));
    while desk.state().shown.report.sweep.as_ref().is_none_or(|sweep| sweep.progress[0] < 2) {
        desk.engine.work().iter().for_each(|reply| desk.deliver(reply));
    }
    desk.click(Action::Halt(true));
    let (name, _) = saved(&mut desk, Download::Sweep { decimal_comma: false });
    assert!(
        name.ends_with("-sweep-partial.csv") && notice(&desk).contains("only the runs that had finished"),
        "{name}"
    );
}

#[test]
fn a_csv_beyond_ascii_has_the_mark_that_excel_needs() {
    for (name, start) in [("año", "\u{feff}k,año,"), ("x", "k,x,")] {
        let mut desk = Desk::open("");
        desk.tell(Message::Paste(format!("variable {name}\nmin ({name} - 1)^2")));
        let (_, text) = saved(&mut desk, Download::Csv { decimal_comma: false });
        assert!(text.starts_with(start), "{text}");
    }
}
