//! Measures a Rust call: LLVM reports each block to the harness, and the linker each copy.

use super::calls::split_before_result;
use crate::course::Check;
use crate::growth::Measure::{self, Blocks, CopiedBytes, Nanoseconds};
use crate::language::growth::{CostlyOperation, Meter};

pub const COMPILER_FLAGS: &[&str] = &[
    "-Cpasses=sancov-module",
    "-Cllvm-args=-sanitizer-coverage-level=3",
    "-Cllvm-args=-sanitizer-coverage-trace-pc",
    #[cfg(target_os = "linux")]
    "-Clink-arg=-Wl,--wrap=memcpy,--wrap=memmove",
];

/// The same for `ld` alone. Other systems' linkers cannot wrap, so there a copy shows only in the time.
pub const LINKER_FLAGS: &[&str] = &["--wrap=memcpy", "--wrap=memmove"];

const OPERATIONS: &[CostlyOperation] = &[
    CostlyOperation {
        names: &["insert", "insert_str"],
        measures: &[CopiedBytes],
        is_usual_suspect: true,
        cost: "moves all that follows the new item, every time",
        instead: "Add at the end with `push`, and reverse or sort once. Or use a `VecDeque`.",
    },
    CostlyOperation {
        names: &["remove", "drain"],
        measures: &[CopiedBytes],
        is_usual_suspect: true,
        cost: "moves all that follows the gap, every time",
        instead: "Iterate instead, or take from the end with `pop`. Or use a `VecDeque`.",
    },
    CostlyOperation {
        names: &["clone", "to_vec", "to_owned", "to_string", "concat", "format!"],
        measures: &[CopiedBytes, Blocks],
        is_usual_suspect: false,
        cost: "copies the whole collection, every time",
        instead: "Borrow it, or change one collection in place.",
    },
    CostlyOperation {
        names: &["contains", "position", "find", "any", "all"],
        measures: &[Blocks, Nanoseconds],
        is_usual_suspect: false,
        cost: "searches item by item, every time",
        instead: "Keep the items in a `HashSet` or a `HashMap`, or sort them first.",
    },
    CostlyOperation {
        names: &["nth", "count", "sum"],
        measures: &[Blocks, Nanoseconds],
        is_usual_suspect: false,
        cost: "goes through the items again, every time",
        instead: "Work it out once before the loop, or keep it up to date as you go.",
    },
];

pub struct RustMeter;

impl Meter for RustMeter {
    fn measures(&self) -> &'static [Measure] {
        &[Blocks, CopiedBytes, Nanoseconds]
    }

    fn measuring(&self, _: &Check, call: &str, _: bool) -> String {
        between("start", call, "work")
    }

    fn sampling(&self, call: &str) -> Option<String> {
        Some(between("start_sampling", call, "lines"))
    }

    fn costly_operations(&self) -> &'static [CostlyOperation] {
        OPERATIONS
    }
}

/// The result is read in the statement that makes it, since it may borrow from that statement's temporaries.
fn between(start: &str, call: &str, stop: &str) -> String {
    let (statements, result) = split_before_result(call);
    format!(
        "::grader_harness::meter::{start}();\n{statements}::grader_harness::meter::{stop}(&(\n{result}\n))"
    )
}
