//! `gen` is a keyword in the macro's edition, and a plain name in this one.

use renamed::FromMatch;

#[derive(FromMatch)]
#[pattern("(?<gen>[a-z]+)", crate = renamed)]
struct Named<'gen> {
    gen: &'gen str,
}

#[allow(non_camel_case_types)]
#[derive(Debug, PartialEq, FromMatch)]
#[pattern(crate = renamed)]
enum gen<'gen> {
    #[pattern("[a-z]+")]
    gen { gen: &'gen str },
}

#[test]
fn gen_is_a_name() {
    assert_eq!(Named::parse("ab").unwrap().gen, "ab");
    assert_eq!(gen::parse("ab"), Ok(gen::gen { gen: "ab" }));
}
