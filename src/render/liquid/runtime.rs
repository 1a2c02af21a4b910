//! Our own `liquid` runtime. The stock one copies each value that it looks up, which would work
//! out every field, and so make a render depend on all of them.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::io::{self, Write};
use std::sync::Arc;

use liquid_core::model::{
    KString, KStringCow, KStringRef, ScalarCow, Value, ValueCow, ValueView, try_find,
};
use liquid_core::runtime::{PartialStore, Registers};
use liquid_core::{Error, Renderable, Runtime};
use typed_arena::Arena;

use super::compile::Compiled;
use super::data::Data;
use super::frame::require;
use super::state::{MissingKey, RenderState};
use super::{errors, weight};
use crate::base::diagnostic::{Diagnostic, suggestion};
use crate::base::{builtin, panic};
use crate::languages::{self, Language};

/// What a template is rendered against.
pub trait Globals {
    /// The language that filters spell text in.
    fn language(&self) -> &'static dyn Language {
        languages::find("")
    }
    /// The keys that an error may suggest.
    fn names(&self) -> Vec<String>;
    fn lookup(&self, path: &[ScalarCow<'_>]) -> Option<Found<'_>>;
    /// The partial `name` that the file `from` includes; nothing where there is none.
    fn partial(&self, name: &str, from: &str) -> Result<Option<Arc<Compiled>>, Diagnostic>;
}

/// The value of the first parts of a path.
pub struct Found<'v> {
    pub value: ValueCow<'v>,
    pub parts_taken: usize,
}

impl<'v> Found<'v> {
    /// The value of the first part alone.
    pub fn root(value: ValueCow<'v>) -> Self {
        Self {
            value,
            parts_taken: 1,
        }
    }

    /// Follows the rest of `path`.
    fn descend(self, path: &[ScalarCow<'_>]) -> Option<ValueCow<'v>> {
        let rest = &path[self.parts_taken..];
        if rest.is_empty() {
            return Some(self.value);
        }
        match self.value {
            ValueCow::Borrowed(view) => try_find(view, rest),
            ValueCow::Owned(value) => Some(try_find(&value, rest)?.into_owned().into()),
        }
    }
}

/// The text, or nothing where the template said `{% nofile %}`.
pub fn run(
    template: &Compiled,
    globals: &dyn Globals,
    missing_key: MissingKey,
) -> Result<Option<String>, Diagnostic> {
    let state = RenderState::new(globals.language(), missing_key);
    let kept = Arena::new();
    let root = RootFrame {
        globals,
        state: &state,
        kept: &kept,
        variables: RefCell::default(),
        counters: RefCell::default(),
        registers: Registers::default(),
    };
    let mut out = OutputBuffer::default();
    let rendered =
        panic::catch(|| template.render(&state, &mut out, &root)).map_err(Diagnostic::new)?;
    if let Err(error) = rendered {
        let fault = state.fault().cloned();
        return Err(fault.unwrap_or_else(|| Diagnostic::new(errors::cause(&error))));
    }
    if state.said_no_file() {
        return Ok(None);
    }
    String::from_utf8(out.0).map(Some).map_err(Diagnostic::new)
}

/// Once it is large it grows by little at a time, so that a text near the output limit does not take
/// twice its size.
#[derive(Default)]
struct OutputBuffer(Vec<u8>);

impl Write for OutputBuffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.capacity() - self.0.len() < bytes.len() {
            let doubling = self.0.len().clamp(8 << 10, 1 << 20);
            let growth = bytes.len().max(self.0.len() / 8).max(doubling);
            self.0.try_reserve_exact(growth)?;
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct RootFrame<'r> {
    globals: &'r dyn Globals,
    state: &'r Arc<RenderState>,
    /// Assigned lists and records live here, so that a lookup can lend them.
    kept: &'r Arena<Data<'static>>,
    variables: RefCell<BTreeMap<KString, ValueCow<'r>>>,
    counters: RefCell<BTreeMap<KString, Value>>,
    registers: Registers,
}

impl Runtime for RootFrame<'_> {
    fn partials(&self) -> &dyn PartialStore {
        self
    }

    fn name(&self) -> Option<KStringRef<'_>> {
        None
    }

