//! The greatest U-values of a cold room's enclosure (Thermit album, tables 14 to 17).

use super::rows::rows;
use crate::numeric::Interval;
use serde::Deserialize;
use std::sync::LazyLock;

/// A floor under an attic may pass this much more than a roof (table 14, note 1).
const ATTIC_FACTOR: f64 = 1.1;
/// In K. Round-off from a change of unit must not move a temperature off its entry.
const SAME: f64 = 1e-9;

/// A part of a cold room's enclosure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Enclosure {
    Wall,
    Roof,
    Attic,
    /// A wall or a floor between two rooms.
    Partition,
    /// A wall to a lobby that is open to the outside.
    Lobby,
    InnerLobby,
    /// On the ground.
    Floor,
}

/// A row of `cold-rooms.csv`. A band of temperatures is `LOW:HIGH` or one number. A value that is at
/// odds with its neighbours ends in `?`.
#[derive(Deserialize)]
struct Row {
    id: String,
    table: u8,
    /// The band of the site's yearly air, or of the room next door. The first that fits holds.
    beside: String,
    rooms: String,
    values: String,
}

static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| rows(include_str!("data/cold-rooms.csv")));

impl Enclosure {
    pub(crate) const ALL: [Self; 7] = [
        Self::Wall,
        Self::Roof,
        Self::Attic,
        Self::Partition,
        Self::Lobby,
        Self::InnerLobby,
        Self::Floor,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Wall => "wall",
            Self::Roof => "roof",
            Self::Attic => "attic",
            Self::Partition => "partition",
            Self::Lobby => "lobby",
            Self::InnerLobby => "inner-lobby",
            Self::Floor => "floor",
        }
    }

    /// Whether its table is read by the site's yearly mean air.
    pub(crate) fn is_outdoors(self) -> bool {
        matches!(self, Self::Wall | Self::Roof | Self::Attic)
    }

    fn rows(self) -> Vec<&'static Row> {
        let id = if self == Self::Attic {
            Self::Roof
        } else {
            self
        }
        .name();
        ROWS.iter().filter(|row| row.id == id).collect()
    }

    pub(crate) fn source(self) -> String {
        format!("Thermit album, table {}", self.rows()[0].table)
    }

    /// In W/(m²·K), for a `room` at this temperature. `beside` is the site's yearly mean air, or the
    /// room next door. Between two entries it is the smaller.
    pub(crate) fn u_value(self, room: f64, beside: f64) -> Result<f64, String> {
        let rows = self.rows();
        let besides: Vec<Interval> = rows.iter().map(|row| band(&row.beside)).collect();
        let rooms: Vec<Interval> = rows[0].rooms.split(' ').map(band).collect();
        let columns = entries(&rooms, room).ok_or_else(|| {
            let (coldest, warmest) = (rooms[0].low, rooms[rooms.len() - 1].high);
            format!("it covers rooms at {coldest} to {warmest} °C, not at {room} °C")
        })?;
        let lines = entries(&besides, beside).ok_or_else(|| {
            let coldest = besides[0].low;
            format!("it covers rooms next door from {coldest} °C up, not at {beside} °C")
        })?;
        let mut least = f64::INFINITY;
        for line in lines {
            let cells: Vec<&str> = rows[line].values.split(' ').collect();
            for column in columns {
                let cell = cells[column];
                least = least.min(cell.parse().map_err(|_| {
                    let printed = cell.trim_end_matches('?');
                    let nearest = room.clamp(rooms[column].low, rooms[column].high);
                    format!(
                        "the room is read by its {printed} for {nearest} °C, which looks misprinted"
                    )
                })?);
            }
        }
        let factor = if self == Self::Attic {
            ATTIC_FACTOR
        } else {
            1.0
        };
        Ok(factor * least)
    }
}

fn band(text: &str) -> Interval {
    Interval::of(text.split(':').filter_map(|end| end.parse().ok()))
}

/// The bands to either side of a temperature, or twice the one that holds it.
fn entries(bands: &[Interval], temperature: f64) -> Option<[usize; 2]> {
    let holds = |band: &Interval| (band.low - SAME..=band.high + SAME).contains(&temperature);
    if let Some(own) = bands.iter().position(holds) {
        return Some([own, own]);
    }
    let below = bands.iter().rposition(|band| band.high < temperature)?;
    let above = bands.iter().position(|band| band.low > temperature)?;
    Some([below, above])
}

#[cfg(test)]
mod tests {
    use super::Enclosure::*;
    use super::*;

    #[test]
    fn tables_are_rectangular() {
        for enclosure in Enclosure::ALL {
            for row in enclosure.rows() {
                assert_eq!(row.rooms, enclosure.rows()[0].rooms);
                assert_eq!(row.rooms.split(' ').count(), row.values.split(' ').count());
            }
        }
    }

    #[test]
    fn u_values_are_the_albums_and_the_smaller_between_two() {
        // Thermit album, tables 14 to 17.
        for (enclosure, room, beside, printed) in [
            (Wall, -19.0, 0.0, 0.28),
            (Wall, -19.0, 0.5, 0.23),
            (Wall, -19.0, 8.9, 0.23),
            (Wall, -19.0, 9.0, 0.20),
            (Wall, -25.0, -3.0, 0.22),
            (Attic, 0.0, 4.0, 1.1 * 0.35),
            (Partition, -15.0, 20.0, 0.26),
            (Partition, -12.0, 2.0, 0.35),
            (Lobby, -17.0, 5.0, 0.28),
            (InnerLobby, -17.0, 5.0, 0.41),
            (Floor, -2.0, 5.0, 0.41),
            (Floor, -7.0, 5.0, 0.29),
        ] {
            assert_eq!(
                enclosure.u_value(room, beside),
                Ok(printed),
                "{enclosure:?}"
            );
        }
    }

    #[test]
    fn nothing_is_extrapolated_or_taken_from_a_suspect_cell() {
        for (enclosure, room, beside, words) in [
            (Wall, 13.0, 0.0, "-40 to 12"),
            (Floor, 4.0, 0.0, "-40 to 0"),
            (Partition, -15.0, -35.0, "from -30"),
            (Roof, -35.0, 4.0, "misprinted"),
            (Partition, 12.0, 20.0, "misprinted"),
        ] {
            assert!(enclosure.u_value(room, beside).unwrap_err().contains(words));
        }
    }
}
