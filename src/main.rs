//! The `pitcrew` binary.

fn main() -> std::process::ExitCode {
    pitcrew::run(std::env::args_os())
}
