// The flags are applied from right to left. Order matters here, since doubling
// and then adding differs from adding and then doubling. Which flag acts first?
pub fn flag_counter(flags: &[String]) -> Result<i64, &str> {
    flags.iter().try_rfold(0, |counter, flag| match flag.as_str() {
        "--up" => Ok(counter + 1),
        "--down" => Ok(counter - 1),
        "--double" => Ok(counter * 2),
        "--reset" => Ok(0),
        unknown => Err(unknown),
    })
}

pub fn main() {
    let flags: Vec<String> = std::env::args().skip(1).collect();
    match flag_counter(&flags) {
        Ok(counter) => println!("{counter}"),
        Err(flag) => println!("unknown flag: {flag}"),
    }
}
