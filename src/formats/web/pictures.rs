//! Puts the pictures that were saved with a page into its statement.

use data_encoding::BASE64;

use crate::problem::{Problem, Prose};

/// As `prose` writes it.
const BEFORE_SOURCE: &str = "<img src=\"";
/// The bytes of all of one problem's pictures. Any more stay where they are.
const MOST_BYTES: usize = 4 << 20;

/// `find` gives the file that a `src` names. Only one that is a picture is taken.
pub fn embed_pictures(problem: &mut Problem, find: &dyn Fn(&str) -> Option<Vec<u8>>) {
    let mut room = MOST_BYTES;
    for prose in problem.prose_mut() {
        let Prose::Html(html) = prose else { continue };
        let mut pieces = html.split(BEFORE_SOURCE);
        let mut whole = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            whole += BEFORE_SOURCE;
            let (source, rest) = piece.split_at(piece.find('"').unwrap_or(0));
            let picture = (room > 0)
                .then(|| find(&source.replace("&amp;", "&")))
                .flatten();
            if let Some(bytes) = &picture
                && let Some(kind) = kind_of(bytes)
                && bytes.len() <= room
            {
                whole += &format!("data:image/{kind};base64,{}", BASE64.encode(bytes));
            } else {
                whole += source;
            }
            room = room.saturating_sub(picture.map_or(0, |bytes| bytes.len()));
            whole += rest;
        }
        *html = whole;
    }
}

/// By its first bytes. No script runs in an SVG that is shown by an `img`.
fn kind_of(bytes: &[u8]) -> Option<&'static str> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]);
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => Some("png"),
        [0xff, 0xd8, 0xff, ..] => Some("jpeg"),
        [b'G', b'I', b'F', b'8', ..] => Some("gif"),
        [
            b'R',
            b'I',
            b'F',
            b'F',
            _,
            _,
            _,
            _,
            b'W',
            b'E',
            b'B',
            b'P',
            ..,
        ] => Some("webp"),
        _ if start.contains("<svg") => Some("svg+xml"),
        _ => None,
    }
}
