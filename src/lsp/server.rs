//! The one loop, which takes the client's messages and keeps it up to date.

use std::collections::HashMap;
use std::error::Error;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value as Json, json};

use super::check::TextState;
use super::client::{Client, path_of};
use super::new_problems::NewProblems;
use super::open_file::{OpenFile, with_plain_lines};
use super::position::Position;
use super::tracked::{TrackedFile, publication};
use super::{actions, completion};
use crate::base::panic;
use crate::base::workspace::Workspace;

/// How often the verdicts of the open files, and the note of the newest problem, are read.
const LOOK_EVERY: Duration = Duration::from_millis(200);

/// The protocol's number for changes that each bring the whole text.
const SYNC_WHOLE_TEXT: u8 = 1;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Serves on standard input and output. Says whether the client shut it down in order.
pub fn serve(workspace: Option<Workspace>) -> Result<bool> {
    let (connection, threads) = Connection::stdio();
    let (id, params) = connection.initialize_start()?;
    let client = Client::of(&params);
    let home = workspace.or_else(|| client.workspace());
    let watched = home.clone().filter(|_| client.opens_new_problems);
    let new_problems = watched.map(NewProblems::of);
    connection.initialize_finish(id, about_server())?;

    let (report, reports) = mpsc::channel();
    let server = Server {
        connection,
        client,
        home,
        files: HashMap::new(),
        new_problems,
        report,
        reports,
    };
    let is_orderly = server.run()?;
    threads.join()?;
    Ok(is_orderly)
}

fn about_server() -> Json {
    json!({
        "capabilities": {
            "textDocumentSync": {"openClose": true, "change": SYNC_WHOLE_TEXT, "save": true},
            "completionProvider": {},
            "codeActionProvider": true,
            "executeCommandProvider": {"commands": actions::COMMANDS},
        },
        "serverInfo": {"name": "pitcrew", "version": env!("CARGO_PKG_VERSION")},
    })
}

struct Server {
    connection: Connection,
    client: Client,
    /// For the files that are in no workspace.
    home: Option<Workspace>,
    /// By URI.
    files: HashMap<String, TrackedFile>,
    new_problems: Option<NewProblems>,
    /// For the commands that run on other threads. One that held the connection would delay an exit.
    report: Sender<Notification>,
    reports: Receiver<Notification>,
}

impl Server {
    /// It takes the server, since the connection's threads end only once that is dropped.
    fn run(mut self) -> Result<bool> {
        loop {
            match self.connection.receiver.recv_timeout(LOOK_EVERY) {
                Ok(Message::Request(request)) if request.method == "shutdown" => {
                    self.send(Response::new_ok(request.id, ()))?;
                    return self.wait_for_exit();
                }
                Ok(Message::Request(request)) => self.send(self.answer(request))?,
                Ok(Message::Notification(notification)) => self.take(&notification)?,
                Err(error) if error.is_disconnected() => return Ok(false),
                Ok(Message::Response(_)) | Err(_) => {}
            }
            self.send_news()?;
        }
    }

    /// After `shutdown`, the protocol has each request refused, and all else but `exit` ignored.
    fn wait_for_exit(&self) -> Result<bool> {
        for message in &self.connection.receiver {
            match message {
                Message::Notification(notification) if notification.method == "exit" => break,
                Message::Request(request) => {
                    let code = ErrorCode::InvalidRequest as i32;
                    let cause = "pitcrew has been shut down".to_owned();
                    self.send(Response::new_err(request.id, code, cause))?;
                }
                _ => {}
            }
        }
        Ok(true)
    }

    fn send(&self, message: impl Into<Message>) -> Result<()> {
        Ok(self.connection.sender.send(message.into())?)
    }

    fn answer(&self, request: Request) -> Response {
        let Request { id, method, params } = request;
        let result = panic::catch(|| match method.as_str() {
            "textDocument/completion" => Some(self.complete(&params)),
            "textDocument/codeAction" => Some(self.code_actions(&params)),
            "workspace/executeCommand" => {
                if let Err(cause) = self.start_command(&params) {
                    let _ = self.report.send(actions::refusal(&cause));
                }
                Some(Json::Null)
            }
            _ => None,
        });
        match result {
            Ok(Some(result)) => Response::new_ok(id, result),
            Ok(None) => {
                let message = format!("pitcrew has no {method}");
                Response::new_err(id, ErrorCode::MethodNotFound as i32, message)
            }
            Err(cause) => Response::new_err(id, ErrorCode::InternalError as i32, cause),
        }
    }

