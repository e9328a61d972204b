//! Reads a GPS receiver's NMEA position sentences into a struct.
//!
//! ```text
//! cargo run --example nmea
//! ```

use const_dfa::FromMatch;

const RECEIVED: [&str; 5] = [
    "$GPGGA,081530.00,5957.120,N,01045.300,E,1,09,0.8,23.5,M,39.1,M,,*53",
    "$GNGGA,231005,3352.080,S,07040.500,W,1,04,2.6,,M,,M,,*6F",
    "$GPGGA,081531.00,5957.120,N,01045.300,E,1,09,0.8,23.5,M,39.1,M,,*00",
    "$GPGGA,081532.00,5957.120,N,01045.300,E,1,900,0.8,23.5,M,39.1,M,,*61",
    "$GPGGA,081533.00,5957.1",
];

#[derive(FromMatch)]
#[pattern(
    r"(?x)
    \$ (?<body>
        G[A-Z]GGA,
        (?<hour>\d\d) (?<minute>\d\d) (?<second>\d\d) (?:\.\d+)?,
        (?<latitude>\d\d) (?<latitude_minutes>\d\d\.\d+), (?<north_south>[NS]),
        (?<longitude>\d{3}) (?<longitude_minutes>\d\d\.\d+), (?<east_west>[EW]),
        \d, (?<satellites>\d+), [\d.]*,
        (?<altitude>-?[\d.]+)?, [^*]*
    )
    \* (?<checksum>[0-9A-F]{2})",
    ascii
)]
struct Fix<'a> {
    body: &'a str,
    hour: u8,
    minute: u8,
    second: u8,
    latitude: f64,
    latitude_minutes: f64,
    north_south: char,
    longitude: f64,
    longitude_minutes: f64,
    east_west: char,
    satellites: u8,
    altitude: Option<f32>,
    checksum: &'a str,
}

impl Fix<'_> {
    fn is_intact(&self) -> bool {
        let sum = self.body.bytes().fold(0, |sum, byte| sum ^ byte);
        u8::from_str_radix(self.checksum, 16) == Ok(sum)
    }

    fn print(&self) {
        print!("{:02}:{:02}:{:02}", self.hour, self.minute, self.second);
        print!(
            " {:.3}°{}",
            self.latitude + self.latitude_minutes / 60.0,
            self.north_south
        );
        print!(
            " {:.3}°{}",
            self.longitude + self.longitude_minutes / 60.0,
            self.east_west
        );
        if let Some(altitude) = self.altitude {
            print!(" at {altitude} m");
        }
        println!(", {} satellites", self.satellites);
    }
}

fn main() {
    for sentence in RECEIVED {
        match Fix::parse(sentence) {
            Ok(fix) if fix.is_intact() => fix.print(),
            Ok(_) => println!("dropped: wrong checksum"),
            Err(error) => println!("dropped: {error}"),
        }
    }
}
