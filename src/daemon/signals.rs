//! The event source for signals.

use std::io;
use std::thread;
use std::time::Duration;

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

use super::{Event, Sender, supervisor};

/// How long the loop gets to stop by itself.
const GRACE: Duration = Duration::from_millis(300);

pub fn listen(sender: Sender) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGTERM])?;
    thread::Builder::new().spawn(move || {
        for _ in signals.forever().take_while(|signal| *signal == SIGHUP) {
            let _ = sender.send(Event::Reload);
        }
        supervisor::tell("STOPPING=1");
        let _ = sender.send(Event::Stop);
        thread::sleep(GRACE);
        // It is in a long scan or render, or waits for a lock. The ledger has all that is left to do.
        let _no_write_in_hand = crate::output::hold_writes();
        super::finish();
        std::process::exit(0);
    })?;
    Ok(())
}
