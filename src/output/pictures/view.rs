//! What a picture is to show, and how.

use crate::case::CheckedCase;
use crate::error::{Error, Result};
use crate::field::{DryZone, ThawZone};
use crate::geometry::{Bounds, Point, point};
use crate::output::figure::{Colours, Style, Width};
use crate::output::language::Language;
use crate::output::table::HeatUnit;

/// How to draw a field. The default is fit for a paper.
#[derive(Clone, Default)]
pub struct View {
    pub(crate) window: Option<[f64; 4]>,
    pub(crate) style: Style,
    pub(crate) grid: bool,
    pub(crate) flow_lines: bool,
    pub(crate) unit: HeatUnit,
    /// The pipe or probe on whose vertical a season is drawn against depth.
    pub(crate) through: Option<String>,
    /// The winter of a run that is drawn against time.
    pub(crate) winter: Option<String>,
}

impl View {
    /// Shows from `x[0]` to `x[1]` and from `depth[0]` to `depth[1]`, in metres.
    pub fn window(self, x: [f64; 2], depth: [f64; 2]) -> Self {
        Self {
            window: Some([x[0], x[1], depth[0], depth[1]]),
            ..self
        }
    }

    /// The width in pixels (1600).
    pub fn width(mut self, pixels: u32) -> Self {
        self.style.paper.width = Some(Width::Pixels(pixels));
        self
    }

    /// The width in print, such as 85 for a journal's column. The type is then 7 to 9 points.
    pub fn millimetres(mut self, width: f64) -> Self {
        self.style.paper.width = Some(Width::Millimetres(width));
        self
    }

    /// The resolution in print, in pixels to the inch (600).
    pub fn dpi(mut self, dpi: u32) -> Self {
        self.style.paper.dpi = Some(dpi);
        self
    }

    /// The language of the axes and the legend.
    pub fn language(mut self, language: Language) -> Self {
        self.style.paper.language = language;
        self
    }

    /// The colour map.
    pub fn colours(mut self, colours: Colours) -> Self {
        self.style.colours = Some(colours);
        self
    }

    /// Whether a second panel enlarges the pipes. By default it does where they are off the scale.
    pub fn inset(mut self, is_drawn: bool) -> Self {
        self.style.inset = Some(is_drawn);
        self
    }

    /// The ends of the colour scale, °C.
    pub fn range(mut self, range: [f64; 2]) -> Self {
        self.style.range = Some(range);
        self
    }

    /// The temperatures at which to draw isotherms.
    pub fn isotherms(mut self, temperatures: Vec<f64>) -> Self {
        self.style.isotherms = Some(temperatures);
        self
    }

    /// Colours by material, not by temperature.
    pub fn materials(mut self) -> Self {
        self.style.show_materials = true;
        self
    }

    /// Draws the grid.
    pub fn grid(self) -> Self {
        Self { grid: true, ..self }
    }

    /// Draws lines of heat flow.
    pub fn flow_lines(self) -> Self {
        Self {
            flow_lines: true,
            ..self
        }
    }

    /// For a field of extremes, which never exists at one time, so that no heat flows through it.
    pub(super) fn without_flow_lines(&self) -> Self {
        Self {
            flow_lines: false,
            ..self.clone()
        }
    }

    pub(super) fn lettering(&self) -> Language {
        self.style.paper.language
    }

    /// The window given, or one round the layout that reaches at least `depth`.
    pub(super) fn bounds(&self, case: &CheckedCase, depth: f64) -> Result<Bounds> {
        let section = case.section();
        let Some([left, right, top, bottom]) = self.window else {
            return Ok(frame(case, depth));
        };
        let window = Bounds::of(
            [point(left, top), point(right, bottom)].map(|corner| section.nearest(corner)),
        );
        let size = window.size();
        if (left + right + top + bottom).is_finite() && size.re > 0.0 && size.im > 0.0 {
            Ok(window)
        } else {
            Err(Error::input(
                "the window holds no ground: give left:right,top:bottom in metres, with depths positive downward",
            ))
        }
    }
}

/// The depth below the surface that a window must reach to hold the zones of thaw and of drying.
pub(super) fn room_for(
    case: &CheckedCase,
    thawed: Option<&ThawZone>,
    dry: Option<&DryZone>,
) -> f64 {
    let layout = case.layout();
    let top = if layout.is_empty() {
        case.undisturbed_level()
    } else {
        layout.low.im
    };
    let room = |depth: f64, width: f64| (depth - top).max(width / 1.6);
    let thawed = thawed.map_or(0.0, |zone| room(zone.depth, zone.width));
    thawed.max(dry.map_or(0.0, |zone| room(zone.depth, zone.width)))
}

/// The layout, with the probes and the surface's corners that lie near enough to show beside it.
fn subject(case: &CheckedCase) -> Bounds {
    /// In sizes of the layout.
    const PROBES_REACH: f64 = 2.0;
    /// An embankment is several times as wide as its pipe is deep.
    const CORNERS_REACH: f64 = 8.0;
    let (layout, section) = (case.layout(), case.section());
    let size = layout.size().re.max(layout.size().im);
    let is_near = |p: Point, reach: f64| layout.is_empty() || layout.distance(p) < reach * size;
    let probes = case.probes.iter().map(|probe| probe.at);
    let corners = case.terrain.corners().iter().copied();
    let probes = probes.filter(|&p| is_near(p, PROBES_REACH));
    let corners = corners.filter(|&p| is_near(p, CORNERS_REACH) && section.holds(p, 0.0));
    layout.join(Bounds::of(probes.chain(corners)))
}

/// A window round the layout, half as wide again as it is deep where the section allows.
fn frame(case: &CheckedCase, depth: f64) -> Bounds {
    let (section, layout) = (case.section(), case.layout());
    let longest = |bounds: Bounds| bounds.size().re.max(bounds.size().im);
    if section.size().is_finite()
        && (layout.is_empty() || longest(section) < 4.0 * longest(layout))
        && (section.size().re / section.size().im).ln().abs() < 4.0
    {
        return section;
    }
    let mut subject = subject(case);
    if subject.is_empty() {
        subject = Bounds::of([section.nearest(point(0.0, section.low.im))]);
    }
    let across = [subject.low.re, subject.high.re];
    let (middle, width) = (across[0].midpoint(across[1]), subject.size().re);
    let top = case.terrain.depths(across).low.min(subject.low.im);
    let room = section.high.im - top;
    let height = (1.55 * (subject.high.im - top))
        .max(1.3 * depth)
        .max(0.45 * width);
    let height = if height > 0.0 {
        height.min(room)
    } else if room.is_finite() {
        room
    } else {
        2.0
    };
    let half = (0.75 * height)
        .max(0.6 * width + 0.1 * height)
        .min(25.0 * height);
    // A slope that runs on through the window widens it, up to a height each way.
    let surface = case.terrain.depths([middle - half, middle + half]);
    let corners = [
        point(middle - half, surface.low.max(top - height)),
        point(
            middle + half,
            (surface.high + 1.3 * depth).clamp(top + height, top + 2.0 * height),
        ),
    ];
    Bounds::of(corners.map(|corner| section.nearest(corner)))
}
