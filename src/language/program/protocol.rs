//! What passes between `grader` and a harness.
//!
//! A request is a line: a fresh nonce, the check's index, the case's folder, whether it is a dialogue, the
//! arguments and the input. The reply is a line: the result's words, `|`, that nonce and how the call ended.
//! Nothing expected is ever sent.
//! A tab before the reply says that the harness has begun to trace a panic.
//!
//! In a dialogue, a mark stands before each line of standard input. When the solution reads that line, the
//! harness copies the mark to standard output, which so tells what had arrived by then.

use crate::course::{Case, Dialogue};
use crate::language::Fault;
use crate::source::FileId;
use crate::value::{DEEPEST_VALUE, Type, Value, wire};

/// `folder` is empty for a case that needs none.
pub fn write_request(nonce: u64, check: usize, folder: &str, case: &Case, request: &mut String) {
    request.push_str(&format!("{nonce} {check}"));
    wire::encode(&Value::String(folder.to_owned()), request);
    wire::encode(&Value::Bool(case.dialogue.is_some()), request);
    wire::encode(&Value::List(case.args.iter().cloned().map(Value::String).collect()), request);
    case.input.iter().for_each(|value| wire::encode(value, request));
    request.push('\n');
}

fn read_mark(nonce: u64) -> String {
    format!("\0{nonce}\n")
}

pub fn dialogue_input(nonce: u64, dialogue: &Dialogue) -> String {
    dialogue.typed.iter().map(|line| format!("{}{line}\n", read_mark(nonce))).collect()
}

/// Removes the marks, and gives the places where they stood.
pub fn take_read_marks(nonce: u64, stdout: &mut String) -> Vec<usize> {
    let (marked, mut places) = (std::mem::take(stdout), Vec::new());
    for piece in marked.split(&read_mark(nonce)) {
        stdout.push_str(piece);
        places.push(stdout.len());
    }
    places.pop();
    places
}

/// The result's words, and what follows them.
pub fn split_reply(reply: &str) -> (&str, &str) {
    let text = reply.trim_start_matches('\t');
    text.split_once('|').unwrap_or((text, ""))
}

pub fn read_ending(
    trailer: &str,
    nonce: u64,
    returns: Option<&Type>,
    words: &str,
) -> Result<Option<Value>, Fault> {
    let trailer: Vec<_> = trailer.split_ascii_whitespace().collect();
    let ending = match trailer.split_first() {
        Some((echo, ending)) if *echo == nonce.to_string() => ending,
        _ => return Err(Fault::Garbled),
    };
    match ending {
        ["ok"] => returns
            .map(|kind| {
                let fault = || {
                    if wire::is_too_deep(words, kind) {
                        Fault::DeepResult { limit: DEEPEST_VALUE }
                    } else {
                        Fault::Garbled
                    }
                };
                wire::decode(words, kind).ok_or_else(fault)
            })
            .transpose(),
        ["stack"] => Err(Fault::StackOverflow),
        ["failed", code] => Err(code.parse().map_or(Fault::Garbled, |code| Fault::FailedMain { code })),
        ["exit", code] => Err(code.parse().map_or(Fault::Garbled, |code| Fault::Exit { code })),
        ["panic", file, line, codes @ ..] => Err(Fault::Panic {
            file: FileId(file.parse().unwrap_or_default()),
            message: codes.iter().filter_map(|code| char::from_u32(code.parse().ok()?)).collect(),
            line: line.parse().ok().filter(|line| *line > 0),
        }),
        _ => Err(Fault::Garbled),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

        #[test]
        fn a_reply_counts_only_with_its_own_nonce(echo in 0..4_u64, ending in "ok|stack|exit|panic|[0-9 a-z|-]{0,20}") {
            let read = read_ending(&format!(" {echo} {ending}\n"), 2, Some(&Type::Bool), " b1 ");
            prop_assert_eq!(read.is_ok(), echo == 2 && ending.trim() == "ok");
        }

        #[test]
        fn a_panic_keeps_its_message(message in "\\PC*", line in 1..999_usize) {
            let codes: String = message.chars().map(|c| format!(" {}", u32::from(c))).collect();
            let read = read_ending(&format!(" 7 panic 0 {line}{codes}\n"), 7, None, "");
            prop_assert_eq!(read, Err(Fault::Panic { message, file: FileId::ROOT, line: Some(line) }));
        }
    }
}
