//! What passes between `grader` and a harness.
//!
//! A request is a line: a fresh nonce, the check's index, the arguments and the input. The reply is a
//! line: the result's words, `|`, that nonce and how the call ended. Nothing expected is ever sent.
//! A tab before the reply says that the harness has begun to trace a panic.

use crate::course::Case;
use crate::language::Fault;
use crate::source::FileId;
use crate::value::{DEEPEST_VALUE, Type, Value, wire};

pub fn write_request(nonce: u64, check: usize, case: &Case, request: &mut String) {
    request.push_str(&format!("{nonce} {check}"));
    wire::encode(&Value::List(case.args.iter().cloned().map(Value::String).collect()), request);
    case.input.iter().for_each(|value| wire::encode(value, request));
    request.push('\n');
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
        ["panic", line, codes @ ..] => Err(Fault::Panic {
            file: FileId::ROOT,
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
            let read = read_ending(&format!(" 7 panic {line}{codes}\n"), 7, None, "");
            prop_assert_eq!(read, Err(Fault::Panic { message, file: FileId::ROOT, line: Some(line) }));
        }
    }
}
