//! What a system knows of a file.

/// Tells a file from another that has since taken its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileId {
    pub device: u64,
    pub number: u64,
}

/// In nanoseconds since 1970.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FileTimes {
    /// A program can set this one.
    pub modified: i64,
    /// When the file or its metadata last changed, as nearly as the system says.
    pub changed: i64,
}
