pub struct Reader<'a> {
    unread: &'a str,
}

impl<'a> Reader<'a> {
    /// A reader at the start of the text.
    pub fn new(text: &'a str) -> Self {
        Reader { unread: text }
    }

    /// What has not been read yet.
    pub fn rest(&self) -> &'a str {
        self.unread
    }

    /// Reads past the next `stop`, or to the end, and returns what came before it.
    pub fn read_until(&mut self, stop: char) -> &'a str {
        let (piece, after) = self.unread.split_once(stop).unwrap_or((self.unread, ""));
        self.unread = after;
        piece
    }
}
