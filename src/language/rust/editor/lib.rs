// Lists your solutions for rust-analyzer. `grader init` brings it up to date.

// Nothing here calls a solution, and a starter does not use its parameters yet.
#![allow(dead_code, unused_imports, unused_mut, unused_variables)]
