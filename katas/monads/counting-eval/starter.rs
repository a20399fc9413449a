/// A number, or one expression divided by another.
pub enum Expr {
    Number(i64),
    Divide(Box<Expr>, Box<Expr>),
}

/// Work that takes the count so far, and gives a result and the new count.
pub struct Counter<T>(Box<dyn FnOnce(i64) -> (T, i64)>);

impl<T: 'static> Counter<T> {
    pub fn new(work: impl FnOnce(i64) -> (T, i64) + 'static) -> Self {
        Counter(Box::new(work))
    }

    pub fn run(self, count: i64) -> (T, i64) {
        (self.0)(count)
    }

    /// Returns `value` and leaves the count alone.
    pub fn unit(value: T) -> Self {
        todo!()
    }

    /// Runs this counter, then the one that `step` makes of its result.
    pub fn bind<U: 'static>(self, step: impl FnOnce(T) -> Counter<U> + 'static) -> Counter<U> {
        todo!()
    }
}

/// Adds one to the count.
pub fn tick() -> Counter<()> {
    todo!()
}

/// The expression's value, with one tick for each division.
pub fn eval(expr: Expr) -> Counter<i64> {
    todo!()
}
