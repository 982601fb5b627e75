//! `proxlab plot`, run as a user would.

use std::process::{Command, Output};

fn command(example: &str) -> Command {
    let file = format!("{}/../../web/gallery/{example}.json", env!("CARGO_MANIFEST_DIR"));
    let mut command = Command::new(env!("CARGO_BIN_EXE_proxlab"));
    command.args(["plot", &file]);
    command
}

fn plot(example: &str, options: &str) -> Output {
    command(example).args(options.split_whitespace()).output().unwrap()
}

fn svg(example: &str, options: &str) -> String {
    let output = plot(example, options);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn writes_every_panel() {
    for (example, options, shown) in [
        ("multipliers-campos-3-1", "--size 800x600", r#"viewBox="0 0 800 600""#),
        ("multipliers-campos-3-1", "--panel dual --step 1", "μ⁽¹⁾ = (0.49453, "),
        ("multipliers-campos-3-1", "--panel kernel --lang es", "<title>Núcleo</title>"),
        ("multipliers-campos-3-1", "--panel sensitivity --vary p=1:4:4 --vary r=0.1:10:3", "12 of 12 runs"),
        ("multipliers-orders", "--panel convergence --run 2 --dark", ">p = 2</text>"),
        ("multiobjective-three", "--panel pareto --pair 3,1 --show omega", "plane of F₃ and F₁"),
        ("separable-network-demand-4", "--panel network", ">0.333 / 1</text>"),
        ("proximal-order-4-not-fejer", "--panel theory", ">broken at step 1</text>"),
        ("proximal-classical", "--panel surface --show envelope --turn -30,40", ">Moreau envelope</text>"),
        ("multipliers-classical", "--panel surface --show lagrangian --step 0", "Lagrangian L₀</text>"),
        ("multiobjective-three", "--panel pareto", "front as a surface"),
        ("proximal-soft-threshold", "--show proximal-map --hide relief,loupe", "Arrows lead from"),
        ("proximal-classical", "--thumbnail --size 220x150", r#"viewBox="0 0 220 150""#),
        ("gradient-ista", "--notation step", ">−t∇f</text>"),
        ("gradient-fista", "--panel convergence --show bounds", ">bound λR²/k</text>"),
        ("separable-dispatch", "--panel coordinates", "<title>Coordinates</title>"),
        ("gradient-diverges", "--window -100:100,-100:100", ">−100</text>"),
    ] {
        assert!(svg(example, options).contains(shown), "{example} {options}");
    }
}

#[test]
fn a_file_gets_the_same_figure() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("plane.svg");
    let output = command("proximal-classical").arg("-o").arg(&path).output().unwrap();
    assert!(output.status.success() && output.stdout.is_empty());
    assert_eq!(std::fs::read_to_string(path).unwrap(), svg("proximal-classical", ""));
}

#[test]
fn refuses_what_it_cannot_draw_and_says_what_it_can() {
    for (options, cause) in [
        ("--panel pareto", "no panel “pareto”. It has plane, surface, convergence"),
        ("--show omega", "no layer “omega”"),
        ("--panel sensitivity", "--vary"),
        ("--run 2", "no run 2"),
        ("--pair 1,3", "at most 2"),
        ("--window 1:0,0:1", "rising ranges"),
        ("--size 10x10", "from 100"),
        ("--panel surface --turn 0,91", "from 0 to 90"),
    ] {
        let output = plot("proximal-classical", options);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{options}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{options}");
    }
}

#[test]
fn a_png_has_its_size_and_its_text() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("plane.PNG");
    let output = command("proximal-classical").args(["--size", "500x400", "-o"]).arg(&path).output().unwrap();
    assert!(output.status.success());
    let picture = resvg::tiny_skia::Pixmap::load_png(path).unwrap();
    assert_eq!((picture.width(), picture.height()), (500, 400));
    // Under the axis there is nothing but its labels and its title.
    assert!(picture.pixels()[500 * 365..].iter().filter(|pixel| pixel.red() < 160).count() > 50);
}
