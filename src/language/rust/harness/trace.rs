//! What a traced copy of a solution calls. It is appended to the copy, so it suits every edition,
//! and its types have names that no kata would declare.

use std::cell::{Cell, RefCell};
use std::fmt::{self, Debug, Write as _};
use std::io::{self, Write as _};
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::{any, process, thread};

const MOST_CALLS: usize = 2000;
const MOST_ITEMS: usize = 24;
const MOST_STEPS: usize = 1_000_000;
const LONGEST_ARGUMENT: usize = 400;
const LONGEST_VALUE: usize = 10_000;

static BEGUN: AtomicUsize = AtomicUsize::new(0);
static STEPS: AtomicUsize = AtomicUsize::new(0);
static TAKEN: Mutex<Vec<usize>> = Mutex::new(Vec::new());
static STOPS: AtomicBool = AtomicBool::new(false);

thread_local! {
    static CURRENT: Cell<usize> = const { Cell::new(0) };
    /// A learner's `Debug` may call traced functions.
    static IS_SHOWING: Cell<bool> = const { Cell::new(false) };
}

/// For a run that is known to hit a limit.
pub fn stop_when_full() {
    STOPS.store(true, Relaxed);
}

/// Starts a case of a copy that logs only its branches.
pub fn start_budget() {
    STEPS.store(0, Relaxed);
    TAKEN.lock().unwrap().clear();
}

/// Counts a call or a turn of a loop.
pub fn step() {
    if STEPS.fetch_add(1, Relaxed) == MOST_STEPS {
        panic!("{}", "the budget of steps is used up");
    }
}

pub fn took(site: usize) {
    let mut taken = TAKEN.lock().unwrap();
    if !taken.contains(&site) {
        taken.push(site);
        event(&format!("took\t{site}"));
    }
}

fn event(fields: &str) {
    let _ = io::stderr().write_all(format!("\x1e{fields}\n").as_bytes());
}

pub struct CallGuard {
    /// 0 if it is not recorded.
    number: usize,
    parent: usize,
    result: RefCell<String>,
}

pub fn enter(site: usize, values: &dyn Fn() -> String) -> CallGuard {
    let mut number = if IS_SHOWING.get() { 0 } else { BEGUN.fetch_add(1, Relaxed) + 1 };
    if number == MOST_CALLS + 1 {
        event("full");
        if STOPS.load(Relaxed) {
            process::exit(1);
        }
    }
    let parent = CURRENT.get();
    if (1..=MOST_CALLS).contains(&number) {
        event(&format!("call\t{number}\t{parent}\t{site}{}", values()));
        CURRENT.set(number);
    } else {
        number = 0;
    }
    CallGuard { number, parent, result: RefCell::default() }
}

impl CallGuard {
    /// Notes what the call gives if it ends here.
    pub fn giving<R>(&self, result: R, values: impl FnOnce(&R) -> String) -> R {
        if self.number > 0 {
            self.result.replace(values(&result));
        }
        result
    }
}

impl Drop for CallGuard {
    fn drop(&mut self) {
        CURRENT.set(self.parent);
        if self.number > 0 && !thread::panicking() {
            event(&format!("done\t{0}\t{0}{1}", self.number, self.result.get_mut()));
        }
    }
}

/// Logs what a stage of an iterator chain yields.
#[derive(Clone)]
pub struct StageLog {
    number: usize,
    items: usize,
}

pub fn stage(site: usize) -> StageLog {
    StageLog { number: enter(site, &String::new).number, items: 0 }
}

impl StageLog {
    pub fn yields(&mut self, item: &dyn Fn() -> String) {
        if self.number > 0 && self.items <= MOST_ITEMS {
            let field = if self.items < MOST_ITEMS { item() } else { "\t…".to_owned() };
            event(&format!("item\t{}{field}", self.number));
            self.items += 1;
        }
    }
}

/// Fails once it is full, which ends the writing of a huge or a circular value.
struct BoundedText(String, usize);

impl fmt::Write for BoundedText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars() {
            self.1 = self.1.checked_sub(1).ok_or(fmt::Error)?;
            self.0.push(if c.is_control() { ' ' } else { c });
        }
        Ok(())
    }
}

/// Its start, and whether that is all.
fn written(value: &dyn Debug, most: usize) -> (String, bool) {
    let (mut text, was_showing) = (BoundedText(String::new(), most), IS_SHOWING.replace(true));
    let is_whole = write!(text, "{value:?}").is_ok();
    IS_SHOWING.set(was_showing);
    (text.0, is_whole)
}

/// Method lookup skips an `impl` whose bound is not met, and goes on through `Deref` to [`Unprintable`].
pub struct Shown<T>(pub T);

pub struct Unprintable;

impl<T> Deref for Shown<T> {
    type Target = Unprintable;
    fn deref(&self) -> &Unprintable {
        &Unprintable
    }
}

impl<T: Debug> Shown<T> {
    pub fn field(&self) -> String {
        let (text, is_whole) = written(&self.0, LONGEST_ARGUMENT);
        format!("\t{text}{}", if is_whole { "" } else { "…" })
    }

    pub fn display(&self) {
        let (text, is_whole) = written(&self.0, LONGEST_VALUE);
        say(&text);
        if !is_whole {
            event("more");
        }
    }
}

impl Unprintable {
    pub fn field(&self) -> String {
        "\t_".to_owned()
    }

    pub fn display(&self) {
        say("_");
    }
}

/// The value of a learner's expression. An iterator is shown by its items.
pub struct ShownWhole<T>(pub Shown<T>);

impl<T> Deref for ShownWhole<T> {
    type Target = Shown<T>;
    fn deref(&self) -> &Shown<T> {
        &self.0
    }
}

impl<T: Iterator<Item: Debug>> ShownWhole<T> {
    pub fn display(self) {
        let mut length = 0;
        say("[");
        for item in (self.0).0 {
            let (text, is_whole) = written(&item, LONGEST_VALUE);
            say(&format!("{}{text}", if length > 0 { ", " } else { "" }));
            length += text.len() + 2;
            if !is_whole || length > LONGEST_VALUE {
                return event("more");
            }
        }
        say("]");
    }
}

/// Prints as the name of a type, without the paths of modules.
pub struct TypeName<T>(PhantomData<T>);

impl<T> TypeName<T> {
    pub fn unknown() -> Self {
        TypeName(PhantomData)
    }

    /// Only the compiler needs to see this call.
    pub fn is_of(&mut self, _: &T) {}
}

impl<T> Debug for TypeName<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ends_path = |c: char| "<>()[], &;".contains(c);
        let mut paths = any::type_name::<T>().split_inclusive(ends_path);
        paths.try_for_each(|path| out.write_str(path.rsplit("::").next().unwrap_or(path)))
    }
}

fn say(text: &str) {
    let mut line = "text".to_owned();
    for c in text.chars() {
        let _ = write!(line, "\t{}", c as u32);
    }
    event(&line);
}
