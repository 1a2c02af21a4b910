//! The forms of typed lines that a statement lists, such as `1 l r` and `? x`.

use super::cues::Cue;
use super::tokens::{Class, Token};

pub struct Form<'a> {
    pub word: &'a str,
    pub names: Vec<&'a str>,
}

/// The first for each word.
pub fn forms_in<'a>(tokens: &[Token<'a>]) -> Vec<Form<'a>> {
    let mut forms: Vec<Form> = Vec::new();
    for place in 0..tokens.len() {
        if let Some(form) = form_at(tokens, place)
            && forms.iter().all(|other| other.word != form.word)
        {
            forms.push(form);
        }
    }
    forms
}

pub fn form_at<'a>(tokens: &[Token<'a>], place: usize) -> Option<Form<'a>> {
    let before = place.checked_sub(1).map(|before| tokens[before]);
    let first = tokens[place];
    let is_quoted = first.is_glued && before.is_some_and(|it| it.class == Class::Sign('"'));
    let opens_a_line =
        before.is_none_or(|it| matches!(it.class, Class::LineBreak | Class::Sign(':')));
    let is_a_type = match first.class {
        Class::Number => first.text.len() == 1,
        Class::Sign(sign) => "+-?!".contains(sign) && (is_quoted || opens_a_line),
        Class::Word(Cue::None) => is_quoted,
        Class::Name => is_quoted && !first.is_tex && first.text.starts_with(char::is_uppercase),
        _ => false,
    };
    if !is_a_type {
        return None;
    }
    let mut names = Vec::new();
    for token in &tokens[place + 1..] {
        let is_a_letter = token.class == Class::Word(Cue::None) && token.text == "a";
        if (token.class != Class::Name && !is_a_letter) || token.is_glued {
            break;
        }
        names.push(token.text);
    }
    let after = tokens.get(place + 1 + names.len()).map(|it| it.class);
    let is_closed = match after {
        Some(Class::Sign('"')) => is_quoted,
        Some(Class::Sign(':' | '—' | '–')) => opens_a_line || !names.is_empty(),
        Some(Class::Relation | Class::Dots | Class::Sign('*' | '+' | '/')) => false,
        None | Some(Class::LineBreak) => opens_a_line,
        _ => names.len() > 1 || (opens_a_line && !names.is_empty()),
    };
    let is_bare_word = names.is_empty() && first.class != Class::Number;
    let word = first.text;
    (is_closed && !is_bare_word).then_some(Form { word, names })
}
