//! The text of a sample, as a click on the site's "copy" would give it.

use super::html::{Element, Piece};
use super::labels::{self, Label};

/// It ends with a line break, unless it is empty.
pub fn text_of(block: Element<'_>) -> String {
    // Elsewhere only a tag breaks a line.
    let keeps_line_breaks = block.is("pre") || block.is("textarea") || block.find("br").is_none();
    let mut text = String::new();
    let mut rest = block.inside();
    // A line break in the source is not seen after these.
    let mut is_after_a_tag_of_lines = true;
    let mut length_at_line_start = 0;
    while let Some(piece) = rest.take() {
        match piece {
            Piece::Text(words) => {
                let is_only_layout = words.trim().is_empty() && words.contains('\n');
                let is_first = rest.start == block.index + 2;
                if !keeps_line_breaks {
                    text.extend(words.split('\n').map(str::trim_start));
                } else if is_after_a_tag_of_lines && is_only_layout {
                    continue;
                } else if is_first {
                    text += words.strip_prefix('\n').unwrap_or(words);
                } else {
                    text += words;
                }
                is_after_a_tag_of_lines = false;
            }
            // A browser's extension may have left an element of its own.
            Piece::Start(inner) if inner.is_unseen() || inner.name().contains('-') => {
                rest.skip(inner);
            }
            Piece::Start(inner) if inner.is("br") => {
                text.push('\n');
                rest.skip(inner);
            }
            Piece::Start(inner) if inner.is_block() => length_at_line_start = text.len(),
            Piece::End(inner) if inner.is_block() => {
                let is_a_blank_line = text.len() == length_at_line_start
                    && (inner.is("li") || inner.is(".test-example-line"));
                if is_a_blank_line || (!text.is_empty() && !text.ends_with('\n')) {
                    text.push('\n');
                }
                is_after_a_tag_of_lines = true;
            }
            _ => {}
        }
    }
    // The indentation of the end tag.
    if let Some((_, last)) = text.rsplit_once('\n')
        && last.trim().is_empty()
    {
        text.truncate(text.len() - last.len());
    }
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    text.replace('\u{a0}', " ")
}

/// The sides of a block that holds its own labels, such as `Input:` and `Output:`.
pub fn labelled_parts(text: &str) -> Vec<(Label, String)> {
    let mut parts: Vec<(Label, String)> = Vec::new();
    for line in text.split_inclusive('\n') {
        match (
            labels::of(line).and_then(Label::as_of_a_sample),
            parts.last_mut(),
        ) {
            (Some(label), _) => parts.push((label, String::new())),
            (None, Some((_, part))) => *part += line,
            (None, None) if line.trim().is_empty() => {}
            (None, None) => break,
        }
    }
    for (_, part) in &mut parts {
        *part = format!("{}\n", part.trim_matches('\n'));
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::web::html::Html;

    #[test]
    fn each_markup_gives_the_same_text() {
        for markup in [
            "<pre>\n1  &lt; \n\n2\n</pre>",
            "<pre>1 &nbsp;&lt; <br/><br/>2<br/></pre>",
            "<pre>\n<div>1  &lt; </div><div class=test-example-line></div>\n<div>2</div></pre>",
            "<pre><ol><li>1  &lt; </li><li></li><li>2</li></ol><an-addon>x</an-addon></pre>",
            "<code>1  &lt; <br />\n<br />\n2</code>",
        ] {
            let html = Html::parse(markup);
            let block = html.whole().elements().next().unwrap();
            assert_eq!(text_of(block), "1  < \n\n2\n", "{markup}");
        }
    }
}
