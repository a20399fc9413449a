pub fn minus_env(n: i64) -> impl Fn(&i64) -> i64 {
    move |env| n - env
}

pub fn times_env(n: i64) -> impl Fn(&i64) -> i64 {
    move |env| n * env
}
