//! Greed's `${…}` syntax, which is JMTE's, to Liquid. Each line stays where it is.

use super::scan::{Call, find_token, split, unescape};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::{excerpt, pattern};
use crate::document::MAX_DEPTH;

/// The renderers that are filters of the same name.
const RENDERERS: [&str; 6] = ["string", "category", "html", "format", "parser", "reify"];
/// The keys whose entries the user names.
const MAPS: [&str; 2] = ["Options", "Dependencies"];
const MAX_SEQUENCE_STEPS: usize = 64;

pub fn to_liquid(source: &str) -> Result<String, Diagnostic> {
    let mut translator = Translator {
        out: String::new(),
        line: 1,
        eats_break: false,
        open: Vec::new(),
    };
    let mut rest = source;
    while let Some((start, end)) = find_token(rest) {
        translator.source_text(&rest[..start]);
        translator.token(&rest[start + 2..end])?;
        rest = &rest[end + 1..];
    }
    translator.source_text(rest);
    if let Some(unclosed) = translator.open.last() {
        let cause = "this `${if}` or `${foreach}` has no `${end}`";
        return Err(Diagnostic::at(unclosed.line, cause));
    }
    Ok(translator.out)
}

struct Translator {
    out: String,
    /// In the source.
    line: usize,
    /// The last token, comments apart, began with `<`: a line break straight after it goes.
    eats_break: bool,
    open: Vec<OpenBlock>,
}

struct OpenBlock {
    block: Block,
    line: usize,
}

enum Block {
    If {
        /// `if` or `unless`.
        keyword: &'static str,
        has_else: bool,
    },
    For(Loop),
}

struct Loop {
    variable: String,
    separator: String,
    is_over_a_map: bool,
}

impl Translator {
    /// The text between two tokens.
    fn source_text(&mut self, source: &str) {
        let text = unescape(source);
        if self.eats_break && text.starts_with('\n') && self.out.ends_with('}') {
            self.out.insert(self.out.len() - 2, '~');
        }
        self.text(&text);
        self.line += count_breaks(source);
    }

    /// Writes text so that Liquid finds no tag in it.
    fn text(&mut self, text: &str) {
        self.out += &pattern!(r"\{+[{%]").replace_all(text, "{{ \"$0\" }}");
    }

    fn tag(&mut self, tag: &str) {
        // A brace of the text must not run into the tag's own.
        if self.out.ends_with('{') && tag.len() > 2 {
            let (open, rest) = tag.split_at(2);
            self.out += &format!(" {open}-{rest}");
        } else {
            self.out += tag;
        }
    }

    /// What is inside one `${…}`.
    fn token(&mut self, inside: &str) -> Result<(), Diagnostic> {
        let start = self.out.len();
        if let Some(comment) = inside.strip_prefix("--") {
            self.tag(&format!("{{% #{} %}}", comment.replace("%}", "% }")));
        } else {
            self.eats_break = inside.starts_with('<');
            if let Err(cause) = self.command(inside.strip_prefix('<').unwrap_or(inside)) {
                let message = format!("`${{{}}}` {cause}", excerpt(inside));
                return Err(Diagnostic::at(self.line, message));
            }
        }
        // A token that spans lines leaves as many behind, and one that eats a break needs a tag.
        let written = &self.out[start..];
        let missing = count_breaks(inside).saturating_sub(count_breaks(written));
        if missing > 0 || (self.eats_break && written.is_empty()) {
            self.tag(&format!("{{% #{} %}}", "\n".repeat(missing)));
        }
        self.line += count_breaks(inside);
        Ok(())
    }

