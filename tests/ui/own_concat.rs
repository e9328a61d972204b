// A caller's own `concat!` never gives rustc one pattern and the macro another.

macro_rules! concat {
    ($first:literal, $second:literal) => {
        $second
    };
}

fn main() {
    const_dfa::regex_dfa!(concat!("a", "b"));
}
