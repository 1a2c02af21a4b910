//! Lists the items that an input section's prose speaks of, in its order.

use super::cues::{Cue, Kind, spelt_number};
use super::forms::form_at;
use super::formula::{leading_expr, span};
use super::tokens::{Class, Token};
use crate::input::expr::Expr;

const MOST_MENTIONS: usize = 80;

/// How sure it is that a mention introduces an item of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weight {
    /// `The first line contains an integer n`.
    Declared,
    /// It is new, but comes up in passing.
    Passing,
    /// The name has come up before.
    Again,
}

#[derive(Clone, Debug)]
pub struct Mention {
    /// Empty for `a string` and `n integers`.
    pub name: String,
    pub weight: Weight,
    pub kind: Option<Kind>,
    /// It is written as `a_i`.
    pub is_indexed: bool,
    /// Of a list, or of a word that is spelt out.
    pub length: Option<Expr>,
    /// The `m` of `each of the next m lines`.
    pub rows: Option<Expr>,
    /// Only a comma or an `and` parts it from the one before.
    pub goes_on: bool,
    /// The prose counts something by it.
    pub is_a_count: bool,
}

#[derive(Default)]
pub struct Mentions {
    pub list: Vec<Mention>,
    /// Each count of lines, and each of items.
    pub counts: Vec<Expr>,
}

/// A noun that waits for its names: `two integers`.
#[derive(Clone, Default)]
struct Noun {
    kind: Option<Kind>,
    count: Option<Expr>,
    is_named: bool,
    /// How many names it has got.
    names: i128,
    /// It stands where the line's content is being told.
    is_declared: bool,
}

/// What has been seen of the sentence in hand.
#[derive(Default)]
struct Sentence {
    declares: bool,
    is_in_remark: bool,
    has_declared: bool,
    depth: usize,
    noun: Option<Noun>,
    /// A count that waits for its noun.
    count: Option<Expr>,
    /// The last token was a name, a comma or an `and`.
    is_in_run: bool,
}

#[derive(Default)]
struct Reader {
    mentions: Mentions,
    sentence: Sentence,
    rows: Option<Expr>,
    has_form: bool,
}

impl Mentions {
    pub fn in_prose(tokens: &[Token]) -> Self {
        let mut reader = Reader::default();
        for sentence in tokens.split(|it| matches!(it.class, Class::Stop | Class::LineBreak)) {
            reader.read(sentence);
        }
        let mut mentions = reader.mentions;
        for mention in &mut mentions.list {
            let name = mention.name.as_str();
            mention.is_a_count = mentions
                .counts
                .iter()
                .any(|count| count.names().contains(&name));
            // Whatever noun stood near it, a word is not compared with a number.
            if mention.kind == Some(Kind::Word) && is_compared(tokens, name) {
                mention.kind = None;
            }
        }
        mentions
    }
}

fn is_compared(tokens: &[Token], name: &str) -> bool {
    tokens.windows(2).any(|pair| {
        pair[0].class == Class::Name && pair[0].text == name && matches!(pair[1].text, "<=" | "<")
    })
}

impl Reader {
    fn read(&mut self, tokens: &[Token]) {
        let is_word = |it: &Token| matches!(it.class, Class::Word(_) | Class::Relation);
        let tells_content = |it: &Token| {
            matches!(
                it.class,
                Class::Word(Cue::Line | Cue::Lines | Cue::Contains)
            )
        };
        let has_word = |words: &[&str]| tokens.iter().any(|it| words.contains(&it.text));
        let is_about_the_end = has_word(&["last", "terminated", "terminates", "ends"])
            && has_word(&["zero", "zeros", "zeroes", "0"])
            && !tokens.iter().any(|it| it.class == Class::Relation);
        let tells = tokens.iter().any(tells_content) || !tokens.iter().any(is_word);
        self.sentence = Sentence {
            declares: (tells && !is_about_the_end) || self.mentions.list.is_empty(),
            ..Sentence::default()
        };
        let mut place = 0;
        while place < tokens.len() && self.mentions.list.len() < MOST_MENTIONS {
            place += self.step(tokens, place);
        }
        self.drop_noun();
        if self.sentence.has_declared {
            self.rows = None;
        }
    }

