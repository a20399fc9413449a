// You look for the middle only in rising order. A number is also in the middle
// when the larger one comes first, as in 3, 2, 1.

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
    one <= n && n <= other
}
