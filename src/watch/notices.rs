//! The system's file events. They make a watch quick; polling alone would make it right.

use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use notify::event::{AccessKind, AccessMode, ModifyKind};
use notify::{Config, Event, EventKind, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};

use super::Message;
use super::saves::{Saves, Writer};
use crate::course::{KATAS_FOLDER, SOLUTIONS_FOLDER};

pub struct Notices {
    watcher: Option<RecommendedWatcher>,
    folders: [PathBuf; 2],
}

impl Notices {
    pub fn start(root: &Path, sender: Sender<Message>) -> Notices {
        let forward = move |event: notify::Result<Event>| {
            let _ = event.map(|event| sender.send(Message::Files(event)));
        };
        let config = Config::default().with_event_kinds(EventKindMask::CORE | EventKindMask::ACCESS_CLOSE);
        let mut watcher = RecommendedWatcher::new(forward, config).ok();
        let folders = [SOLUTIONS_FOLDER, KATAS_FOLDER].map(|name| root.join(name));
        if let Some(watcher) = &mut watcher {
            // Not all of the root, where Cargo builds.
            let _ = watcher.watch(root, RecursiveMode::NonRecursive);
            folders.iter().for_each(|folder| drop(watcher.watch(folder, RecursiveMode::Recursive)));
        }
        Notices { watcher, folders }
    }

    pub fn pass_on(&mut self, event: &Event, saves: &mut Saves) {
        let writer = match event.kind {
            EventKind::Access(AccessKind::Close(AccessMode::Write)) => Writer::Done,
            EventKind::Access(_) => return,
            EventKind::Modify(ModifyKind::Name(_)) => Writer::Done,
            // Only Linux goes on to say when the file is closed.
            EventKind::Modify(ModifyKind::Data(_)) if cfg!(target_os = "linux") => Writer::Busy,
            _ => Writer::Unknown,
        };
        for path in &event.paths {
            if !path.is_dir() {
                saves.notice(path, writer);
                continue;
            }
            if let Some(watcher) = self.watcher.as_mut().filter(|_| self.folders.contains(path)) {
                let _ = watcher.watch(path, RecursiveMode::Recursive);
            }
            saves.poll_soon();
        }
    }
}
