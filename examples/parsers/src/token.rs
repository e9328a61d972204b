//! The tokens of arithmetic.

#[derive(Clone, Debug, PartialEq, const_dfa::FromMatch)]
#[pattern(skip = r"\s+")]
pub enum Token {
    #[pattern("+", literal)]
    Plus,
    #[pattern("*", literal)]
    Times,
    #[pattern("(", literal)]
    Open,
    #[pattern(")", literal)]
    Close,
    #[pattern(r"[0-9]+(?:\.[0-9]+)?")]
    Number(f64),
}
