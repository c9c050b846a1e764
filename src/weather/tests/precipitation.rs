//! Precipitation, in each format that has it.

use super::*;

#[test]
fn precipitation_is_summed_by_the_day_in_every_format() {
    let rp5 = "Time;T;Po;U;RRR;tR\n13.01.2020 03:00;-1;750;80;2;12\n13.01.2020 06:00;-1;750;80;2;12\n\
        13.01.2020 15:00;-1;750;80;Trace of precipitation;12\n13.01.2020 18:00;-1;750;80;6;12\n\
        14.01.2020 06:00;-1;750;80;Осадков нет;12\n";
    let power = "-BEGIN HEADER-\nPRECTOTCORR     MERRA-2 Precipitation Corrected (mm/day)\n-END HEADER-\n\
        YEAR,MO,DY,HR,T2M,PRECTOTCORR\n2021,1,30,0,-1,4\n2021,1,30,12,-1,6\n2021,1,31,0,-1,0\n";
    let epw = epw(date(2021, 1, 30), 2, Date::year)
        .replacen(",0,0\n", ",2.5,1\n", 2)
        .replacen(",0,0\n", ",999,99\n", 1);
    for text in [
        rp5,
        power,
        &epw,
        "time,t (C),rain (mm),precipitation (mm)\n2021-01-30T01:00,-1,0,2\n2021-01-30T02:00,-1,0,3\n\
         2021-01-30T02:00,-1,0,3\n2021-01-31T01:00,-1,0,0\n",
        "DATE,TAVG (°F),PRCP\n2021-01-30,20,0.1968503937\n2021-01-31,20,T\n",
        "MESS_DATUM;TMK;RSK;RSKF\n20210130;-1;5.0;7\n20210131;-1;0.0;0\n",
        "Дата;Температура, °С;Осадки, мм\n30.01.2021;-1;5\n31.01.2021;-1;\n",
        "date;t (C);Осадки (0,1 мм)\n2021-01-30;-1;50\n2021-01-31;-1;0\n",
        "date,t (C),precip (1/10 mm)\n2021-01-30,-1,50\n2021-01-31,-1,999.99\n",
        "date,t (C),precip (0.01 in)\n2021-01-30,-1,19.68503937\n2021-01-31,-1,0\n",
        "date,t (C),precip (mm h-1)\n2021-01-30,-1,0.208333333333\n2021-01-31,-1,99.9\n",
        "date,t,precip\n,C,cm\n2021-01-30,-1,0.5\n2021-01-31,-1,0\n",
    ] {
        let days = plain(text).precipitation.unwrap().millimetres;
        assert!(
            (days[0] - 5.0).abs() < 1e-9 && days[1] == 0.0,
            "{text}: {days:?}"
        );
    }
}

#[test]
fn doubtful_precipitation_is_set_aside_and_the_air_is_still_read() {
    let mostly_missing = table(
        "date,t (C),precip (mm)",
        date(2021, 1, 1),
        40,
        "%F",
        |day| if day.day() == 1 { "-5,0" } else { "-5,NA" }.into(),
    );
    for (text, words) in [
        (
            "date,t (C),rain (mm)\n2021-01-30,1,1\n",
            "set `precipitation_column`",
        ),
        (
            "date,t (C),precip 1,precip 2\n2021-01-30,1,1,1\n",
            "several columns",
        ),
        ("date,t (F),precip\n2021-01-30,1,1\n", "has no unit"),
        (
            "date,t (C),precip (mm)\n2021-01-30,1,some\n",
            "line 2: \"some\"",
        ),
        (&mostly_missing, "missing on 38 of the 40 days of frost"),
    ] {
        let fault = plain(text).precipitation.unwrap_err();
        assert!(fault.contains(words), "{fault}");
    }
}