    fn roots(&self) -> BTreeSet<KStringCow<'_>> {
        let mut roots = BTreeSet::new();
        roots.extend(self.globals.names().into_iter().map(KStringCow::from));
        roots.extend(
            self.variables
                .borrow()
                .keys()
                .cloned()
                .map(KStringCow::from),
        );
        roots
    }

    fn try_get(&self, path: &[ScalarCow<'_>]) -> Option<ValueCow<'_>> {
        let name = path.first()?.to_kstr();
        let assigned = self.variables.borrow().get(name.as_str()).cloned();
        let found = if let Some(value) = assigned {
            Found::root(value)
        } else if let Some(global) = self.globals.lookup(path) {
            global
        } else {
            Found::root(self.get_index(&name)?)
        };
        found.descend(path)
    }

    fn get(&self, path: &[ScalarCow<'_>]) -> Result<ValueCow<'_>, Error> {
        require(self, path)
    }

    fn set_global(&self, name: KString, value: Value) -> Option<Value> {
        self.state.meter.hold(weight::of(&value));
        let value = match value {
            Value::Array(_) | Value::Object(_) => {
                ValueCow::Borrowed(self.kept.alloc(Data::restore(&value)))
            }
            plain => ValueCow::Owned(plain),
        };
        if let Some(ValueCow::Owned(freed)) = self.variables.borrow_mut().insert(name, value) {
            self.state.meter.release(weight::of(&freed));
        }
        None
    }

    fn set_index(&self, name: KString, value: Value) -> Option<Value> {
        self.counters.borrow_mut().insert(name, value)
    }

    fn get_index<'a>(&'a self, name: &str) -> Option<ValueCow<'a>> {
        let value = self.counters.borrow().get(name)?.clone();
        Some(ValueCow::Owned(value))
    }

    fn registers(&self) -> &Registers {
        &self.registers
    }
}

impl fmt::Debug for RootFrame<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("partials")
    }
}

impl PartialStore for RootFrame<'_> {
    fn contains(&self, name: &str) -> bool {
        let found = self.globals.partial(name, &self.state.current_file());
        !matches!(found, Ok(None))
    }

    fn names(&self) -> Vec<&str> {
        Vec::new()
    }

    fn try_get(&self, name: &str) -> Option<Arc<dyn Renderable>> {
        PartialStore::get(self, name).ok()
    }

    fn get(&self, name: &str) -> Result<Arc<dyn Renderable>, Error> {
        match self.globals.partial(name, &self.state.current_file()) {
            Ok(Some(compiled)) => {
                let state = self.state.clone();
                Ok(Arc::new(Partial { compiled, state }))
            }
            Ok(None) => Err(no_such_partial(name)),
            Err(fault) => {
                self.state.blame(|| fault);
                Err(Error::with_msg("the partial is broken"))
            }
        }
    }
}

fn no_such_partial(name: &str) -> Error {
    let built_in = builtin::templates().into_iter();
    let hint = suggestion(name, built_in.map(|own| own.trim_end_matches(".liquid")));
    Error::with_msg(format!(
        "there is no partial `{name}` beside this file, in templates/ or built in{hint}"
    ))
}

/// It carries the render's state, since `liquid` lets nothing else of ours into a `{% render %}`.
struct Partial {
    compiled: Arc<Compiled>,
    state: Arc<RenderState>,
}

impl fmt::Debug for Partial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.compiled.fmt(f)
    }
}

impl Renderable for Partial {
    fn render_to(&self, writer: &mut dyn Write, runtime: &dyn Runtime) -> Result<(), Error> {
        self.compiled.render(&self.state, writer, runtime)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No keys, and this text for every partial.
    struct OnePartial(&'static str);

    impl Globals for OnePartial {
        fn names(&self) -> Vec<String> {
            Vec::new()
        }

        fn lookup(&self, _: &[ScalarCow<'_>]) -> Option<Found<'_>> {
            None
        }

        fn partial(&self, name: &str, _: &str) -> Result<Option<Arc<Compiled>>, Diagnostic> {
            Ok(Some(Arc::new(Compiled::new(self.0, name, &[])?)))
        }
    }

    fn render_partial(text: &'static str) -> Result<Option<String>, Diagnostic> {
        let main = Compiled::new("{% render 'p' %}", "main", &[])?;
        run(&main, &OnePartial(text), MissingKey::Fails)
    }

    #[test]
    fn the_state_of_a_render_reaches_into_a_sandboxed_partial() {
        assert_eq!(render_partial("{% nofile %}"), Ok(None));

        let fault = render_partial("\n{% render 'p' %}").unwrap_err();
        assert_eq!((fault.file.as_str(), fault.line), ("p", Some(2)));
        assert!(fault.message.contains("nested deeper"), "{fault:?}");
    }
}
