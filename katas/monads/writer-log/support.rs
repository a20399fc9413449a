pub fn with_log<T>(value: T, log: &[String]) -> Logged<T> {
    Logged { value, log: log.to_vec() }
}

pub fn as_pair<T>(logged: Logged<T>) -> (T, Vec<String>) {
    (logged.value, logged.log)
}

pub fn plus(term: i64) -> impl Fn(i64) -> Logged<i64> {
    move |x| Logged { value: x + term, log: vec![format!("{x} + {term}")] }
}

pub fn times(factor: i64) -> impl Fn(i64) -> Logged<i64> {
    move |x| Logged { value: x * factor, log: vec![format!("{x} * {factor}")] }
}
