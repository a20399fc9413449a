/// How many boxes it takes to pack all the eggs, if each box holds `size`.
pub fn boxes_needed(eggs: i64, size: i64) -> i64 {
    todo!()
}
