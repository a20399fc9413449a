use crate::queue_steps::Step;

/// What each pop gave, and the size at the end.
fn play(steps: Vec<Step>) -> (Vec<Option<i64>>, usize) {
    let mut queue = Queue::new();
    let mut popped = Vec::new();
    for step in steps {
        match step {
            Step::Push(item) => queue.push(item),
            Step::Pop => popped.push(queue.pop()),
        }
    }
    (popped, queue.size())
}

/// Pushes all the items, and then pops as many.
fn pass_through(items: Vec<char>) -> Vec<char> {
    let mut queue = Queue::new();
    for &item in &items {
        queue.push(item);
    }
    items.iter().filter_map(|_| queue.pop()).collect()
}
