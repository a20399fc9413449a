//! Puts a report into words: one file a format.
