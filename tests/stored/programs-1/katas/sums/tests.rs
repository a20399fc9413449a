#[test]
#[cfg(feature = "signed")]
fn total_of_two() {
    assert_eq!(adding::total(&[-1, 5]), 4);
}

#[test]
fn size_of_two() {
    assert_eq!(adding::size(&[-1, 5]), 2);
}

#[test]
fn bonus() {
    assert_eq!(adding::size(&[]), 1);
}
