//! The lines for the end of a test and the end of a hook.

use tracing::{error, info, warn};

use crate::base::file;
use crate::generate::HookEnd;
use crate::judge::{Diagnosis, Hunt, Report};
use crate::platform::process;

pub fn verdict(report: &Report) {
    let headline = report.headline();
    let detail = report.details();
    if report.has_failed() {
        warn!(detail, "{headline}");
    } else {
        info!(detail, "{headline}");
    }
}

pub fn diagnosis(diagnosis: &Diagnosis) {
    warn!(detail = diagnosis.code, "{}", diagnosis.fault);
}

/// `lacks` is the helper without which only a crash could be found.
pub fn hunt_ended(file: &str, hunt: &Hunt, lacks: Option<&str>) {
    match (&hunt.found, lacks) {
        (Some(found), _) => {
            let kept = found.kept.clone().unwrap_or_else(|fault| fault.to_string());
            warn!(
                detail = found.details(),
                "stress {file}: {}; {kept}",
                found.headline()
            );
        }
        (None, None) => info!("stress {file}: no failure in {}", hunt.tally()),
        (None, Some(helper)) => {
            info!(
                "stress {file}: no crash in {}; a wrong answer needs {helper}",
                hunt.tally()
            );
        }
    }
}

/// Logs a hook's exit status and its output.
pub fn hook_ended(end: &HookEnd) {
    let hook = format!("hook `{}` for {}", end.run.words[0], end.run.file);
    let finished = match &end.result {
        Ok(finished) => finished,
        Err(error) => {
            error!("{hook} could not start: {}", file::cause(error));
            return;
        }
    };
    let mut detail = finished.output.trim_end().to_owned();
    if finished.truncated {
        detail += "\n(the rest is not shown)";
    }
    let Some(status) = finished.status else {
        let timeout = end.run.timeout.unwrap_or_default();
        warn!(detail, "{hook}: killed at its timeout of {timeout:?}");
        return;
    };
    match status.code() {
        Some(0) => info!(detail, "{hook}: exit status 0"),
        Some(code) => warn!(detail, "{hook}: exit status {code}"),
        None => {
            let signal = process::signal_of(status).unwrap_or_default();
            warn!(detail, "{hook}: ended by signal {signal}");
        }
    }
}
