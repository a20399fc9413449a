//! The operators and library functions that are easily taken for each other.

use crate::language::mutation::Siblings;

pub const SIBLINGS: Siblings = &[
    &["+", "-"],
    &["+", "*"],
    &["*", "/"],
    &["<", "<="],
    &[">", ">="],
    &["<", ">"],
    &["<=", ">="],
    &["==", "/="],
    &["==", "<="],
    &["==", ">="],
    &["&&", "||"],
    &["<*", "*>"],
    &["True", "False"],
    &["LT", "GT"],
    &["Left", "Right"],
    &["div", "mod"],
    &["div", "quot"],
    &["mod", "rem"],
    &["divMod", "quotRem"],
    &["succ", "pred"],
    &["even", "odd"],
    &["min", "max"],
    &["minimum", "maximum"],
    &["minimumBy", "maximumBy"],
    &["minBound", "maxBound"],
    &["floor", "ceiling", "round"],
    &["sum", "product"],
    &["and", "or"],
    &["any", "all"],
    &["elem", "notElem"],
    &["fst", "snd"],
    &["head", "last"],
    &["init", "tail"],
    &["inits", "tails"],
    &["take", "drop"],
    &["takeWhile", "dropWhile", "filter"],
    &["dropWhile", "dropWhileEnd"],
    &["span", "break"],
    &["span", "partition"],
    &["foldl", "foldr"],
    &["foldl1", "foldr1"],
    &["scanl", "scanr"],
    &["scanl1", "scanr1"],
    &["isPrefixOf", "isSuffixOf", "isInfixOf"],
    &["union", "intersect"],
    &["union", "intersection", "difference"],
    &["lines", "words"],
    &["unlines", "unwords"],
    &["toLower", "toUpper"],
    &["isLower", "isUpper"],
    &["isAsciiLower", "isAsciiUpper"],
    &["isAlpha", "isAlphaNum"],
    &["isJust", "isNothing"],
    &["when", "unless"],
    &["putStr", "putStrLn"],
];

/// Functions that return the type that they take, so that `id` can stand in for them.
pub const DISPENSABLE: &[&str] =
    &["abs", "init", "negate", "not", "nub", "pred", "reverse", "sort", "succ", "tail", "toLower", "toUpper"];

/// The same, once they have their first argument.
pub const DISPENSABLE_WITH_ARGUMENT: &[&str] =
    &["drop", "dropWhile", "filter", "max", "min", "sortBy", "sortOn", "take", "takeWhile"];

/// The operators that bind no tighter than `&&`.
pub const LOOSE_OPERATORS: &[&str] = &["&&", "||", "$", "$!", ">>", ">>=", "=<<", "&"];
