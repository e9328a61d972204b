//! Look-around and atomic groups, against the backtracking reference.

mod everyday;
mod exhaustive;
mod lexers;
mod reference;
mod refusals;
mod seeded;
mod spellings;
mod successes;
mod surface;
