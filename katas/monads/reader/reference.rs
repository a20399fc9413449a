/// The reader that returns `value` in any environment.
pub fn unit<E, A: Clone>(value: A) -> impl Fn(&E) -> A {
    move |_| value.clone()
}

/// The reader that returns the environment.
pub fn ask<E: Clone>() -> impl Fn(&E) -> E {
    E::clone
}

/// Runs `reader`, then the reader that `step` makes of its result, in the same environment.
pub fn bind<E, A, B, Next>(reader: impl Fn(&E) -> A, step: impl Fn(A) -> Next) -> impl Fn(&E) -> B
where
    Next: Fn(&E) -> B,
{
    move |env| {
        let next = step(reader(env));
        next(env)
    }
}

/// Runs `reader` in the environment that `change` makes.
pub fn local<E, A>(change: impl Fn(&E) -> E, reader: impl Fn(&E) -> A) -> impl Fn(&E) -> A {
    move |env| reader(&change(env))
}
