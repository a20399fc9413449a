//! The crates or packages of a build, made ready once.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use crate::course::FileDiagnostic;

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Libraries {
    /// For the compiler.
    pub(super) flags: Vec<OsString>,
    /// What the sandbox must leave open.
    pub(super) readable: Vec<PathBuf>,
    /// Changes whenever a library does.
    pub identity: String,
}

pub type Prepared = Result<Arc<Libraries>, FileDiagnostic>;

/// A failure is remembered too, or a class would wait for the network once for each learner.
#[derive(Default)]
pub(super) struct LibraryCache(Mutex<HashMap<String, Arc<Mutex<Option<Prepared>>>>>);

impl LibraryCache {
    pub fn get(
        &self,
        settings: &impl std::fmt::Debug,
        prepare: impl FnOnce() -> Result<Libraries, FileDiagnostic>,
    ) -> Prepared {
        let slot = Arc::clone(
            self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(format!("{settings:?}")).or_default(),
        );
        slot.lock()
            .unwrap_or_else(PoisonError::into_inner)
            .get_or_insert_with(|| prepare().map(Arc::new))
            .clone()
    }
}
