//! The user service: its files, its manager's commands, and what the daemon tells systemd.

use std::os::unix::net::UnixDatagram;
use std::process::Command;
use std::time::Duration;

use serde_json::{Value, json};

use crate::kit::{Run, Workspace, has_tool};

const AWKWARD: &str = "my 100% $HOME \"a\" 'b' & <c> \\";

/// Runs a copy of pitcrew whose own path, workspace and PATH are awkward, with stand-ins for the managers.
fn service(space: &Workspace, args: &[&str]) -> Run {
    let folder = space.outside.join(AWKWARD);
    if !folder.exists() {
        std::fs::create_dir(&folder).unwrap();
        // Other processes make the programs, so that no thread here has one open for writing when it runs.
        let script = "cp \"$0\" pitcrew; printf '#!/bin/sh\\necho \"$*\" >> \"$HOME/calls\"\\n' | tee systemctl > launchctl; chmod +x *";
        Run::of(
            Command::new("sh")
                .args(["-c", script, env!("CARGO_BIN_EXE_pitcrew")])
                .current_dir(&folder),
        )
        .exits(0);
    }
    let mut command = Command::new(folder.join("pitcrew"));
    command
        .env("HOME", &space.outside)
        .env("PATH", &folder)
        .env_remove("XDG_CONFIG_HOME");
    Run::of(command.arg("-w").arg(&folder).arg("service").args(args))
}

fn installed(run: &Run) -> String {
    run.out
        .lines()
        .next()
        .unwrap()
        .strip_prefix("wrote ")
        .unwrap()
        .to_owned()
}

#[test]
fn a_systemd_unit_is_installed_verified_and_removed() {
    let space = Workspace::new();
    service(&space, &["status", "--kind", "systemd"])
        .exits(1)
        .says("no service is installed");
    let unit = installed(&service(&space, &["install", "--kind", "systemd"]).exits(0));
    let (name, text) = (
        unit.rsplit('/').next().unwrap(),
        std::fs::read_to_string(&unit).unwrap(),
    );
    assert!(
        unit.contains("/home/.config/systemd/user/pitcrew-my100HOMEabc-"),
        "{unit}"
    );
    assert_eq!(text, service(&space, &["print", "--kind", "systemd"]).out);
    assert!(
        text.contains(r#"/my 100%% $$HOME \"a\" 'b' & <c> \\" "watch""#)
            && text.contains("/my 100%% $HOME"),
        "{text}"
    );
    if cfg!(target_os = "linux") && has_tool("systemd-analyze") {
        let by_hand = include_str!("../../contrib/systemd/pitcrew.service");
        space.write(
            "hand.service",
            by_hand.replace("%h/.cargo/bin/pitcrew", env!("CARGO_BIN_EXE_pitcrew")),
        );
        let mut verify = Command::new("systemd-analyze");
        verify
            .args(["--user", "verify", &unit])
            .arg(space.path("hand.service"))
            .env("XDG_RUNTIME_DIR", &space.outside);
        let verified = Run::of(&mut verify).exits(0);
        assert!(!verified.err.contains(".service"), "{}", verified.err);
    }
    service(&space, &["uninstall", "--kind", "systemd"]).exits(0);
    let calls = [
        "daemon-reload",
        &format!("enable {name}"),
        &format!("restart {name}"),
        &format!("disable --now {name}"),
    ];
    assert_eq!(
        space.read("../home/calls"),
        calls.map(|call| format!("--user {call}\n")).concat()
    );
    assert!(!std::path::Path::new(&unit).exists());
}

#[test]
fn a_launch_agent_has_the_right_values() {
    let space = Workspace::new();
    let file = installed(&service(&space, &["install", "--kind", "launchd"]).exits(0));
    assert!(space.read("../home/calls").ends_with(&format!(
        "bootstrap gui/{} {file}\n",
        rustix::process::getuid().as_raw()
    )));
    let load = |file: &str| -> Value {
        let script =
            "import json, plistlib, sys; print(json.dumps(plistlib.load(open(sys.argv[1], 'rb'))))";
        serde_json::from_str(
            &Run::of(Command::new("python3").args(["-c", script, file]))
                .exits(0)
                .out,
        )
        .unwrap()
    };
    if has_tool("python3") {
        let (plist, folder) = (load(&file), space.outside.join(AWKWARD));
        assert_eq!(
            plist["ProgramArguments"],
            json!([folder.join("pitcrew"), "-w", folder, "watch"])
        );
        assert_eq!(
            json!([
                plist["EnvironmentVariables"]["PATH"],
                plist["RunAtLoad"],
                plist["KeepAlive"]
            ]),
            json!([folder, true, true])
        );
        assert!(file.ends_with(&format!(
            "/Library/LaunchAgents/{}.plist",
            plist["Label"].as_str().unwrap()
        )));
        assert_eq!(
            load(concat!(
                env!("CARGO_MANIFEST_DIR"),
                "/contrib/launchd/pitcrew.plist"
            ))["Label"],
            "pitcrew"
        );
    }
}

#[test]
fn the_daemon_tells_systemd_how_it_is_and_hooks_cannot() {
    let space = Workspace::with_template(
        "x",
        "afterFileGen: {execute: sh, arguments: [-c, 'echo \"socket=$NOTIFY_SOCKET.\"']}",
    );
    let socket = UnixDatagram::bind(space.outside.join("notify")).unwrap();
    socket
        .set_read_timeout(Some(Duration::from_secs(60)))
        .unwrap();
    let await_message = |start: &str| {
        let mut buffer = [0; 256];
        while !socket
            .recv(&mut buffer)
            .map(|length| buffer[..length].starts_with(start.as_bytes()))
            .unwrap()
        {}
    };
    let mut command = space.command(&["watch"]);
    let daemon = space.watch_with(
        command
            .env("NOTIFY_SOCKET", space.outside.join("notify"))
            .env("WATCHDOG_USEC", "900000"),
    );
    ["READY=1", "WATCHDOG=1", "WATCHDOG=1"]
        .into_iter()
        .for_each(await_message);
    daemon.signal("HUP");
    ["RELOADING=1\nMONOTONIC_USEC=", "READY=1"]
        .into_iter()
        .for_each(await_message);
    space.wait_for_log("socket=.", 1);
    daemon.stop();
    await_message("STOPPING=1");
}

/// A stand-in for `launchctl`, whose job is in this state, and lingers after a `bootout`.
fn with_launchd(space: &Workspace, state: &str, args: &[&str]) -> Run {
    let script = format!(
        "job=$HOME/job; case $1 in
         bootout) [ -e $job ] || exit 3; (sleep 0.3; rm $job) >/dev/null 2>&1 & ;;
         bootstrap) [ -e $job ] && exit 5; touch $job;;
         print) [ -e $job ] || exit 113; printf 'job = {{\\n\\tstate = {state}\\n\\tendpoint = {{\\n\\t\\tstate = running\\n';;
         esac"
    );
    space.script("bin/launchctl", &script);
    let path = format!("{}:/usr/bin:/bin", space.path("bin").display());
    let args = [&["service", "--kind", "launchd"], args].concat();
    Run::of(space.command(&args).env("PATH", path))
}

