//! The ways to compile and run a pattern that must not change any answer.

use std::fmt;
use std::sync::LazyLock;

use const_dfa_compiler::{FastPaths, Isa, Optimize, Options, Use};
use fastrand::Rng;

/// Tuning options, and the best instruction set that the loops may use.
#[derive(Clone)]
pub struct Config {
    name: String,
    pub options: Options,
}

type Switch = fn(&mut FastPaths) -> &mut Use;

const SWITCHES: [(&str, Switch); 15] = [
    ("fixed", |paths| &mut paths.fixed),
    ("shift", |paths| &mut paths.shift),
    ("pairs", |paths| &mut paths.pairs),
    ("skip", |paths| &mut paths.skip),
    ("loops", |paths| &mut paths.loops),
    ("known_start", |paths| &mut paths.known_start),
    ("attempts", |paths| &mut paths.attempts),
    ("offsets", |paths| &mut paths.offsets),
    ("bits", |paths| &mut paths.bits),
    ("hashing", |paths| &mut paths.hashing),
    ("alternative", |paths| &mut paths.alternative),
    ("apart", |paths| &mut paths.apart),
    ("program", |paths| &mut paths.program),
    ("scanner", |paths| &mut paths.scanner),
    ("shortcut", |paths| &mut paths.shortcut),
];

impl Config {
    /// Every fast path at one setting. `Use::Auto` is what a user gets.
    pub fn paths(setting: Use) -> Self {
        let options = Options {
            fast_paths: FastPaths::all(setting),
            ..Options::default()
        };
        Config {
            name: format!("fast paths {setting:?}"),
            options,
        }
    }

    /// The field of `FastPaths` called `path` at `Always`, and the others at `Never`.
    pub fn only(path: &str) -> Self {
        let (_, switch) = SWITCHES
            .iter()
            .find(|(name, _)| *name == path)
            .expect("a fast path");
        let mut config = Config {
            name: format!("only {path}"),
            ..Config::paths(Use::Never)
        };
        *switch(&mut config.options.fast_paths) = Use::Always;
        // These need the prefilter.
        if matches!(path, "hashing" | "alternative" | "attempts") {
            config.options.fast_paths.skip = Use::Always;
        }
        config
    }

    pub fn size_limit(mut self, bytes: usize) -> Self {
        self.name += &format!(", size_limit = {bytes}");
        self.options.size_limit = bytes;
        self
    }

    /// With no program, so that what has no DFA is left to the simulations.
    pub fn simulated(mut self) -> Self {
        self.name += ", no program";
        self.options.fast_paths.program = Use::Never;
        self
    }

    /// With no DFA: the program in front of a simulation, and the simulation alone.
    pub fn without_dfa() -> [Config; 2] {
        let program = Config::default().size_limit(0);
        [program.clone(), program.simulated()]
    }

    /// With even a small set taken apart.
    pub fn apart(mut self) -> Self {
        self.name += ", taken apart";
        self.options.fast_paths.apart = Use::Always;
        self
    }

    pub fn for_size(mut self) -> Self {
        self.name += ", optimize = \"size\"";
        self.options.optimize = Optimize::Size;
        self
    }

    pub fn on(mut self, isa: Isa) -> Self {
        self.name += &format!(", Isa::{isa:?}");
        self.options.isa = isa;
        self
    }

    /// Every configuration: first the default, then the forced program, then the rest.
    pub fn all() -> &'static [Config] {
        static ALL: LazyLock<Vec<Config>> = LazyLock::new(|| {
            let [auto, always, never] = [Use::Auto, Use::Always, Use::Never].map(Config::paths);
            let mut all = vec![auto.clone(), auto.clone().size_limit(0)];
            all.extend([always.clone(), never.clone(), auto.clone().for_size()]);
            all.extend([always.clone().size_limit(0), never.size_limit(0)]);
            all.extend(SWITCHES.map(|(path, _)| Config::only(path)));
            all.extend([200, 600, 1200, 3000].map(|bytes| auto.clone().size_limit(bytes)));
            all.extend([400, 2000].map(|bytes| always.clone().size_limit(bytes)));
            all.push(Config::only("program").size_limit(0));
            all.extend([auto.clone(), always.clone()].map(|it| it.size_limit(0).simulated()));
            all.extend([auto.clone(), always.clone()].map(Config::apart));
            all.push(auto.for_size().size_limit(300));
            all.extend(Isa::available().map(|isa| always.clone().on(isa)));
            all
        });
        &ALL
    }

    /// The default, and `others` more at random.
    pub fn sample(rng: &mut Rng, others: usize) -> Vec<Config> {
        let mut sample = rng.choose_multiple(&Config::all()[1..], others);
        sample.insert(0, &Config::all()[0]);
        sample.into_iter().cloned().collect()
    }
}

impl Default for Config {
    fn default() -> Self {
        Config::paths(Use::Auto)
    }
}

impl fmt::Display for Config {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}
