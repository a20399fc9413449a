/// What the checks do to a queue.
pub enum Step {
    Pop,
    Push(i64),
}
