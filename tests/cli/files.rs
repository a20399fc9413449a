//! Files as people save them, and the surroundings that they save them in.

use std::fs;

use crate::support::{Folder, TOTAL, TOTAL_HS, TOTAL_RS, assert_verdict, run};

const SETTINGS: &str = "# Café\nformat = 1\npartial_credit = true\n";
/// Its last case is wrong, so that a report has text, a line and a rule to compare.
const SPEC: &str = r#"format = 1
rules = ["forbid reverse, len"]

[[check]]
params = { name = "string" }
returns = "string"
rust = "greet(&name)"
haskell = "greet name"
cases = [
  { input = { name = "Zoë" }, expected = """¡Zoë
€""" },
  { input = { name = "é" }, expected = "“no”" },
]
"#;
const GREET_RS: &str =
    "// Café\nfn greet(name: &str) -> String {\n    format!(\"¡{name:.*}\n€\", name.len())\n}\n";
const GREET_HS: &str = "-- Café\ngreet :: String -> String\ngreet name = '¡' : name ++ reverse \"€\\n\"\n";

/// The plain form comes first.
fn saved_forms(text: &str) -> [Vec<u8>; 6] {
    let windows = text.replace('\n', "\r\n");
    let marked = format!("\u{FEFF}{windows}");
    [
        text.into(),
        format!("\u{FEFF}{text}").into(),
        windows.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        encoding_rs::WINDOWS_1252.encode(&windows).0.into(),
    ]
}

fn assert_every_form_is_read_alike(file: &str, source: &str, language: &str) {
    let course = Folder::course();
    let files = [("grader.toml", SETTINGS), ("katas/greet/kata.toml", SPEC), (file, source)];
    let results = [0, 1, 2, 3, 4, 5].map(|form| {
        for (name, text) in files {
            course.write(name, &saved_forms(text)[form]);
        }
        course.check(&["--no-cache"]).exits(1).result("greet", language)
    });
    let plain = &results[0];
    assert_verdict(&plain["cases"][0], "pass");
    assert_eq!([&plain["cases"][1]["expected"], &plain["cases"][1]["actual"]], ["“no”", "¡é\n€"]);
    assert_eq!(plain["violations"].as_array().unwrap().len(), 1);
    results.iter().for_each(|result| assert_eq!(result, plain));
}

#[test]
fn rust_is_graded_alike_in_every_encoding() {
    assert_every_form_is_read_alike("solutions/greet.rs", GREET_RS, "rust");
}

#[test_with::executable(ghc)]
#[test]
fn haskell_is_graded_alike_in_every_encoding() {
    assert_every_form_is_read_alike("solutions/Greet.hs", GREET_HS, "haskell");
}

#[test]
fn the_instructors_files_may_be_in_any_encoding() {
    let course = Folder::empty();
    course.run(&["new", "café", "--lang", "rust"]).exits(0);
    let names = ["README.md", "kata.toml", "reference.rs", "starter.rs", "mistakes/adds-everything.rs"];
    let starter = course.read("katas/café/starter.rs");
    for (name, form) in names.into_iter().zip([5, 4, 3, 3, 1]) {
        let name = format!("katas/café/{name}");
        course.write(&name, &saved_forms(&course.read(&name))[form]);
    }
    course.run(&["verify", "--strict"]).exits(0);
    assert_verdict(&course.grade("café.rs", &starter), "not_started");
    course.run(&["export", "copy"]).exits(0);
    assert_eq!(course.read("copy/solutions/café.rs"), starter);
}

