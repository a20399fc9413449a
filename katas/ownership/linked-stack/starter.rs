pub struct Stack {
    pub top: Option<Box<Node>>,
}

pub struct Node {
    pub item: i64,
    pub below: Option<Box<Node>>,
}

impl Stack {
    /// Puts an item on top.
    pub fn push(&mut self, item: i64) {
        todo!()
    }

    /// Takes the top item off, if there is one.
    pub fn pop(&mut self) -> Option<i64> {
        todo!()
    }
}
