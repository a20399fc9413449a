/// Every item but the last, or `None` if there is no last item.
pub fn safe_init<T>(xs: &[T]) -> Option<&[T]> {
    todo!()
}