/// With a cache of its own, so that the harness too is built in these surroundings.
fn assert_unmoved_by(course: &Folder, language: &str, variables: &[(&str, &str)]) {
    let clean = course.check(&[]).exits(1).result("greet", language);
    assert_verdict(&clean["cases"][0], "pass");
    let litter = [
        ("Cargo.toml", "[workspace]\nmembers = ['absent']\n"),
        (".cargo/config.toml", "[build]\nrustflags = ['--nonsense']\ntarget = 'nonsense'\n"),
        (".ghci", ":set -XNoImplicitPrelude\n:quit\n"),
        ("stray.env", "clear-package-db\npackage-id absent-1.0\n"),
    ];
    let temporary = course.outside("tmp é");
    for folder in [course.outside(""), course.root.clone(), course.path("solutions"), temporary.clone()] {
        for (name, text) in litter {
            fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
            fs::write(folder.join(name), text).unwrap();
        }
        if let Ok(version) = std::process::Command::new("ghc").arg("--numeric-version").output() {
            let (version, system) = (String::from_utf8(version.stdout).unwrap(), std::env::consts::OS);
            let name = format!(".ghc.environment.{}-{system}-{}", std::env::consts::ARCH, version.trim());
            fs::copy(folder.join("stray.env"), folder.join(name)).unwrap();
        }
    }
    let mut command = course.command(&["check", "--format", "json"]);
    command.env("GRADER_CACHE_DIR", course.outside("cache é")).env("TMPDIR", temporary);
    command.envs([("LANG", "C"), ("LC_ALL", "C")]).envs(variables.iter().copied());
    assert_eq!(run(&mut command).exits(1).result("greet", language), clean);
}

#[test]
fn rust_is_unmoved_by_its_surroundings() {
    let course = Folder::with_kata("greet", SPEC);
    course.write("solutions/greet.rs", GREET_RS);
    assert_unmoved_by(&course, "rust", &[("RUSTFLAGS", "--nonsense"), ("RUSTC_WRAPPER", "false")]);
}

#[test_with::executable(ghc)]
#[test]
fn haskell_is_unmoved_by_its_surroundings() {
    let course = Folder::with_kata("greet", SPEC);
    course.write("solutions/Greet.hs", GREET_HS);
    let (home, stray) = (course.root.to_str().unwrap(), course.path("stray.env"));
    let variables = [
        ("GHC_ENVIRONMENT", stray.to_str().unwrap()),
        ("GHC_PACKAGE_PATH", home),
        ("GHCRTS", "--nonsense"),
        ("HOME", home),
    ];
    assert_unmoved_by(&course, "haskell", &variables);
}

#[test]
fn backups_and_resource_forks_are_ignored() {
    let course = Folder::empty();
    course.run(&["new", "total", "--lang", "rust"]).exits(0);
    course.write("solutions/total.rs", course.read("katas/total/reference.rs"));
    let litter = "solutions/._total.rs solutions/total.rs~ solutions/#total.rs# solutions/.total.rs.swp \
                  solutions/total.rs.bak solutions/total.orig.rs solutions/__MACOSX/total.rs katas/.DS_Store \
                  katas/total/._kata.toml katas/total/kata.toml~ katas/total.bak/kata.toml \
                  katas/__MACOSX/total/kata.toml katas/total/mistakes/._adds-everything.rs";
    for name in litter.split(' ') {
        course.write(name, b"\0\x05\x16\x07");
    }
    course.run(&["check", "--strict"]).exits(0).omits("warning");
    course.run(&["verify", "--strict"]).exits(0);
}

#[test]
fn a_file_that_is_not_graded_is_told_why() {
    let course = Folder::with_kata("total", TOTAL);
    course.write("solutions/totla.rs", TOTAL_RS).write("solutions/Total.hs.txt", TOTAL_HS);
    let ran = course.run(&["check"]);
    ran.exits(1).says("solutions/totla.rs").says("did you mean `total`?").says("rename it to Total.hs");
    course.write("solutions/total.rs", "{\\rtf1 fn total").run(&["check"]).exits(1).says("rich text");
    course.write("solutions/total.rs", TOTAL_RS).run(&["check"]).exits(0).says("matches no kata");
    course.write("solutions/old/Total.rs", TOTAL_RS);
    course.run(&["check"]).exits(1).says("old/Total.rs and total.rs").omits("PASS");
}

#[test_with::executable(ghc)]
#[test]
fn a_first_line_of_900_kb_is_graded() {
    let course =
        Folder::with_kata("total", &TOTAL.replace("format = 1", "format = 1\nrules = ['no recursion']"));
    let comments = "{- a -} ".repeat(112_000);
    assert_verdict(
        &course.grade("Total.hs", &format!("{comments}\ntotal :: [Int] -> Int\ntotal = sum\n")),
        "pass",
    );
}
