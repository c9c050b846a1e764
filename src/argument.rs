//! The arguments that a message may advise changing, and what the caller knows them as.

/// Something that a caller passes to a solve or a study.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Argument {
    Tolerance,
    Levels,
    MaxNodes,
    /// A change to one input of the case.
    Override,
    /// The parts that move with a pipe.
    Companions,
    Pipe,
    Layer,
    Loss,
    TotalLoss,
    UValue,
    ColdRoom,
    YearlyAir,
    Humidity,
    NormInsulation,
    /// The list of the norms' tables.
    Norms,
    Length,
    LocalLosses,
    Pressure,
    Dryness,
    Bore,
    LocalDrops,
    Vary,
    NoDew,
    Norm,
    Wall,
}

/// One front end's names for the arguments. The default is the library's own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vocabulary(pub fn(Argument) -> &'static str);

impl Vocabulary {
    pub fn name(self, argument: Argument) -> &'static str {
        self.0(argument)
    }
}

impl Default for Vocabulary {
    fn default() -> Self {
        Self(|argument| match argument {
            Argument::Tolerance => "`tolerance`",
            Argument::Levels => "`levels`",
            Argument::MaxNodes => "`max_nodes`",
            Argument::Override => "the change",
            Argument::Companions => "naming it among the parts that move",
            Argument::Pipe => "`pipe`",
            Argument::Layer => "`layer`",
            Argument::Loss => "`loss`",
            Argument::TotalLoss => "`total_loss`",
            Argument::UValue => "`u_value`",
            Argument::ColdRoom => "`cold_room`",
            Argument::YearlyAir => "`yearly_air`",
            Argument::Humidity => "`humidity`",
            Argument::NormInsulation => "`norm_insulation`",
            Argument::Norms => "the catalogue",
            Argument::Length => "`length`",
            Argument::LocalLosses => "`local_losses`",
            Argument::Pressure => "`pressure`",
            Argument::Dryness => "`dryness`",
            Argument::Bore => "`bore`",
            Argument::LocalDrops => "`local_drops`",
            Argument::Vary => "`vary`",
            Argument::NoDew => "`no_dew`",
            Argument::Norm => "`norm`",
            Argument::Wall => "`wall`",
        })
    }
}
