#[cfg(test)]
mod tests {
    use super::runs;

    #[test]
    fn listed_cases() {
        assert_eq!(runs(&[1, 2, 3, 6, 7, 8, 10, 11]), [vec![1, 2, 3], vec![6, 7, 8], vec![10, 11]]);
        assert!(runs(&[]).is_empty());
        assert_eq!(runs(&[5]), [[5]]);
        assert_eq!(runs(&[2, 2, 1]), [[2], [2], [1]]);
    }
}
