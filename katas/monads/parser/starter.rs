type Parse<T> = dyn Fn(&str) -> Option<(T, &str)>;

/// Reads a `T` from the front of a text, and gives it with the rest of the text.
pub struct Parser<T>(Box<Parse<T>>);

impl<T: 'static> Parser<T> {
    pub fn new(parse: impl Fn(&str) -> Option<(T, &str)> + 'static) -> Self {
        Parser(Box::new(parse))
    }

    pub fn run<'a>(&self, input: &'a str) -> Option<(T, &'a str)> {
        (self.0)(input)
    }

    /// Succeeds with `value` and reads nothing.
    pub fn unit(value: T) -> Self
    where
        T: Clone,
    {
        todo!()
    }

    /// Applies `change` to the result.
    pub fn map<U: 'static>(self, change: impl Fn(T) -> U + 'static) -> Parser<U> {
        todo!()
    }

    /// Goes on with the parser that `step` makes of the result.
    pub fn bind<U: 'static>(self, step: impl Fn(T) -> Parser<U> + 'static) -> Parser<U> {
        todo!()
    }

    /// Parses a function, then its argument, and applies one to the other.
    pub fn apply<A: 'static, B: 'static>(self, argument: Parser<A>) -> Parser<B>
    where
        T: Fn(A) -> B,
    {
        todo!()
    }

    /// Never succeeds.
    pub fn fail() -> Self {
        todo!()
    }

    /// Tries `other` on the same text if this parser fails.
    pub fn or(self, other: Self) -> Self {
        todo!()
    }
}
