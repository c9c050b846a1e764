//! The winters of a record side by side: their cold, their frost, and how cold each pipe gets.

use super::picture::{Picture, titled};
use super::view::View;
use crate::case::CheckedCase;
use crate::error::Result;
use crate::field::{SeasonResult, Winter};
use crate::output::figure::{self, Chart, Panel, Series, Stroke};
use crate::output::language::Language;

/// The room that the name of a winter takes on the axis, in page units.
const NAME_ROOM: f64 = 125.0;
/// More lines than this could not be told apart, so only the coldest pipes get one.
const MOST_PIPES: usize = 5;

impl CheckedCase {
    /// Refuses the chart of winters for a case that has none, before it is run.
    pub(crate) fn check_has_winters(&self) -> Result<()> {
        match &self.season {
            Some(season) if season.winters().is_empty() => Err(self.fault(
                "there are no winters to set side by side: under [season], give a `design_winter`, or `days` \
                 of a year or more, such as \"all\" of a weather file; or draw `depth` for this one",
            )),
            _ => Ok(()),
        }
    }
}

impl SeasonResult {
    pub(crate) fn winters_chart(&self, view: &View) -> Result<Picture> {
        let (paper, language) = (view.style.paper, view.lettering());
        self.case().check_has_winters()?;
        let index = language.pick(
            "Freezing index of the air, K·days",
            "Индекс промерзания воздуха, К·сут",
        );
        let thaw = language.pick(
            "Thaw in undisturbed ground, m",
            "Протаивание ненарушенного грунта, м",
        );
        let panels = [
            self.bars(index, |winter| Some(winter.freezing_index), language),
            self.frost_panel(language),
            self.bars(thaw, |winter| winter.thaw_depth, language)
                .map(downward),
            self.coldest_pipes(language),
        ];
        let stride = (self.winters.len() as f64 * NAME_ROOM / paper.page_width()).ceil() as usize;
        // A name at either end would hang over the page's edge.
        let named = self
            .winters
            .iter()
            .enumerate()
            .skip(stride / 2)
            .step_by(stride.max(1));
        let frame = Chart {
            title: titled(
                &self.case().title,
                language.pick("winter by winter", "по зимам"),
            ),
            x_label: language.pick("Winter", "Зима").into(),
            x_ticks: Some(
                named
                    .map(|(k, winter)| (k as f64, language.date(&winter.name)))
                    .collect(),
            ),
            ..Chart::default()
        };
        Picture::new(figure::panels(
            &frame,
            &panels.into_iter().flatten().collect::<Vec<_>>(),
            paper,
        ))
    }

    /// `None` in permafrost. Where that comes or goes, a missing bar must not read as no frost.
    fn frost_panel(&self, language: Language) -> Option<Panel> {
        let is_endless = |winter: &Winter| winter.frost_depth.is_none();
        let name = if !self.winters.iter().any(is_endless) {
            language.pick(
                "Frost in undisturbed ground, m",
                "Промерзание ненарушенного грунта, м",
            )
        } else if self
            .winters
            .iter()
            .all(|winter| is_endless(winter) || !winter.complete)
        {
            return None;
        } else {
            language.pick(
                "Frost (no bar where it has no end), m",
                "Промерзание (без столбца — сплошное), м",
            )
        };
        self.bars(name, |winter| winter.frost_depth, language)
            .map(downward)
    }

    /// `None` if no winter has a value.
    fn bars(
        &self,
        name: &str,
        value: fn(&Winter) -> Option<f64>,
        language: Language,
    ) -> Option<Panel> {
        let points = |is_complete: bool| -> Vec<[f64; 2]> {
            let winters = self
                .winters
                .iter()
                .enumerate()
                .filter(|(_, winter)| winter.complete == is_complete);
            winters
                .filter_map(|(k, winter)| Some([k as f64, value(winter)?]))
                .collect()
        };
        let incomplete = language.pick("incomplete winter", "неполная зима");
        let mut series = vec![
            Series::new("", Stroke::Bars, points(true)),
            Series::new(incomplete, Stroke::HollowBars, points(false)),
        ];
        series.retain(|series| !series.points.is_empty());
        (!series.is_empty()).then(|| Panel {
            name: name.into(),
            series,
            ..Panel::default()
        })
    }

    /// Of the pipes that come near the ground's temperatures; a heating pipe would flatten their lines.
    fn coldest_pipes(&self, language: Language) -> Option<Panel> {
        let mut pipes: Vec<usize> = (0..self.pipes.len())
            .filter(|&pipe| self.pipes[pipe].min_temperature < self.air.mean + 20.0)
            .collect();
        pipes.sort_by(|&a, &b| {
            self.pipes[a]
                .min_temperature
                .total_cmp(&self.pipes[b].min_temperature)
        });
        pipes.truncate(MOST_PIPES);
        let points = |pipe: usize, is_complete: bool| {
            self.winters.iter().enumerate().map(move |(k, winter)| {
                let lowest = winter.pipes[pipe].min_temperature;
                [
                    k as f64,
                    if winter.complete == is_complete {
                        lowest
                    } else {
                        f64::NAN
                    },
                ]
            })
        };
        let line = |&pipe: &usize| {
            Series::new(
                &self.pipes[pipe].name,
                Stroke::Marked,
                points(pipe, true).collect(),
            )
        };
        let mut series: Vec<Series> = pipes.iter().map(line).collect();
        if self.winters.iter().any(|winter| !winter.complete) {
            let incomplete = pipes.iter().flat_map(|&pipe| points(pipe, false));
            series.push(Series::new("", Stroke::HollowMarkers, incomplete.collect()));
        }
        let name = language.pick(
            "Lowest temperature in the pipe, °C",
            "Наименьшая температура в трубе, °C",
        );
        (!pipes.is_empty()).then(|| Panel {
            name: name.into(),
            series,
            guide: Some(0.0),
            ..Panel::default()
        })
    }
}

fn downward(panel: Panel) -> Panel {
    Panel {
        y_down: true,
        ..panel
    }
}
