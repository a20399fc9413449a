//! What the diffs look like, and that they fit whatever the values are.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use unicode_width::UnicodeWidthStr;

use super::*;
use crate::language_id::Language;
use crate::report::text::style::{FAINT, unpainted};
use crate::report::text::{labelled, stack};
use crate::value::{Comparison, Types, Value, is_invisible};

const WIDTH: usize = 66;

fn ints(items: impl IntoIterator<Item = i64>) -> Value {
    Value::List(items.into_iter().map(Value::Int).collect())
}

fn compared(expected: &Value, actual: &Value, comparison: Comparison, language: Language) -> String {
    let rows = diff_values(expected, actual, comparison, language, WIDTH);
    unpainted(&format!(
        "\n{}",
        stack(rows.iter().map(|(label, body)| labelled(FAINT, label, 10, body)), "\n")
    ))
}

fn diff(expected: Value, actual: Value) -> String {
    compared(&expected, &actual, Comparison::default(), Language::Rust)
}

#[test]
fn points_inside_a_nested_value() {
    let nested = |last| Value::Some(Value::List(vec![ints([1]), ints([2, last])]).into());
    let wanted = "
expected  Just [[1],[2,3]]
actual    Just [[1],[2,40]]
                       ^^
          first difference at the 2nd item of the 2nd list";
    assert_eq!(compared(&nested(3), &nested(40), Comparison::default(), Language::Haskell), wanted);
}

#[test]
fn folds_a_long_list_around_a_lost_item() {
    let wanted = "
expected  497 equal … [497, 498, 499, 500, 501, 502, 503, 504] … 495 more
actual    497 equal … [497, 498, 499, 501, 502, 503, 504, 505] … 494 more
                                      ^^^
          first difference at the 501st item: 500 is missing
          the length is 999, and should be 1000";
    assert_eq!(diff(ints(0..1000), ints((0..1000).filter(|n| *n != 500))), wanted);
}

#[test]
fn fold_marks_stand_outside_a_string() {
    let text = |middle| Value::String(format!("{}{middle}{}", "a".repeat(100), "z".repeat(100)));
    let wanted = r#"
expected  80 equal … "aaaaaaaaaaaaaaaaaaaa zzzzzzzzzzzzzzzzzzzzz" … 79 more
actual    80 equal … "aaaaaaaaaaaaaaaaaaaa\tzzzzzzzzzzzzzzzzzzzzz" … 79 more
                                          ^^
          first difference at the 101st character"#;
    assert_eq!(diff(text(' '), text('\t')), wanted);
}

#[test]
fn names_the_key_of_a_map() {
    let map = |entries: &[(char, i64)]| {
        Value::Map(entries.iter().map(|(key, value)| (Value::Char(*key), Value::Int(*value))).collect())
    };
    let wanted = "
expected  {'a': 1, 'b': 2}
actual    {'a': 1, 'b': 3}
                        ^
          first difference at the value for 'b'";
    assert_eq!(diff(map(&[('a', 1), ('b', 2)]), map(&[('a', 1), ('b', 3)])), wanted);
    assert!(diff(map(&[('a', 1), ('b', 2)]), map(&[('b', 2)])).ends_with("the key 'a' is missing"));
}

#[test]
fn a_float_within_the_tolerance_is_not_the_difference() {
    let floats = |items: [f64; 2]| Value::List(items.map(Value::Float).into());
    let close = Comparison { unordered: false, tolerance: Some(0.01) };
    assert!(
        compared(&floats([1.0, 2.0]), &floats([1.001, 3.0]), close, Language::Rust).ends_with("the 2nd item")
    );
}

#[test]
fn any_order_counts_repeated_items() {
    let any_order = Comparison { unordered: true, tolerance: None };
    let shown = compared(&ints([1, 1, 2]), &ints([2, 3, 1]), any_order, Language::Rust);
    assert!(shown.ends_with("missing   [1]\nsurplus   [3]"), "{shown}");
}

#[test]
fn a_law_in_brief_gives_values_before_the_place() {
    let side = |log: &[i64]| Value::Tuple(vec![Value::Int(1), ints(log.iter().copied())]);
    let brief = |left, right| {
        let (wanted, got) =
            (Value::Tuple(vec![side(&[7, 8]); 2]), Value::Tuple(vec![side(left), side(right)]));
        first_difference(&wanted, &got, Comparison::default(), Language::Rust).unwrap()
    };
    assert_eq!(brief(&[8], &[7, 8]), "the two sides differ: (1, [8]) and (1, [7, 8])");
    assert_eq!(brief(&[8], &[8]), "expected [7, 8], got [8], at the 2nd part of the 1st part");
}

