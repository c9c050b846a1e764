//! The pages of the manual that quote what a command prints.

use crate::shell::Shell;

/// This guards the manual against going stale. It is no check of the numbers.
#[test]
fn the_guides_quote_what_their_commands_print() {
    let shell = Shell::with("");
    let root = env!("CARGO_MANIFEST_DIR").replace(' ', "~");
    for page in [
        include_str!("../../docs/bare-pipes.md"),
        include_str!("../../docs/drying.md"),
        include_str!("../../docs/groundwater.md"),
        include_str!("../../docs/terrain.md"),
        include_str!("../../docs/networks.md"),
        include_str!("../../docs/steam.md"),
        include_str!("../../docs/sizing.md"),
    ] {
        let blocks: Vec<&str> = page.split("```").skip(1).step_by(2).collect();
        let pairs = blocks.windows(2).filter_map(|pair| {
            Some((
                pair[0].strip_prefix("sh\ngroundtherm ")?,
                pair[1].strip_prefix("text\n")?,
            ))
        });
        let pairs: Vec<(&str, &str)> = pairs.collect();
        assert!(!pairs.is_empty());
        for (command, quoted) in pairs {
            let parts = command.split('\'').enumerate();
            let command: String = parts
                .map(|(index, part)| {
                    if index % 2 == 1 {
                        part.replace(' ', "~")
                    } else {
                        part.into()
                    }
                })
                .collect();
            let command = command
                .replace(" cases/", &format!(" {root}/cases/"))
                .replace(" networks/", &format!(" {root}/networks/"));
            let printed = shell.ok(&command);
            for line in quoted.lines().filter(|&line| line != "…") {
                assert!(printed.contains(line), "{line}\nis not in\n{printed}");
            }
        }
    }
}
