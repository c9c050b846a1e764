//! The files that each study can write, and the charts that the library offers of them.

use super::figure::Paper;
use super::line_tables;
use super::network::{json, periods_csv, report, sections_csv};
use super::pictures::line_chart::line_chart;
use super::pictures::network_charts::NetworkCharts;
use super::pictures::steam_chart::steam_chart;
use super::pictures::study_charts::cost_chart;
use super::pictures::uncertainty_chart::uncertainty_chart;
use super::pictures::{Picture, View, safe_depth_chart};
use super::target::{Menu, PICTURES, Target};
use super::weather;
use crate::case::Case;
use crate::error::{Error, Result};
use crate::field::SeasonalLine;
use crate::network::{CheckedNetwork, Network};
use crate::study::SafeDepth;
use crate::study::climate::Climate;
use crate::study::line::{LineResult, SteamLine};
use crate::study::network::NetworkLosses;
use crate::study::size::Sizing;
use crate::study::uncertainty::Uncertainty;

const CSV: &[&str] = &["csv"];
pub(crate) const RESULTS: (&str, &[&str]) = ("results", &["json"]);
const LIST_OR_PICTURE: &[&str] = &["csv", "png", "svg", "pdf"];

pub(crate) const SAFE_DEPTH: Menu = &[("chart", PICTURES), ("curve", CSV)];
pub(crate) const SIZE: Menu = &[("costs", PICTURES)];
pub(crate) const STEAM: Menu = &[("chart", PICTURES), ("profile", CSV), RESULTS];
pub(crate) const SEASONAL_LINE: Menu = &[("chart", PICTURES), ("history", CSV), RESULTS];
pub(crate) const UNCERTAINTY: Menu = &[("rows", CSV), ("chart", PICTURES), RESULTS];
pub(crate) const WEATHER: Menu = &[("chart", PICTURES), ("days", CSV), RESULTS];
pub(crate) const NETWORK: Menu = &[
    ("overview", PICTURES),
    ("sections", LIST_OR_PICTURE),
    ("periods", LIST_OR_PICTURE),
    ("report", &["html"]),
    RESULTS,
];

/// Each answers anything of its study's menu but the results. A network answers those too.
impl Target {
    pub fn safe_depth(&self, case: &Case, safe: &SafeDepth, paper: Paper) -> Result<Vec<u8>> {
        safe.check_curve()?;
        match self.what {
            "curve" => Ok(safe_depth_chart::csv(&safe.curve).into()),
            _ => self.encode(&safe_depth_chart::chart(case.checked(), safe, paper)?),
        }
    }

    pub fn line(&self, case: &Case, line: &LineResult, paper: Paper) -> Result<Vec<u8>> {
        match self.what {
            "profile" => Ok(line_tables::steam_csv(line.of_steam()?).into()),
            _ => self.encode(&steam_chart(case.title(), line.of_steam()?, paper)?),
        }
    }

    pub fn seasonal_line(&self, case: &Case, line: &SeasonalLine, paper: Paper) -> Result<Vec<u8>> {
        match self.what {
            "history" => Ok(line_tables::history_csv(case.checked(), line).into()),
            _ => self.encode(&line_chart(case.checked(), line, paper)?),
        }
    }

    pub fn weather(&self, climate: &Climate, paper: Paper) -> Result<Vec<u8>> {
        match self.what {
            "days" => Ok(weather::csv(&climate.record).into()),
            _ => self.encode(&weather::chart(&climate.record, paper)?),
        }
    }

    pub fn network(
        &self,
        network: &CheckedNetwork,
        losses: &NetworkLosses,
        paper: Paper,
    ) -> Result<Vec<u8>> {
        let title = &network.title;
        let charts = NetworkCharts {
            title,
            losses,
            paper,
        };
        match (self.what, self.ending.as_str()) {
            ("sections", "csv") => Ok(sections_csv(losses).into()),
            ("periods", "csv") => Ok(periods_csv(losses).into()),
            ("sections", _) => self.encode(&charts.sections()?),
            ("periods", _) => self.encode(&charts.periods()?),
            ("report", _) => report(network, losses, paper).map(String::into_bytes),
            ("results", _) => Ok(json(losses).into()),
            _ => self.encode(&charts.overview()?),
        }
    }
}

impl SafeDepth {
    fn check_curve(&self) -> Result<()> {
        if self.curve.is_empty() {
            return Err(Error::input(
                "this safe depth has no curve: ask for it with `curve`",
            ));
        }
        Ok(())
    }

    /// The pipe's lowest temperature against its depth. It needs [`Burial::curve`](crate::Burial::curve).
    pub fn chart(&self, case: &Case, view: &View) -> Result<Picture> {
        self.check_curve()?;
        safe_depth_chart::chart(case.checked(), self, view.style.paper)
    }
}

impl Sizing {
    /// The yearly cost against the thickness. Only the cheapest thickness has one.
    pub fn chart(&self, case: &Case, view: &View) -> Result<Picture> {
        cost_chart(case.title(), self, view.style.paper)
    }
}

impl LineResult {
    fn of_steam(&self) -> Result<&SteamLine> {
        let message = "only a line of steam, or one through the seasons, has a chart and a table";
        self.steam.as_ref().ok_or_else(|| Error::input(message))
    }

    /// The temperature, the pressure and the condensate along a line of steam.
    pub fn chart(&self, case: &Case, view: &View) -> Result<Picture> {
        steam_chart(case.title(), self.of_steam()?, view.style.paper)
    }
}

impl SeasonalLine {
    /// The inlet and the outlet against time, over the coldest water along the line.
    pub fn chart(&self, case: &Case, view: &View) -> Result<Picture> {
        line_chart(case.checked(), self, view.style.paper)
    }
}

impl NetworkLosses {
    /// The losses by period, and the sections ranked.
    pub fn chart(&self, network: &Network, view: &View) -> Result<Picture> {
        let (title, paper) = (&network.checked().title, view.style.paper);
        NetworkCharts {
            title,
            losses: self,
            paper,
        }
        .overview()
    }
}

impl Uncertainty {
    /// The distribution of the first result, over the shares of its inputs.
    pub fn chart(&self, case: &Case, view: &View) -> Result<Picture> {
        uncertainty_chart(case.checked(), self, view.unit, view.style.paper)
    }
}

impl Climate {
    /// The daily air, snow and precipitation.
    pub fn chart(&self, view: &View) -> Result<Picture> {
        weather::chart(&self.record, view.style.paper)
    }
}
