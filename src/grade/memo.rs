//! Works a value out once, however many threads ask for it.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::outcome::GradeError;
use crate::cache::Key;

type Slot<T> = Arc<Mutex<Option<Result<Arc<T>, GradeError>>>>;

pub struct Memo<T>(Mutex<HashMap<Key, Slot<T>>>);

impl<T> Default for Memo<T> {
    fn default() -> Memo<T> {
        Memo(Mutex::default())
    }
}

impl<T> Memo<T> {
    /// A fault of the machine's may pass, so it is not remembered.
    pub fn get(&self, key: Key, work: impl FnOnce() -> Result<T, GradeError>) -> Result<Arc<T>, GradeError> {
        let slot = Arc::clone(self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_default());
        let mut known = slot.lock().unwrap_or_else(PoisonError::into_inner);
        let result = known.clone().unwrap_or_else(|| work().map(Arc::new));
        if !matches!(result, Err(GradeError::Internal(_))) {
            *known = Some(result.clone());
        }
        result
    }
}
