// Each line comes out in quotes. That is the `Debug` form, `{:?}`, which shows a
// string as you would write it in code, not as a reader should see it.
pub fn print_lines(texts: &[String]) {
    for text in texts {
        println!("{text:?}");
    }
}