#[test]
fn launchd_is_waited_for_and_a_job_that_is_only_loaded_is_not_active() {
    let space = Workspace::new();
    (0..2).for_each(|_| _ = with_launchd(&space, "running", &["install"]).exits(0));
    with_launchd(&space, "running", &["status"]).says("service: active");
    with_launchd(&space, "spawn scheduled", &["status"])
        .exits(1)
        .says("not active (its state is `spawn scheduled`)");
    with_launchd(&space, "running", &["uninstall"]).exits(0);
    assert!(!space.has("../home/job"));
}

#[test]
fn under_systemd_a_hook_gets_the_desktop_that_came_up_after_the_daemon() {
    let hook =
        "afterFileGen: {execute: sh, arguments: [-c, 'echo \"<$DISPLAY|$XAUTHORITY|$SECRET>\"']}";
    let space = Workspace::with_template("x", hook);
    space
        .remove("inbox/p.yaml")
        .script("bin/systemctl", "cat $HOME/exported");
    let mut command = space.command(&["watch"]);
    command
        .env("NOTIFY_SOCKET", space.outside.join("notify"))
        .env(
            "PATH",
            format!("{}:/usr/bin:/bin", space.path("bin").display()),
        )
        .env_remove("DISPLAY");
    let _daemon = space.watch_with(&mut command);
    space
        .write(
            "../home/exported",
            "DISPLAY=:1\nSECRET=a\nXAUTHORITY=$'/run/my auth'\n",
        )
        .write("inbox/p.yaml", "name: P")
        .wait_for_log("<:1|/run/my auth|>", 1);
}
