//! A formula in a statement's HTML: its TeX in a marked `span`, and what is shown in its place.

use pulldown_latex::config::DisplayMode;
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

use super::escape::escape_html;
use crate::base::panic;
use crate::base::text::one_line;

const START: &str = "<span class=\"tex";
const INLINE: &str = "\">";
const DISPLAYED: &str = " display\">";
const END: &str = "</span>";

/// Beyond these, a formula is shown as its source.
const LONGEST: usize = 4000;
const MOST_GROUPS: usize = 200;

pub const MATHML_TAGS: &str = "math mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts \
    mroot mrow mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover";
pub const MATHML_ATTRIBUTES: &str = "accent accentunder display displaystyle form largeop \
    linethickness lspace mathvariant maxsize minsize movablelimits rspace scriptlevel stretchy \
    symmetric width";

pub fn formula_markup(tex: &str, is_displayed: bool) -> String {
    let kind = if is_displayed { DISPLAYED } else { INLINE };
    format!("{START}{kind}{}{END}", escape_html(&one_line(tex)))
}

pub fn has_any(html: &str) -> bool {
    html.contains(START)
}

/// `html` with other HTML for each formula. `spell` gets its TeX, and whether it is displayed.
pub fn replace_each(html: &str, spell: impl Fn(&str, bool) -> String) -> String {
    let mut pieces = html.split(START);
    let mut whole = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let inside = piece.strip_prefix(INLINE).or(piece.strip_prefix(DISPLAYED));
        match inside.and_then(|inside| inside.split_once(END)) {
            Some((tex, after)) => {
                let tex = tex
                    .replace("&lt;", "<")
                    .replace("&gt;", ">")
                    .replace("&amp;", "&");
                whole += &spell(&tex, piece.starts_with(DISPLAYED));
                whole += after;
            }
            None => whole.extend([START, piece]),
        }
    }
    whole
}

/// It is not safe in a page until it has been sanitised.
pub fn as_mathml(tex: &str, is_displayed: bool) -> String {
    // A macro of its own could expand without end.
    let defines = ["def", "command", r"\let", "futurelet"]
        .iter()
        .any(|word| tex.contains(word));
    let groups = tex.matches(['{', '\\', '^', '_']).count();
    let mut mathml = None;
    if !defines && tex.len() <= LONGEST && groups <= MOST_GROUPS {
        mathml = panic::catch(|| convert(tex, is_displayed)).ok().flatten();
    }
    mathml.unwrap_or_else(|| format!("<code>{}</code>", escape_html(tex)))
}

fn convert(tex: &str, is_displayed: bool) -> Option<String> {
    let tex = &tex.replace(r"\mod ", r"\bmod ");
    let storage = Storage::new();
    let events: Vec<_> = Parser::new(tex, &storage).collect();
    if events.iter().any(Result::is_err) {
        return None;
    }
    let mut config = RenderConfig::default();
    if is_displayed {
        config.display_mode = DisplayMode::Block;
    }
    let mut mathml = String::new();
    push_mathml(&mut mathml, events.into_iter(), config).ok()?;
    Some(mathml)
}

/// As a person would type it, such as `10^9+7` and `10^-6`.
pub fn as_words(tex: &str) -> String {
    let mut words = tex.to_owned();
    for (command, plain) in [
        (r"\cdot", "*"),
        (r"\times", "*"),
        (r"\,", ""),
        (r"\ ", " "),
        (r"\text", ""),
        (r"\mathrm", ""),
        (r"\bmod", " mod "),
        (r"\pmod", " mod "),
        ("−", "-"),
    ] {
        words = words.replace(command, plain);
    }
    words.replace(['{', '}'], "")
}
