// Your apply runs both parsers from the same place, so "42" is read as two
// fours. Like bind, apply puts one parser after the other.

type Parse<T> = dyn Fn(&str) -> Option<(T, &str)>;

pub struct Parser<T>(Box<Parse<T>>);

impl<T: 'static> Parser<T> {
    pub fn new(parse: impl Fn(&str) -> Option<(T, &str)> + 'static) -> Self {
        Parser(Box::new(parse))
    }

    pub fn run<'a>(&self, input: &'a str) -> Option<(T, &'a str)> {
        (self.0)(input)
    }

    pub fn unit(value: T) -> Self
    where
        T: Clone,
    {
        Parser::new(move |input| Some((value.clone(), input)))
    }

    pub fn map<U: 'static>(self, change: impl Fn(T) -> U + 'static) -> Parser<U> {
        Parser::new(move |input| {
            let (value, rest) = self.run(input)?;
            Some((change(value), rest))
        })
    }

    pub fn bind<U: 'static>(self, step: impl Fn(T) -> Parser<U> + 'static) -> Parser<U> {
        Parser::new(move |input| {
            let (value, rest) = self.run(input)?;
            step(value).run(rest)
        })
    }

    pub fn apply<A: 'static, B: 'static>(self, argument: Parser<A>) -> Parser<B>
    where
        T: Fn(A) -> B,
    {
        Parser::new(move |input| {
            let (function, _) = self.run(input)?;
            let (value, rest) = argument.run(input)?;
            Some((function(value), rest))
        })
    }

    pub fn fail() -> Self {
        Parser::new(|_| None)
    }

    pub fn or(self, other: Self) -> Self {
        Parser::new(move |input| self.run(input).or_else(|| other.run(input)))
    }
}
