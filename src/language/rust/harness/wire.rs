//! Turns a request's numbers into params, and a result into words. Built once for each toolchain.

pub mod assertions;
pub mod meter;
mod wire_fields;
mod wire_functions;
mod wire_laws;
mod wire_params;

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque};
use std::fmt::{Display, Write};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

pub use wire_fields::Built;
pub use wire_functions::{function1, function2, function3, list_of};
pub use wire_laws::{Opaque, Side, Visible};

/// Deeper than the grader reads, and far less than the stack holds.
const DEEPEST_CONSTRUCTOR: usize = 5000;

/// Which changed copy of a function runs, in a build that holds several. In the solution, a `static` would
/// keep its cases from sharing a process.
static CHOSEN_COPY: AtomicI64 = AtomicI64::new(-1);

pub fn choose_copy(index: i64) {
    CHOSEN_COPY.store(index, Ordering::Relaxed);
}

pub fn chosen_copy() -> i64 {
    CHOSEN_COPY.load(Ordering::Relaxed)
}

pub struct Input(pub std::vec::IntoIter<i64>);

impl Input {
    pub fn number(&mut self) -> i64 {
        self.0.next().unwrap_or_default()
    }
}

/// The words, and how many constructors are open.
#[derive(Default)]
pub struct Output(pub String, usize);

impl Output {
    /// Once a value has gone too deep, nothing more is entered, so even a cycle ends.
    pub fn constructor(&mut self, index: usize, fields: &dyn Fn(&mut Output)) {
        self.word("D", &index);
        self.1 += 1;
        if self.1 < DEEPEST_CONSTRUCTOR {
            fields(self);
        }
        self.1 -= usize::from(self.1 < DEEPEST_CONSTRUCTOR);
    }

    pub fn undeclared(&mut self, name: &str) {
        self.word("X", &name);
    }

    fn word(&mut self, tag: &str, content: &dyn Display) {
        let _ = write!(self.0, " {tag}{content}");
    }

    fn mark(&mut self, mark: &str) {
        self.0.push(' ');
        self.0.push_str(mark);
    }

    fn items<S, T: Shaped<S>>(&mut self, open: &str, items: impl Iterator<Item = T>) {
        self.mark(open);
        for item in items {
            self.mark(",");
            item.put(self);
        }
        self.mark("]");
    }
}

/// Stands for a body that does not compile, so that the rest of a sheet can be built.
pub const fn left_out<T>() -> T {
    panic!("this function does not compile")
}

/// Treats what `main` returned as the runtime would. The runner reads the exit code from the unwinding.
pub fn end_program(result: impl std::process::Termination) {
    let code = result.report();
    if code != std::process::ExitCode::SUCCESS {
        std::panic::resume_unwind(Box::new(code));
    }
}

/// What a `requires` or an `accepts` may give.
#[diagnostic::on_unimplemented(
    message = "a condition gives `bool` or `Result<(), String>`, and not `{Self}`"
)]
pub trait Ruling {
    fn ruling(self) -> Result<(), String>;
}

impl Ruling for bool {
    fn ruling(self) -> Result<(), String> {
        self.then_some(()).ok_or_else(String::new)
    }
}

impl<E: Display> Ruling for Result<(), E> {
    fn ruling(self) -> Result<(), String> {
        self.map_err(|reason| reason.to_string())
    }
}

pub trait Param {
    fn take(input: &mut Input) -> Self;
}

/// A type with the same shape as `S`, which is the type that the kata names.
#[diagnostic::on_unimplemented(message = "the result has `{Self}` where the kata needs `{S}`")]
pub trait Shaped<S> {
    fn put(&self, output: &mut Output);
}

/// A shape that an integer of any width has.
pub trait Integer {}

/// The grader knows this message, and never takes it for a solution's own.
fn unfit(holder: &str, input: &str) -> ! {
    panic!("the input does not fit your type: {holder} cannot hold {input}")
}