    /// Gives the number of tokens that it took.
    fn step(&mut self, tokens: &[Token], place: usize) -> usize {
        if let Some(taken) = self.count(&tokens[place..]) {
            self.sentence.is_in_run = false;
            return taken;
        }
        if let Some(form) = form_at(tokens, place) {
            if !self.has_form && !form.names.is_empty() {
                self.has_form = true;
                self.sentence.is_in_run = false;
                for name in [&["kind"], &form.names[..]].concat() {
                    self.push(name, Weight::Passing);
                    self.sentence.is_in_run = true;
                }
            }
            self.sentence.noun = None;
            self.sentence.is_in_remark = true;
            return 1 + form.names.len();
        }
        let token = tokens[place];
        let sentence = &mut self.sentence;
        match token.class {
            Class::Name => return self.name(tokens, place),
            Class::Sign('(') => sentence.depth += 1,
            Class::Sign(')') => sentence.depth = sentence.depth.saturating_sub(1),
            _ if sentence.depth > 0 => {}
            Class::Sign(',') | Class::Word(Cue::And) => {}
            Class::Sign('—' | '–' | ':' | '-') if sentence.has_declared => {
                let is_a_hyphen = token.text == "-" && token.is_glued;
                sentence.is_in_remark |= !is_a_hyphen;
                sentence.is_in_run = false;
            }
            Class::Word(cue) => {
                sentence.is_in_run = false;
                self.word(cue, &tokens[place..]);
            }
            _ => {}
        }
        1
    }

    fn word(&mut self, cue: Cue, tokens: &[Token]) {
        let is_before_of = tokens.get(1).is_some_and(|next| next.text == "of");
        match cue {
            Cue::Remark => self.sentence.is_in_remark = true,
            Cue::Line if self.sentence.has_declared => self.sentence.is_in_remark = false,
            Cue::Contains if tokens[0].text == "followed" => self.sentence.is_in_remark = false,
            // In `the only string contains`, the string is a line.
            Cue::Contains if tokens[0].text == "contains" => {
                self.sentence.noun.take_if(|noun| !noun.is_named);
            }
            Cue::Item(kind) => self.noun(Some(kind)),
            Cue::Characters => self.noun(Some(Kind::Word)),
            // In `the number of words`, the words are not what is read.
            Cue::Value if is_before_of => {
                let is_first = self.sentence.noun.is_none() && !self.sentence.has_declared;
                if is_first {
                    self.noun(Some(Kind::Integer));
                }
            }
            Cue::Value => self.noun(None),
            _ => {}
        }
    }

    fn noun(&mut self, kind: Option<Kind>) {
        let count = self.sentence.count.take();
        if let Some(noun) = &mut self.sentence.noun
            && !noun.is_named
            && (count.is_none() || noun.kind == Some(Kind::Word))
        {
            // `integer numbers`, or `a string of n letters`: the first noun holds.
            noun.kind = noun.kind.or(kind);
            return;
        }
        self.drop_noun();
        let sentence = &mut self.sentence;
        sentence.noun = Some(Noun {
            kind,
            count,
            is_named: false,
            names: 0,
            is_declared: sentence.declares && !sentence.is_in_remark,
        });
    }

    /// A noun that got no name is mentioned without one.
    fn drop_noun(&mut self) {
        let Some(noun) = self.sentence.noun.take() else {
            return;
        };
        if noun.is_named || !noun.is_declared {
            return;
        }
        let is_sure = noun.count.is_some() || !self.sentence.has_declared;
        let weight = if is_sure {
            Weight::Declared
        } else {
            Weight::Again
        };
        let (times, length) = match noun.count {
            Some(Expr::Number(times @ 1..=6)) if noun.kind != Some(Kind::Word) => (times, None),
            count => (1, count),
        };
        for turn in 0..times {
            self.sentence.is_in_run = turn > 0;
            let mention = self.push("", weight);
            mention.kind = noun.kind;
            mention.length = length.clone();
        }
    }

