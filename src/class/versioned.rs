//! JSON files that carry the number of their format.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::course::FileDiagnostic;

const FORMAT: u32 = 1;

pub fn write(content: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    #[derive(Serialize)]
    struct Versioned<T> {
        format: u32,
        #[serde(flatten)]
        content: T,
    }
    serde_json::to_writer_pretty(&mut *out, &Versioned { format: FORMAT, content })?;
    writeln!(out)
}

pub fn read<T: DeserializeOwned>(file: &Path) -> Result<T, FileDiagnostic> {
    let unreadable = |error: io::Error| {
        let help = "run `grader grade` with this --out folder again; it regrades only what is missing";
        FileDiagnostic::new(file, format!("these results cannot be read: {error}"), help)
    };
    let bytes = fs::read(file).map_err(unreadable)?;
    refuse_newer(file, &bytes)?;
    serde_json::from_slice(&bytes).map_err(|error| unreadable(error.into()))
}

pub fn refuse_newer(file: &Path, bytes: &[u8]) -> Result<(), FileDiagnostic> {
    #[derive(Deserialize)]
    struct Version {
        format: u32,
    }
    match serde_json::from_slice(bytes) {
        Ok(Version { format }) if format > FORMAT => {
            let message = format!("these results have format {format}, and this grader reads up to {FORMAT}");
            Err(FileDiagnostic::new(file, message, "use a newer grader"))
        }
        _ => Ok(()),
    }
}
