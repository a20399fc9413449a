//! JUnit XML, through a parser that refuses whatever XML forbids.

use roxmltree::{Document, Node};

use super::*;

fn named<'a>(xml: &'a Document, tag: &str) -> Vec<Node<'a, 'a>> {
    xml.descendants().filter(|node| node.has_tag_name(tag)).collect()
}

#[test]
fn each_verdict_is_a_test_with_a_message_and_a_body() {
    let course = every_verdict();
    course.write("katas/sums/zero/kata.toml", "format = ").write("solutions/zero.rs", TOTAL_RS);
    let ran = check_as(&course, "junit");
    let xml = Document::parse(&ran.exits(2).stdout).unwrap();
    let tests = named(&xml, "testcase");
    let outcomes: Vec<_> = tests
        .iter()
        .map(|test| {
            (test.attribute("name").unwrap(), test.first_element_child().map(|child| child.tag_name().name()))
        })
        .collect();
    let expected = [
        ("broken (Rust)", Some("failure")),
        ("crash (Rust)", Some("failure")),
        ("right (Rust)", None),
        ("rule (Rust)", Some("failure")),
        ("untouched (Rust)", Some("skipped")),
        ("wrong (Rust)", Some("failure")),
        ("zero (Rust)", Some("error")),
    ];
    assert_eq!(outcomes, expected);
    for group in [xml.root_element(), named(&xml, "testsuite")[0]] {
        let counts = ["tests", "failures", "errors", "skipped"].map(|name| group.attribute(name).unwrap());
        assert_eq!(counts, ["7", "4", "1", "1"]);
    }
    let (wrong, failure) = (tests[5], tests[5].first_element_child().unwrap());
    assert_eq!(
        [wrong.attribute("classname"), wrong.attribute("file")],
        [Some("sums"), Some("solutions/wrong.rs")]
    );
    assert!(wrong.attribute("time").unwrap().parse::<f64>().is_ok());
    assert_has(failure.attribute("message").unwrap(), "expected -4, got 4");
    assert_has(failure.text().unwrap(), "xs = [-4]");
}

#[test]
fn markup_stays_text() {
    let ran = check_as(&full_of_markup(), "junit");
    let xml = Document::parse(&ran.stdout).unwrap();
    let failures = named(&xml, "failure");
    assert_eq!((failures.len(), named(&xml, "b").len()), (1, 0));
    assert_has(failures[0].text().unwrap(), "]]></failure><b>&amp;\"'");
    assert_has(failures[0].parent().unwrap().attribute("file").unwrap(), "<b>\",line=9\\n");
}

/// Each test gets an equal share of what GitLab reads.
#[test]
fn a_text_is_cut_to_its_share_of_a_large_report() {
    let course = verbose(1, 1);
    for kata in 0..500 {
        course.write(&format!("katas/untouched{kata}/kata.toml"), TOTAL);
    }
    let ran = check_as(&course, "junit");
    let xml = Document::parse(&ran.stdout).unwrap();
    let body = named(&xml, "failure")[0].text().unwrap();
    let longest_escape = "&quot;".len();
    assert!(body.len() * longest_escape * named(&xml, "testcase").len() < 30_000_000, "{body}");
    assert!(body.ends_with("cut short"), "{body}");
}
