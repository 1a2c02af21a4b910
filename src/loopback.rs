//! What our two servers share: they answer a browser's extension, and never a web page.

use hyper::header::{CONTENT_TYPE, HOST, HeaderName, ORIGIN};
use hyper::{HeaderMap, Response, StatusCode};

use crate::base::text::excerpt;

const EXTENSION_SCHEMES: [&str; 3] = [
    "chrome-extension://",
    "moz-extension://",
    "safari-web-extension://",
];

/// A web page can make the browser send requests here, and by DNS can even make them look like its
/// own. The error says why this one may be such.
pub fn check_sender(headers: &HeaderMap) -> Result<(), String> {
    for origin in header_values(headers, ORIGIN) {
        if !is_extension(&origin) {
            return Err(format!("it comes from a web page ({})", excerpt(&origin)));
        }
    }
    let hosts = header_values(headers, HOST);
    if hosts.len() != 1 || !is_loopback(&hosts[0]) {
        let hosts = excerpt(&hosts.join(", "));
        return Err(format!("it is for another host ({hosts})"));
    }
    Ok(())
}

/// In lower case.
pub fn header_values(headers: &HeaderMap, name: HeaderName) -> Vec<String> {
    let mut values = Vec::new();
    for value in headers.get_all(name) {
        values.push(String::from_utf8_lossy(value.as_bytes()).to_lowercase());
    }
    values
}

fn is_extension(origin: &str) -> bool {
    EXTENSION_SCHEMES
        .iter()
        .any(|scheme| origin.starts_with(scheme))
}

fn is_loopback(host: &str) -> bool {
    let name = match host.rsplit_once(':') {
        Some((name, port)) if port.parse::<u16>().is_ok() => name,
        _ => host,
    };
    matches!(name, "localhost" | "127.0.0.1" | "[::1]")
}

pub fn plain_text(status: StatusCode, line: &str) -> Response<String> {
    Response::builder()
        .status(status)
        .header(CONTENT_TYPE, "text/plain; charset=utf-8")
        .body(format!("{line}\n"))
        .unwrap_or_default()
}
