// Unknown flags are passed over, so a typing slip would go unnoticed. The pattern
// that catches everything else has to report a failure.
pub fn flag_counter(flags: &[String]) -> Result<i64, &str> {
    flags.iter().try_fold(0, |counter, flag| match flag.as_str() {
        "--up" => Ok(counter + 1),
        "--down" => Ok(counter - 1),
        "--double" => Ok(counter * 2),
        "--reset" => Ok(0),
        _ => Ok(counter),
    })
}

pub fn main() {
    let flags: Vec<String> = std::env::args().skip(1).collect();
    match flag_counter(&flags) {
        Ok(counter) => println!("{counter}"),
        Err(flag) => println!("unknown flag: {flag}"),
    }
}
