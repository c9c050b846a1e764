//! The ready cases, and the commands that take none.

use crate::shell::{PAIR, Shell};

#[test]
fn every_template_is_written_and_solves() {
    let shell = Shell::with("");
    let listing = shell.ok("new");
    let names: Vec<&str> = listing
        .lines()
        .skip(1)
        .map(|line| line.split(' ').next().unwrap())
        .collect();
    assert!(names.len() >= 10);
    for name in names {
        shell.ok(&format!("new {name} -o {name}.toml"));
        let result = shell.json(&format!("solve {name}.toml"));
        assert!(
            result["converged"] == true && result["pipes"][0]["heat_flow"].is_f64(),
            "{name}"
        );
        if shell.read(&format!("{name}.toml")).contains("[season]") {
            assert!(
                shell.json(&format!("season {name}.toml --levels 0"))["frost_depth"].is_f64(),
                "{name}"
            );
        }
    }
    shell.fails("new channel -o channel.toml", 2, &["exists"]);
    shell.fails("new chanel", 2, &["did you mean `channel`"]);
}

#[test]
fn a_case_with_overrides_is_written_so_that_it_reads_back() {
    let shell = Shell::with(PAIR);
    shell.ok("new preinsulated-pair --set pipes.*.cover=2ft -o deep.toml");
    assert_eq!(
        shell.json("solve deep.toml")["pipes"],
        shell.json("solve case.toml --set pipes.*.cover=0.6096")["pipes"]
    );
}

#[test]
fn the_catalogue_is_searched_in_both_languages() {
    let shell = Shell::with("");
    assert!(
        shell.ok("materials mineral wool").contains("Kopko")
            && shell.ok("materials СУГЛИНОК").contains("loam")
    );
    assert!(
        shell.ok("materials --norms").contains("channel-supply")
            && shell.ok("materials --pipes").contains("273.0")
    );
    shell.fails("materials cheese", 1, &["no material"]);
}

#[test]
fn the_manual_names_every_key_of_the_schema() {
    fn keys(schema: &serde_json::Value, found: &mut Vec<String>) {
        found.extend(
            schema["properties"]
                .as_object()
                .into_iter()
                .flat_map(|properties| properties.keys().cloned()),
        );
        schema
            .as_object()
            .into_iter()
            .flat_map(|members| members.values())
            .chain(schema.as_array().into_iter().flatten())
            .for_each(|part| keys(part, found));
    }
    let shell = Shell::with("");
    let mut found = Vec::new();
    keys(
        &serde_json::from_str(&shell.ok("schema")).unwrap(),
        &mut found,
    );
    let manual = include_str!("../../docs/reference/case-file.md");
    let is_named = |key: &String| {
        [format!("`{key}`"), format!("[{key}]"), format!("{key} = ")]
            .iter()
            .any(|form| manual.contains(form))
    };
    assert!(found.len() > 100);
    assert_eq!(
        found
            .iter()
            .filter(|key| !is_named(key))
            .collect::<Vec<_>>(),
        Vec::<&String>::new()
    );
    assert!(shell.ok("completions bash").contains("safe-depth"));
}
