//! Records of a year or more: their gaps, and the year that repeats.

use super::*;

#[test]
fn a_long_gap_in_several_years_takes_the_mean_of_the_others() {
    let row = |day: Date| match (day.year(), day.month()) {
        (2018, 2) => ",,".into(),
        (_, 4..=11) => "10,0,0".into(),
        (year, _) => format!("{},{},{}", 2010 - year, year - 2000, day.day() % 2 * 4),
    };
    let header = "date,t (C),snow depth (cm),precipitation (mm)";
    let read = plain(&table(header, date(2017, 1, 1), 1095, "%F", row));
    let days = read.days();
    assert_eq!(
        (days.air[396], days.precipitation[396], read.days_filled),
        (-8.0, 4.0, 28)
    );
    assert!((days.snow_depth[396] - 0.18).abs() < 1e-12);

    let notes = read.precipitation.unwrap().notes;
    assert!(
        notes
            .iter()
            .any(|note| note.contains("is a guess") && note.contains("2017/18"))
    );

    // A stray date would make most of the record an invention.
    let stray = table(header, date(2017, 1, 1), 1095, "%F", row) + "2091-01-01,1,0,0\n";
    assert!(refusal(&stray, &Options::default()).contains("longest unbroken span"));
}

#[test]
fn a_typical_year_joins_its_months_and_doubts_its_snow() {
    let read = plain(&epw(date(2021, 1, 1), 365, |day| {
        1990 - i16::from(day.month())
    }));
    assert!(read.typical_year && read.snow_depth.is_none() && has_note(&read, "0 throughout"));
    // The sum of each month's number times its length.
    assert_eq!(
        (read.start, read.freezing_index()),
        (date(2001, 1, 1), 2382.0)
    );
    assert_eq!(read.year().unwrap(), (read.days(), None));
}

#[test]
fn a_leap_year_keeps_its_dates_and_repeats_without_its_extra_day() {
    let text = epw(date(2020, 1, 1), 366, Date::year)
        .replace("2020,3,5,1,0,?9,-4", "2020,3,5,1,0,?9,99.9");
    let read = plain(&text);
    assert_eq!(
        (read.typical_year, read.air.len(), read.readings),
        (false, 366, 731)
    );
    let (Days { air, .. }, note) = read.year().unwrap();
    assert_eq!((air.len(), air[58], air[59]), (365, -2.0, -3.0));
    assert!(note.unwrap().contains("without 29 February"));
}

#[test]
fn the_coldest_winter_of_several_repeats() {
    let row = |day: Date| match (day.year(), day.month()) {
        (2018, 12) => "-20".into(),
        (2019, 1) => "-10".into(),
        _ => "-1".into(),
    };
    let (Days { air, .. }, note) = plain(&table("date,t (C)", date(2017, 1, 1), 1461, "%F", row))
        .year()
        .unwrap();
    assert_eq!((air[0], air[31], air[364]), (-10.0, -1.0, -20.0));
    assert!(note.unwrap().contains(
        "2018-07-01 to 2019-06-30, which has the greatest freezing index (1233 °C·day) of the 3"
    ));
}

#[test]
fn part_of_a_year_cannot_repeat() {
    let message = plain(OPEN_METEO).year().unwrap_err();
    assert!(message.starts_with("w.csv: it covers only 2021-01-01 to 2021-01-02"));
}
