//! The values of a TOML file or of a dict, each with its key and its place.
//!
//! A setting is named by its keys in the order written, and by its numbers as they are spelled.
//! A derived `Deserialize` would lose both, so a plan is read from these items.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::spec::Placed;
use crate::error::{Error, Place, suggest};
use crate::search::parse_count;

pub struct Item {
    pub key: String,
    pub place: Place,
    pub value: Content,
}

pub enum Content {
    /// A string or a number.
    Text(String),
    Flag(bool),
    List(Vec<Item>),
    Table(Vec<Item>),
}

/// Making items.
impl Item {
    /// The whole of `text`, which messages call `name`.
    pub fn parse(text: &str, name: &str) -> Result<Self, Error> {
        let line_ends = Vec::from_iter(memchr::memchr_iter(b'\n', text.as_bytes()));
        let lines_before = |offset| line_ends.partition_point(|&end| end < offset);
        let place_of = |offset| Place::line_of(name, lines_before(offset) + 1);
        let table = DeTable::parse(text).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            let line = text.lines().nth(lines_before(offset)).unwrap_or_default();
            let mut reason = format!("this is not TOML: {}", error.message());
            if line.contains(['“', '”', '‘', '’', '\u{a0}']) {
                reason += "; use straight quotes and plain spaces";
            } else if line.contains('\\') {
                reason += "; write a path with `/`, or put it in single quotes";
            } else if has_a_decimal_comma(line) {
                reason += "; in a plan, write a number with a point, as in 0.5";
            }
            Error::setting(reason).at(place_of(offset))
        })?;
        let root = Spanned::new(0..text.len(), DeValue::Table(table.into_inner()));
        Ok(Self::of_toml("the plan", &root, &place_of))
    }

    fn of_toml(key: &str, value: &Spanned<DeValue>, place_of: &dyn Fn(usize) -> Place) -> Self {
        let child = |key: &str, value| Self::of_toml(key, value, place_of);
        let content = match value.get_ref() {
            DeValue::String(text) => Content::Text(text.to_string()),
            DeValue::Datetime(date) => Content::Text(date.to_string()),
            DeValue::Float(number) => Content::Text(number.as_str().to_owned()),
            DeValue::Integer(number) => {
                let decimal = i128::from_str_radix(number.as_str(), number.radix());
                Content::Text(decimal.map_or(number.to_string(), |number| number.to_string()))
            }
            DeValue::Boolean(flag) => Content::Flag(*flag),
            DeValue::Array(list) => Content::List(list.iter().map(|one| child(key, one)).collect()),
            DeValue::Table(table) => {
                let mut entries = Vec::from_iter(table);
                entries.sort_by_key(|(_, value)| value.span().start);
                let entries = entries.into_iter();
                let items = entries.map(|(key, value)| child(key.get_ref(), value));
                Content::Table(items.collect())
            }
        };
        Self {
            key: key.to_owned(),
            place: place_of(value.span().start),
            value: content,
        }
    }

    /// Gives the place of each value its `path` as a name, as in `plan/run/0/method`. The lines stay.
    pub fn name_places(&mut self, path: &str) {
        self.place.name = path.to_owned();
        match &mut self.value {
            Content::Table(entries) => {
                for entry in entries {
                    entry.name_places(&format!("{path}/{}", entry.key));
                }
            }
            Content::List(members) => {
                for (index, member) in members.iter_mut().enumerate() {
                    member.name_places(&format!("{path}/{index}"));
                }
            }
            Content::Text(_) | Content::Flag(_) => {}
        }
    }

    /// A value that has no lines. Its `path` is written as in Python: `plan['run'][0]`.
    pub fn of_value(key: &str, value: &toml::Value, path: &str) -> Self {
        // A front end may regroup a list of puzzles, so only the index of a table is to be trusted.
        let member = |(index, member): (usize, &toml::Value)| match member {
            toml::Value::Table(_) => Self::of_value(key, member, &format!("{path}[{index}]")),
            _ => Self::of_value(key, member, path),
        };
        let entry =
            |(key, value): (&String, _)| Self::of_value(key, value, &format!("{path}['{key}']"));
        let content = match value {
            toml::Value::String(text) => Content::Text(text.clone()),
            toml::Value::Boolean(flag) => Content::Flag(*flag),
            toml::Value::Array(list) => {
                Content::List(list.iter().enumerate().map(member).collect())
            }
            toml::Value::Table(table) => Content::Table(table.iter().map(entry).collect()),
            number => Content::Text(number.to_string()),
        };
        Self {
            key: key.to_owned(),
            place: Place::named(path),
            value: content,
        }
    }
}

fn has_a_decimal_comma(line: &str) -> bool {
    let mut triples = line.as_bytes().windows(3);
    triples.any(|three| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']))
}

/// Reading items.
impl Item {
    pub fn error(&self, reason: impl Into<String>) -> Error {
        Error::setting(reason).at(self.place.clone())
    }

    /// The error for a key that its `owner` does not have.
    pub fn unknown(&self, owner: &str, known: &[&[&str]]) -> Error {
        let advice = suggest(&self.key, known.concat());
        self.error(format!("{owner} has no key `{}`; {advice}", self.key))
    }

    /// In TOML, a key belongs to the last heading above it.
    pub fn belongs_at_the_top(&self) -> Error {
        let key = &self.key;
        self.error(format!(
            "`{key}` is a key of the whole plan; move it above the first line in brackets"
        ))
    }

    pub fn placed<T>(&self, value: T) -> Placed<T> {
        let place = Some(self.place.clone());
        Placed { value, place }
    }

    /// The entries of a table, as written.
    pub fn entries(&self) -> Result<&[Self], Error> {
        let key = &self.key;
        match &self.value {
            Content::Table(entries) => Ok(entries),
            _ => Err(self.error(format!(
                "`{key}` must be a table, as in {key} = {{ population = … }}"
            ))),
        }
    }

    /// Reads each member of a list, which may not be empty. A lone value is a list of one.
    pub fn list<T>(&self, read: impl Fn(&Self) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        match &self.value {
            Content::List(list) if list.is_empty() => {
                Err(self.error(format!("`{}` is an empty list", self.key)))
            }
            Content::List(list) => list.iter().map(read).collect(),
            _ => Ok(vec![read(self)?]),
        }
    }

    /// A string or number, as the command line would get it.
    pub fn text(&self) -> Result<Placed<String>, Error> {
        let kind = match &self.value {
            Content::Text(text) => return Ok(self.placed(text.clone())),
            Content::Flag(_) => "boolean",
            Content::List(_) => "list",
            Content::Table(_) => "table",
        };
        let key = &self.key;
        Err(self.error(format!(
            "`{key}` takes a number or a string here, not this {kind}"
        )))
    }

    pub fn count(&self) -> Result<Placed<u64>, Error> {
        let text = self.text()?.value;
        match parse_count(&text) {
            Some(count) => Ok(self.placed(count)),
            None => Err(self.error(format!("`{}` is a whole number, not `{text}`", self.key))),
        }
    }
}
