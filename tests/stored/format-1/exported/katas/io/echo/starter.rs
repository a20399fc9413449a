pub fn echo() {
    todo!()
}

pub fn same<T>(x: T) -> T {
    todo!()
}
