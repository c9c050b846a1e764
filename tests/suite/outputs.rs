//! The files that `-o` writes.

use crate::shell::{BARE, PAIR, Shell, assert_close, bare_loss, number};

/// The exact field of [`BARE`]: a line source at the focus, and its image.
fn exact(x: f64, depth: f64) -> f64 {
    let focus = 0.99_f64.sqrt();
    5.0 + 65.0
        * (x.hypot(depth + focus) / x.hypot(depth - focus))
            .ln()
            .min(10.0_f64.acosh())
        / 10.0_f64.acosh()
}

fn rows(text: &str) -> Vec<Vec<f64>> {
    text.lines()
        .skip(1)
        .map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect())
        .collect()
}

#[test]
fn samples_profiles_and_isotherms_follow_the_exact_field() {
    let shell = Shell::with(BARE);
    shell.ok("solve case.toml --tolerance 1e-5 -o sample=a.csv -o b.csv --profile -1,0:1,2 -o isotherms=c.csv --isotherms 20,40");
    let [sample, profile, isotherms] =
        ["a.csv", "b.csv", "c.csv"].map(|name| rows(&shell.read(name)));
    assert!(sample.len() > 10_000 && profile.len() == 201 && isotherms.len() > 100);
    sample
        .iter()
        .for_each(|row| assert_close(row[2], exact(row[0], row[1]), 0.05));
    profile
        .iter()
        .for_each(|row| assert_close(row[3], exact(row[1], row[2]), 0.05));
    isotherms
        .iter()
        .for_each(|row| assert_close(row[0], exact(row[2], row[3]), 0.05));
}

#[test]
fn pictures_have_their_formats_and_sizes() {
    let shell = Shell::with(PAIR);
    shell.ok("solve case.toml -o a.png -o a.svg -o a.pdf --width 700 --window -2:2,0:2 --range 0:30 --grid --flow-lines");
    shell.ok("compare case.toml -o b.svg");
    assert_eq!(image::open(shell.path("a.png")).unwrap().width(), 700);
    assert!(
        shell.read("a.pdf").starts_with("%PDF")
            && shell.read("a.svg").contains("47.3 W/m")
            && shell.read("b.svg").contains("formula")
    );
}

#[test]
fn a_users_text_stays_text() {
    let shell = Shell::with(
        PAIR.replace("\"supply\"", "'<b>&\"x\"'")
            .replace("\"return\"", "\"=1+1\"")
            .replace("Pre-insulated", "</script>{{case}}"),
    );
    shell.ok("solve case.toml -o a.svg -o a.html -o a.vtu");
    assert!(
        resvg::usvg::roxmltree::Document::parse(&shell.read("a.svg"))
            .unwrap()
            .descendants()
            .any(|node| node.text() == Some("<b>&\"x\""))
    );
    assert!(resvg::usvg::roxmltree::Document::parse(&shell.read("a.vtu")).is_ok());
    let html = shell.read("a.html");
    assert!(
        !html.contains("<b>")
            && html.matches("</script>").count() == 1
            && html.contains("{{case}} DN250")
    );
    shell.write("v.csv", "name,surface.temperature\n=1+1,-3\n");
    assert!(
        shell
            .ok("sweep case.toml --variants v.csv")
            .lines()
            .nth(1)
            .unwrap()
            .starts_with("'=1+1,-3,")
    );
}

#[test]
fn nothing_is_written_over_an_input_or_in_part() {
    let shell = Shell::with(BARE);
    let json = BARE.parse::<groundtherm::Case>().unwrap().to_json();
    shell.write("case.json", &json);
    shell.fails("solve case.json -o ./case.json", 2, &["an input"]);
    shell.fails("solve case.toml -o a.docx", 2, &["png"]);
    shell.fails("solve case.toml -o none/a.png", 2, &["folder"]);
    shell.fails("solve case.toml -o a.png --range 9:1", 2, &["range"]);
    assert_eq!(
        (
            shell.read("case.json"),
            std::fs::read_dir(shell.path("")).unwrap().count()
        ),
        (json, 2)
    );
}

#[test]
fn kilocalories_convert_heat_flows_only() {
    let result = Shell::with(BARE).json("solve case.toml --kcal");
    assert_close(
        number(&result["pipes"][0]["heat_flow"]),
        bare_loss(1.0) / 1.163,
        0.02,
    );
    assert_close(
        number(&result["formula"]["pipes"][0]["heat_flow"]),
        bare_loss(1.0) / 1.163,
        1e-9,
    );
    assert!(result["pipes"][0]["temperature"] == 70.0 && result["heat_flow_unit"] == "kcal/(m·h)");
}
