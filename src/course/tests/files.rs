//! Decoding files, matching solutions to katas, and reading mistakes.

use std::fs;

use super::{SPEC, folder_of};
use crate::course::{Course, FileDiagnostic, Solutions, read_optional, read_text, solution_file_name};
use crate::language_id::Language::{self, Haskell, Rust};

fn decoded(bytes: &[u8]) -> Result<String, FileDiagnostic> {
    let folder = folder_of(&[]);
    fs::write(folder.path().join("a.rs"), bytes).unwrap();
    read_text(&folder.path().join("a.rs"))
}

#[test]
fn every_common_encoding_gives_the_same_text() {
    let text = "// café “x”\nfn a() {}\n";
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let mut forms =
        vec![text.replace('\n', "\r").into_bytes(), b"// caf\xE9 \x93x\x94\r\nfn a() {}\r\n".to_vec()];
    for text in [text, &marked] {
        forms.push(text.into());
        forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    for bytes in forms {
        assert_eq!(decoded(&bytes).unwrap(), text, "{bytes:?}");
    }
    assert_eq!(decoded(b"\xCE\xBB\n\xE9").unwrap(), "λ\né");
}

#[test]
fn what_is_not_text_is_refused_with_the_cause() {
    let huge = vec![b' '; (1 << 20) + 1];
    let files: [(&[u8], _); 5] = [
        (b"{\\rtf1 fn a", "rich text"),
        (b"\x01\0\0\x02\0\0\0\0", "binary"),
        (b"\xFF\xFEa\0b", "damaged UTF-16"),
        (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
        (&huge, "1 MB"),
    ];
    for (bytes, cause) in files {
        assert!(decoded(bytes).unwrap_err().message.contains(cause), "{cause}");
    }
    let folder = folder_of(&[]);
    assert!(read_optional(folder.path()).unwrap_err().message.contains("a folder"));
    assert_eq!(read_optional(&folder.path().join("absent")), Ok(None));
}

#[test]
fn solutions_are_matched_and_litter_is_ignored() {
    let names = "week/SumUp.hs sum_up.rs runs.rs old/Runs.RS rnus.hs runs.hs.txt lib.rs notes.md ._runs.hs \
                 runs.hs~ runs.bak.hs target/runs.hs .git/runs.hs";
    let folder = folder_of(&names.split(' ').map(|name| (name, "")).collect::<Vec<_>>());
    let ids = ["sum-up", "runs"].map(String::from);
    let solutions = Solutions::find(folder.path(), &ids);
    assert!(solutions.get("sum-up", Haskell).unwrap().unwrap().ends_with("week/SumUp.hs"));
    assert!(solutions.get("runs", Haskell).is_none());
    assert!(solutions.get("runs", Rust).unwrap().unwrap_err().message.ends_with("Runs.RS and runs.rs"));
    let helps: Vec<_> = solutions.warnings.iter().map(|warning| &warning.help).collect();
    assert_eq!(helps, ["did you mean `runs`? Then rename it to Runs.hs", "rename it to runs.hs"]);
    assert!(Solutions::find(&folder.path().join("absent"), &ids).warnings.is_empty());
    assert_eq!(
        Language::ALL.map(|language| solution_file_name("sum-up", language)),
        ["sum_up.rs", "SumUp.hs"]
    );
}

#[test]
fn the_opening_comment_is_the_feedback() {
    let both = "One two.\n\nThree.";
    let mistakes = [
        (Rust, "// One\n// two.\n//\n// Three.\n\n// Not this.\nfn a() {}", both),
        (Rust, "#![allow(unused)]\n//! One two.\n//!\n//! Three.", both),
        (Rust, "/**\n * One\n * two.\n *\n * Three.\n */", both),
        (Rust, "fn a() {} // Late.", ""),
        (Haskell, "{-# LANGUAGE LambdaCase #-}\n-- | One\n-- two.\n--\n-- Three.\na = 1", both),
        (Haskell, "{- One {- inner -}\n   two. -}\na = 1 {- no -}", "One {- inner -} two."),
    ];
    for (language, source, feedback) in mistakes {
        let path = format!("katas/a/mistakes/slip.{}", language.extension());
        let folder =
            folder_of(&[("grader.toml", "format = 1"), ("katas/a/kata.toml", SPEC), (&path, source)]);
        let course = Course::open(Some(folder.path())).unwrap();
        assert_eq!(course.katas().next().unwrap().mistakes(language).unwrap()[0].feedback, feedback);
    }
}
