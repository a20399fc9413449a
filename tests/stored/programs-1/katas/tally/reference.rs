mod words;

pub fn main() {
    println!("File?");
    let name = std::io::stdin().lines().next().unwrap().unwrap();
    let Ok(text) = std::fs::read_to_string(name) else {
        eprintln!("no such file");
        std::process::exit(3);
    };
    println!("{}", words::count(&text));
    std::fs::write("tally.txt", format!("{}\n", words::count(&text))).unwrap();
}
