#[derive(Default)]
pub struct Queue<T> {
    /// The newest item is last.
    incoming: Vec<T>,
    /// The oldest item is last.
    outgoing: Vec<T>,
}

impl<T> Queue<T> {
    /// A queue with no items.
    pub fn new() -> Self {
        Queue { incoming: Vec::new(), outgoing: Vec::new() }
    }

    /// Adds an item behind all the others.
    pub fn push(&mut self, item: T) {
        self.incoming.push(item);
    }

    /// Takes out the item that has waited longest.
    pub fn pop(&mut self) -> Option<T> {
        if self.outgoing.is_empty() {
            self.outgoing.extend(self.incoming.drain(..).rev());
        }
        self.outgoing.pop()
    }

    /// How many items are waiting.
    pub fn size(&self) -> usize {
        self.incoming.len() + self.outgoing.len()
    }
}
