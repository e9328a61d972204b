// The caret stays under the fault.

use const_dfa::regex_dfa;

fn main() {
    regex_dfa!("naïve 日本語 [z-a]");
    regex_dfa!("a\tb)");
    regex_dfa!(concat!("[0-9]+", "(", "px|em"));
    regex_dfa!(
        r"(?x)
        (?<year> \d{4} ) -  # année
        (?<month> \d{2,1} ) -
        (?<day> \d{2} )"
    );
    regex_dfa!("january|february|march|april|may|june|july)|august|september|october|november|december");
}
