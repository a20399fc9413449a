pub struct Queue<T> {
    /// The newest item is last.
    incoming: Vec<T>,
    /// The oldest item is last.
    outgoing: Vec<T>,
}

impl<T> Queue<T> {
    /// A queue with no items.
    pub fn new() -> Self {
        todo!()
    }

    /// Adds an item behind all the others.
    pub fn push(&mut self, item: T) {
        todo!()
    }

    /// Takes out the item that has waited longest.
    pub fn pop(&mut self) -> Option<T> {
        todo!()
    }

    /// How many items are waiting.
    pub fn size(&self) -> usize {
        todo!()
    }
}
