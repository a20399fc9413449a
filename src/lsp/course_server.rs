//! Serves the solutions of one course, from a watch of it.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use lsp_server::{Message, Notification};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, DidSaveTextDocument, Notification as _,
};
use lsp_types::{DidChangeTextDocumentParams, DidOpenTextDocumentParams, TextDocumentItem};
use serde_json::from_value;
use tempfile::TempDir;

use super::client::Client;
use super::diagnostics::{self, ByFile};
use super::positions;
use crate::watch::{Input, News, Watch};
use crate::workspace::Exercise;

pub struct CourseServer {
    pub(super) watch: Watch,
    pub(super) client: Client,
    /// Those that are open, with their text as it is in the editor.
    pub(super) documents: HashMap<PathBuf, TextDocumentItem>,
    /// `None` stands for the warnings that belong to no exercise.
    pub(super) diagnostics: HashMap<Option<Exercise>, ByFile>,
    /// Each trace gets a new folder, since an editor would not reread a file that it has open.
    pub(super) traces: Vec<TempDir>,
}

impl CourseServer {
    pub fn new(watch: Watch, client: Client) -> CourseServer {
        CourseServer {
            watch,
            client,
            documents: HashMap::new(),
            diagnostics: HashMap::new(),
            traces: Vec::new(),
        }
    }

    pub fn run(mut self) -> anyhow::Result<()> {
        loop {
            match self.watch.wait()? {
                News::Input(Input::End { .. }) => return Ok(()),
                News::Input(Input::Editor(message)) => match *message {
                    Message::Request(request) => self.answer(request),
                    Message::Notification(notification) => self.take_in(notification),
                    Message::Response(_) => {}
                },
                News::Progress(exercise) => self.update(Some(exercise)),
                News::Graded(exercise) => {
                    self.update(Some(exercise));
                    self.update(None);
                }
                News::Surveyed => {
                    let in_course = &self.watch.state.route.in_order;
                    let gone = self.diagnostics.keys().flatten().filter(|it| !in_course.contains(it));
                    for owner in Vec::from_iter(gone.cloned().map(Some)).into_iter().chain([None]) {
                        self.update(owner);
                    }
                }
                News::Explored(exploration) => self.show_trace(&exploration),
                _ => {}
            }
        }
    }

    /// A notification that cannot be read is dropped, as the protocol has no way to refuse one.
    fn take_in(&mut self, Notification { method, params }: Notification) {
        let Some(file) = positions::file_of_message(&params) else { return };
        match method.as_str() {
            DidOpenTextDocument::METHOD
                if let Ok(DidOpenTextDocumentParams { text_document }) = from_value(params.clone()) =>
            {
                self.documents.insert(file.clone(), text_document);
                if let Some(exercise) = self.exercise_of(&file).filter(|_| !self.watch.is_warming()) {
                    self.watch.warm_up(&exercise);
                }
                self.publish_unless_grading(&file);
            }
            DidChangeTextDocument::METHOD
                if let Ok(DidChangeTextDocumentParams { mut content_changes, .. }) =
                    from_value(params.clone()) =>
            {
                if let Some((document, change)) = self.documents.get_mut(&file).zip(content_changes.pop()) {
                    document.text = change.text;
                }
            }
            DidSaveTextDocument::METHOD => self.publish_unless_grading(&file),
            DidCloseTextDocument::METHOD => _ = self.documents.remove(&file),
            _ => {}
        }
    }

    pub(super) fn exercise_of(&self, file: &Path) -> Option<Exercise> {
        self.watch.state.readers(file).into_iter().next()
    }

    /// Publishes for each file that has or had a diagnostic from this owner, and for its open files.
    fn update(&mut self, owner: Option<Exercise>) {
        let state = &self.watch.state;
        let fresh = match &owner {
            Some(exercise) => state.result(exercise).map(diagnostics::of_result).unwrap_or_default(),
            None => diagnostics::of_warnings(&state.warnings),
        };
        let own = owner.iter().flat_map(|exercise| state.files(exercise));
        let mut files: BTreeSet<_> =
            own.filter(|file| self.documents.contains_key(*file)).map(Path::to_owned).collect();
        files.extend(fresh.keys().cloned());
        files.extend(self.diagnostics.insert(owner, fresh).unwrap_or_default().into_keys());
        for file in files {
            self.publish(&file);
        }
    }

    fn publish_unless_grading(&mut self, file: &Path) {
        let has_changed = self.watch.notice_save(file);
        if !has_changed && !self.exercise_of(file).is_some_and(|exercise| self.watch.is_grading(&exercise)) {
            self.publish(file);
        }
    }

    /// Several solutions may share a module, and find the same in it.
    pub(super) fn publish(&self, file: &Path) {
        let mut all = Vec::new();
        for diagnostic in self.diagnostics.values().filter_map(|by_file| by_file.get(file)).flatten() {
            if !all.contains(diagnostic) {
                all.push(diagnostic.clone());
            }
        }
        let as_opened = self.documents.get(file).map(|document| document.uri.clone());
        if let Some(uri) = as_opened.or_else(|| positions::uri_of(file)) {
            self.client.publish(uri, all);
        }
    }
}
