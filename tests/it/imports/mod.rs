//! No file of the project imports itself by way of others, and the engine's layers stay in order.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use source::Sources;

mod source;

/// For each file, the other files that define something which it names.
type Imports<'a> = BTreeMap<&'a str, BTreeSet<&'a str>>;

const LAYERS: [&str; 4] = ["tables", "vector", "loops", "operations"];

/// The imports that lead back to the importer.
fn in_circles(imports: &Imports) -> Vec<String> {
    offenders(imports, |from, to| {
        let (mut seen, mut stack) = (BTreeSet::new(), vec![to]);
        while let Some(file) = stack.pop() {
            stack.extend(imports[file].iter().filter(|&&next| seen.insert(next)));
        }
        seen.contains(from)
    })
}

fn upwards(imports: &Imports) -> Vec<String> {
    let layer = |file: &str| {
        let file = file.strip_prefix("runtime/engine/src/")?;
        LAYERS.iter().position(|layer| file.starts_with(layer))
    };
    offenders(imports, |from, to| {
        layer(from).is_some() && layer(from) < layer(to)
    })
}

fn offenders(imports: &Imports, offends: impl Fn(&str, &str) -> bool) -> Vec<String> {
    let pairs = imports
        .iter()
        .flat_map(|(from, all)| all.iter().map(move |to| (from, to)));
    let pairs = pairs.filter(|(from, to)| offends(from, to));
    pairs.map(|(from, to)| format!("{from} -> {to}")).collect()
}

fn read(root: &Path, directory: &Path, sources: &mut Sources) {
    for entry in fs::read_dir(directory).unwrap() {
        let path = entry.unwrap().path();
        let name = path.strip_prefix(root).unwrap().to_str().unwrap();
        if path.is_dir() && !name.starts_with('.') && !path.ends_with("target") {
            read(root, &path, sources);
        } else if name.ends_with(".rs") {
            sources.add(
                &name.replace('\\', "/"),
                &fs::read_to_string(&path).unwrap(),
            );
        }
    }
}

#[test]
fn the_project_imports_one_way() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let mut sources = Sources::default();
    read(root, root, &mut sources);
    let imports = sources.imports();
    // A reader that saw no imports would pass the rest.
    assert!(!imports["runtime/src/regex.rs"].is_empty());
    let (circles, upwards) = (in_circles(&imports), upwards(&imports));
    assert!(circles.is_empty(), "in a circle: {circles:#?}");
    assert!(upwards.is_empty(), "from a higher layer: {upwards:#?}");
}

#[test]
fn a_circle_is_found_through_re_exports() {
    let mut sources = Sources::default();
    sources.add(
        "src/lib.rs",
        "mod a; mod b; pub use a::A; pub use b::B as C;",
    );
    sources.add("src/a.rs", "use crate::{b::{self}}; pub struct A(b::B);");
    sources.add(
        "src/b/mod.rs",
        r#"#[path = "x.rs"] mod c; pub use self::c::B;"#,
    );
    sources.add(
        "src/b/x.rs",
        "pub struct B; // crate::A\n mod t { use super::*; }",
    );
    assert_eq!(in_circles(&sources.imports()), [""; 0]);

    sources.add("src/b/x.rs", "pub struct B(Box<super::super::A>);");
    let circle = ["src/a.rs -> src/b/x.rs", "src/b/x.rs -> src/a.rs"];
    assert_eq!(in_circles(&sources.imports()), circle);
}

#[test]
fn an_import_from_a_higher_layer_is_found() {
    let mut sources = Sources::default();
    sources.add("runtime/engine/src/lib.rs", "mod loops; mod tables;");
    sources.add("runtime/engine/src/loops.rs", "pub fn walk() {}");
    sources.add("runtime/engine/src/tables.rs", "use crate::loops::walk;");
    assert_eq!(upwards(&sources.imports()).len(), 1);
}
