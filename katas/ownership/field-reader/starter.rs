pub struct Reader<'a> {
    unread: &'a str,
}

impl<'a> Reader<'a> {
    /// A reader at the start of the text.
    pub fn new(text: &'a str) -> Self {
        todo!()
    }

    /// What has not been read yet.
    pub fn rest(&self) -> &'a str {
        todo!()
    }

    /// Reads past the next `stop`, or to the end, and returns what came before it.
    pub fn read_until(&mut self, stop: char) -> &'a str {
        todo!()
    }
}
