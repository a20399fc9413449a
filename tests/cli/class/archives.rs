//! Archives that learners hand in.

use flate2::Compression;
use flate2::write::GzEncoder;

use super::*;
use crate::support::TOTAL_RS;

/// The answer, and a link if there is a target.
fn tar_gz(link_to: Option<&str>) -> Vec<u8> {
    let mut tar = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::fast()));
    let mut header = tar::Header::new_gnu();
    header.set_size(TOTAL_RS.len() as u64);
    tar.append_data(&mut header, "./hw/src/main.rs", TOTAL_RS.as_bytes()).unwrap();
    if let Some(target) = link_to {
        header.set_size(0);
        header.set_entry_type(tar::EntryType::Symlink);
        tar.append_link(&mut header, "hw/notes", target).unwrap();
    }
    tar.into_inner().unwrap().finish().unwrap()
}

/// Changes a field of the first entry in a zip's directory.
fn patched(mut zip: Vec<u8>, offset: usize, bytes: &[u8]) -> Vec<u8> {
    let at = zip.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap() + offset;
    zip[at..at + bytes.len()].copy_from_slice(bytes);
    zip
}

#[test]
fn answers_are_found_inside_archives() {
    let folder = class_of(&[]);
    let inner = zipped(&[
        ("hw\\total.rs", TOTAL_RS),
        ("__MACOSX/hw/._total.rs", "litter"),
        ("hw/target/total.rs", ""),
    ]);
    folder
        .write("class/a/work.zip", zipped(&[("inner.ZIP", &inner)]))
        .write("class/b.tar.gz", tar_gz(Some("src/main.rs")));
    folder.write("class/c/misnamed.zip", tar_gz(None)).run(&GRADE).exits(0);
    let expected = [
        "a,a,,,work.zip/inner.ZIP/hw/total.rs",
        "b,b,,,b.tar.gz/hw/src/main.rs",
        "c,c,,,misnamed.zip/hw/src/main.rs",
    ];
    assert_eq!(rows_of(&folder, "learners.csv"), expected);
}

#[test]
fn a_bad_archive_costs_only_its_learner() {
    let sound = zipped(&[("total.rs", TOTAL_RS)]);
    let nested = (0..4).fold(sound.clone(), |inner, _| zipped(&[("again.zip", inner)]));
    let archives = [
        (patched(sound.clone(), 16, b"\0\0\0\0"), "checksum"),
        (sound[..sound.len() / 2].to_vec(), "it is damaged"),
        (tar_gz(None)[..100].to_vec(), "cannot be opened"),
        (patched(sound.clone(), 8, b"\x01"), "it is encrypted"),
        (patched(sound.clone(), 24, b"\0\0\0\x7F"), "more than the limit of 1024 MB"),
        (zipped(&[("total.rs", " ".repeat(2 << 20))]), "past the limit of 1 MB"),
        (nested, "nest past the limit of 4"),
        (zipped(&[("total.rs", TOTAL_RS), ("../up.rs", "")]), "the path ../up.rs leads out"),
        (tar_gz(Some("../../elsewhere")), "the link hw/notes leads out"),
        (b"Rar!\x1A\x07".to_vec(), "is not a zip, tar or tar.gz archive"),
    ];
    let names: Vec<_> = (0..archives.len()).map(|number| format!("{number}/work.zip")).collect();
    let mut files: Vec<_> =
        names.iter().zip(&archives).map(|(name, (bytes, _))| (name.as_str(), &bytes[..])).collect();
    files.extend([("escaper/../../total.rs", TOTAL_RS.as_bytes()), ("sound/work.zip", &sound)]);
    let folder = class_of(&[]);
    folder.write("class.zip", zipped(&files)).run(&["grade", "class.zip", "--out", "out"]).exits(2);
    for (number, (_, reason)) in archives.iter().enumerate() {
        assert_eq!(rows(&folder)[number], format!("{number},0,0,unmatched"));
        assert_has(&folder.read(&format!("out/reports/{number}.txt")), reason);
    }
    assert_eq!(rows(&folder)[archives.len()..], ["escaper,0,0,unmatched", "sound,1,1,1"]);
}

#[test]
fn a_zip_from_old_windows_has_its_names_read_right() {
    let mut zip = zipped(&[("Ren#e/total.rs", TOTAL_RS)]);
    for at in 0..zip.len() - 4 {
        if &zip[at..at + 4] == b"Ren#" {
            zip[at + 3] = 0x82;
        }
    }
    let folder = class_of(&[]);
    folder.write("class.zip", zip).run(&["grade", "class.zip", "--out", "out"]).exits(0);
    assert_eq!(rows(&folder), ["Renée,1,1,1"]);
    folder
        .write("class.zip", "<html>")
        .run(&["grade", "class.zip", "--out", "out"])
        .exits(2)
        .says("cannot be read");
}

#[test]
fn two_files_of_one_name_are_rivals_however_the_name_is_stored() {
    // The writer refuses a second entry of one name, so that one is renamed afterwards.
    let twins = |files: &[(&str, &[u8])]| {
        let mut zip = zipped(files);
        while let Some(at) = zip.windows(8).position(|name| name == b"TOTAL.rs") {
            zip[at..at + 8].copy_from_slice(b"total.rs");
        }
        zip
    };
    let (right, wrong) = (TOTAL_RS.as_bytes(), WRONG_RS.as_bytes());
    let inner = twins(&[("total.rs", right), ("TOTAL.rs", wrong)]);
    let rooted = zipped(&[("/", ""), ("total.rs", TOTAL_RS)]);
    let download = twins(&[
        ("Zoë/total.rs", right),
        ("Zoe\u{308}/total.rs", wrong),
        ("inner/work.zip", &inner),
        ("outer/total.rs", right),
        ("outer/TOTAL.rs", wrong),
        ("rooted/work.zip", &rooted),
    ]);
    let folder = class_of(&[]);
    folder.write("class.zip", download).run(&["grade", "class.zip", "--out", "out"]).exits(2);
    assert_eq!(
        rows(&folder),
        ["Zoë,0,0,unmatched", "inner,0,0,unmatched", "outer,0,0,unmatched", "rooted,1,1,1"]
    );
}

#[test]
fn whoever_handed_in_no_code_is_named() {
    let folder = class_of(&[("a/total.rs", TOTAL_RS), ("b/total.rs.bak", TOTAL_RS)]);
    folder.write("class/c/hw.zip", zipped(&[("", ""); 0])).run(&GRADE).says("Handed in no source file: b, c");
    let attempt = |login: &str, end: &str| format!("W1_{login}_attempt_2026-09-24-21-26-00{end}");
    let (receipt, file) = (attempt("al", ".txt"), attempt("bd", "_total.rs"));
    class_of(&[(&receipt, "Name: A (al)\n"), (&file, TOTAL_RS)]).run(&GRADE).says("no source file: al");
}
