/// A kind of box that has a unit and a bind.
pub trait Monad {
    /// What this box holds.
    type Item;
    /// The same kind of box, holding a `B`.
    type With<B>;

    fn unit<B>(value: B) -> Self::With<B>;
    fn bind<B>(self, step: impl Fn(Self::Item) -> Self::With<B>) -> Self::With<B>;
}

/// A value in a box that may be marked as fragile.
pub struct Parcel<T> {
    pub contents: T,
    pub fragile: bool,
}

impl<T> Monad for Parcel<T> {
    type Item = T;
    type With<B> = Parcel<B>;

    fn unit<B>(value: B) -> Parcel<B> {
        todo!()
    }

    fn bind<B>(self, step: impl Fn(T) -> Parcel<B>) -> Parcel<B> {
        todo!()
    }
}

/// Applies `change` inside any kind of box.
pub fn fmap_from_bind<M: Monad, B>(boxed: M, change: impl Fn(M::Item) -> B) -> M::With<B> {
    todo!()
}
