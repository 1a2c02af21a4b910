//! A page that was saved as a single file: a MIME message with a part for each of its files.

use std::collections::HashMap;

use mailparse::MailHeaderMap;

use crate::base::diagnostic::Diagnostic;

/// The headers of a message are within this many bytes.
const HEADERS: usize = 4096;

#[derive(Default)]
pub struct Archive {
    pub html: Vec<u8>,
    pub address: Option<String>,
    /// By their addresses.
    pub pictures: HashMap<String, Vec<u8>>,
}

pub fn is_archive(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(HEADERS)]).to_lowercase();
    let mut headers = start.lines().take_while(|line| !line.is_empty());
    headers.any(|line| line.starts_with("content-type: multipart/related"))
}

pub fn read(bytes: &[u8]) -> Result<Archive, Diagnostic> {
    let damaged = |error| Diagnostic::at(1, format!("this saved page is damaged: {error}"));
    let message = mailparse::parse_mail(bytes).map_err(damaged)?;
    let mut archive = Archive::default();
    for part in &message.subparts {
        let address = part.headers.get_first_value("Content-Location");
        let kind = &part.ctype.mimetype;
        if kind == "text/html" && archive.html.is_empty() {
            archive.html = part.get_body_raw().map_err(damaged)?;
            archive.address = address;
        } else if kind.starts_with("image/")
            && let (Some(address), Ok(picture)) = (address, part.get_body_raw())
        {
            archive.pictures.insert(address, picture);
        }
    }
    Ok(archive)
}
