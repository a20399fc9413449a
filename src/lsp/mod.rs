//! A language server. It passes each message to the course that the message's file lies in.

mod client;
mod course_server;
mod diagnostics;
mod hover;
mod positions;
mod requests;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};

use lsp_server::{Connection, ErrorCode, Message, Request, Response};
use lsp_types::notification::{DidOpenTextDocument, DidSaveTextDocument, Exit, Notification};
use lsp_types::request::{Request as _, Shutdown};
use lsp_types::{InitializeResult, MessageType, ServerInfo};

use crate::course::{COURSE_FILE, Course, FileDiagnostic, SOLUTIONS_FOLDER};
use crate::sandbox::gap_in_confinement;
use crate::watch::{Input, Inputs, Watch};
use client::Client;
use course_server::CourseServer;

pub enum Ending {
    /// The editor asked for a shutdown first.
    Orderly,
    Abrupt,
    Signal(i32),
}

enum Event {
    Message(Message),
    End { signal: Option<i32> },
}

struct Running {
    inputs: Inputs,
    thread: JoinHandle<()>,
}

pub struct Server {
    client: Client,
    /// The folder that `--course` names.
    only_course: Option<PathBuf>,
    /// By the course's folder.
    courses: HashMap<PathBuf, Running>,
    is_shut_down: bool,
    sender: Sender<Event>,
    events: Receiver<Event>,
}

impl Server {
    /// Returns once the editor has introduced itself.
    pub fn connect(only_course: Option<PathBuf>) -> anyhow::Result<Server> {
        // The threads that read and write end with the process.
        let (connection, _) = Connection::stdio();
        let (id, params) = connection.initialize_start()?;
        let name = "grader".to_owned();
        let result = InitializeResult {
            capabilities: requests::capabilities(),
            server_info: Some(ServerInfo { name, version: Some(env!("CARGO_PKG_VERSION").to_owned()) }),
        };
        connection.sender.send(Response::new_ok(id, result).into())?;

        let (sender, events) = mpsc::channel();
        let (incoming, forward) = (connection.receiver.clone(), sender.clone());
        thread::spawn(move || {
            let messages = incoming.into_iter().map(Event::Message);
            messages.chain([Event::End { signal: None }]).try_for_each(|event| forward.send(event).ok())
        });
        let client = Client::new(connection, &params);
        Ok(Server { client, only_course, courses: HashMap::new(), is_shut_down: false, sender, events })
    }

    /// Ends the server from another thread, with the signal that asks for that.
    pub fn ender(&self) -> impl Fn(Option<i32>) + Clone + Send + use<> {
        let sender = self.sender.clone();
        move |signal| _ = sender.send(Event::End { signal })
    }

    pub fn run(mut self) -> Ending {
        let signal = loop {
            match self.events.recv() {
                Ok(Event::Message(Message::Notification(it))) if it.method == Exit::METHOD => break None,
                Ok(Event::Message(message)) => self.receive(message),
                Ok(Event::End { signal }) => break signal,
                Err(_) => break None,
            }
        };
        self.stop_courses();
        match signal {
            Some(signal) => Ending::Signal(signal),
            None if self.is_shut_down => Ending::Orderly,
            None => Ending::Abrupt,
        }
    }

    fn receive(&mut self, message: Message) {
        match message {
            Message::Request(Request { id, .. }) if self.is_shut_down => {
                self.client.refuse(id, ErrorCode::InvalidRequest, "the server is shut down");
            }
            Message::Request(Request { id, method, .. }) if method == Shutdown::METHOD => {
                self.stop_courses();
                self.is_shut_down = true;
                self.client.respond(id, ());
            }
            Message::Request(Request { id, method, .. }) if !requests::METHODS.contains(&&*method) => {
                self.client.refuse(id, ErrorCode::MethodNotFound, &format!("there is no method `{method}`"));
            }
            Message::Request(ref request) => {
                if !self.pass_on(&request.params, &message, false) {
                    self.client.respond(request.id.clone(), ());
                }
            }
            Message::Notification(ref notification) if !self.is_shut_down => {
                let may_start = [DidOpenTextDocument::METHOD, DidSaveTextDocument::METHOD]
                    .contains(&&*notification.method);
                self.pass_on(&notification.params, &message, may_start);
            }
            Message::Notification(_) | Message::Response(_) => {}
        }
    }

    /// Returns whether a course took the message.
    fn pass_on(&mut self, params: &serde_json::Value, message: &Message, may_start: bool) -> bool {
        let Some(root) = positions::file_of_message(params).and_then(|file| self.course_of(&file)) else {
            return false;
        };
        self.courses.retain(|_, course| !course.thread.is_finished());
        if may_start && !self.courses.contains_key(&root) {
            match self.start(&root) {
                Ok(course) => _ = self.courses.insert(root.clone(), course),
                Err(problem) => self.client.show(MessageType::ERROR, &format!("{problem}; {}", problem.help)),
            }
        }
        let input = Input::Editor(Box::new(message.clone()));
        self.courses.get(&root).is_some_and(|course| course.inputs.send(input))
    }

    /// The folder of the course that has the file among its solutions.
    fn course_of(&self, file: &Path) -> Option<PathBuf> {
        let is_course =
            |root: &&Path| file.starts_with(root.join(SOLUTIONS_FOLDER)) && root.join(COURSE_FILE).exists();
        let root = file.ancestors().find(is_course)?;
        let is_root = |only: &PathBuf| only.canonicalize().ok() == root.canonicalize().ok();
        self.only_course.as_ref().is_none_or(is_root).then(|| root.to_owned())
    }

    fn start(&self, root: &Path) -> Result<Running, FileDiagnostic> {
        let watch = Watch::start(Course::open(Some(root))?, None)?;
        if let Some(reason) = gap_in_confinement(root) {
            let warning = format!("Solutions are not confined: {reason}. Run only code that you trust.");
            self.client.show(MessageType::WARNING, &warning);
        }
        let (inputs, client) = (watch.inputs(), self.client.clone());
        let thread = thread::spawn(move || {
            if let Err(error) = CourseServer::new(watch, client.clone()).run() {
                client.show(MessageType::ERROR, &format!("{error:#}"));
            }
        });
        Ok(Running { inputs, thread })
    }

    /// Waits until their gradings and compilers are gone.
    fn stop_courses(&mut self) {
        for (_, Running { inputs, thread }) in self.courses.drain() {
            inputs.send(Input::End { signal: None });
            // A panic has been printed already.
            let _ = thread.join();
        }
    }
}
