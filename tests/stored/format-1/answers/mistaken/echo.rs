pub fn echo() {
    let args: Vec<_> = std::env::args().skip(1).collect();
    print!("{}: {}", args.join(" "), std::io::read_to_string(std::io::stdin()).unwrap());
}

pub fn same<T>(x: T) -> T {
    unsafe { x }
}
