//! The trumpet diagram: the lowest, mean and highest temperature against depth.

use super::picture::{Picture, titled};
use super::vertical::Through;
use super::view::View;
use crate::error::Result;
use crate::field::{SeasonResult, Sounding};
use crate::output::figure::{self, Chart, Series, Stroke};
use crate::output::language::Language;

impl SeasonResult {
    pub(crate) fn trumpet_chart(&self, view: &View) -> Result<Picture> {
        let (case, language) = (self.case(), view.lettering());
        let (through, sounding) = self.vertical(view)?;
        let window = self.depth_window(view)?;
        let is_shown =
            |depth: f64| view.window.is_none() || (window.low..=window.high).contains(&depth);
        let curve = |temperature: &dyn Fn(usize) -> f64| -> Vec<[f64; 2]> {
            let stations = sounding
                .depths
                .iter()
                .enumerate()
                .filter(|(_, depth)| is_shown(**depth));
            stations
                .map(|(k, &depth)| [temperature(k), depth])
                .collect()
        };
        let lowest = curve(&|k| sounding.extremes[k].low);
        let highest = curve(&|k| sounding.extremes[k].high);
        let mut guides = self.levels(through, sounding, language);
        guides.retain(|guide| is_shown(guide.0));
        let mut chart = Chart {
            title: titled(&case.title, &through.words(case, language)),
            x_label: language.temperature_caption().into(),
            y_label: language.depth_caption().into(),
            y_down: true,
            band: lowest.iter().chain(highest.iter().rev()).copied().collect(),
            guides,
            series: vec![
                Series::new(language.pick("lowest", "наименьшая"), Stroke::Line, lowest),
                Series::new(
                    language.pick("highest", "наибольшая"),
                    Stroke::Line,
                    highest,
                ),
                Series::new(
                    language.pick("mean", "средняя"),
                    Stroke::Line,
                    curve(&|k| sounding.means[k]),
                ),
            ],
            ..Chart::default()
        };
        let freezing = self.freezing_points(sounding);
        if freezing.iter().all(|&point| point == freezing[0]) {
            chart.upright_guide = Some(freezing[0]);
        } else {
            let name = language.pick("freezing point", "температура замерзания");
            chart
                .series
                .push(Series::new(name, Stroke::Dashed, curve(&|k| freezing[k])));
        }
        Picture::new(figure::chart(&chart, view.style.paper))
    }

    /// The depths of frost or thaw, and of what the vertical runs through.
    fn levels(
        &self,
        through: Through,
        sounding: &Sounding,
        language: Language,
    ) -> Vec<(f64, String)> {
        let case = self.case();
        let names = [
            language.pick("frost", "промерз."),
            language.pick("thaw", "протаив."),
        ];
        let reaches = self.reaches(through, sounding, None).into_iter().zip(names);
        let mut levels: Vec<(f64, String)> = reaches
            .filter_map(|(depth, name)| Some((depth?, name.into())))
            .collect();
        levels.extend(match through {
            Through::Pipe(pipe) => Some((
                case.terrain.below(case.pipes[pipe].axis),
                case.pipes[pipe].name.clone(),
            )),
            Through::Probe(probe) => Some((
                case.terrain.below(case.probes[probe].at),
                case.probes[probe].name.clone(),
            )),
            Through::Undisturbed => None,
        });
        levels
    }
}
