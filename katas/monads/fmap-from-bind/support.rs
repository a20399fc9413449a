pub fn packed<T>(contents: T, fragile: bool) -> Parcel<T> {
    Parcel { contents, fragile }
}

pub fn unpacked<T>(parcel: Parcel<T>) -> (T, bool) {
    (parcel.contents, parcel.fragile)
}

/// A second monad, so that a map which only knows parcels cannot pass.
pub struct Several<T>(pub Vec<T>);

impl<T> Monad for Several<T> {
    type Item = T;
    type With<B> = Several<B>;

    fn unit<B>(value: B) -> Several<B> {
        Several(vec![value])
    }

    fn bind<B>(self, step: impl Fn(T) -> Several<B>) -> Several<B> {
        Several(self.0.into_iter().flat_map(|item| step(item).0).collect())
    }
}
