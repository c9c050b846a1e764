//! What `network` prints, draws and writes.

use crate::networks::MONTH;
use crate::shell::{Shell, assert_close, number};

#[test]
fn the_template_runs_with_no_warning_and_marks_what_is_due() {
    let shell = Shell::with("");
    shell.ok("new network -o town.toml");
    let ran = shell.run("network town.toml");
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    let marked: Vec<&str> = ran
        .out
        .lines()
        .filter(|line| line.ends_with("repair"))
        .collect();
    assert!(
        marked.len() == 1 && marked[0].starts_with("High Street"),
        "{}",
        ran.out
    );

    // Its comments say how to add a case.
    shell.ok("new channel -o channel.toml");
    shell.write(
        "case.toml",
        shell.read("town.toml").replace("# { name", "{ name"),
    );
    assert!(shell.json("network -")["sections"][4]["norm_ratio"].is_f64());
}

#[test]
fn the_lists_hold_the_numbers_of_the_json() {
    let shell = Shell::with(include_str!("../../networks/network.toml"));
    let result =
        shell.json("network case.toml --kcal -o sections=sections.csv -o periods=periods.csv");
    for list in ["sections", "periods"] {
        let text = shell.read(&format!("{list}.csv"));
        let mut reader = csv::Reader::from_reader(text.as_bytes());
        let headings = reader.headers().unwrap().clone();
        let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
        assert_eq!(rows.len(), result[list].as_array().unwrap().len());
        for (index, row) in rows.iter().enumerate() {
            for (key, cell) in headings.iter().zip(row) {
                let value = result[list][index].get(key).unwrap_or(&result[key]);
                match cell.parse::<f64>() {
                    Ok(found) => assert_close(found, number(value), 1e-10 * found.abs()),
                    Err(_) => assert_eq!(cell, value.as_str().unwrap_or_default(), "{key}"),
                }
            }
        }
    }
}

#[test]
fn names_stay_text_in_every_file() {
    let name = "=<script>{{title}}&";
    let shell = Shell::with(format!(
        "title = '{name}'\nsections = [{{ name = '{name}', group = '{name}', length = 1, laying = 'air', dn = 50 }}]{}",
        MONTH.replace("month", name)
    ));
    shell.ok("network case.toml -o all.svg -o report.html -o sections.csv -o periods=periods.csv");
    for file in ["all.svg", "report.html"] {
        let text = shell.read(file);
        assert!(
            text.contains("=&lt;script&gt;{{title}}&amp;") && !text.contains(name),
            "{file}"
        );
    }
    for file in ["sections.csv", "periods.csv"] {
        assert!(shell.read(file).contains(&format!("\n'{name},")), "{file}");
    }
}

#[test]
fn the_figures_rank_by_loss_and_by_ratio() {
    let shell = Shell::with(include_str!("../../networks/network.toml"));
    shell.ok("network case.toml -o sections=sections.svg -o periods=periods.svg -o all.pdf --language ru --kcal");
    let ranked = shell.read("sections.svg");
    let order: Vec<usize> = [
        "High Street",
        "New estate",
        "Market Street",
        "Plant to bridge",
        "High Street, 1,30",
        "Plant to bridge, 1,05",
    ]
    .iter()
    .map(|text| ranked.find(text).unwrap_or_else(|| panic!("no {text}")))
    .collect();
    assert!(order.is_sorted(), "{order:?}");
    let periods = shell.read("periods.svg");
    assert!(periods.contains("Потери тепла, Гкал") && periods.contains("Dec"));
}

#[test]
fn a_long_table_starts_with_what_calls_for_repair() {
    let shell = Shell::with(format!("sections = {{ file = 'sections.csv' }}{MONTH}"));
    let rows = "1000,channel,200,,\n".repeat(500);
    shell.write(
        "sections.csv",
        format!("length,laying,dn,test_factor,name\n{rows}1,channel,50,2,short"),
    );
    let printed = shell.ok("network case.toml");
    let first = printed
        .lines()
        .skip_while(|line| !line.starts_with("Section"))
        .nth(1);
    assert!(
        first.is_some_and(|line| line.starts_with("short")) && printed.contains("of 501 sections")
    );
    assert!(printed.lines().count() < 100);
    shell.fails(
        "network case.toml -o sections.csv",
        2,
        &["an input of this run"],
    );
}
