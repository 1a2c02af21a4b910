//! A page as a flat list of nodes, in which each element knows where it ends.
//!
//! Nothing here recurses or backtracks, so a page takes time in proportion to its size.

use std::collections::HashMap;

use html5gum::{DefaultEmitter, Token, Tokenizer};

use crate::base::text::one_line;

const WITHOUT_END_TAG: &str = "area base br col embed hr img input link meta source track wbr";
/// The start of one of these ends another of its name.
const SELF_ENDING: &str = "dd dt li option p td th tr";
const BLOCKS: &str = "article aside blockquote br caption center dd details div dl dt figcaption \
    figure footer h1 h2 h3 h4 h5 h6 header hr li main ol p pre section summary table tbody td th \
    thead tr ul";
const UNSEEN: &str = "button head iframe nav noscript script select style svg template title";
/// Of buttons that copy a sample, and of the second copy that one site keeps for its button.
const UNSEEN_CLASSES: &str = "btn btn-copy div-btn-copy input-output-copier source-code-for-copy";

pub fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|own| own == word)
}

pub struct Html {
    nodes: Vec<Node>,
    pub comments: Vec<String>,
    /// The most elements that were open at once.
    pub depth: usize,
}

enum Node {
    Text(String),
    Start(Tag),
    /// With the index of its start.
    End(usize),
}

struct Tag {
    name: String,
    attributes: Vec<(String, String)>,
    is_block: bool,
    /// The index of its end.
    end: usize,
}

impl Html {
    pub fn parse(source: &str) -> Self {
        let mut emitter = DefaultEmitter::default();
        emitter.naively_switch_states(true);
        let mut builder = Builder::default();
        let mut comments = Vec::new();
        let mut depth = 0;
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        for Ok(token) in Tokenizer::new_with_emitter(source, emitter) {
            match token {
                Token::StartTag(tag) => {
                    let pairs = tag.attributes.iter();
                    let attributes = pairs.map(|(name, value)| (text(name), text(value)));
                    builder.start(text(&tag.name), attributes.collect(), tag.self_closing);
                    depth = depth.max(builder.open.len());
                }
                Token::EndTag(tag) => builder.end(&text(&tag.name)),
                Token::String(words) => builder.nodes.push(Node::Text(text(&words))),
                Token::Comment(words) => comments.push(text(&words)),
                _ => {}
            }
        }
        while !builder.open.is_empty() {
            builder.end_innermost();
        }
        let nodes = builder.nodes;
        Self {
            nodes,
            comments,
            depth,
        }
    }

    pub fn whole(&self) -> Span<'_> {
        Span {
            html: self,
            start: 0,
            end: self.nodes.len(),
        }
    }

    fn element(&self, index: usize) -> Option<Element<'_>> {
        match self.nodes.get(index)? {
            Node::Start(tag) => Some(Element {
                html: self,
                index,
                tag,
            }),
            _ => None,
        }
    }
}

#[derive(Default)]
struct Builder {
    nodes: Vec<Node>,
    /// The elements that have not ended, each with its name. The outermost comes first.
    open: Vec<(usize, String)>,
    open_by_name: HashMap<String, usize>,
}

impl Builder {
    fn start(&mut self, name: String, attributes: Vec<(String, String)>, is_self_closing: bool) {
        let follows = |open: &str| self.open.last().is_some_and(|(_, last)| last == open);
        if name == "body" {
            self.end("head");
        } else if follows(&name) && is_among(SELF_ENDING, &name) {
            self.end_innermost();
        }
        let is_block = is_among(BLOCKS, &name);
        let is_empty = is_among(WITHOUT_END_TAG, &name) || (is_self_closing && !is_block);
        *self.open_by_name.entry(name.clone()).or_default() += 1;
        self.open.push((self.nodes.len(), name.clone()));
        self.nodes.push(Node::Start(Tag {
            name,
            attributes,
            is_block,
            end: 0,
        }));
        if is_empty {
            self.end_innermost();
        }
    }

    /// Ends the element `name`, and any that were left open inside it.
    fn end(&mut self, name: &str) {
        let count = |builder: &Self| builder.open_by_name.get(name).copied().unwrap_or(0);
        let before = count(self);
        while before > 0 && count(self) == before {
            self.end_innermost();
        }
    }

    fn end_innermost(&mut self) {
        let Some((start, name)) = self.open.pop() else {
            return;
        };
        self.open_by_name
            .entry(name)
            .and_modify(|count| *count -= 1);
        let end = self.nodes.len();
        if let Node::Start(tag) = &mut self.nodes[start] {
            tag.end = end;
        }
        self.nodes.push(Node::End(start));
    }
}

#[derive(Clone, Copy)]
pub struct Element<'h> {
    html: &'h Html,
    pub index: usize,
    tag: &'h Tag,
}

