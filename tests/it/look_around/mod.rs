//! Look-around and atomic groups, against the backtracking reference.

mod everyday;
mod exhaustive;
mod lexers;
mod precedents;
mod reference;
mod refusals;
mod seeded;
mod spellings;
mod surface;
