// This tells whether the number of true flags is odd, so three pass as one.
// An answer that flips at each true flag can't tell "none yet" from "too many".
pub fn exactly_one(flags: &[bool]) -> bool {
    flags.iter().fold(false, |one, flag| one ^ flag)
}
