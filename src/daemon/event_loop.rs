//! The daemon's one loop: do what is due, sleep until more is or an event comes, take the events.

use std::io;
use std::time::Instant;

use tracing::info;

use super::event::{self, Event, Receiver};
use super::pending::earliest;
use super::shutdown;
use super::sources;
use super::worker::{Options, Worker};
use crate::base::file;
use crate::base::workspace::Workspace;
use crate::platform::supervisor::Supervisor;
use crate::store::{self, DaemonLock, LockError};

/// Runs until SIGTERM or SIGINT. An error is what kept it from starting or going on.
pub fn watch(workspace: &Workspace, options: Options) -> Result<(), String> {
    let root = workspace.root().display();
    let cannot_watch = |error: io::Error| format!("cannot watch {root}: {}", file::cause(&error));

    let (sender, events) = event::channel();
    sources::forward_signals(sender.clone()).map_err(cannot_watch)?;
    let lock = DaemonLock::acquire(workspace).map_err(|error| match error {
        LockError::Held(other) => format!("another daemon ({other}) is watching {root}"),
        LockError::Disk(error) => cannot_watch(error),
    })?;
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_time()
        .build()
        .map_err(cannot_watch)?;

    let worker = Worker::new(workspace, &sender, &options);
    runtime
        .block_on(serve(worker, lock, events))
        .map_err(|error| error.to_string())
}

/// Each turn does a bounded share of generating and of judging, so neither holds up the other.
async fn serve(
    mut worker: Worker,
    mut lock: DaemonLock,
    mut events: Receiver,
) -> store::Result<()> {
    let mut supervisor = Supervisor::from_environment();
    loop {
        worker.generate()?;
        lock.describe(&worker.description());
        supervisor.tell_alive();
        worker.judge();

        let due = earliest([worker.next_due(), supervisor.next_due()]);
        let mut next = wait_for_event(&mut events, due).await;
        // All that has arrived is taken before any work, so a burst becomes one pass.
        while let Some(event) = next {
            match event {
                Event::File(change) => worker.on_file(&change),
                Event::Overflow => {
                    info!(
                        "too much changed at once for the system to list, so everything is scanned"
                    );
                    worker.rescan();
                }
                Event::HookEnded(end) => worker.on_hook_end(&end),
                Event::TestEnded(end) => worker.on_test_end(end),
                // The next turn describes the daemon anew.
                Event::Listening => {}
                Event::Reload => {
                    supervisor.tell_reloading();
                    worker.rescan();
                }
                Event::Stop => {
                    worker.stop();
                    shutdown::finish();
                    return Ok(());
                }
            }
            next = events.try_recv().ok();
        }
    }
}

/// Gives up at `due`. With nothing due no timer is set, so an idle daemon never wakes.
async fn wait_for_event(events: &mut Receiver, due: Option<Instant>) -> Option<Event> {
    let Some(due) = due else {
        return events.recv().await;
    };
    if due > Instant::now()
        && let Ok(event) = tokio::time::timeout_at(due.into(), events.recv()).await
    {
        return event;
    }
    events.try_recv().ok()
}
