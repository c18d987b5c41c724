//! TOML values that remember their line.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::Error;
use crate::error::suggest;

/// The text of a plan, and its name.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

/// A value with its key.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub key: &'a str,
    value: &'a DeValue<'a>,
    offset: usize,
    source: Source<'a>,
}

impl<'a> Source<'a> {
    pub fn parse(self) -> Result<DeValue<'a>, Error> {
        let table = DeTable::parse(self.text).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            let line = self.text.lines().nth(self.line(offset) - 1);
            let mut reason = format!("this is not TOML: {}", error.message());
            if line.is_some_and(|line| line.contains(['“', '”', '‘', '’', '\u{a0}'])) {
                reason += "; use straight quotes and plain spaces";
            } else if line.is_some_and(|line| line.contains('\\')) {
                reason += "; write a path with `/`, or put it in single quotes";
            }
            self.error(offset, reason)
        })?;
        Ok(DeValue::Table(table.into_inner()))
    }

    pub fn root(self, value: &'a DeValue<'a>) -> Item<'a> {
        Item {
            key: "the plan",
            value,
            offset: 0,
            source: self,
        }
    }

    fn line(self, offset: usize) -> usize {
        1 + self
            .text
            .bytes()
            .take(offset)
            .filter(|&byte| byte == b'\n')
            .count()
    }

    fn error(self, offset: usize, reason: impl std::fmt::Display) -> Error {
        Error::setting(format!("{}:{}: {reason}", self.name, self.line(offset)))
    }
}

impl<'a> Item<'a> {
    pub fn error(self, reason: impl std::fmt::Display) -> Error {
        self.source.error(self.offset, reason)
    }

    fn child(self, key: &'a str, value: &'a Spanned<DeValue<'a>>) -> Self {
        Self {
            key,
            value: value.get_ref(),
            offset: value.span().start,
            ..self
        }
    }

    /// The entries of a table, as written.
    pub fn entries(self) -> Result<Vec<Self>, Error> {
        let DeValue::Table(table) = self.value else {
            return Err(self.error(format!(
                "`{0}` must be a table, as in {0} = {{ population = … }}",
                self.key
            )));
        };
        let mut entries: Vec<_> = table
            .iter()
            .map(|(key, value)| self.child(key.get_ref(), value))
            .collect();
        entries.sort_by_key(|entry| entry.offset);
        Ok(entries)
    }

    /// The same, for a table with fixed keys.
    pub fn fields(self, known: &[&[&str]]) -> Result<Vec<Self>, Error> {
        let entries = self.entries()?;
        let known = known.concat();
        match entries.iter().find(|entry| !known.contains(&entry.key)) {
            Some(entry) => Err(entry.error(format!(
                "{} has no key `{}`; {}",
                self.owner(),
                entry.key,
                suggest(entry.key, known)
            ))),
            None => Ok(entries),
        }
    }

    fn owner(self) -> &'a str {
        if self.key == "run" {
            "a [[run]]"
        } else {
            self.key
        }
    }

    /// The members of a list, which may not be empty. A lone value is a list of one.
    pub fn members(self) -> Result<Vec<Self>, Error> {
        match self.value {
            DeValue::Array(list) if list.is_empty() => {
                Err(self.error(format!("`{}` is an empty list", self.key)))
            }
            DeValue::Array(list) => Ok(list
                .iter()
                .map(|value| self.child(self.key, value))
                .collect()),
            _ => Ok(vec![self]),
        }
    }

    /// A string or number, as the command line would get it.
    pub fn text(self) -> Result<String, Error> {
        match self.value {
            DeValue::String(text) => Ok(text.to_string()),
            DeValue::Float(number) => Ok(number.as_str().to_owned()),
            DeValue::Integer(number) => Ok(i128::from_str_radix(number.as_str(), number.radix())
                .map_or_else(|_| number.to_string(), |number| number.to_string())),
            other => Err(self.error(format!(
                "`{}` takes a number or a string here, not this {}",
                self.key,
                other.type_str()
            ))),
        }
    }

    pub fn is_table(self) -> bool {
        matches!(self.value, DeValue::Table(_))
    }

    pub fn flag(self) -> Result<bool, Error> {
        match self.value {
            DeValue::Boolean(flag) => Ok(*flag),
            _ => Err(self.error(format!("`{}` is true or false", self.key))),
        }
    }

    pub fn count(self, least: u64) -> Result<u64, Error> {
        let text = self.text()?;
        let count = crate::search::parse_count(&text).filter(|&count| count >= least);
        count.ok_or_else(|| {
            self.error(format!(
                "`{}` is a whole number from {least} up, not `{text}`",
                self.key
            ))
        })
    }
}
