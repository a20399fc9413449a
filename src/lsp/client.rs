//! The editor at the other end: what it can do, and how to tell it things.

use std::sync::Arc;
use std::sync::atomic::{AtomicI32, Ordering};

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::notification::{Notification as _, PublishDiagnostics, ShowMessage};
use lsp_types::request::{Request as _, ShowDocument};
use lsp_types::{
    Diagnostic, MessageType, PublishDiagnosticsParams, ShowDocumentParams, ShowMessageParams, Uri,
};
use serde::Serialize;

use crate::report::plain_text;

static NEXT_REQUEST: AtomicI32 = AtomicI32::new(1);

#[derive(Clone)]
pub struct Client {
    connection: Arc<Connection>,
    pub opens_documents: bool,
    /// Otherwise it takes only bare commands.
    pub takes_code_actions: bool,
}

impl Client {
    /// Little is read of the `initialize` request, so that no oddity in the rest keeps the server from starting.
    pub fn new(connection: Connection, introduction: &serde_json::Value) -> Client {
        let capabilities = &introduction["capabilities"];
        // Helix opens documents without saying so, and shows only one line of a message.
        let is_helix = introduction["clientInfo"]["name"] == "helix";
        Client {
            connection: Arc::new(connection),
            opens_documents: is_helix || capabilities["window"]["showDocument"]["support"] == true,
            takes_code_actions: capabilities["textDocument"]["codeAction"]["codeActionLiteralSupport"]
                .is_object(),
        }
    }

    pub fn respond(&self, id: RequestId, result: impl Serialize) {
        self.send(Response::new_ok(id, result));
    }

    pub fn refuse(&self, id: RequestId, code: ErrorCode, reason: &str) {
        self.send(Response::new_err(id, code as i32, reason.to_owned()));
    }

    pub fn publish(&self, uri: Uri, diagnostics: Vec<Diagnostic>) {
        let params = PublishDiagnosticsParams { uri, diagnostics, version: None };
        self.send(Notification::new(PublishDiagnostics::METHOD.to_owned(), params));
    }

    pub fn show(&self, kind: MessageType, message: &str) {
        let params = ShowMessageParams { typ: kind, message: plain_text(message) };
        self.send(Notification::new(ShowMessage::METHOD.to_owned(), params));
    }

    pub fn open(&self, uri: Uri) {
        let params = ShowDocumentParams { uri, external: None, take_focus: Some(true), selection: None };
        let id = NEXT_REQUEST.fetch_add(1, Ordering::Relaxed);
        self.send(Request::new(id.into(), ShowDocument::METHOD.to_owned(), params));
    }

    fn send(&self, message: impl Into<Message>) {
        // If the editor has gone, the server is about to end.
        let _ = self.connection.sender.send(message.into());
    }
}
