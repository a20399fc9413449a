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
        let below = self.top.take();
        self.top = Some(Box::new(Node { item, below }));
    }

    /// Takes the top item off, if there is one.
    pub fn pop(&mut self) -> Option<i64> {
        match self.top.take() {
            Some(node) => {
                self.top = node.below;
                Some(node.item)
            }
            None => None,
        }
    }
}