#[test]
fn a_wide_tree_is_drawn_along_the_way_to_its_difference() {
    let kind = Types::declare(&[("Tree", "Tip | Fork { left: Tree, the_value: int, right: Tree }")]).unwrap();
    let tree = |value: i64| {
        let flat = format!("['Fork', 'Tip', 1, 'Fork', 'Tip', {value}, 'Tip']").parse().unwrap();
        Value::from_toml(&flat, &kind.parse("Tree").unwrap()).unwrap()
    };
    let wanted = "
actual    Fork
          ├─ left = Tip
          ├─ theValue = 1
          └─ right = Fork {left = Tip, theValue = 30, right = Tip}
                                                  ^^
          first difference at the `theValue` of the `right` subtree";
    let shown = compared(&tree(2), &tree(30), Comparison::default(), Language::Haskell);
    assert!(shown.ends_with(wanted), "{shown}");
}

#[test]
fn output_shows_trailing_spaces_line_ends_and_controls() {
    let wanted = r"- expected, + printed
… 1 equal line
2   2⏎
3   3⏎
4 - a⏎
5 - b⏎
4 + a··\r⏎
5 + \u{1b}[0mb";
    assert_eq!(
        unpainted(&diff_lines("1\n2\n3\na\nb\n", "1\n2\n3\na  \r\n\u{1b}[0mb", "printed", WIDTH)),
        wanted
    );
}

fn values() -> impl Strategy<Value = Value> {
    let text = prop::collection::vec(prop::sample::select(vec!['a', ' ', '漢', '\u{1b}', '\u{301}']), 0..90);
    let leaf = prop_oneof![
        any::<i64>().prop_map(Value::Int),
        text.prop_map(|text| Value::String(String::from_iter(text)))
    ];
    leaf.prop_recursive(4, 200, 12, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..12).prop_map(Value::List),
            prop::collection::vec(inner.clone(), 2..4).prop_map(Value::Tuple),
            prop::collection::btree_map(inner.clone(), inner.clone(), 0..4)
                .prop_map(|map| Value::Map(map.into_iter().collect())),
            (any::<bool>(), prop::collection::vec(inner.clone(), 3)).prop_map(|(is_named, fields)| {
                let types =
                    Types::declare(&[("T", "Plain(T, T, T) | Named { a: T, b: T, long_name: T } | End")]);
                let constructor =
                    types.unwrap().parse("T").unwrap().declared()[0].constructor(is_named.into());
                Value::data(&constructor.unwrap().tag, fields)
            }),
            inner.prop_map(|content| Value::Some(content.into())),
        ]
    })
}

/// The value with one change, deep inside it.
fn changed(value: &Value, choice: usize) -> Value {
    let mut value = value.clone();
    match &mut value {
        Value::List(items) | Value::Tuple(items) if !items.is_empty() => {
            let index = choice % items.len();
            items[index] = changed(&items[index], choice / 7);
        }
        Value::Map(entries) if !entries.is_empty() => entries[0].1 = changed(&entries[0].1, choice),
        Value::Data(data) => {
            let mut fields = data.fields.to_vec();
            fields[choice % 3] = changed(&fields[choice % 3], choice / 7);
            data.fields = fields.into();
        }
        Value::Some(content) => **content = changed(content, choice),
        Value::String(text) => text.push('!'),
        Value::List(items) => items.push(Value::Int(0)),
        other => *other = Value::None,
    }
    value
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_diff_fits_is_safe_and_shows_a_difference(value in values(), other in values(), choice: usize) {
        let near = changed(&value, choice);
        for language in Language::ALL {
            for actual in [&near, &other] {
                let shown = compared(&value, actual, Comparison::default(), language);
                prop_assert!(shown.lines().all(|line| line.width() <= WIDTH + 10), "{shown}");
                prop_assert!(!shown.chars().any(|c| c != '\n' && is_invisible(c)), "{shown}");
            }
            let shown = compared(&value, &near, Comparison::default(), language);
            let (wanted, got) = shown.strip_prefix("\nexpected  ").unwrap().split_once("\nactual    ").unwrap();
            let mut got = got.lines().filter(|line| !line.contains('^'));
            prop_assert!(wanted.lines().any(|line| Some(line) != got.next()), "{shown}");
        }
    }
}
