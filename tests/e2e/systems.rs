//! What other systems do, imitated on Linux: Apple's compiler, and a folder that is shared.

use std::process::Command;

use crate::kit::{PAIR_SUM, Run, Workspace, files_under, has_tool};

const APPLES_COMPILER: [&str; 2] = ["clang++", "-stdlib=libc++"];

#[test]
fn with_apples_compiler_the_judge_supplies_and_precompiles_the_whole_library() {
    if !has_tool("clang++") {
        return;
    }
    let space = Workspace::new();
    let compiler = APPLES_COMPILER.join(" ");
    space
        .script(
            "cc",
            &format!("echo \"$*\" >> $HOME/calls; exec {compiler} \"$@\""),
        )
        .settings("language: {cpp: {compile: './cc -std=c++20 ${Source} -o ${Program}'}}")
        .write(
            "inbox/p.yaml",
            "name: P\nexamples: [{input: '', output: '1'}]",
        )
        .write("inbox/q.yaml", PAIR_SUM)
        .build();
    let used_the_header = || {
        space
            .read("../home/calls")
            .lines()
            .last()
            .unwrap()
            .contains("-include-pch")
    };
    let code = "#include <bits/stdc++.h>\nint main() { std::cout << std::popcount(std::set{8u}.size()); }\n";
    for (above, is_first) in [("// mine\n", true), ("#define NDEBUG\n", false)] {
        space.write("Practice/P.cpp", format!("{above}{code}"));
        space.run(&["test", "P"]).exits(0).says("AC Practice/P.cpp");
        assert_eq!(used_the_header(), is_first);
    }
    space.run(&["test", "PairSum"]).says("of 2 passed");
    assert!(used_the_header());
}

#[test]
fn each_cpp_stub_compiles_by_hand_with_apples_compiler() {
    if !has_tool("clang++") {
        return;
    }
    let space = Workspace::new();
    let inputs = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/expected/filetest/inputs/inbox"
    );
    for (name, text) in files_under(inputs.as_ref()) {
        space.write(&format!("inbox/{name}"), text);
    }
    space.settings("activeLanguages: [cpp]").build();
    let stubs = space.names(".cpp");
    assert!(stubs.len() >= 3);
    for stub in stubs {
        // With this macro, one header of the library brings in as few others as it can.
        let flags = [
            "-std=c++17",
            "-fsyntax-only",
            "-D_LIBCPP_REMOVE_TRANSITIVE_INCLUDES",
        ];
        let mut compile = Command::new(APPLES_COMPILER[0]);
        Run::of(
            compile
                .arg(APPLES_COMPILER[1])
                .args(flags)
                .arg(space.path(&stub)),
        )
        .exits(0);
    }
}

/// As VirtualBox's and SMB's folders do, it refuses shared mappings, and a flush of a user's file.
const SHARED_FOLDER: &str = r#"
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
void *mmap64(void *at, size_t size, int access, int flags, int file, off64_t offset) {
    if (file >= 0 && (flags & MAP_SHARED)) return errno = ENODEV, MAP_FAILED;
    return ((__typeof__(&mmap64))dlsym(RTLD_NEXT, "mmap64"))(at, size, access, flags, file, offset);
}
void *mmap(void *at, size_t size, int access, int flags, int file, off_t offset) {
    return mmap64(at, size, access, flags, file, offset);
}
int fsync(int file) {
    char link[40], name[4096] = "";
    sprintf(link, "/proc/self/fd/%d", file);
    return readlink(link, name, sizeof name - 1) > 0 && strstr(name, "Practice") ? (errno = ENOTSUP, -1) : 0;
}
"#;

#[test]
fn a_workspace_moves_to_a_shared_folder_and_back_with_its_ledger_whole() {
    if !has_tool("gcc") {
        return;
    }
    let space = Workspace::with_template("v0", "overwrite: refresh");
    space.write("../home/shared.c", SHARED_FOLDER).build();
    let compile = ["-shared", "-fPIC", "shared.c", "-o", "shared.so", "-ldl"];
    Run::of(
        Command::new("gcc")
            .args(compile)
            .current_dir(&space.outside),
    )
    .exits(0);
    let shared = |args: &[&str]| {
        let mut command = space.command(args);
        command.env("LD_PRELOAD", space.outside.join("shared.so"));
        command
    };

    let daemon = space.watch_with(&mut shared(&["watch"]));
    space
        .write("t.liquid", "v1")
        .wait_for_file("Practice/P.txt", "v1");
    space.write("Practice/P.txt", "mine");
    Run::of(&mut shared(&["regen", "P"])).exits(0);
    assert_eq!(space.read("Practice/P.txt.bak.0"), "mine");
    assert!(!space.has(".pitcrew/ledger.sqlite-wal"));
    daemon.stop();

    space.write("t.liquid", "v2").build();
    assert_eq!(space.read("Practice/P.txt"), "v2");
    assert!(!space.log().contains("rebuilt"), "{}", space.log());
}
