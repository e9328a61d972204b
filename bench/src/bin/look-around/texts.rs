//! The texts that are searched.

use anyhow::Result;
use workloads::{Rng, rebar, text};

const BYTES: usize = 200_000;

pub enum Text {
    /// One of rebar's haystacks.
    File(&'static str),
    /// Made of pieces from this function.
    Made(fn(&mut Rng) -> String),
}

impl Text {
    /// Gives `None` if it needs rebar and there is no checkout.
    pub fn load(&self) -> Result<Option<String>> {
        match self {
            Text::File(file) => {
                let path = rebar::directory().map(|rebar| rebar.join("haystacks").join(file));
                path.map(|path| rebar::read(&path)).transpose()
            }
            Text::Made(piece) => {
                let (mut rng, mut text) = (Rng::with_seed(1), String::new());
                while text.len() < BYTES {
                    text += &piece(&mut rng);
                }
                Ok(Some(text))
            }
        }
    }
}

pub fn password(rng: &mut Rng) -> String {
    let length = rng.usize(5..24);
    let character = |_| {
        if rng.u8(..60) == 0 {
            ' '
        } else {
            rng.alphanumeric()
        }
    };
    (0..length).map(character).chain(['\n']).collect()
}

pub fn template(rng: &mut Rng) -> String {
    let (open, close) = [("{", "}"), ("{", "}"), (r"\{", "}"), ("{{", "}}")][rng.usize(..4)];
    format!(
        "{} {open}{}{close}\n",
        text::words(rng, 40),
        text::word(rng)
    )
}

pub fn amount(rng: &mut Rng) -> String {
    let digits = rng.u32(1..12);
    format!(
        "{} {}\n",
        text::words(rng, 30),
        rng.u64(..10_u64.pow(digits))
    )
}

pub fn markup(rng: &mut Rng) -> String {
    format!(
        "<p>{}</p><!-- {} -->\n",
        text::words(rng, 120),
        text::words(rng, 30)
    )
}

pub fn statement(rng: &mut Rng) -> String {
    let [test, yes, no] = [(); 3].map(|()| text::word(rng));
    format!("if {test} > 0 {{ {yes}(); }} else {{ {no}(); }}\n")
}

pub fn setting(rng: &mut Rng) -> String {
    let key = ["id=", "id = ", "uid=", "size = "][rng.usize(..4)];
    format!("{} {key}{}\n", text::words(rng, 40), rng.u32(..100_000))
}

pub fn request(rng: &mut Rng) -> String {
    let [host, module, function] = [(); 3].map(|()| text::word(rng));
    let (words, port) = (text::words(rng, 60), rng.u16(..));
    let token: String = (0..rng.usize(35..38)).map(|_| rng.alphanumeric()).collect();
    format!("{module}::{function} {words} to {host}-a:{port} with tok_{token}\n")
}