impl<'h> Element<'h> {
    pub fn name(self) -> &'h str {
        &self.tag.name
    }

    pub fn attribute(self, name: &str) -> Option<&'h str> {
        let (_, value) = self.tag.attributes.iter().find(|(own, _)| own == name)?;
        Some(value)
    }

    pub fn classes(self) -> impl Iterator<Item = &'h str> {
        self.attribute("class")
            .unwrap_or_default()
            .split_whitespace()
    }

    /// `selector` is a name, a `.class` or an `#id`.
    pub fn is(self, selector: &str) -> bool {
        if let Some(class) = selector.strip_prefix('.') {
            self.classes().any(|own| own == class)
        } else if let Some(id) = selector.strip_prefix('#') {
            self.attribute("id") == Some(id)
        } else {
            self.name() == selector
        }
    }

    pub fn is_block(self) -> bool {
        self.tag.is_block
    }

    pub fn is_unseen(self) -> bool {
        let is_hiding = |style: &str| style.replace(' ', "").contains("display:none");
        is_among(UNSEEN, self.name())
            || self.classes().any(|class| is_among(UNSEEN_CLASSES, class))
            || self.attribute("hidden").is_some()
            || self.attribute("style").is_some_and(is_hiding)
    }

    pub fn inside(self) -> Span<'h> {
        Span {
            html: self.html,
            start: self.index + 1,
            end: self.tag.end,
        }
    }

    /// All of the page that follows it.
    pub fn after(self) -> Span<'h> {
        self.html.whole().from(self.tag.end + 1)
    }

    pub fn find(self, selector: &str) -> Option<Self> {
        self.inside().find(selector)
    }

    /// Its words, on one line.
    pub fn words(self) -> String {
        one_line(&self.inside().text())
    }
}

/// A run of nodes. It may hold the start of an element without its end, or the reverse.
#[derive(Clone, Copy)]
pub struct Span<'h> {
    html: &'h Html,
    pub start: usize,
    pub end: usize,
}

pub enum Piece<'h> {
    Text(&'h str),
    Start(Element<'h>),
    End(Element<'h>),
}

impl<'h> Span<'h> {
    pub fn from(self, start: usize) -> Self {
        Self { start, ..self }
    }

    pub fn up_to(self, end: usize) -> Self {
        Self { end, ..self }
    }

    /// Takes the first piece off.
    pub fn take(&mut self) -> Option<Piece<'h>> {
        if self.start >= self.end {
            return None;
        }
        self.start += 1;
        Some(match &self.html.nodes[self.start - 1] {
            Node::Text(text) => Piece::Text(text),
            Node::Start(_) => Piece::Start(self.html.element(self.start - 1)?),
            Node::End(start) => Piece::End(self.html.element(*start)?),
        })
    }

    /// Takes off what is left of an element whose start has just been taken.
    pub fn skip(&mut self, element: Element<'_>) {
        self.start = element.tag.end + 1;
    }

    pub fn elements(self) -> impl Iterator<Item = Element<'h>> {
        (self.start..self.end).filter_map(|index| self.html.element(index))
    }

    pub fn find(self, selector: &str) -> Option<Element<'h>> {
        self.elements().find(|element| element.is(selector))
    }

    /// Those that fit `selector`, and are inside no other that does.
    pub fn find_all(mut self, selector: &str) -> Vec<Element<'h>> {
        let mut found = Vec::new();
        while let Some(element) = self.find(selector) {
            self.skip(element);
            found.push(element);
        }
        found
    }

    /// With what is hidden, too.
    pub fn all_text(mut self) -> String {
        let mut text = String::new();
        while let Some(piece) = self.take() {
            match piece {
                Piece::Text(words) => text += words,
                Piece::Start(element) if element.is("script") => self.skip(element),
                _ => text.push(' '),
            }
        }
        text
    }

    /// What a reader sees, with a line for each block.
    pub fn text(mut self) -> String {
        let mut text = String::new();
        while let Some(piece) = self.take() {
            match piece {
                Piece::Text(words) => text += words,
                Piece::Start(element) if element.is_unseen() => self.skip(element),
                Piece::Start(element) | Piece::End(element) if element.is_block() => {
                    text.push('\n');
                }
                _ => {}
            }
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_end_tag_ends_what_was_left_open_and_a_stray_one_does_nothing() {
        let html = Html::parse("<div id=a><p>1<p>2</b><br>3<button>x</button></div><i>4");
        assert_eq!(html.whole().find("#a").unwrap().words(), "1 2 3");
        assert_eq!(html.whole().find_all("p").len(), 2);
        assert_eq!(html.whole().find("i").unwrap().words(), "4");
    }
}
