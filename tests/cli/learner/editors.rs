//! `grader lsp`, and the settings that `init` writes for editors.

use std::fs;
use std::io::BufReader;
use std::path::Path;
use std::process::{Command, Stdio};

use lsp_server::Message;
use serde_json::{Value as Json, json};

use super::{Running, SPINS, WRONG_RS, init_from, is_spinning, scratch_folders, two_katas, wait_until};
use crate::support::{Folder, GRADER, repository, run};

#[test_with::executable(nvim)]
#[test]
fn neovim_shows_a_failure_a_hint_and_a_pass() {
    let course = init_from(&two_katas(), &[]);
    let path = std::env::var_os("PATH").unwrap();
    let folders =
        [Path::new(GRADER).parent().unwrap().to_owned()].into_iter().chain(std::env::split_paths(&path));
    let mut neovim = Command::new("nvim");
    neovim
        .args(["--headless", "--clean", "-n", "-S"])
        .arg(repository().join("tests/cli/learner/editors.lua"));
    neovim.current_dir(&course.root).env("PATH", std::env::join_paths(folders).unwrap());
    neovim.env("GRADER_CACHE_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"));
    neovim.envs(["XDG_CACHE_HOME", "XDG_STATE_HOME"].map(|name| (name, course.outside("neovim"))));
    run(&mut neovim).exits(0).says("The session is complete.");
    course.run(&["hint", "first"]).says("Hint 3 of 3");
}

/// An editor that says only what a test tells it to.
pub struct Editor {
    server: Running,
    output: BufReader<std::process::ChildStdout>,
}

impl Editor {
    pub fn start(course: &Folder) -> Editor {
        fs::create_dir_all(course.outside("tmp")).unwrap();
        let mut command = course.command(&["lsp"]);
        command.env("TMPDIR", course.outside("tmp")).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = Running(command.spawn().unwrap());
        let mut editor = Editor { output: BufReader::new(server.0.stdout.take().unwrap()), server };
        editor.ask("initialize", json!({ "capabilities": {} }));
        editor
    }

    fn send(&mut self, message: Json) {
        let message: Message = serde_json::from_value(message).unwrap();
        message.write(self.server.0.stdin.as_mut().unwrap()).unwrap();
    }

    fn read_until(&mut self, is_wanted: impl Fn(&Json) -> bool) -> Json {
        std::iter::repeat_with(|| json!(Message::read(&mut self.output).unwrap().unwrap()))
            .find(is_wanted)
            .unwrap()
    }

    fn ask(&mut self, method: &str, params: Json) -> Json {
        self.send(json!({ "id": method, "method": method, "params": params }));
        self.read_until(|message| message["id"] == method)
    }

    pub fn save(&mut self, course: &Folder, name: &str, text: &str) {
        course.write(name, text);
        let uri =
            format!("file://{}", course.path(name).display()).replace(' ', "%20").replace('é', "%C3%A9");
        self.send(json!({ "method": "textDocument/didSave", "params": { "textDocument": { "uri": uri } } }));
    }

    pub fn diagnostics(&mut self) -> Json {
        self.read_until(|message| message["params"]["diagnostics"][0].is_object())["params"].take()
    }
}

#[test]
fn a_newer_save_cancels_an_older_one_and_nothing_outlasts_the_editor() {
    let course = two_katas();
    let mut editor = Editor::start(&course);
    editor.save(&course, "solutions/first.rs", SPINS);
    assert!(wait_until(|| is_spinning(&course)));
    editor.save(&course, "solutions/first.rs", WRONG_RS);
    assert!(editor.diagnostics().to_string().contains("wrong answer"));
    assert!(wait_until(|| !is_spinning(&course)));

    editor.save(&course, "solutions/first.rs", SPINS);
    assert!(wait_until(|| is_spinning(&course)));
    drop(editor.server.0.stdin.take());
    assert_eq!(editor.server.ends().code(), Some(1));
    assert!(!is_spinning(&course), "{:?}", scratch_folders(&course));
}

#[test]
fn every_request_gets_an_answer() {
    let mut editor = Editor::start(&Folder::empty());
    let elsewhere =
        json!({ "textDocument": { "uri": "untitled:1" }, "position": { "line": 0, "character": 0 } });
    assert_eq!(editor.ask("textDocument/hover", elsewhere).get("result"), Some(&Json::Null));
    assert_eq!(editor.ask("textDocument/rename", json!({}))["error"]["code"], -32601);
    editor.ask("shutdown", Json::Null);
    editor.send(json!({ "method": "exit" }));
    assert!(editor.server.ends().success());
}

#[test]
fn the_task_for_vs_code_reads_what_its_command_prints() {
    let course = init_from(&two_katas(), &["--lang", "rust"]);
    let tasks: Json = serde_json::from_str(&course.read(".vscode/tasks.json")).unwrap();
    let (task, pattern) = (&tasks["tasks"][0], |it: &Json| regex::Regex::new(it.as_str().unwrap()).unwrap());
    let args: Vec<_> = task["args"].as_array().unwrap().iter().map(|arg| arg.as_str().unwrap()).collect();
    let watcher = super::watch::Watcher::start(&course, &args[1..]);
    watcher.read_to("grader: done");
    course.write("solutions/first.rs", format!("\n{WRONG_RS}"));
    let printed = watcher.read_to("grader: done");

    let (lines, matcher) = (Vec::from_iter(printed.lines()), &task["problemMatcher"]);
    assert!(pattern(&matcher["background"]["beginsPattern"]).is_match(lines[0]), "{printed}");
    assert!(pattern(&matcher["background"]["endsPattern"]).is_match(lines[lines.len() - 1]), "{printed}");
    let (_, [file, line, column, severity, message]) =
        pattern(&matcher["pattern"]["regexp"]).captures(lines[1]).unwrap().extract();
    assert_eq!([file, line, column, severity], ["solutions/first.rs", "2", "1", "error"]);
    assert!(message.contains("xs = [-4]") && !printed.contains("7700"), "{printed}");
    let checked = course.run(&["check", "--format", "short"]);
    assert_eq!(Vec::from_iter(checked.exits(1).stdout.lines()), lines[1..lines.len() - 1]);
}

#[test]
fn a_learners_own_settings_stay() {
    let (source, folder) = (two_katas(), Folder::empty());
    folder.write(".vscode/tasks.json", "// Mine.");
    folder.run(&["init", ".", "--from", source.root.to_str().unwrap()]).says(".grader/vscode/tasks.json");
    assert!(folder.read(".grader/vscode/tasks.json").contains("problemMatcher"));
    let helix: toml::Table = folder.read(".helix/languages.toml").parse().unwrap();
    assert_eq!(helix["language-server"]["grader"]["args"][0].as_str(), Some("lsp"));

    folder.write(".helix/languages.toml", "# Mine.").run(&["init", "."]).exits(0).omits(".vscode");
    assert_eq!(
        [".vscode/tasks.json", ".helix/languages.toml"].map(|name| folder.read(name)),
        ["// Mine.", "# Mine."]
    );
}
