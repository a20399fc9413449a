/// Each job announces itself, then gives ten times its number, or fails if that is negative.
fn jobs_for(numbers: &[i64]) -> Vec<impl Fn() -> Result<i64, String> + Copy + use<>> {
    let job_for = |number: i64| {
        move || {
            println!("running {number}");
            if number < 0 { Err(format!("job {number} failed")) } else { Ok(10 * number) }
        }
    };
    numbers.iter().copied().map(job_for).collect()
}

fn next_input_line() -> std::io::Result<String> {
    std::io::stdin().lines().next().unwrap_or_else(|| Err(std::io::ErrorKind::UnexpectedEof.into()))
}
