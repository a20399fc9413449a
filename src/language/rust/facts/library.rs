//! What the rules need to know about `std`.

use crate::language::rust::std_macros::COMMON_MACROS;

pub const CRATES: [&str; 3] = ["std", "core", "alloc"];

pub const PARTIAL: [&str; 6] =
    ["unwrap", "expect", "unwrap_err", "expect_err", "unwrap_unchecked", "unwrap_err_unchecked"];

pub const INDEXING: [&str; 2] = ["index", "index_mut"];

/// The prelude's functions, which all live in `std::mem`.
pub const PRELUDE_FUNCTIONS: [&str; 5] = ["drop", "size_of", "size_of_val", "align_of", "align_of_val"];

/// Operators that have a method of their own.
const ARITHMETIC: [(&str, &str); 21] = [
    ("+", "add"),
    ("-", "sub"),
    ("*", "mul"),
    ("/", "div"),
    ("%", "rem"),
    ("^", "bitxor"),
    ("&", "bitand"),
    ("|", "bitor"),
    ("<<", "shl"),
    (">>", "shr"),
    ("!", "not"),
    ("+=", "add_assign"),
    ("-=", "sub_assign"),
    ("*=", "mul_assign"),
    ("/=", "div_assign"),
    ("%=", "rem_assign"),
    ("^=", "bitxor_assign"),
    ("&=", "bitand_assign"),
    ("|=", "bitor_assign"),
    ("<<=", "shl_assign"),
    (">>=", "shr_assign"),
];

/// The method that a learner defines to overload an operator.
pub fn operator_method(operator: &str) -> Option<&'static str> {
    match operator {
        "==" | "!=" => Some("eq"),
        "<" | ">" | "<=" | ">=" => Some("partial_cmp"),
        _ => ARITHMETIC.into_iter().find(|(symbol, _)| *symbol == operator).map(|(_, method)| method),
    }
}

/// The operator that a library method is another spelling of.
pub fn operator_spelt(method: &str) -> Option<&'static str> {
    ARITHMETIC.into_iter().find(|(_, name)| *name == method).map(|(symbol, _)| symbol)
}

/// Whether a segment of a path names a type or trait rather than a module. Some name both.
pub fn is_type(name: &str) -> bool {
    let is_number =
        name.strip_prefix(['i', 'u', 'f']).is_some_and(|size| size == "size" || size.parse::<u8>().is_ok());
    name.starts_with(char::is_uppercase) || is_number || matches!(name, "bool" | "char" | "str")
}

/// Whether a type can be changed through a shared reference.
pub fn is_cell(name: &str) -> bool {
    matches!(name, "Cell" | "RefCell" | "UnsafeCell" | "OnceCell" | "Mutex" | "RwLock" | "OnceLock")
        || name.starts_with("Atomic")
}

/// Whether `use std::module::*` is known to bring this function, which then hides an outer one.
pub fn module_has_function(module: &str, name: &str) -> bool {
    let functions: &[&str] = match module {
        "cmp" => &["max", "min", "max_by", "min_by", "max_by_key", "min_by_key"],
        "iter" => &[
            "chain",
            "empty",
            "from_fn",
            "once",
            "once_with",
            "repeat",
            "repeat_n",
            "repeat_with",
            "successors",
            "zip",
        ],
        "mem" => &["discriminant", "drop", "forget", "replace", "size_of", "swap", "take", "transmute"],
        "convert" => &["identity"],
        "array" => &["from_fn", "from_mut", "from_ref", "repeat"],
        "slice" => &["from_mut", "from_ref"],
        "char" => &["from_digit", "from_u32"],
        "fmt" => &["format", "from_fn", "write"],
        "ptr" => &["copy", "eq", "hash", "read", "replace", "swap", "write"],
        _ => &[],
    };
    functions.contains(&name)
}

/// Whether the prelude has this macro, so that one of the learner's must be in scope to hide it.
pub fn is_prelude_macro(name: &str) -> bool {
    COMMON_MACROS.contains(&name) || ["cfg", "include"].contains(&name)
}
