//! A condition on a case, with the words for it and for its opposite.

use std::rc::Rc;

use crate::course::Case;

/// What each further part adds to the cost of a condition.
const COST_OF_JOINING: u32 = 12;

/// `None` where neither the condition nor its opposite can be said, as of the first item of an empty list.
type Test<T> = Rc<dyn Fn(&T) -> Option<bool>>;

pub struct Predicate<T> {
    test: Test<T>,
    pub words: String,
    pub opposite: String,
    /// How far-fetched it is. Each point must be earned with one more percent of its cases failing.
    pub cost: u32,
    /// Whether it names one value, such as zero or the empty list, so that few inputs can meet it.
    pub is_pinned: bool,
}

pub type Condition = Predicate<Case>;

impl<T> Clone for Predicate<T> {
    fn clone(&self) -> Self {
        Predicate {
            test: Rc::clone(&self.test),
            words: self.words.clone(),
            opposite: self.opposite.clone(),
            ..*self
        }
    }
}

impl<T: 'static> Predicate<T> {
    pub fn new(
        words: impl Into<String>,
        opposite: impl Into<String>,
        cost: u32,
        test: impl Fn(&T) -> Option<bool> + 'static,
    ) -> Self {
        Predicate {
            test: Rc::new(test),
            words: words.into(),
            opposite: opposite.into(),
            cost,
            is_pinned: false,
        }
    }

    pub fn pinned(self) -> Self {
        Predicate { is_pinned: true, ..self }
    }

    pub fn test(&self, subject: &T) -> Option<bool> {
        (self.test)(subject)
    }

    pub fn holds(&self, subject: &T) -> bool {
        self.test(subject) == Some(true)
    }

    /// Each is written with the likelier side first, so the other costs a little more.
    pub fn negated(&self) -> Self {
        let test = Rc::clone(&self.test);
        Predicate::new(&self.opposite, &self.words, self.cost + 3, move |subject| {
            test(subject).map(|holds| !holds)
        })
    }

    pub fn and(&self, other: &Self) -> Self {
        let (words, opposite) = (
            format!("{} and {}", self.words, other.words),
            format!("{} or {}", self.opposite, other.opposite),
        );
        self.joined(other, words, opposite, |first, second| first && second)
    }

    pub fn or(&self, other: &Self) -> Self {
        let (words, opposite) = (
            format!("{} or {}", self.words, other.words),
            format!("{} and {}", self.opposite, other.opposite),
        );
        self.joined(other, words, opposite, |first, second| first || second)
    }

    fn joined(&self, other: &Self, words: String, opposite: String, join: fn(bool, bool) -> bool) -> Self {
        let (first, second) = (self.clone(), other.clone());
        let test = move |subject: &T| Some(join(first.holds(subject), second.holds(subject)));
        let joined = Predicate::new(words, opposite, self.cost + other.cost + COST_OF_JOINING, test);
        Predicate { is_pinned: self.is_pinned && other.is_pinned, ..joined }
    }
}
