//! Starts a compiler that can stay, and has it practise, so that the first save finds it warm.

use std::fs;
use std::thread;
use std::time::Duration;

use super::compiler::Compiler;
use crate::judge::cache::CacheFolder;
use crate::judge::command::Places;
use crate::judge::error::Result;

/// A JVM gains little after so many.
const ROUNDS: usize = 3;
/// A save that is waiting for the compiler gets its turn in this.
const BETWEEN_ROUNDS: Duration = Duration::from_millis(20);

/// It does nothing where the compiler is warm, or cannot be.
pub fn practise(compiler: &Compiler<'_>, extension: &str) -> Result<()> {
    let Some(warm) = compiler.warm else {
        return Ok(());
    };
    let folder = CacheFolder::scratch(compiler.workspace)?;
    let source = folder.file("Main").with_extension(extension);
    let places = Places {
        source: source.clone(),
        solution: source,
        ..Places::within(&folder.path)
    };
    let command = compiler
        .tools
        .compile_command(compiler.workspace, &places)?;
    let Some(resident) = compiler.resident_for(&command) else {
        return Ok(());
    };
    if !warm.is_cold(&resident.launch) {
        return Ok(());
    }
    fs::write(&places.source, resident.practice)?;
    for _ in 0..ROUNDS {
        if compiler
            .compile_warm(&command, &folder.file("said"))
            .is_none()
        {
            break;
        }
        thread::sleep(BETWEEN_ROUNDS);
    }
    Ok(())
}
