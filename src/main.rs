//! The `pitcrew` binary.

#[cfg(target_os = "linux")]
mod allocator;

fn main() -> std::process::ExitCode {
    // A word that only looks like the command costs some memory, and nothing else.
    #[cfg(target_os = "linux")]
    if std::env::args_os().any(|word| word == "build") {
        allocator::prefer_speed();
    }
    pitcrew::run(std::env::args_os())
}
