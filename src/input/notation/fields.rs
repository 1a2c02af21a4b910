//! Parses the fields of one line, such as `n: 1..10^5, a[n]: 0..9, distinct`.

use super::scanner::Scanner;
use crate::input::format::{Amount, Bounds, Field, Item, Promise, Spelling};

/// No alphabet is longer.
const MOST_LETTERS: usize = 1024;

pub fn parse(scanner: &mut Scanner) -> Result<Vec<Field>, String> {
    let mut fields = Vec::new();
    loop {
        let Some(name) = scanner.name() else {
            return Err(scanner.expected("a name"));
        };
        let integer = Item::Integer(Bounds::default());
        let mut field = Field::new(name, amount(scanner)?, integer);
        if scanner.sign(":") && !remark(scanner, &mut field)? {
            field.item = item(scanner)?;
        }
        let mut has_more = scanner.sign(",");
        while has_more && remark(scanner, &mut field)? {
            has_more = scanner.sign(",");
        }
        if field.amount != Amount::One && matches!(field.item, Item::Text(_)) {
            return Err(format!("use `repeat` for several lines of `{name}`"));
        }
        fields.push(field);
        if has_more {
            continue;
        }
        if scanner.rest.is_empty() {
            return Ok(fields);
        }
        return Err(scanner.expected("`,` or the end of the line"));
    }
}

fn amount(scanner: &mut Scanner) -> Result<Amount, String> {
    if !scanner.sign("[") {
        return Ok(Amount::One);
    }
    if scanner.sign("]") {
        return Ok(Amount::RestOfLine);
    }
    let length = scanner.expr()?;
    scanner.expect("]")?;
    Ok(Amount::List(length))
}

fn item(scanner: &mut Scanner) -> Result<Item, String> {
    if scanner.phrase("real") {
        return Ok(Item::Real(bounds(scanner)?));
    }
    if scanner.phrase("string") {
        return Ok(Item::Word(spelling(scanner)?));
    }
    if scanner.phrase("line") {
        return Ok(Item::Text(spelling(scanner)?));
    }
    if scanner.phrase("one of") {
        return Ok(Item::Word(Spelling {
            choices: scanner.literals()?,
            ..Spelling::default()
        }));
    }
    scanner.phrase("int");
    Ok(Item::Integer(bounds(scanner)?))
}

/// Reads a promise or a length, if one comes next. Anything else is the next field.
fn remark(scanner: &mut Scanner, field: &mut Field) -> Result<bool, String> {
    let mut ahead = scanner.clone();
    let Some(word) = ahead.name() else {
        return Ok(false);
    };
    let stands_alone = is_at_an_end(&ahead);
    if let Some(promise) = Promise::parse(word)
        && stands_alone
    {
        if promise.is_of_a_graph() {
            return Err(format!(
                "`{word}` goes after `repeat`, as in `repeat m, {word}: u, v`"
            ));
        }
        field.promises.push(promise);
    } else if word == "length" && !stands_alone && !ahead.rest.starts_with([':', '[']) {
        let (Item::Word(spelling) | Item::Text(spelling)) = &mut field.item else {
            return Err("only a `string` or a `line` has a `length`".to_owned());
        };
        spelling.length = bounds(&mut ahead)?;
    } else {
        return Ok(false);
    }
    *scanner = ahead;
    Ok(true)
}

fn is_at_an_end(scanner: &Scanner) -> bool {
    scanner.rest.is_empty() || scanner.rest.starts_with(',')
}

/// `1..n`, with either end left out; one value for both ends; or nothing.
fn bounds(scanner: &mut Scanner) -> Result<Bounds, String> {
    let mut bounds = Bounds::default();
    if !is_at_an_end(scanner) && !scanner.rest.starts_with("..") {
        bounds.least = Some(scanner.expr()?);
    }
    if !scanner.sign("..") {
        bounds.most = bounds.least.clone();
    } else if !is_at_an_end(scanner) {
        bounds.most = Some(scanner.expr()?);
    }
    Ok(bounds)
}

fn spelling(scanner: &mut Scanner) -> Result<Spelling, String> {
    let mut spelling = Spelling::default();
    if scanner.phrase("of") {
        let Some(letters) = scanner.literal() else {
            return Err(scanner.expected("letters, such as `a-z`,"));
        };
        spelling.alphabet = alphabet(&letters)?;
    }
    Ok(spelling)
}

/// A `-` between two letters or digits stands for all from the one to the other.
fn alphabet(letters: &str) -> Result<Vec<char>, String> {
    let letters: Vec<char> = letters.chars().collect();
    let mut alphabet = Vec::new();
    let mut rest = letters.as_slice();
    loop {
        match *rest {
            [first, '-', last, ..] if first.is_alphanumeric() && last.is_alphanumeric() => {
                if first > last {
                    return Err(format!("`{first}-{last}` runs backwards"));
                }
                alphabet.extend(first..=last);
                rest = &rest[3..];
            }
            [letter, ..] => {
                alphabet.push(letter);
                rest = &rest[1..];
            }
            [] => break,
        }
        if alphabet.len() > MOST_LETTERS {
            return Err(format!("an alphabet has at most {MOST_LETTERS} letters"));
        }
    }
    alphabet.sort_unstable();
    alphabet.dedup();
    Ok(alphabet)
}
