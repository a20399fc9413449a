pub fn pick(wanted: impl Fn(i64) -> bool, xs: &[i64]) -> i64 {
    xs.iter().copied().find(|x| wanted(*x)).unwrap()
}

pub fn echo() {
    print!("{}", std::io::read_to_string(std::io::stdin()).unwrap());
}
