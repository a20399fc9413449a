// When there is no `stop`, you return the rest but leave it unread, so it comes
// again and again. That branch has to move the reader on too.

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
        let (piece, after) = self.unread.split_once(stop).unwrap_or((self.unread, self.unread));
        self.unread = after;
        piece
    }
}
