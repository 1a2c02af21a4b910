//! End-to-end tests: the real binary, the real file system and real compilers. A file a topic.

mod cases;
mod commands;
mod comparing;
mod cph;
mod crashes;
mod descriptors;
mod design;
#[cfg(unix)]
mod editors;
mod expected;
mod faults;
mod formats;
mod greed;
mod hooks;
mod incremental;
mod judging;
mod kit;
mod language_server;
mod ledger;
mod libraries;
mod limits;
mod listening;
mod logging;
mod manual;
mod matrix;
mod names;
mod nodes;
mod ordinary;
mod page;
mod preset;
mod random_changes;
mod readers;
mod rewriting;
mod round;
mod running;
mod saved_pages;
#[cfg(unix)]
mod service;
mod signals;
mod snippets;
mod stress;
#[cfg(target_os = "linux")]
mod systems;
mod templates;
mod testers;
mod tools;
mod verdicts;
#[cfg(unix)]
mod vs_code;
#[cfg(unix)]
mod warm_compilers;
mod watching;
#[cfg(windows)]
mod windows;
