// Your values are right, but evaluating leaves the count where it started. Bind
// only passes the count along. For it to grow, a tick has to be part of the
// chain that eval returns.

pub enum Expr {
    Number(i64),
    Divide(Box<Expr>, Box<Expr>),
}

pub struct Counter<T>(Box<dyn FnOnce(i64) -> (T, i64)>);

impl<T: 'static> Counter<T> {
    pub fn new(work: impl FnOnce(i64) -> (T, i64) + 'static) -> Self {
        Counter(Box::new(work))
    }

    pub fn run(self, count: i64) -> (T, i64) {
        (self.0)(count)
    }

    pub fn unit(value: T) -> Self {
        Counter::new(move |count| (value, count))
    }

    pub fn bind<U: 'static>(self, step: impl FnOnce(T) -> Counter<U> + 'static) -> Counter<U> {
        Counter::new(move |before| {
            let (value, between) = self.run(before);
            step(value).run(between)
        })
    }
}

pub fn tick() -> Counter<()> {
    Counter::new(|count| ((), count + 1))
}

pub fn eval(expr: Expr) -> Counter<i64> {
    match expr {
        Expr::Number(n) => Counter::unit(n),
        Expr::Divide(top, bottom) => eval(*top).bind(move |x| eval(*bottom).bind(move |y| divide(x, y))),
    }
}

fn divide(x: i64, y: i64) -> Counter<i64> {
    tick();
    Counter::unit(x / y)
}
