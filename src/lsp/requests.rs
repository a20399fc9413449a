//! What an editor can ask for: the task on hovering, a hint and a trace.

use std::fs;
use std::path::{Path, PathBuf};

use lsp_server::{ErrorCode, Request};
use lsp_types::request::{CodeActionRequest, ExecuteCommand, HoverRequest, Request as _};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Command, ExecuteCommandOptions,
    ExecuteCommandParams, Hover, HoverContents, HoverParams, MarkupContent, MarkupKind, MessageType,
    ServerCapabilities, TextDocumentSyncKind, TextDocumentSyncOptions, TextDocumentSyncSaveOptions,
};
use serde_json::{Value as Json, from_value, json};
use tempfile::TempDir;

use super::course_server::CourseServer;
use super::{diagnostics, hover, positions};
use crate::course::read_text;
use crate::explore::{Exploration, Question};
use crate::report::screen::editor;
use crate::workspace::{Exercise, Hints, Status};

pub const METHODS: [&str; 3] = [HoverRequest::METHOD, CodeActionRequest::METHOD, ExecuteCommand::METHOD];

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

impl CourseServer {
    pub(super) fn answer(&mut self, Request { id, method, params }: Request) {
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

    fn hover(&self, params: &HoverParams, file: &Path, exercise: &Exercise) -> Option<Hover> {
        let state = &self.watch.state;
        let text = self
            .documents
            .get(file)
            .map(|document| document.text.clone())
            .or_else(|| read_text(file).ok())?;
        let (name, range) = positions::name_at(&text, params.text_document_position_params.position)?;
        let stage = hover::task_of(name, &text, &state.stage(exercise)?)?;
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

    pub(super) fn show_trace(&mut self, exploration: &Exploration) {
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
