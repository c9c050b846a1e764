//! A network's losses by period, and its sections ranked.

use super::picture::{Picture, titled};
use crate::error::Result;
use crate::output::figure::{self, Bar, Chart, Paper, Ranking, Series, Stroke};
use crate::output::table::{decimals_for, fixed};
use crate::study::network::{Balance, DUE_FOR_REPAIR, NetworkLosses, SectionLosses};

/// More periods than this are drawn as lines: their bars would be too thin to fill.
const MOST_BARS: usize = 53;
/// The sections in each ranking, so that the figure fits a page: by themselves, and under the periods.
const MOST_RANKED: usize = 10;
const MOST_IN_OVERVIEW: usize = 5;
/// A ranking's axis goes this far beyond its longest bar.
const HEADROOM: f64 = 1.05;

pub(crate) struct NetworkCharts<'a> {
    pub title: &'a str,
    pub losses: &'a NetworkLosses,
    pub paper: Paper,
}

impl NetworkCharts<'_> {
    /// The periods over the worst sections.
    pub fn overview(&self) -> Result<Picture> {
        let chart = self.by_period(self.pick("heat losses", "тепловые потери"));
        Picture::new(figure::stack(
            &[chart],
            &self.rankings(MOST_IN_OVERVIEW),
            self.paper,
        ))
    }

    pub fn periods(&self) -> Result<Picture> {
        let chart = self.by_period(self.pick("losses by period", "потери по периодам"));
        Picture::new(figure::chart(&chart, self.paper))
    }

    pub fn sections(&self) -> Result<Picture> {
        Picture::new(figure::stack(&[], &self.rankings(MOST_RANKED), self.paper))
    }

    fn pick(&self, english: &'static str, russian: &'static str) -> &'static str {
        self.paper.language.pick(english, russian)
    }

    fn energy_unit(&self) -> String {
        self.paper.language.unit(self.losses.energy_unit)
    }

    fn by_period(&self, what: &str) -> Chart {
        let periods = &self.losses.periods;
        let has_bars = periods.len() <= MOST_BARS;
        let series = |name: &str, stroke: Stroke, read: fn(&Balance) -> Option<f64>| {
            let points = (1..)
                .zip(periods)
                .map(|(number, period)| Some([f64::from(number), read(&period.balance)?]));
            Some(Series::new(
                name,
                if has_bars { stroke } else { Stroke::Line },
                points.collect::<Option<_>>()?,
            ))
        };
        let with_leaks = if has_bars {
            self.pick("leaks", "утечки")
        } else {
            self.pick("insulation and leaks", "изоляция и утечки")
        };
        let series = [
            series(with_leaks, Stroke::HollowBars, |own| Some(own.total_energy)),
            series(
                self.pick("insulation", "изоляция"),
                Stroke::Bars,
                |own| Some(own.energies.insulation_energy),
            ),
            series(
                self.pick("norm for the insulation", "норма для изоляции"),
                Stroke::Markers,
                |own| own.energies.norm_energy,
            ),
        ];
        let names = (1..)
            .zip(periods)
            .map(|(number, period)| (f64::from(number), period.name.clone()));
        Chart {
            title: titled(self.title, what),
            x_label: if has_bars {
                ""
            } else {
                self.pick("Number of the period", "Номер периода")
            }
            .into(),
            y_label: format!(
                "{}, {}",
                self.pick("Heat lost", "Потери тепла"),
                self.energy_unit()
            ),
            series: series.into_iter().flatten().collect(),
            x_ticks: has_bars.then(|| names.collect()),
            ..Chart::default()
        }
    }

    /// With no case and no test there are no ratios.
    fn rankings(&self, most: usize) -> Vec<Ranking> {
        [self.by_loss(most), self.by_ratio(most)]
            .into_iter()
            .filter(|ranking| !ranking.bars.is_empty())
            .collect()
    }

    fn by_loss(&self, most: usize) -> Ranking {
        let ranked = self.losses.sections_by_loss();
        let decimals = decimals_for(ranked[0].energies.insulation_energy, 3);
        let bar = |section: &&SectionLosses| {
            let source = match (section.field_heat_flow, section.tested_ratio()) {
                (Some(_), _) => Source::Field,
                (None, Some(_)) => Source::Test,
                (None, None) => Source::Norm,
            };
            let loss = section.energies.insulation_energy;
            let text = self
                .paper
                .language
                .quantity(loss, decimals, self.losses.energy_unit);
            self.bar(section, loss, &text, source)
        };
        let bars: Vec<Bar> = ranked.iter().take(most).map(bar).collect();
        Ranking {
            title: titled(
                self.title,
                self.pick(
                    "the sections that lose the most",
                    "участки с наибольшими потерями",
                ),
            ),
            heading: self.heading(most, ranked.len()),
            caption: format!(
                "{}, {}",
                self.pick("Loss through the insulation", "Потери через изоляцию"),
                self.energy_unit()
            ),
            // A network that only gains heat has no bar to end its axis.
            most: if bars[0].value > 0.0 {
                HEADROOM * bars[0].value
            } else {
                1.0
            },
            bars,
            guide: None,
        }
    }

    fn by_ratio(&self, most: usize) -> Ranking {
        let rated = self
            .losses
            .sections
            .iter()
            .filter_map(|section| Some((section, section.worst_ratio()?)));
        let mut rated: Vec<(&SectionLosses, f64)> = rated.collect();
        rated.sort_by(|a, b| b.1.total_cmp(&a.1));
        let bar = |&(section, ratio): &(&SectionLosses, f64)| {
            let source = if section.norm_ratio == Some(ratio) {
                Source::Field
            } else {
                Source::Test
            };
            self.bar(
                section,
                ratio,
                &self.paper.language.digits(&fixed(ratio, 2)),
                source,
            )
        };
        let limit = self.paper.language.digits(&DUE_FOR_REPAIR.to_string());
        let caption = self.pick(
            "Ratio to the norm; repair is due over",
            "Отношение к норме; ремонт нужен выше",
        );
        Ranking {
            title: String::new(),
            heading: self.heading(most, rated.len()),
            caption: format!("{caption} {limit}"),
            most: HEADROOM
                * rated
                    .first()
                    .map_or(0.0, |first| first.1)
                    .max(DUE_FOR_REPAIR),
            bars: rated.iter().take(most).map(bar).collect(),
            guide: Some(DUE_FOR_REPAIR),
        }
    }

    /// Says so if a ranking shows only the `most` of its sections.
    fn heading(&self, most: usize, count: usize) -> String {
        if count <= most {
            return String::new();
        }
        let (worst, of) = (self.pick("The worst", "Худшие"), self.pick("of", "из"));
        format!("{worst} {most} {of} {count}")
    }

    fn bar(&self, section: &SectionLosses, value: f64, text: &str, source: Source) -> Bar {
        let origin = match source {
            Source::Field => self.pick("by the field", "по расчёту поля"),
            Source::Test => self.pick("by test", "по испытаниям"),
            Source::Norm => self.pick("by the norm", "по норме"),
        };
        Bar {
            name: section.name.clone(),
            note: format!("{text} {origin}"),
            value,
        }
    }
}

/// Where a section's number comes from.
#[derive(Clone, Copy)]
enum Source {
    Field,
    Test,
    Norm,
}
