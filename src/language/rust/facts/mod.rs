//! Facts for the rules, from Rust source.

use crate::rules::Rule;
use crate::rules::facts::{Facts, Subject, Unanalysable};

/// The `--emit` kind whose file is [`Subject::compiler_dump`].
pub const DUMP_EMIT: &str = "mir";

/// What rustc needs besides `--emit` to write that file.
pub const DUMP_FLAGS: &[&str] = &[];

/// Whether types could change what the rules find. The source may not compile.
pub fn wants_dump(_source: &str, _rules: &[Rule]) -> bool {
    false
}

pub fn extract(_subject: &Subject) -> Result<Facts, Unanalysable> {
    Err(Unanalysable { position: None, reason: "rules are not yet checked in Rust".to_owned() })
}
