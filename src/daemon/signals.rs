//! The event source for signals.

use std::io;
use std::thread;

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

use super::{Event, Sender};

pub fn listen(sender: Sender) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGTERM])?;
    thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            let _ = sender.send(if signal == SIGHUP { Event::Rescan } else { Event::Stop });
        }
    })?;
    Ok(())
}