    /// Reads the `n - 1` of `n - 1 distinct integers`, or of `n - 1 lines`.
    fn count(&mut self, tokens: &[Token]) -> Option<usize> {
        let (count, rest) = match tokens[0].class {
            Class::Word(Cue::None) => (Expr::Number(spelt_number(tokens[0].text)?), &tokens[1..]),
            Class::Word(_) => return None,
            _ => leading_expr(tokens)?,
        };
        let noun = noun_after_count(rest)?;
        let is_known = |name: &&str| self.knows(name) || name.len() == 2;
        if self.sentence.depth > 0 || !(count.names().iter().all(is_known) || noun == Cue::Lines) {
            return None;
        }
        let is_few = matches!(count, Expr::Number(..=3));
        match noun {
            Cue::Cases => {}
            Cue::Lines | Cue::Queries if is_few => {}
            Cue::Lines | Cue::Queries => self.rows = Some(count.clone()),
            _ => self.sentence.count = Some(count.clone()),
        }
        if noun == Cue::Counter {
            self.noun(None);
        }
        self.mentions.counts.push(count);
        Some(tokens.len() - rest.len())
    }

    fn knows(&self, name: &str) -> bool {
        let mut mentions = self.mentions.list.iter();
        mentions.any(|mention| mention.name.eq_ignore_ascii_case(name))
    }

    /// Reads a name, or a whole `a_1, a_2, ..., a_n`. Gives the number of tokens that it took.
    fn name(&mut self, tokens: &[Token], place: usize) -> usize {
        let token = tokens[place];
        if is_an_index(tokens, place) || is_in_a_range_of_letters(tokens, place) {
            return 1;
        }
        let (taken, spelt_length) = sequence(&tokens[place..]).unwrap_or((1, None));
        let is_indexed = taken > 1 || token.has_running_index();
        let name = if is_indexed {
            token.text.to_owned()
        } else {
            token.full_name()
        };
        let is_new = self.mentions.list.iter().all(|other| other.name != name);
        let is_a_length = place > 0 && tokens[place - 1].class == Class::Word(Cue::Length);
        let sentence = &mut self.sentence;
        let is_aside = sentence.depth > 0 || sentence.is_in_remark || is_a_length;
        let is_in_run = sentence.is_in_run && !is_aside;
        let depth = sentence.depth;
        let awaited = sentence.noun.as_mut().filter(|noun| {
            let is_direct = !is_aside && place > 0 && is_a_noun(&tokens[place - 1]);
            let is_first = !noun.is_named && (is_new || is_direct);
            let lacks_one =
                matches!(noun.count, Some(Expr::Number(count @ ..=6)) if noun.names < count);
            let is_first = is_first || (lacks_one && is_new && depth == 0);
            (is_first && !(is_a_length && noun.kind == Some(Kind::Word))) || is_in_run
        });
        let noun = awaited.map(|noun| {
            noun.is_named = true;
            noun.names += taken.min(6) as i128;
            noun.clone()
        });
        let is_declared = match &noun {
            Some(noun) => noun.is_declared,
            None => is_new && sentence.declares && !is_aside,
        };
        if !is_new && !is_declared && sentence.depth > 0 {
            return taken;
        }
        let weight = match (is_declared, is_new) {
            (true, _) => Weight::Declared,
            (false, true) => Weight::Passing,
            (false, false) => Weight::Again,
        };
        let noun = noun.unwrap_or_default();
        let counted = noun.count.filter(|count| match count {
            Expr::Number(count) => *count > 6 && is_indexed,
            _ => !is_in_run,
        });
        let mention = self.push(&name, weight);
        mention.kind = noun.kind;
        mention.is_indexed = is_indexed;
        mention.length = counted.or(spelt_length);
        if self.sentence.depth == 0 {
            self.sentence.is_in_run = true;
        }
        taken
    }

