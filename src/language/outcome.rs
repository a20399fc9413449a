//! What building a solution and running a case can come to.

use serde::{Deserialize, Serialize};

use super::diagnosis::Complaint;
use crate::source::{FileId, Position};

/// Stands for the solution's path in compiler messages and crash texts, so that they hold under any name.
pub const SOLUTION_FILE: &str = "<solution>";

/// The same for any of the solution's files.
pub fn placeholder(file: FileId) -> String {
    if file.is_root() { SOLUTION_FILE.to_owned() } else { format!("<solution {}>", file.0) }
}

/// The code of our own warning, on an import from a package that the kata does not declare.
pub const UNDECLARED_PACKAGE: &str = "undeclared-package";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CompilerMessage {
    pub is_error: bool,
    /// Such as `E0308`.
    pub code: Option<String>,
    #[serde(default, skip_serializing_if = "FileId::is_root")]
    pub file: FileId,
    /// Where it points in that file, from 1.
    pub line: Option<usize>,
    pub column: Option<usize>,
    /// What is wrong, in one line.
    pub summary: String,
    /// The whole message, with the place and the source line, as the compiler would show it.
    pub text: String,
    /// The same without what only an expert can use, if that is shorter.
    #[serde(default)]
    pub brief: Option<String>,
    #[serde(skip)]
    pub complaint: Complaint,
    #[serde(skip)]
    pub blame: Blame,
    /// The name that the kata's code needs and the solution lacks.
    #[serde(skip)]
    pub missing: Option<String>,
}

/// The code that a message is about.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Blame {
    /// The place that it points at, if any.
    #[default]
    Place,
    /// It points into a macro of the solution's, which is called here.
    MacroCall(Position),
    /// The call of the check with this index.
    Call(usize),
    /// A test of the check with this index needs this line, in the suite's file with this index.
    Test {
        check: usize,
        file: usize,
        line: usize,
    },
    Support {
        line: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum BuildFailure {
    /// The compiler's messages tell.
    Rejected,
    /// The solution compiles alone, but lacks something that a call needs, or gives it another type.
    Mismatch(Box<Mismatch>),
    OutOfTime {
        limit_ms: u64,
    },
    OutOfMemory {
        limit_mb: u64,
    },
    /// The file was refused, or the compiler was stopped.
    Refused {
        reason: String,
        help: String,
    },
}

/// Types are spelt in the solution's language.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mismatch {
    /// The call that does not compile; `None` if it is the kata's support file.
    pub call: Option<String>,
    /// Such as `xs: Vec<i64>` or `xs :: [Int]`.
    pub params: Vec<String>,
    pub returns: Option<String>,
    /// What the kata needs and the solution does not define.
    pub missing: Vec<String>,
    /// The signatures that the starter gives to the names in the call.
    pub signatures: Vec<String>,
}

/// Why a case has no result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fault {
    /// A panic or an exception.
    Panic {
        message: String,
        #[serde(default, skip_serializing_if = "FileId::is_root")]
        file: FileId,
        line: Option<usize>,
    },
    /// A test function failed, with no two sides to compare. Its verdict is `wrong`.
    Assertion {
        message: String,
    },
    StackOverflow,
    /// The solution ended its process.
    Exit {
        code: i32,
    },
    /// `main` returned an `Err`, or an exit code other than 0.
    FailedMain {
        code: u8,
    },
    /// Such as `SIGSEGV`.
    Signal {
        name: String,
    },
    /// `waiting` means that it slept or was blocked, rather than computing.
    Time {
        limit_ms: u64,
        waiting: bool,
    },
    Memory {
        limit_mb: u64,
    },
    Output {
        limit_kb: u64,
    },
    /// The returned value is too large, or has no end.
    EndlessResult {
        limit_kb: u64,
    },
    /// The returned value nests too deeply.
    DeepResult {
        limit: usize,
    },
    TooManyThreads {
        limit: usize,
    },
    TooManyFiles,
    /// Something other than a result arrived on the result channel.
    Garbled,
}

/// A classic beginner's error, recognised by a sure sign.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    /// Stable, such as `missing-collect`.
    pub id: String,
    #[serde(default, skip_serializing_if = "FileId::is_root")]
    pub file: FileId,
    pub line: Option<usize>,
    pub text: String,
    /// Whether the one repair behind it makes the solution pass every visible case.
    #[serde(default)]
    pub repair_passes: bool,
}
