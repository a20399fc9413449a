// `pop` returns the right item, but the rest of the stack is gone. `take`
// leaves `None` behind, so you must put the node below back on top.

pub struct Stack {
    pub top: Option<Box<Node>>,
}

pub struct Node {
    pub item: i64,
    pub below: Option<Box<Node>>,
}

impl Stack {
    pub fn push(&mut self, item: i64) {
        let below = self.top.take();
        self.top = Some(Box::new(Node { item, below }));
    }

    pub fn pop(&mut self) -> Option<i64> {
        match self.top.take() {
            Some(node) => Some(node.item),
            None => None,
        }
    }
}
