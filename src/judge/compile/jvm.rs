//! One JVM that holds a compiler. `Resident.java` is its program, and describes the requests.

use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{ChildStdin, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

use crate::base::file;
use crate::base::workspace::Workspace;
use crate::judge::cache::CacheFolder;
use crate::judge::command::text_of;
use crate::languages::toolchain::{Launch, Resident};
use crate::platform::process;

/// A cancelled compilation may go on so long, as a new JVM would take longer still.
const TIME_TO_FINISH: Duration = Duration::from_secs(10);
const TIME_TO_EXIT: Duration = Duration::from_secs(2);
const LOOK_EVERY: Duration = Duration::from_millis(50);

/// It exits when this is dropped, when we exit, and by itself when it has been idle.
pub struct Jvm {
    /// Nothing only while it is being dropped.
    requests: Option<ChildStdin>,
    /// The exit status of each compilation. It ends once the JVM has.
    answers: Receiver<i32>,
    _folder: CacheFolder,
}

impl Jvm {
    pub fn start(workspace: &Workspace, launch: &Launch, idle: Duration) -> io::Result<Self> {
        let folder = CacheFolder::open(workspace, "resident", &AtomicBool::new(false))?;
        let (name, text) = Resident::SOURCE;
        let source = folder.file(launch.compiler).join(name);
        file::replace(&source, text.as_bytes())?;

        let mut command = Command::new(&launch.java);
        process::use_plain_locale(&mut command);
        let mut child = command
            .args(&launch.options)
            .arg(source)
            .args([launch.compiler, &idle.as_secs().to_string()])
            .current_dir(workspace.root())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let requests = child.stdin.take();
        let output = child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?;
        let (sender, answers) = mpsc::channel();
        thread::spawn(move || {
            // The JVM may print warnings of its own.
            for line in BufReader::new(output).lines().map_while(Result::ok) {
                if let Some(Ok(status)) = line.strip_prefix("ended ").map(str::parse) {
                    let _ = sender.send(status);
                }
            }
            let _ = child.wait();
        });
        Ok(Self {
            requests,
            answers,
            _folder: folder,
        })
    }

    pub fn has_exited(&self) -> bool {
        self.answers.try_recv() == Err(TryRecvError::Disconnected)
    }

    /// Gives the compiler's exit status. After an error, the JVM is of no more use.
    pub fn compile(
        &mut self,
        arguments: &[String],
        output: &Path,
        time_limit: Duration,
        cancel: &AtomicBool,
    ) -> io::Result<i32> {
        let request = format!("{}\0{}", text_of(output), arguments.join("\0"));
        let requests = self.requests.as_mut().ok_or(io::ErrorKind::BrokenPipe)?;
        requests.write_all(&(request.len() as u32).to_be_bytes())?;
        requests.write_all(request.as_bytes())?;

        let started = Instant::now();
        while started.elapsed() < time_limit {
            match self.answers.recv_timeout(LOOK_EVERY) {
                Ok(status) => return Ok(status),
                Err(RecvTimeoutError::Disconnected) => return Err(io::ErrorKind::BrokenPipe.into()),
                Err(RecvTimeoutError::Timeout) => {}
            }
            if cancel.load(Ordering::Relaxed) && started.elapsed() > TIME_TO_FINISH {
                return Err(io::ErrorKind::Interrupted.into());
            }
        }
        Err(io::ErrorKind::TimedOut.into())
    }
}

impl Drop for Jvm {
    /// Waits, so that it writes nothing more into a build's folder.
    fn drop(&mut self) {
        self.requests = None;
        while self.answers.recv_timeout(TIME_TO_EXIT).is_ok() {}
    }
}
