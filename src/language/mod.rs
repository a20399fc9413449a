//! What each language supplies: builds, runs and facts.

mod haskell;
mod rust;
