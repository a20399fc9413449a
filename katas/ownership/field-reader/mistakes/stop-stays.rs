// The `stop` character is still there after a read, so the next piece starts
// with it. Move past it.

pub struct Reader<'a> {
    unread: &'a str,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        Reader { unread: text }
    }

    pub fn rest(&self) -> &'a str {
        self.unread
    }

    pub fn read_until(&mut self, stop: char) -> &'a str {
        let at = self.unread.find(stop).unwrap_or(self.unread.len());
        let (piece, after) = self.unread.split_at(at);
        self.unread = after;
        piece
    }
}
