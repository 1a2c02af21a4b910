//! Writes part of a page as plain HTML: its words, lists, tables, pictures and formulas.

use url::Url;

use super::formula::{self, Formula};
use super::html::{Element, Piece, Span, is_among};
use crate::problem::{Prose, escape_html, formula_markup};

const KEPT: &str =
    "b blockquote code dd dl dt em i li ol p pre s strong sub sup table td th tr u ul";
/// What Codeforces' styles stand for.
const STYLES: [(&str, &str); 5] = [
    (".tex-font-style-bf", "b"),
    (".tex-font-style-it", "i"),
    (".tex-font-style-tt", "code"),
    (".tex-font-style-underline", "u"),
    (".section-title", "h3"),
];
/// Tags that are nested deeper are left out, which keeps the page's sanitiser quick.
const DEEPEST: usize = 32;

/// Nothing where there is nothing to see. `address` is the page's own.
pub fn of(spans: &[Span<'_>], address: Option<&Url>) -> Option<Prose> {
    let mut writer = Writer {
        address,
        html: String::new(),
        open: Vec::new(),
        has_content: false,
    };
    for span in spans {
        writer.span(*span);
    }
    let mut html = writer.html.trim();
    while let Some(rest) = html.strip_prefix("<br>").or(html.strip_suffix("<br>")) {
        html = rest.trim();
    }
    writer.has_content.then(|| Prose::Html(html.to_owned()))
}

struct Writer<'a> {
    address: Option<&'a Url>,
    html: String,
    /// Each tag that has been written and not ended, with the index of its element.
    open: Vec<(usize, &'a str)>,
    has_content: bool,
}

impl<'a> Writer<'a> {
    fn span(&mut self, mut span: Span<'a>) {
        while let Some(piece) = span.take() {
            match piece {
                Piece::Text(text) => self.text(text),
                Piece::Start(element) => {
                    if let Some(formula) = formula::of(element) {
                        self.formula(&formula);
                        span.skip(element);
                    } else if element.is_unseen() {
                        span.skip(element);
                    } else {
                        self.start(element);
                    }
                }
                Piece::End(element) => {
                    if self
                        .open
                        .last()
                        .is_some_and(|(index, _)| *index == element.index)
                    {
                        self.end();
                    }
                }
            }
        }
        while !self.open.is_empty() {
            self.end();
        }
    }

    fn is_in(&self, tag: &str) -> bool {
        self.open.iter().any(|(_, open)| *open == tag)
    }

    fn text(&mut self, mut text: &str) {
        self.has_content |= !text.trim().is_empty();
        while !self.is_in("code")
            && let Some((before, formula, after)) = formula::first_in(text)
        {
            self.words(before);
            self.formula(&formula);
            text = after;
        }
        self.words(text);
    }

    /// Outside `pre`, a line break in the source is only a space.
    fn words(&mut self, text: &str) {
        if self.is_in("pre") {
            return self.html.push_str(&escape_html(text));
        }
        for c in escape_html(text).chars() {
            if !c.is_whitespace() {
                self.html.push(c);
            } else if !self.html.ends_with([' ', '\n']) {
                self.html.push(' ');
            }
        }
    }

    fn formula(&mut self, formula: &Formula) {
        if !formula.tex.is_empty() {
            self.html += &formula_markup(&formula.tex, formula.is_displayed);
            self.has_content = true;
        }
    }

    fn start(&mut self, element: Element<'a>) {
        match element.name() {
            "br" => return self.html.push_str("<br>\n"),
            "img" => return self.picture(element),
            _ => {}
        }
        let Some(tag) = tag_for(element).filter(|_| self.open.len() < DEEPEST) else {
            return;
        };
        if element.is_block() && !self.html.ends_with(['\n', '>']) {
            self.html.push('\n');
        }
        self.html += &format!("<{tag}");
        for name in ["colspan", "rowspan", "start"] {
            if let Some(Ok(number)) = element.attribute(name).map(str::parse::<u16>) {
                self.html += &format!(" {name}=\"{number}\"");
            }
        }
        self.html.push('>');
        self.open.push((element.index, tag));
    }

    fn end(&mut self) {
        let Some((_, tag)) = self.open.pop() else {
            return;
        };
        let kept = self.html.trim_end().strip_suffix(&format!("<{tag}>"));
        match kept.map(str::len) {
            Some(length) if is_among("b div h3 i p", tag) => self.html.truncate(length),
            _ => self.html += &format!("</{tag}>"),
        }
        if is_among("blockquote dd dt h3 pre", tag) {
            self.html.push('\n');
        }
    }

    fn picture(&mut self, element: Element<'_>) {
        let Some(source) = element.attribute("src") else {
            return;
        };
        // One in the folder that was saved with the page keeps its path, until it is put in.
        let whole = match self.address {
            Some(address) if !source.contains("_files/") => address.join(source).ok(),
            _ => None,
        };
        let attribute = |text: &str| escape_html(text).replace('"', "&quot;");
        let source = attribute(whole.as_ref().map_or(source, Url::as_str));
        let alt = attribute(element.attribute("alt").unwrap_or_default());
        self.html += &format!(r#"<img src="{source}" alt="{alt}">"#);
        self.has_content = true;
    }
}

fn tag_for(element: Element<'_>) -> Option<&str> {
    if let Some((_, tag)) = STYLES.iter().find(|(class, _)| element.is(class)) {
        return Some(tag);
    }
    match element.name() {
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "summary" => Some("h3"),
        "tt" | "kbd" | "samp" => Some("code"),
        "hr" | "tbody" | "thead" => None,
        name if is_among(KEPT, name) => Some(name),
        _ => element.is_block().then_some("div"),
    }
}
