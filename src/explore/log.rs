//! Reads what a rewritten copy logged. The solution shares that stream, so any line may be damaged.

use std::collections::BTreeMap;

use crate::language::trace::{Tracer, split_events};

#[derive(Default)]
pub struct Log {
    /// By number, from 1.
    pub calls: BTreeMap<usize, Logged>,
    pub is_full: bool,
    pub value: String,
    pub is_cut: bool,
    /// What the solution itself wrote.
    pub stderr: String,
}

/// Its values are as they were logged, and not yet spelt.
pub struct Logged {
    /// 0 for none.
    pub parent: usize,
    pub site: usize,
    /// The arguments, and then the watched variables.
    pub at_start: Vec<String>,
    /// Its place among the results; the result, and then the watched variables.
    pub at_end: Option<(usize, Vec<String>)>,
    /// What a stage of an iterator yielded.
    pub items: Vec<String>,
}

impl Log {
    pub fn read(stderr: &str, tracer: &dyn Tracer) -> Log {
        let (stderr, events) = split_events(stderr);
        let mut log = Log { stderr, ..Log::default() };
        for event in events {
            log.take(&event, tracer);
        }
        log
    }

    fn take(&mut self, event: &[&str], tracer: &dyn Tracer) -> Option<()> {
        let values = |logged: &[&str]| logged.iter().map(|value| (*value).to_owned()).collect();
        match event {
            ["call", number, parent, site, rest @ ..] => {
                let (number, parent, site) = (number.parse().ok()?, parent.parse().ok()?, site.parse().ok()?);
                let parent = if parent < number && self.calls.contains_key(&parent) { parent } else { 0 };
                if number > 0 {
                    let call =
                        Logged { parent, site, at_start: values(rest), at_end: None, items: Vec::new() };
                    self.calls.insert(number, call);
                }
            }
            ["done", number, place, rest @ ..] => {
                self.calls.get_mut(&number.parse().ok()?)?.at_end = Some((place.parse().ok()?, values(rest)));
            }
            ["item", number, item] => {
                self.calls.get_mut(&number.parse().ok()?)?.items.push((*item).to_owned())
            }
            ["text", codes @ ..] => {
                self.value.extend(codes.iter().filter_map(|it| char::from_u32(it.parse().ok()?)))
            }
            ["heap", words] => self.value = tracer.spell(words),
            ["more"] => self.is_cut = true,
            ["full"] => self.is_full = true,
            _ => {}
        }
        Some(())
    }
}
