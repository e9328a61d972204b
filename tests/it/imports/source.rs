//! Just enough of Rust's name resolution to find the file that defines what a path names.

use std::collections::{BTreeMap, BTreeSet};
use std::ptr;
use std::sync::LazyLock;

use regex::Regex;

/// Comments, literals, names with their `::`, and single characters.
static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
    let literals =
        r###"[bc]?r##".*?"##|[bc]?r#".*?"#|[bc]?r".*?"|"(\\.|[^"\\])*"|'(\\.|[^'\\])'"###;
    Regex::new(&format!(
        r"(?s)//[^\n]*|/\*.*?\*/|{literals}|\.?\w+(::\w+)*(::\*?)?|\.\.|\S"
    ))
    .unwrap()
});

/// What a file's name adds to its module's.
const ENDINGS: [&str; 4] = ["/mod.rs", "/lib.rs", "/main.rs", ".rs"];

/// A name, and the path that it stands for.
type Alias = (String, String);

/// A file, with the modules inside it flattened.
#[derive(Default)]
struct File {
    /// The paths that it names, other than to re-export them.
    paths: BTreeSet<String>,
    /// From `use` and `#[path]`. Under `cfg`, one name can have several.
    aliases: BTreeSet<Alias>,
}

#[derive(Default)]
pub struct Sources(BTreeMap<String, File>);

impl Sources {
    pub fn add(&mut self, name: &str, text: &str) {
        let tokens = TOKEN.find_iter(text).map(|token| token.as_str());
        let tokens: Vec<_> = tokens.filter(|token| !token.starts_with('/')).collect();
        let mut file = File::default();
        // For each open brace, whether it is a module's; and in a `use`, the path before it.
        let (mut braces, mut prefixes) = (Vec::new(), Vec::<String>::new());
        let mut public = false;
        for (at, &token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            match (before, token, after) {
                (_, "use", [next, ..]) if *next != "<" => {
                    public = matches!(before, [.., "pub" | ")"]);
                    prefixes = vec![String::new()];
                }
                (_, ";", _) => prefixes.clear(),
                (_, "}", _) if !prefixes.is_empty() => drop(prefixes.pop()),
                (_, "{" | "," | "as", _) | ([.., "as"], _, _) if !prefixes.is_empty() => {}
                (_, "{", _) => braces.push(matches!(before, [.., "mod", _])),
                (_, "}", _) => drop(braces.pop()),
                ([.., "path", "=", target, "]", "mod"], _, _) => {
                    let target = target.trim_matches('"').trim_end_matches(".rs");
                    file.aliases.insert((token.into(), target.into()));
                }
                ([.., "mod"], _, _) => {}
                _ => {
                    let depth = braces.iter().filter(|&&is_module| is_module).count();
                    let path = prefixes.concat() + token;
                    let path = path.replacen("super::", "self::", depth);
                    let path = path.trim_end_matches("::self");
                    if prefixes.is_empty() {
                        file.paths.insert(path.into());
                    } else if let ["{", ..] = after {
                        prefixes.push(token.into());
                    } else {
                        let name = match after {
                            ["as", name, ..] => name,
                            _ => path.rsplit("::").next().unwrap(),
                        };
                        if name != "*" {
                            file.aliases.insert((name.into(), path.into()));
                        }
                        file.paths.extend((!public).then(|| path.into()));
                    }
                }
            }
        }
        self.0.insert(name.into(), file);
    }

    /// For each file, the other files that define something which it names.
    pub fn imports(&self) -> BTreeMap<&str, BTreeSet<&str>> {
        let imports = self.0.iter().map(|(name, file)| {
            let all = file
                .paths
                .iter()
                .flat_map(|path| self.resolve(name, path, &[]));
            (&**name, all.filter(|other| other != name).collect())
        });
        imports.collect()
    }

    /// The files that define `path`, as seen from `file`. A module is defined by none.
    fn resolve<'a>(&'a self, file: &'a str, path: &str, trail: &[&Alias]) -> Vec<&'a str> {
        let (first, rest) = path.split_once("::").unwrap_or((path, ""));
        let module = ENDINGS
            .iter()
            .find_map(|end| file.strip_suffix(end))
            .unwrap();
        let is_root = file.ends_with("/lib.rs") || file.ends_with("/main.rs");
        let parent = || self.file_of(module.rsplit_once('/').filter(|_| !is_root)?.0);
        // An alias can lead to its own name, as an inner module's `use super::X` does.
        let is_new = |alias| !trail.iter().any(|&old| ptr::eq(old, alias));
        let aliases = self.0[file].aliases.iter();
        let aliases: Vec<_> = aliases
            .filter(|&alias| alias.0 == first && is_new(alias))
            .collect();
        let (file, path) = match (first, self.file_of(&format!("{module}/{first}"))) {
            ("", _) => return vec![],
            ("self", _) => (file, rest),
            ("super", _) => (parent().unwrap_or(file), rest),
            ("crate", _) => parent().map_or((file, rest), |parent| (parent, path)),
            (_, Some(child)) if !rest.is_empty() || aliases.is_empty() => (child, rest),
            _ if aliases.is_empty() => return vec![file],
            _ => {
                let follow = |alias: &Alias| {
                    let path = format!("{}::{rest}", alias.1);
                    self.resolve(file, &path, &[trail, &[alias]].concat())
                };
                return aliases.into_iter().flat_map(follow).collect();
            }
        };
        self.resolve(file, path, trail)
    }

    fn file_of(&self, module: &str) -> Option<&str> {
        let names = ENDINGS.map(|end| format!("{module}{end}"));
        names
            .iter()
            .find_map(|name| Some(&**self.0.get_key_value(name)?.0))
    }
}
