/// Whether one flag, and no other, is true.
pub fn exactly_one(flags: &[bool]) -> bool {
    todo!()
}
