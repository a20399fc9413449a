/// Whether one flag, and no other, is true.
pub fn exactly_one(flags: &[bool]) -> bool {
    flags.iter().fold(0, |count, &flag| count + usize::from(flag)) == 1
}