    fn push(&mut self, name: &str, weight: Weight) -> &mut Mention {
        self.sentence.has_declared |= weight == Weight::Declared;
        self.mentions.list.push_mut(Mention {
            name: name.to_owned(),
            weight,
            kind: None,
            is_indexed: false,
            length: None,
            rows: self.rows.clone(),
            goes_on: self.sentence.is_in_run,
            is_a_count: false,
        })
    }
}

fn is_a_noun(token: &Token) -> bool {
    matches!(token.class, Class::Word(Cue::Item(_) | Cue::Value))
}

/// What is counted, if `tokens` start with a plural noun or with its adjectives.
fn noun_after_count(tokens: &[Token]) -> Option<Cue> {
    for (place, token) in tokens.iter().enumerate().take(7) {
        let is_plural = token.text.ends_with('s') || !token.text.is_ascii();
        match token.class {
            Class::Word(Cue::Counter) if place == 0 => {
                let is_of_lines = tokens
                    .get(1)
                    .is_some_and(|it| it.class == Class::Word(Cue::Line));
                return Some(if is_of_lines {
                    Cue::Lines
                } else {
                    Cue::Counter
                });
            }
            Class::Word(Cue::Line) if is_plural && place == 0 => return Some(Cue::Lines),
            Class::Word(cue @ (Cue::Lines | Cue::Cases | Cue::Queries)) => return Some(cue),
            Class::Word(cue @ (Cue::Item(_) | Cue::Value | Cue::Characters)) => {
                if is_plural {
                    return Some(cue);
                }
            }
            Class::Word(Cue::None | Cue::Case) if token.text.is_ascii() => {}
            Class::Sign('-') if token.is_glued && place > 0 => {}
            _ => return None,
        }
    }
    None
}

/// Either end of `a–z`.
fn is_in_a_range_of_letters(tokens: &[Token], place: usize) -> bool {
    let near = &tokens[place.saturating_sub(2)..tokens.len().min(place + 3)];
    near.windows(3).any(|three| {
        matches!(
            (three[0].text, three[1].text, three[2].text),
            ("a" | "A", "-" | "–", "z" | "Z")
        )
    })
}

/// The `i` of `the i-th line`, or of `1 <= i <= n`.
fn is_an_index(tokens: &[Token], place: usize) -> bool {
    let token = tokens[place];
    let mut after = tokens[place + 1..].iter().take(2);
    let is_ordinal = after.any(|it| it.text == "th" || it.text.starts_with("번째"));
    let follows_a_noun = place > 0 && is_a_noun(&tokens[place - 1]);
    let is_listed = place > 1 && tokens[place - 2].class == Class::Name;
    let is_a_counter = matches!(token.text, "i" | "j") && token.subscript.is_empty();
    is_ordinal || (is_a_counter && !follows_a_noun && !is_listed)
}

/// The tokens that `a_1, a_2, ..., a_n` takes, and its length.
fn sequence(tokens: &[Token]) -> Option<(usize, Option<Expr>)> {
    let first = tokens[0];
    let mut has_dots = false;
    let mut last = None;
    for (place, token) in tokens.iter().enumerate().skip(1).take(16) {
        match token.class {
            Class::Dots => has_dots = true,
            Class::Sign(',') => {}
            Class::Name if token.text == first.text && has_dots => last = Some(place),
            Class::Name if token.text == first.text => {}
            // The second subscript of a plain `a_i, 1`.
            Class::Number if !token.is_tex && last.is_none() => {}
            _ => break,
        }
    }
    let last = last?;
    let (from, to) = (
        last_index(first.subscript),
        last_index(tokens[last].subscript),
    );
    Some((last + 1, span(from, to)))
}

fn last_index(subscript: &str) -> &str {
    subscript.rsplit(',').next().unwrap_or_default()
}
