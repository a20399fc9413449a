// This goes wrong when two numbers are equal. With `<`, neither of them lies
// between the others, so you fall through to the last choice.

pub fn middle_number(a: i64, b: i64, c: i64) -> i64 {
    if lies_between(a, b, c) {
        a
    } else if lies_between(b, a, c) {
        b
    } else {
        c
    }
}

fn lies_between(n: i64, one: i64, other: i64) -> bool {
    (one < n && n < other) || (other < n && n < one)
}
