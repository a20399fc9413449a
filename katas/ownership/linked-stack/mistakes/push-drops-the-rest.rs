// After a `push`, only the new item is left. Assigning to `self.top` drops the
// old chain, unless you have moved it into the new node first.

pub struct Stack {
    pub top: Option<Box<Node>>,
}

pub struct Node {
    pub item: i64,
    pub below: Option<Box<Node>>,
}

impl Stack {
    pub fn push(&mut self, item: i64) {
        let below = None;
        self.top = Some(Box::new(Node { item, below }));
    }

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