macro_rules! integers {
    ($($kind:ty),+) => {$(
        impl Integer for $kind {}

        impl Param for $kind {
            fn take(input: &mut Input) -> $kind {
                let digits = match input.number() {
                    // The digits follow as text.
                    i64::MIN => String::take(input),
                    small => match small.try_into() {
                        Ok(number) => return number,
                        Err(_) => small.to_string(),
                    },
                };
                digits.parse().unwrap_or_else(|_| unfit(concat!("`", stringify!($kind), "`"), &digits))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<S: Integer> Shaped<S> for $kind {
            fn put(&self, output: &mut Output) {
                output.word("i", self);
            }
        }
    )+};
}
integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

macro_rules! scalars {
    ($shape:ty, $tag:literal, $content:expr, $($kind:ty),+) => {$(
        impl Shaped<$shape> for $kind {
            fn put(&self, output: &mut Output) {
                output.word($tag, &$content(*self));
            }
        }
    )+};
}
scalars!(f64, "f", |float| f64::from(float).to_bits(), f32);
scalars!(f64, "f", f64::to_bits, f64);
scalars!(bool, "b", u8::from, bool);
scalars!(char, "c", u32::from, char);

impl Shaped<String> for str {
    fn put(&self, output: &mut Output) {
        output.items("[", self.chars());
    }
}

impl Shaped<String> for String {
    fn put(&self, output: &mut Output) {
        self.as_str().put(output);
    }
}

macro_rules! pointers {
    ($($pointer:ty $(where $bound:path)?),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<S, T: Shaped<S> + ?Sized $(+ $bound)?> Shaped<S> for $pointer {
            fn put(&self, output: &mut Output) {
                T::put(self, output);
            }
        }
    )+};
}
pointers!(&T, &mut T, Box<T>, Rc<T>, Arc<T>, Cow<'_, T> where ToOwned);

#[diagnostic::do_not_recommend]
impl<S, T: Shaped<S> + ?Sized> Shaped<S> for RefCell<T> {
    fn put(&self, output: &mut Output) {
        T::put(&self.borrow(), output);
    }
}

macro_rules! collections {
    ($shape:ident, $open:literal, $([$($generics:tt)*] $collection:ty),+) => {$(
        impl<S, T: Shaped<S>, $($generics)*> Shaped<$shape<S>> for $collection {
            fn put(&self, output: &mut Output) {
                output.items($open, self.iter());
            }
        }
    )+};
}
collections!(Vec, "[", [] [T], [const N: usize] [T; N], [] Vec<T>, [] VecDeque<T>, [] LinkedList<T>, [] BTreeSet<T>);
// A brace tells the grader to sort the items.
collections!(Vec, "{", [H] HashSet<T, H>);
collections!(BTreeSet, "{", [] BTreeSet<T>, [H] HashSet<T, H>);

macro_rules! maps {
    ($([$($generics:tt)*] $map:ty),+) => {$(
        impl<SK, SV, K: Shaped<SK>, V: Shaped<SV>, $($generics)*> Shaped<BTreeMap<SK, SV>> for $map {
            fn put(&self, output: &mut Output) {
                output.items::<(SK, SV), _>("[", self.iter());
            }
        }
    )+};
}
maps!([] BTreeMap<K, V>, [H] HashMap<K, V, H>);

impl<S, T: Shaped<S>> Shaped<Option<S>> for Option<T> {
    fn put(&self, output: &mut Output) {
        output.mark(if self.is_some() { "S" } else { "N" });
        if let Some(content) = self {
            content.put(output);
        }
    }
}

impl<ST, SE, T: Shaped<ST>, E: Shaped<SE>> Shaped<Result<ST, SE>> for Result<T, E> {
    fn put(&self, output: &mut Output) {
        output.mark(if self.is_ok() { "O" } else { "E" });
        match self {
            Ok(success) => success.put(output),
            Err(failure) => failure.put(output),
        }
    }
}

impl Param for () {
    fn take(_: &mut Input) {}
}

impl Shaped<()> for () {
    fn put(&self, _: &mut Output) {}
}

macro_rules! tuples {
    ([$($done:tt)*]) => {};
    ([$($index:tt $kind:ident $shape:ident)*] $next:tt $next_kind:ident $next_shape:ident $($rest:tt)*) => {
        impl<$($kind: Param,)* $next_kind: Param> Param for ($($kind,)* $next_kind,) {
            fn take(input: &mut Input) -> Self {
                ($($kind::take(input),)* $next_kind::take(input),)
            }
        }
        impl<$($shape, $kind: Shaped<$shape>,)* $next_shape, $next_kind: Shaped<$next_shape>>
            Shaped<($($shape,)* $next_shape,)> for ($($kind,)* $next_kind,)
        {
            fn put(&self, output: &mut Output) {
                $(self.$index.put(output);)*
                self.$next.put(output);
            }
        }
        tuples!([$($index $kind $shape)* $next $next_kind $next_shape] $($rest)*);
    };
}
tuples!([0 A SA] 1 B SB 2 C SC 3 D SD 4 E SE 5 F SF 6 G SG 7 H SH);

/// rustc reuses a library's instances of generic code, so each build is spared these.
pub fn instantiate_common_types(input: &mut Input, output: &mut Output) {
    fn instantiate<T: Param + Shaped<T> + Clone>(input: &mut Input, output: &mut Output) {
        <Vec<Vec<T>> as Shaped<Vec<Vec<T>>>>::put(&Param::take(input), output);
        <Option<Vec<T>> as Shaped<Option<Vec<T>>>>::put(&Param::take(input), output);
        <Vec<Option<T>> as Shaped<Vec<Option<T>>>>::put(&Param::take(input), output);
        use_list::<T>(Param::take(input));
        use_list::<Vec<T>>(Param::take(input));
    }
    fn use_list<T: Clone>(mut items: Vec<T>) {
        let copy = items[1..].to_vec();
        for item in &copy[..] {
            items.push(item.clone());
        }
        items.extend(vec![items[0].clone()]);
        let _ = (items.is_empty(), items.first(), items.last(), items.iter(), items.clone());
        let _ = (items.last_mut(), copy.into_iter().next());
    }
    instantiate::<i64>(input, output);
    instantiate::<String>(input, output);
    instantiate::<(i64, i64)>(input, output);
}