    fn command(&mut self, token: &str) -> Result<(), &'static str> {
        let words: Vec<&str> = token.split_whitespace().collect();
        let Some((first, arguments)) = words.split_first() else {
            return Ok(());
        };
        match first.to_lowercase().as_str() {
            annotation if annotation.starts_with('@') => {}
            "if" if !arguments.is_empty() => self.open_if(token),
            "foreach" if !arguments.is_empty() => self.open_loop(token, arguments)?,
            "else" => self.start_else()?,
            "end" => self.close_block()?,
            _ => self.output(token)?,
        }
        if self.open.len() > MAX_DEPTH {
            return Err("is over 64 levels deep");
        }
        Ok(())
    }

    fn open_block(&mut self, block: Block) {
        let line = self.line;
        self.open.push(OpenBlock { block, line });
    }

    fn open_if(&mut self, token: &str) {
        // Quotes keep a value with spaces whole.
        let found = pattern!(r#"^\s*\S+\s+((?:"[^"]*"|\S)+)"#).captures(token);
        let condition = found.as_ref().map_or("", |found| &found[1]);
        let keyword = if condition.starts_with('!') {
            "unless"
        } else {
            "if"
        };
        let condition = condition.trim_start_matches('!');
        let test = match condition.split_once('=') {
            Some((name, value)) => {
                let path = self.path(name);
                self.tag(&format!("{{% assign compared = {path} | spelling %}}"));
                let value = self.quoted(value.trim_matches(['"', '\'']));
                format!("compared == {value}")
            }
            None => self.path(condition),
        };
        self.tag(&format!("{{% {keyword} {test} %}}"));
        self.open_block(Block::If {
            keyword,
            has_else: false,
        });
    }

    /// `foreach list variable separator`, where the separator may have spaces, or be left out.
    fn open_loop(&mut self, token: &str, arguments: &[&str]) -> Result<(), &'static str> {
        let (list, variable) = match *arguments {
            [list, variable, ..] if pattern!(r"^[A-Za-z_]\w*$").is_match(variable) => {
                (list, variable)
            }
            _ => return Err("needs a list and a name, as in `${foreach Examples e}`"),
        };
        let separator = pattern!(r"(?s)^\s*\S+\s+\S+\s+\S+\s?").replace(token, "");
        let path = self.path(list);
        self.tag(&format!("{{% for {} in {path} %}}", identifier(variable)));
        self.open_block(Block::For(Loop {
            variable: variable.to_owned(),
            separator: unescape(&separator),
            is_over_a_map: MAPS.contains(&list),
        }));
        Ok(())
    }

    fn start_else(&mut self) -> Result<(), &'static str> {
        match self.open.last_mut().map(|open| &mut open.block) {
            Some(Block::If { has_else, .. }) if !*has_else => *has_else = true,
            _ => return Err("is not inside an `${if}`"),
        }
        self.tag("{% else %}");
        Ok(())
    }

    fn close_block(&mut self) -> Result<(), &'static str> {
        let Some(open) = self.open.pop() else {
            return Err("has no `${if}` or `${foreach}` to end");
        };
        match open.block {
            Block::If { keyword, .. } => self.tag(&format!("{{% end{keyword} %}}")),
            Block::For(Loop { separator, .. }) => {
                if !separator.is_empty() {
                    self.tag("{% unless forloop.last %}");
                    self.text(&separator);
                    self.tag("{% endunless %}");
                }
                self.tag("{% endfor %}");
            }
        }
        Ok(())
    }

    /// `prefix,name(default),suffix;renderer(parameters)`, of which only the name is needed.
    fn output(&mut self, token: &str) -> Result<(), &'static str> {
        let halves = split(token, ';', 2);
        let [prefix, key, suffix] = match split(halves[0], ',', 3)[..] {
            [prefix, key, suffix] => [prefix, key, suffix],
            _ => ["", halves[0], ""],
        };
        let key = Call::parse(key);
        if key.name.contains(' ') {
            return Err("is not a key; write `\\${` for a plain `${`");
        }
        let mut value = self.path(key.name);
        if let Some(renderer) = halves.get(1) {
            value += &self.filters(&Call::parse(renderer));
        }
        if let Some(default) = key.argument {
            value += &format!(" | default: {}", self.quoted(&unescape(default)));
        }

        let prefix = unescape(prefix);
        let suffix = unescape(suffix);
        if prefix.is_empty() && suffix.is_empty() {
            self.tag(&format!("{{{{ {value} }}}}"));
            return Ok(());
        }
        self.tag(&format!(
            "{{% capture wrapped %}}{{{{ {value} }}}}{{% endcapture %}}"
        ));
        self.tag("{% if wrapped != \"\" %}");
        self.text(&prefix);
        self.tag("{{ wrapped }}");
        self.text(&suffix);
        self.tag("{% endif %}");
        Ok(())
    }

    /// The filters for a renderer, which may be a `seq` of others.
    fn filters(&mut self, renderer: &Call<'_>) -> String {
        if renderer.name != "seq" {
            return self.filter(renderer);
        }
        let mut filters = String::new();
        let mut captures = 0;
        for step in split(
            renderer.argument.unwrap_or_default(),
            ',',
            MAX_SEQUENCE_STEPS,
        ) {
            let step = Call::parse(step);
            if let Some(argument) = step.argument
                && argument.contains('$')
                && RENDERERS.contains(&step.name)
            {
                captures += 1;
                let variable = format!("argument{captures}");
                self.capture_with_keys(&variable, argument);
                filters += &format!(" | {}: {variable}", step.name);
            } else {
                filters += &self.filter(&step);
            }
        }
        filters
    }

    /// A renderer that Greed does not know changes nothing.
    fn filter(&mut self, renderer: &Call<'_>) -> String {
        match renderer.name {
            "#" => " | append: \"\"".to_owned(),
            "zeroval" | "ZeroValue" => " | zeroval".to_owned(),
            name if RENDERERS.contains(&name) => match renderer.argument {
                Some(argument) => format!(" | {name}: {}", self.quoted(&unescape(argument))),
                None => format!(" | {name}"),
            },
            _ => String::new(),
        }
    }

    /// Sets `variable` to an argument inside `seq`, where `$key` stands for that key's text.
    fn capture_with_keys(&mut self, variable: &str, argument: &str) {
        self.tag(&format!("{{% capture {variable} %}}"));
        for piece in pattern!(r"\$[^(),]*|[^$]+").find_iter(argument) {
            match piece.as_str().strip_prefix('$') {
                Some(key) => self.tag(&format!("{{{{ {} }}}}", self.path(key))),
                None => self.text(piece.as_str()),
            }
        }
        self.tag("{% endcapture %}");
    }

    /// An expression for this text. Liquid's strings have no escapes.
    fn quoted(&mut self, text: &str) -> String {
        for quote in ['"', '\''] {
            if !text.contains(quote) {
                return format!("{quote}{text}{quote}");
            }
        }
        let variable = format!("text{}", self.out.len());
        self.tag(&format!("{{% capture {variable} %}}"));
        self.text(text);
        self.tag("{% endcapture %}");
        variable
    }

    /// A key as Liquid spells it; `nil` for what cannot be one.
    fn path(&self, name: &str) -> String {
        let name = name.trim();
        if !pattern!(r"^[A-Za-z_][\w-]*(?:\.[A-Za-z_][\w-]*)*$").is_match(name) {
            return "nil".to_owned();
        }
        let parts: Vec<&str> = name.split('.').collect();
        if let Some(path) = self.path_in_a_loop(&parts) {
            return path;
        }
        // A property may start with a small letter. The keys of the two maps are the user's own.
        let first_property = if MAPS.contains(&parts[0]) { 2 } else { 1 };
        let mut path = identifier(parts[0]);
        for (index, part) in parts.iter().enumerate().skip(1) {
            let mut part = (*part).to_owned();
            if index >= first_property {
                part[..1].make_ascii_uppercase();
            }
            path += &format!(".{part}");
        }
        path
    }

    /// The keys that a loop over `x` brings: `first_x` and its like, and `x.key` and `x.value`.
    fn path_in_a_loop(&self, parts: &[&str]) -> Option<String> {
        let mut forloop = "forloop".to_owned();
        for open in self.open.iter().rev() {
            let Block::For(Loop {
                variable,
                is_over_a_map,
                ..
            }) = &open.block
            else {
                continue;
            };
            if let [name] = parts
                && let Some((state, rest)) = name.split_once('_')
                && matches!(state, "first" | "last" | "even" | "odd")
                && rest == variable
            {
                return Some(format!("{forloop}.{state}"));
            }
            if let [name, side @ ("key" | "value"), rest @ ..] = parts
                && *is_over_a_map
                && name == variable
            {
                let index = if *side == "key" { 0 } else { 1 };
                let entry = format!("{}[{index}]", identifier(variable));
                return Some([&[entry.as_str()], rest].concat().join("."));
            }
            forloop += ".parentloop";
        }
        None
    }
}

/// Liquid would read the start of some names as a constant.
fn identifier(name: &str) -> String {
    let constants = ["nil", "null", "true", "false", "empty", "blank"];
    if constants.iter().any(|word| name.starts_with(word)) {
        return format!("_{name}");
    }
    name.to_owned()
}

fn count_breaks(text: &str) -> usize {
    text.matches('\n').count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_brace_in_a_renderers_argument_stays_text() {
        let liquid = to_liquid("${a;seq(format({$b,{))}").unwrap();
        assert!(
            liquid.contains("{ {{- b }},{ {%- endcapture %}"),
            "{liquid}"
        );
    }
}
