//! Rebuilds the binary when the course that it embeds changes.

fn main() {
    // `include_dir!` tracks the files that it found, but not one that is added later.
    println!("cargo::rerun-if-changed=katas");
}
