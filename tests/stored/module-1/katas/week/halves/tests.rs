#[test]
fn of_four() {
    assert_eq!(crate::half(4), 2);
}
