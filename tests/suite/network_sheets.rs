//! A network's tables as spreadsheets save them.

use crate::networks::MONTH;
use crate::shell::Shell;
use serde_json::Value;

const NETWORK: &str = "network case.toml";
const CLEAN: &str = "name,length,laying,diameter,test_factor
A,2180.5,air,0.426,0.97
B,1250,channel,0.273,
C,585,buried,0.057,1.2
";

fn with_sections(bytes: impl AsRef<[u8]>) -> Shell {
    let shell = Shell::with(format!("sections = {{ file = 'sections.csv' }}\n{MONTH}"));
    shell.write("sections.csv", bytes);
    shell
}

/// All but the warnings, which name the encoding and the columns that are skipped.
fn results(shell: &Shell) -> Value {
    let mut result = shell.json(NETWORK);
    result["warnings"].take();
    result
}

#[test]
fn russian_german_and_american_exports_give_the_clean_result() {
    let russian = "Участки тепловой сети;;;;;\r
name;length, м;laying;diameter, мм;test_factor;Примечание\r
A;2\u{a0}180,5;Надземная;426;0,97;\"на опорах;\nчерез реку\"\r
B;1 250;канальная;273;;\r
C;585;бесканальная;57;1,2;\r
;;;;;\r
";
    let german = "sep=;\r
Name;Length (m);Laying;Diameter (mm);Test factor;Straße\r
A;2.180,5;air;426;0,97;Mühlenweg\r
B;1.250;channel;273;-;Königstraße\r
C;585;buried;57;1,20;Am Fluß\r
";
    let american = "\u{feff}name,length [m],laying,diameter_mm,test_factor
A,\"2,180.5\",air,426,0.97
B,\"1,250\",channel,273
C,585,buried,57,1.2";
    let unicode_text = format!("\u{feff}{}", CLEAN.replace(',', "\t").replace('.', ","));
    let clean = results(&with_sections(CLEAN));
    for bytes in [
        encoding_rs::WINDOWS_1251.encode(russian).0.to_vec(),
        encoding_rs::WINDOWS_1252.encode(german).0.to_vec(),
        russian.into(),
        american.into(),
        unicode_text
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
    ] {
        assert_eq!(
            results(&with_sections(&bytes)),
            clean,
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
    let inline = "sections = [
      { name = 'A', length = 2180.5, laying = 'air', dn = 400, test_factor = 0.97 },
      { name = 'B', length = '1.25 km', laying = 'channel', diameter = '273 mm' },
      { name = 'C', length = 585, laying = 'buried', dn = 50, test_factor = 1.2 }]";
    assert_eq!(results(&Shell::with(format!("{inline}{MONTH}"))), clean);
}

#[test]
fn the_periods_come_from_a_sheet_too() {
    let shell = with_sections(CLEAN);
    let inline = results(&shell);
    shell.write(
        "months.csv",
        "name;hours (d);supply, °C;return, °C;ground;air;heating\nmonth;30;92,0;50;3;−6;ИСТИНА",
    );
    assert_eq!(
        shell.json("network case.toml --set periods.file=months.csv")["total"],
        inline["total"]
    );
}

#[test]
fn rows_of_totals_and_a_blank_shutdown_are_left_out() {
    let months =
        "name;hours;supply;return;ground;air\nзима;5000;90;50;3;-6\nлето;3424;70;45;10;15\n";
    let year = |sections: &str, periods: &str| {
        let shell = with_sections(format!("{CLEAN}{sections}"));
        shell.write("months.csv", format!("{months}{periods}"));
        let result = shell.json("network case.toml --set periods.file=months.csv");
        (result["total"].clone(), result["warnings"].to_string())
    };
    let (clean, _) = year("", "");
    for (sections, periods, words) in [
        ("Итого:,4016,,,", "", "row 5: `Итого:` is the total"),
        ("", "За год;8424;82;48;6;2", "row 4: `За год` is the total"),
        ("", "Summe;8424;;;;", "`Summe` is the total"),
        ("", "ремонт;0;;;;", "`ремонт` has no hours in service"),
    ] {
        let (total, warnings) = year(sections, periods);
        assert_eq!(total, clean);
        assert!(warnings.contains(words), "{warnings}");
    }
    // A name alone does not make a total, and nor does a sum alone.
    assert_ne!(year("Total depot,100,air,0.108,", "").0, clean);
    let (total, warnings) = year("", "2025;8424;82;48;6;2");
    assert!(total["hours"] == 16848.0 && warnings.contains("more than a year"));
}

#[test]
fn every_fault_is_told_at_once_with_its_row_and_column() {
    let shell = with_sections(
        "name,length,laying,diameter (mm),test_facter
A,long,air,426,
B,1250,chanel,273,
C,585,buried,,
D,585,5,buried,57,1",
    );
    shell.fails(
        NETWORK,
        2,
        &[
            "sections.csv:2: row 2, column `length`",
            "row 3, column `laying`: `chanel` is no laying",
            "row 4, column `diameter (mm)`: `diameter` is missing",
            "row 5: the row has 6 cells under 5 headings",
            "did you mean `test_factor`",
        ],
    );
}

#[test]
fn one_fault_in_many_rows_is_told_once() {
    let shell = with_sections(format!(
        "length,laying,dn\n{}",
        "10,tunnel,100\n".repeat(300)
    ));
    let message = shell.run(NETWORK).err;
    assert!(
        message.contains("the same in rows 3 to 301") && message.lines().count() < 5,
        "{message}"
    );
}

#[test]
fn nothing_is_guessed() {
    for (sheet, words) in [
        ("length;laying;dn\n2.180;air;100", "may be 2.18 or 2180"),
        (
            "length,laying,diameter\n10,air,108\n10,air,57",
            "`diameter (mm)`",
        ),
        ("length (kg),laying,dn\n10,air,100", "column `length (kg)`"),
        ("length,length,laying,dn\n10,20,air,100", "two columns"),
        (
            "length,laying,dn,diameter (mm)\n10,air,100,273",
            "is not DN 100",
        ),
        (
            "length,laying,dn,local_losses (%)\n10,air,100,5",
            "give plain factors",
        ),
        ("length,laying,dn (in)\n10,air,20", "give DN"),
        ("length,laying,dn\n10,air,219", "that is DN 200"),
        (
            "length,laying,diameter (mm)\n10,air,219х6",
            "`wall_thickness`",
        ),
        ("length,laying,dn\n", "no rows"),
        ("Länge;Verlegung\n10;air", "head each column with its key"),
    ] {
        with_sections(sheet).fails(NETWORK, 2, &["sections.csv", words]);
    }
}

#[test]
fn paths_in_a_sheet_are_relative_to_the_network() {
    let shell = Shell::with("");
    std::fs::create_dir_all(shell.path("town/tables")).unwrap();
    shell.write(
        "town/net.toml",
        format!("sections = {{ file = 'tables\\sections.csv' }}\n{MONTH}"),
    );
    shell.write("town/tables/sections.csv", "length,case\n100,pair.toml");
    shell.write("town/pair.toml", crate::shell::PAIR);
    assert_eq!(
        shell.json("network town/net.toml")["sections"][0]["diameter"],
        0.273
    );
}

#[test]
fn more_sections_than_the_limit_are_refused() {
    let shell = with_sections(format!(
        "length,laying,dn\n{}",
        "1,air,50\n".repeat(200_001)
    ));
    shell.fails(NETWORK, 2, &["200001 sections", "the limit is 200000"]);
}
