// You always add a box for the eggs that are left over. When the division comes
// out even there are none, and that box stays empty.

pub fn boxes_needed(eggs: i64, size: i64) -> i64 {
    eggs / size + 1
}
