//! The two fields that we change in a program's header, as Microsoft's "PE Format" places them.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

const SIGNATURE_OFFSET_AT: u64 = 0x3c;
/// From the signature, as are those below.
const MAGIC_AT: u64 = 24;
const SUBSYSTEM_AT: u64 = MAGIC_AT + 68;
const STACK_RESERVE_AT: u64 = MAGIC_AT + 72;

const MAGIC_OF_64_BITS: u16 = 0x20b;
const SUBSYSTEM_WITH_NO_CONSOLE: u16 = 2;

pub struct Header {
    file: File,
    signature_offset: u64,
}

impl Header {
    pub fn open(program: &Path) -> io::Result<Self> {
        let mut header = Self {
            file: File::options().read(true).write(true).open(program)?,
            signature_offset: 0,
        };
        let first_mark = header.read(0)?;
        header.signature_offset = u32::from_le_bytes(header.read(SIGNATURE_OFFSET_AT)?).into();
        if first_mark != *b"MZ" || header.read(0)? != *b"PE\0\0" {
            return Err(io::Error::other("not a Windows program"));
        }
        Ok(header)
    }

    /// Windows then opens no window when it starts the program.
    pub fn ask_for_no_console(&self) -> io::Result<()> {
        self.write(SUBSYSTEM_AT, &SUBSYSTEM_WITH_NO_CONSOLE.to_le_bytes())
    }

    /// Each thread reserves this much, so a program of 32 bits is left as it is.
    pub fn ask_for_stack(&self, bytes: u64) -> io::Result<()> {
        if u16::from_le_bytes(self.read(MAGIC_AT)?) == MAGIC_OF_64_BITS
            && u64::from_le_bytes(self.read(STACK_RESERVE_AT)?) < bytes
        {
            self.write(STACK_RESERVE_AT, &bytes.to_le_bytes())?;
        }
        Ok(())
    }

    fn read<const LENGTH: usize>(&self, place: u64) -> io::Result<[u8; LENGTH]> {
        let mut bytes = [0; LENGTH];
        self.at(place)?.read_exact(&mut bytes)?;
        Ok(bytes)
    }

    fn write(&self, place: u64, bytes: &[u8]) -> io::Result<()> {
        self.at(place)?.write_all(bytes)
    }

    fn at(&self, place: u64) -> io::Result<&File> {
        (&self.file).seek(SeekFrom::Start(self.signature_offset + place))?;
        Ok(&self.file)
    }
}
