// Your bind returns the step's parcel as it is, so the first parcel's sticker
// is lost. Map inherits the fault: even mapping a function that does nothing
// peels the sticker off.

pub trait Monad {
    type Item;
    type With<B>;

    fn unit<B>(value: B) -> Self::With<B>;
    fn bind<B>(self, step: impl Fn(Self::Item) -> Self::With<B>) -> Self::With<B>;
}

pub struct Parcel<T> {
    pub contents: T,
    pub fragile: bool,
}

impl<T> Monad for Parcel<T> {
    type Item = T;
    type With<B> = Parcel<B>;

    fn unit<B>(value: B) -> Parcel<B> {
        Parcel { contents: value, fragile: false }
    }

    fn bind<B>(self, step: impl Fn(T) -> Parcel<B>) -> Parcel<B> {
        step(self.contents)
    }
}

pub fn fmap_from_bind<M: Monad, B>(boxed: M, change: impl Fn(M::Item) -> B) -> M::With<B> {
    boxed.bind(|item| M::unit(change(item)))
}
