// A new item overtakes older ones. You move `incoming` over on every pop, on
// top of those that are still waiting. Do it only when `outgoing` is empty.

#[derive(Default)]
pub struct Queue<T> {
    incoming: Vec<T>,
    outgoing: Vec<T>,
}

impl<T> Queue<T> {
    pub fn new() -> Self {
        Queue { incoming: Vec::new(), outgoing: Vec::new() }
    }

    pub fn push(&mut self, item: T) {
        self.incoming.push(item);
    }

    pub fn pop(&mut self) -> Option<T> {
        self.outgoing.extend(self.incoming.drain(..).rev());
        self.outgoing.pop()
    }

    pub fn size(&self) -> usize {
        self.incoming.len() + self.outgoing.len()
    }
}
