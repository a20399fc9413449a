//! Haskell solutions.

mod facts;
