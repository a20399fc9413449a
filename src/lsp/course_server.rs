//! Serves the solutions of one course, from a watch of it.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::{Path, PathBuf};

use lsp_server::{ErrorCode, Message, Notification, Request};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, DidSaveTextDocument, Notification as _,
};
use lsp_types::request::{CodeActionRequest, ExecuteCommand, HoverRequest, Request as _};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Command, DidChangeTextDocumentParams,
    DidOpenTextDocumentParams, ExecuteCommandOptions, ExecuteCommandParams, Hover, HoverContents,
    HoverParams, MarkupContent, MarkupKind, MessageType, ServerCapabilities, TextDocumentItem,
    TextDocumentSyncKind, TextDocumentSyncOptions, TextDocumentSyncSaveOptions,
};
use serde_json::{Value as Json, from_value, json};
use tempfile::TempDir;

use super::client::Client;
use super::diagnostics::{self, ByFile};
use super::{hover, positions};
use crate::course::read_text;
use crate::explore::{Exploration, Question};
use crate::report::screen::editor;
use crate::watch::{Input, News, Watch};
use crate::workspace::{Exercise, Hints, Status};

pub const REQUESTS: [&str; 3] = [HoverRequest::METHOD, CodeActionRequest::METHOD, ExecuteCommand::METHOD];

const HINT: &str = "grader.hint";
const TRACE: &str = "grader.trace";

pub fn capabilities() -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::FULL),
        save: Some(TextDocumentSyncSaveOptions::Supported(true)),
        ..TextDocumentSyncOptions::default()
    };
    let commands = vec![HINT.to_owned(), TRACE.to_owned()];
    ServerCapabilities {
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        code_action_provider: Some(true.into()),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands,
            ..ExecuteCommandOptions::default()
        }),
        ..ServerCapabilities::default()
    }
}

pub struct CourseServer {
    watch: Watch,
    client: Client,
    /// Those that are open, with their text as it is in the editor.
    documents: HashMap<PathBuf, TextDocumentItem>,
    /// `None` stands for the warnings that belong to no exercise.
    diagnostics: HashMap<Option<Exercise>, ByFile>,
    /// Each trace gets a new folder, since an editor would not reread a file that it has open.
    traces: Vec<TempDir>,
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
                News::Graded(exercise) | News::Progress(exercise) => self.update(Some(exercise)),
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

    fn answer(&mut self, Request { id, method, params }: Request) {
        let file = positions::file_of_message(&params).unwrap_or_default();
        let Some(exercise) = self.exercise_of(&file) else { return self.client.respond(id, ()) };
        let answer = match method.as_str() {
            HoverRequest::METHOD => {
                from_value(params).map(|params| json!(self.hover(&params, &file, &exercise)))
            }
            CodeActionRequest::METHOD => {
                from_value(params).map(|params| json!(self.actions(&params, &exercise)))
            }
            _ => from_value(params).and_then(|params| self.execute(&params, &file, &exercise)),
        };
        match answer {
            Ok(answer) => self.client.respond(id, answer),
            Err(error) => self.client.refuse(id, ErrorCode::InvalidParams, &error.to_string()),
        }
    }

    fn exercise_of(&self, file: &Path) -> Option<Exercise> {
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
    fn publish(&self, file: &Path) {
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

    fn hover(&self, params: &HoverParams, file: &Path, exercise: &Exercise) -> Option<Hover> {
        let state = &self.watch.state;
        let text = self
            .documents
            .get(file)
            .map(|document| document.text.clone())
            .or_else(|| read_text(file).ok())?;
        let (name, range) = positions::name_at(&text, params.text_document_position_params.position)?;
        let stage = hover::task_of(name, &text, state.stage(exercise)?)?;
        let value = editor::task(&stage, Hints::read(&state.course.root).shown(&stage));
        let contents = HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value });
        Some(Hover { contents, range: Some(range) })
    }

    fn actions(&self, params: &CodeActionParams, exercise: &Exercise) -> Vec<CodeActionOrCommand> {
        let (state, kind) = (&self.watch.state, CodeActionKind::QUICKFIX);
        if params.context.only.as_ref().is_some_and(|only| !only.contains(&kind)) {
            return Vec::new();
        }
        let stage = state.stage(exercise).filter(|_| state.status(exercise) != Status::Passed);
        let hint = stage
            .and_then(|stage| editor::hint_action(&stage, Hints::read(&state.course.root).shown(&stage)));
        let has_run = state.result(exercise).is_some_and(|result| !result.grading.cases.is_empty());
        let trace = has_run.then(|| editor::TRACE_ACTION.to_owned());

        let arguments = vec![json!(params.text_document.uri), json!(params.range.start.line)];
        let mut actions = Vec::new();
        for (title, name) in [(hint, HINT), (trace, TRACE)] {
            let Some(title) = title else { continue };
            let command = Command::new(title.clone(), name.to_owned(), Some(arguments.clone()));
            actions.push(match self.client.takes_code_actions {
                true => CodeAction {
                    title,
                    kind: Some(kind.clone()),
                    command: Some(command),
                    ..CodeAction::default()
                }
                .into(),
                false => command.into(),
            });
        }
        actions
    }

    /// A trace takes a while, and a save cancels it, so the answer does not wait for it.
    fn execute(
        &mut self,
        params: &ExecuteCommandParams,
        file: &Path,
        exercise: &Exercise,
    ) -> serde_json::Result<Json> {
        match params.command.as_str() {
            HINT => {
                let line = from_value(params.arguments.get(1).cloned().unwrap_or(json!(0)))?;
                return Ok(json!(self.show_hint(exercise, file, line)));
            }
            TRACE => self.watch.explore(exercise, Question::Trace(None)),
            other => return Err(serde::de::Error::unknown_variant(other, &[HINT, TRACE])),
        }
        Ok(Json::Null)
    }

    /// A message is soon gone, so the hint also stays at the line where it was asked for, until the next save.
    fn show_hint(&mut self, exercise: &Exercise, file: &Path, line: u32) -> Option<String> {
        let (stage, mut hints) = (self.watch.state.stage(exercise)?, Hints::default());
        // If it cannot be stored, the same hint comes again.
        let _ = hints.reveal(&self.watch.state.course.root, &stage);
        let hint = editor::hint(&stage, hints.shown(&stage).saturating_sub(1));
        self.client.show(MessageType::INFO, &hint);
        let by_file = self.diagnostics.entry(Some(exercise.clone())).or_default();
        by_file.entry(file.to_owned()).or_default().push(diagnostics::of_hint(hint.clone(), line));
        self.publish(file);
        Some(hint)
    }

    fn show_trace(&mut self, exploration: &Exploration) {
        let trace = editor::exploration(exploration);
        let opened = self.client.opens_documents.then(|| self.write_trace(&trace).ok()).flatten();
        match opened.and_then(|file| positions::uri_of(&file)) {
            Some(uri) => self.client.open(uri),
            None => self.client.show(MessageType::INFO, &trace),
        }
    }

    fn write_trace(&mut self, trace: &str) -> std::io::Result<PathBuf> {
        let folder = TempDir::with_prefix("grader-trace-")?;
        let file = folder.path().join("trace.txt");
        fs::write(&file, format!("{trace}\n"))?;
        self.traces.push(folder);
        Ok(file)
    }
}
