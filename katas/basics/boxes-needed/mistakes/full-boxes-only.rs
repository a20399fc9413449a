// You count only the boxes that are full. Division drops the remainder, but the
// eggs that are left over need a box too.

pub fn boxes_needed(eggs: i64, size: i64) -> i64 {
    eggs / size
}
