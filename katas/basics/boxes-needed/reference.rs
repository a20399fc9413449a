/// How many boxes it takes to pack all the eggs, if each box holds `size`.
pub fn boxes_needed(eggs: i64, size: i64) -> i64 {
    let full = eggs / size;
    if eggs % size == 0 { full } else { full + 1 }
}
