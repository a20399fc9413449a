//! Facts for the rules, from Haskell source.
