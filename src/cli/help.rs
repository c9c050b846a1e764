//! The list of commands in `--help`, grouped by the question that each answers.

use clap::Command;

const QUESTIONS: [(&str, &[&str]); 5] = [
    ("How much heat is lost?", &["solve", "compare", "size"]),
    ("Does it freeze?", &["season", "safe-depth", "weather"]),
    (
        "What happens along a line, or in a network?",
        &["line", "field-test", "network"],
    ),
    (
        "What if the inputs change?",
        &["sweep", "find", "uncertainty"],
    ),
    (
        "How do I start, and can I trust it?",
        &["new", "materials", "validate", "schema", "completions"],
    ),
];

/// The program with that list in place of clap's own, which has a single heading.
pub(super) fn grouped(program: Command) -> Command {
    let (heading, literal) = (
        program.get_styles().get_header(),
        program.get_styles().get_literal(),
    );
    let mut list = String::new();
    for (question, names) in QUESTIONS {
        list += &format!("{heading}{question}{heading:#}\n");
        for name in names {
            let about = program.find_subcommand(name).and_then(Command::get_about);
            let about = about.map(ToString::to_string).unwrap_or_default();
            list += &format!("  {literal}{name:<12}{literal:#} {about}\n");
        }
        list.push('\n');
    }
    let options = format!("{heading}Options:{heading:#}\n{{options}}");
    program.help_template(format!(
        "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{list}{options}{{after-help}}"
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use clap::CommandFactory;

    #[test]
    fn every_command_stands_under_one_question() {
        let program = crate::cli::Command::command();
        let mut commands = Vec::from_iter(program.get_subcommands().map(Command::get_name));
        let mut listed = QUESTIONS.map(|(_, names)| names).concat();
        commands.sort_unstable();
        listed.sort_unstable();
        assert_eq!(listed, commands);
    }
}
