//! The ledger's long texts: records, and the texts that merges start from.
//!
//! Those of one batch are nearly alike. So the first of each kind is stored plain, and the rest as LZ4
//! blocks with that first one as their dictionary.

use std::collections::HashMap;
use std::path::Path;

use lz4_flex::block::{compress_prepend_size_with_dict, decompress_size_prepended_with_dict};
use rusqlite::ToSql;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Error, Ledger, Result};
use crate::base::digest::Digest;

/// LZ4 looks no further back.
const MAX_DICTIONARY: usize = 64 << 10;

/// It must not outlast its transaction, after which its dictionaries may be removed.
pub struct Packer<'l> {
    ledger: &'l Ledger,
    /// For each kind of text, with its id once it is stored.
    dictionaries: HashMap<String, (Vec<u8>, Option<Digest>)>,
}

impl Packer<'_> {
    pub fn put_record(&mut self, problem: i64, record: &impl Serialize) -> Result<()> {
        let json = serde_json::to_vec(record).map_err(|error| Error::Unusable(error.to_string()))?;
        self.put("INSERT OR REPLACE INTO record VALUES (?, ?, ?)", problem, "record", &json)
    }

    pub fn put_base(&mut self, path: &str, text: &str) -> Result<()> {
        let kind = format!(".{}", Path::new(path).extension().unwrap_or_default().display());
        self.put("INSERT OR REPLACE INTO base VALUES (?, ?, ?)", path, &kind, text.as_bytes())
    }

    fn put(&mut self, sql: &str, key: impl ToSql, kind: &str, bytes: &[u8]) -> Result<()> {
        let Some((dictionary, id)) = self.dictionaries.get_mut(kind) else {
            self.dictionaries.insert(kind.to_owned(), (bytes[..bytes.len().min(MAX_DICTIONARY)].to_vec(), None));
            return self.ledger.run(sql, (key, None::<Digest>, bytes));
        };
        if id.is_none() {
            *id = Some(Digest::of_bytes(&dictionary));
            self.ledger.run("INSERT OR IGNORE INTO dictionary VALUES (?, ?)", (*id, &*dictionary))?;
        }
        self.ledger.run(sql, (key, *id, compress_prepend_size_with_dict(bytes, dictionary)))
    }
}

impl Ledger {
    pub fn packer(&self) -> Packer<'_> {
        Packer { ledger: self, dictionaries: HashMap::new() }
    }

    pub fn record<T: DeserializeOwned + Default>(&self, problem: i64) -> Result<T> {
        let json = self.unpack("record", "problem", problem)?;
        json.map_or_else(|| Ok(T::default()), |json| serde_json::from_slice(&json).map_err(Error::damaged))
    }

    /// The text of the render `digest`, if that is what was last generated for `path`.
    pub fn base(&self, path: &str, digest: Option<Digest>) -> Result<Option<String>> {
        let bytes = self.unpack("base", "path", path)?.filter(|bytes| Some(Digest::of_bytes(bytes)) == digest);
        Ok(bytes.and_then(|bytes| String::from_utf8(bytes).ok()))
    }

    fn unpack(&self, table: &str, column: &str, key: impl ToSql) -> Result<Option<Vec<u8>>> {
        let sql = format!("SELECT bytes, text FROM {table} LEFT JOIN dictionary ON id = dictionary WHERE {column} = ?");
        let unpack = |(bytes, dictionary): (Vec<u8>, Option<Vec<u8>>)| match dictionary {
            Some(dictionary) => decompress_size_prepended_with_dict(&bytes, &dictionary).map_err(Error::damaged),
            None => Ok(bytes),
        };
        self.one(&sql, [key], |row| row.try_into())?.map(unpack).transpose()
    }

    pub fn remove_unused_dictionaries(&self) -> Result<()> {
        let sql = "DELETE FROM dictionary WHERE NOT EXISTS (SELECT 1 FROM record WHERE dictionary = id)
                   AND NOT EXISTS (SELECT 1 FROM base WHERE dictionary = id)";
        self.run(sql, [])
    }
}
