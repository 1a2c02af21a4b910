//! Text for people to read, which is either plain or HTML, and is never confused for the other.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::escape::escape_html;
use super::formula;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Prose {
    Text(String),
    /// As the descriptor gave it: not safe in a page until it has been through [`Prose::html`].
    Html(String),
}

impl Prose {
    /// Markup that is safe to put into a page.
    pub fn html(&self) -> String {
        match self {
            Self::Text(text) => escape_html(text.trim_end()).replace('\n', "<br>\n"),
            Self::Html(html) => sanitize(html),
        }
    }

    /// With each formula as TeX between dollar signs.
    pub fn text(&self) -> String {
        self.text_with(|tex| format!("${tex}$"))
    }

    /// With each formula as a person would type it.
    pub fn words(&self) -> String {
        self.text_with(formula::as_words)
    }

    fn text_with(&self, spell: fn(&str) -> String) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Html(html) => html_to_text(&formula::replace_each(html, |tex, _| {
                escape_html(&spell(tex))
            })),
        }
    }
}

fn sanitize(html: &str) -> String {
    let mut sanitizer = ammonia::Builder::default();
    if formula::has_any(html) {
        for tag in formula::MATHML_TAGS.split(' ') {
            sanitizer.add_tags([tag]);
            sanitizer.add_tag_attributes(tag, formula::MATHML_ATTRIBUTES.split(' '));
        }
    }
    sanitizer
        .add_url_schemes(["data"])
        // A page can then hold back an image from the web by hiding it.
        .set_tag_attribute_value("img", "loading", "lazy")
        .attribute_filter(|element, attribute, value| {
            is_safe_attribute(element, attribute, value).then(|| value.into())
        })
        .clean(&formula::replace_each(html, formula::as_mathml))
        .to_string()
}

/// A `data:` URL may only be the picture of an `img`.
fn is_safe_attribute(element: &str, attribute: &str, value: &str) -> bool {
    // A browser overlooks spaces and control characters in a URL.
    let opening: String = value.chars().filter(|&c| c > ' ').take(16).collect();
    let opening = opening.to_ascii_lowercase();
    let is_picture = element == "img" && attribute == "src" && opening.starts_with("data:image/");
    is_picture || !opening.starts_with("data:")
}

/// What stands in plain text for the start and the end of an element.
struct Mark {
    tag: &'static str,
    open: &'static str,
    close: &'static str,
}

#[rustfmt::skip]
const MARKS: [Mark; 8] = [
    Mark { tag: "sup", open: "^", close: "" },
    Mark { tag: "sub", open: "_", close: "" },
    Mark { tag: "br", open: "", close: "" },
    Mark { tag: "p", open: "", close: "\n" },
    Mark { tag: "div", open: "", close: "\n" },
    Mark { tag: "li", open: "", close: "\n" },
    Mark { tag: "tr", open: "", close: "\n" },
    Mark { tag: "td", open: "", close: " " },
];

/// The words of some HTML. A superscript becomes `^`, so that `10<sup>9</sup>` keeps its meaning.
pub fn html_to_text(html: &str) -> String {
    // With no attributes left, the sanitiser's output has only these tags and these entities.
    let bare = ammonia::Builder::empty()
        .add_tags(MARKS.map(|mark| mark.tag))
        .generic_attributes(HashSet::new())
        .clean(html)
        .to_string();
    let mut text = bare.replace("<br>\n", "\n").replace("<br>", "\n");
    for Mark { tag, open, close } in MARKS {
        text = text
            .replace(&format!("<{tag}>"), open)
            .replace(&format!("</{tag}>"), close);
    }
    text.trim_end()
        .replace("&nbsp;", " ")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn script_goes_and_meaning_stays() {
        let html = concat!(
            "x<sup>2</sup><script>a()</script>",
            r#"<img src="data:image/png;base64,AA" onerror="b()">"#,
            r#"<a href=" data:text/html,c">d</a>"#,
        );
        assert_eq!(
            Prose::Html(html.into()).html(),
            concat!(
                r#"x<sup>2</sup><img src="data:image/png;base64,AA" loading="lazy">"#,
                r#"<a rel="noopener noreferrer">d</a>"#,
            )
        );
    }

    #[test]
    fn text_survives_a_trip_through_html() {
        let text = "A < B &amp; C\nD";
        assert_eq!(html_to_text(&Prose::Text(text.into()).html()), text);
    }
}
