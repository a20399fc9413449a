/// The capital first letter of each word, each with a dot after it.
pub fn initials(name: &str) -> String {
    todo!()
}
