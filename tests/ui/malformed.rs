// Arguments that stop short or run on give one error each.

use const_dfa::{FromMatch, regex_dfa};

#[derive(FromMatch)]
#[pattern]
struct Bare;

#[derive(FromMatch)]
#[pattern()]
struct Empty;

#[derive(FromMatch)]
#[pattern("a", crate = const_dfa::)]
struct HalfPath;

#[derive(FromMatch)]
#[pattern("[01]*1[01]{16}", dfa_only, size_limit = 256)]
struct OverBudget;

#[derive(FromMatch)]
#[pattern(state = u32 skip = " ")]
enum NoComma {
    #[pattern("a")]
    A,
}

fn main() {
    regex_dfa!(());
    regex_dfa!("a".trim());
    regex_dfa!(concat!("a" "b"));
    regex_dfa!(concat!("a", -));
    regex_dfa!("a", size_limit = 1 +);
    regex_dfa!("a", size_limit = 1 < 2);
    regex_dfa!("a", size_limit = 1 ascii);
    let _ = Bare::parse("").is_ok() && OverBudget::parse("").is_ok();
}
