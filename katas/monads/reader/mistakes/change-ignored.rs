// Your local runs the reader in the original environment, so the change has no
// effect. An environment is never altered in place: the change returns a new
// one, and someone has to be given it.

pub fn unit<E, A: Clone>(value: A) -> impl Fn(&E) -> A {
    move |_| value.clone()
}

pub fn ask<E: Clone>() -> impl Fn(&E) -> E {
    E::clone
}

pub fn bind<E, A, B, Next>(reader: impl Fn(&E) -> A, step: impl Fn(A) -> Next) -> impl Fn(&E) -> B
where
    Next: Fn(&E) -> B,
{
    move |env| {
        let next = step(reader(env));
        next(env)
    }
}

pub fn local<E, A>(change: impl Fn(&E) -> E, reader: impl Fn(&E) -> A) -> impl Fn(&E) -> A {
    move |env| {
        change(env);
        reader(env)
    }
}