    fn complete(&self, params: &Json) -> Json {
        let uri = params["textDocument"]["uri"].as_str().unwrap_or_default();
        let cursor = Position::from_json(&params["position"]);
        let items = match self.files.get(uri) {
            Some(tracked) => completion::items(&tracked.file, cursor, self.client.format),
            None => Vec::new(),
        };
        json!({"isIncomplete": true, "items": items})
    }

    /// None where the editor asks for some kinds only, as it does for those that it runs on a save.
    fn code_actions(&self, params: &Json) -> Json {
        let uri = params["textDocument"]["uri"].as_str().unwrap_or_default();
        let only = params["context"]["only"].as_array();
        let wants_any_kind = only.is_none_or(Vec::is_empty);
        match self.files.get(uri) {
            Some(tracked) if tracked.is_solution && wants_any_kind => {
                json!(actions::offered_for(uri, &tracked.file))
            }
            _ => json!([]),
        }
    }

    /// It may take a minute, so the editor hears of its end by a message.
    fn start_command(&self, params: &Json) -> std::result::Result<(), String> {
        let name = params["command"].as_str().unwrap_or_default();
        let arguments = &params["arguments"];
        let uri = arguments[0].as_str().unwrap_or_default();
        let Some(tracked) = self.files.get(uri) else {
            return Err("open a solution first".to_owned());
        };
        let command = actions::prepare(name, &tracked.file, &arguments[1])?;
        let report = self.report.clone();
        thread::spawn(move || {
            for message in actions::run(command) {
                let _ = report.send(message);
            }
        });
        Ok(())
    }

    fn take(&mut self, notification: &Notification) -> Result<()> {
        let params = &notification.params;
        let Some(uri) = params["textDocument"]["uri"].as_str() else {
            return Ok(());
        };
        match notification.method.as_str() {
            "textDocument/didOpen" => {
                self.open(uri, &params["textDocument"]);
                self.check(uri, TextState::Saved);
            }
            "textDocument/didChange" => {
                self.change(uri, &params["contentChanges"]);
                self.check(uri, TextState::Edited);
            }
            "textDocument/didClose" => {
                self.files.remove(uri);
                self.send(publication(uri, &[]))?;
            }
            // Such as `didSave`.
            _ => self.check(uri, TextState::Saved),
        }
        Ok(())
    }

    fn open(&mut self, uri: &str, given: &Json) {
        let path = path_of(uri).unwrap_or_default();
        let own_workspace = path.parent().and_then(Workspace::find);
        let file = OpenFile {
            path,
            workspace: own_workspace.or_else(|| self.home.clone()),
            language_id: given["languageId"].as_str().unwrap_or_default().to_owned(),
            text: with_plain_lines(given["text"].as_str().unwrap_or_default()),
        };
        self.files.insert(uri.to_owned(), TrackedFile::new(file));
    }

    fn change(&mut self, uri: &str, changes: &Json) {
        if let Some(tracked) = self.files.get_mut(uri)
            && let Some(last) = changes.as_array().and_then(|changes| changes.last())
            && let Some(text) = last["text"].as_str()
        {
            tracked.file.text = with_plain_lines(text);
        }
    }

    fn check(&mut self, uri: &str, state: TextState) {
        if let Some(tracked) = self.files.get_mut(uri) {
            tracked.check(state);
        }
    }

    fn send_news(&mut self) -> Result<()> {
        let mut news: Vec<Message> = self.reports.try_iter().map(Message::from).collect();
        for (uri, tracked) in &mut self.files {
            let own = tracked.news(uri, self.client.shows_verdicts);
            news.extend(own.into_iter().map(Message::from));
        }
        if let Some(new_problems) = &mut self.new_problems {
            news.extend(new_problems.next_request(&self.client).map(Message::from));
        }
        news.into_iter().try_for_each(|message| self.send(message))
    }
}
