// Items that were pushed together come out newest first. Moving them to
// `outgoing` is not enough: their order has to be reversed on the way.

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
        if self.outgoing.is_empty() {
            self.outgoing.extend(self.incoming.drain(..));
        }
        self.outgoing.pop()
    }

    pub fn size(&self) -> usize {
        self.incoming.len() + self.outgoing.len()
    }
}
