//! The kinds of problem.

/// How a solution gets its input, and gives its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// A program that reads text and writes text.
    Stdio,
    /// A method with a typed signature.
    Function,
    /// The same, with arguments that only the judge can build, such as a list with a cycle. It
    /// gets no tester.
    LinkedFunction,
    /// A class, with a constructor and a series of calls.
    Design,
}

impl Kind {
    pub const ALL: [Self; 4] = [
        Self::Function,
        Self::Stdio,
        Self::LinkedFunction,
        Self::Design,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Stdio => "stdio",
            Self::Function | Self::LinkedFunction => "function",
            Self::Design => "design",
        }
    }
}
