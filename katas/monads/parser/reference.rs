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
        Parser::new(move |input| Some((value.clone(), input)))
    }

    /// Applies `change` to the result.
    pub fn map<U: 'static>(self, change: impl Fn(T) -> U + 'static) -> Parser<U> {
        Parser::new(move |input| {
            let (value, rest) = self.run(input)?;
            Some((change(value), rest))
        })
    }

    /// Goes on with the parser that `step` makes of the result.
    pub fn bind<U: 'static>(self, step: impl Fn(T) -> Parser<U> + 'static) -> Parser<U> {
        Parser::new(move |input| {
            let (value, rest) = self.run(input)?;
            step(value).run(rest)
        })
    }

    /// Parses a function, then its argument, and applies one to the other.
    pub fn apply<A: 'static, B: 'static>(self, argument: Parser<A>) -> Parser<B>
    where
        T: Fn(A) -> B,
    {
        Parser::new(move |input| {
            let (function, middle) = self.run(input)?;
            let (value, rest) = argument.run(middle)?;
            Some((function(value), rest))
        })
    }

    /// Never succeeds.
    pub fn fail() -> Self {
        Parser::new(|_| None)
    }

    /// Tries `other` on the same text if this parser fails.
    pub fn or(self, other: Self) -> Self {
        Parser::new(move |input| self.run(input).or_else(|| other.run(input)))
    }
}
