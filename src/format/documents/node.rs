//! The tree of a document.

use crate::format::cells::{Cell, numbered};

/// The key under which a call such as `matrix(…)` has the name of its function.
pub const FUNCTION: &str = "()";

#[derive(Clone)]
pub struct Node {
    /// In lower case. It is empty for a member of a list.
    pub key: Box<str>,
    pub line: usize,
    pub value: Value,
}

#[derive(Clone)]
pub enum Value {
    /// A small number, a letter, or a word for a blank.
    Cell(Cell),
    Text(Box<str>),
    /// A list, an object, an element or a call. Some members may have keys, and some not.
    Group(Vec<Node>),
}

impl Value {
    pub fn scalar(text: &str) -> Self {
        // `003020600` is a row, though it reads as a number.
        let is_digit_or_space = |byte: u8| byte.is_ascii_digit() || byte == b' ';
        let is_long_number = || text.len() > 3 && text.bytes().all(is_digit_or_space);
        match Cell::of_word(text) {
            cell if cell != Cell::Word && !is_long_number() => Self::Cell(cell),
            _ => Self::Text(text.into()),
        }
    }
}

impl Node {
    pub fn new(key: &str, line: usize, value: Value) -> Self {
        let key = key.to_lowercase().into();
        Self { key, line, value }
    }

    /// A node in the same place, with another value.
    pub fn with(&self, value: Value) -> Self {
        Self::new(&self.key, self.line, value)
    }

    pub fn members(&self) -> &[Node] {
        match &self.value {
            Value::Group(members) => members,
            _ => &[],
        }
    }

    pub fn is_group(&self) -> bool {
        matches!(self.value, Value::Group(_))
    }

    /// Whether any member has a key, as those of an object have.
    pub fn is_record(&self) -> bool {
        self.keyed().any(|member| &*member.key != FUNCTION)
    }

    pub fn keyed(&self) -> impl Iterator<Item = &Node> {
        self.members().iter().filter(|node| !node.key.is_empty())
    }

    /// The member under the first of `keys` that it has.
    pub fn get(&self, keys: &[&str]) -> Option<&Node> {
        keys.iter()
            .find_map(|&key| self.members().iter().find(|member| &*member.key == key))
    }

    /// Whether its key is one of the words of `keys`.
    pub fn is_among(&self, keys: &str) -> bool {
        keys.split_ascii_whitespace().any(|key| key == &*self.key)
    }

    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    /// A number of any length. The tree has long ones as text.
    pub fn number(&self) -> Option<usize> {
        match self.value {
            Value::Cell(Cell::Number(number)) => Some(number as usize),
            _ => self.text()?.trim().parse().ok(),
        }
    }

    /// Its value as the label of a region or a cage.
    pub fn label(&self) -> Option<String> {
        match &self.value {
            Value::Cell(Cell::Empty) | Value::Group(_) => None,
            Value::Cell(cell) => Some(cell.label()),
            Value::Text(text) => Some(text.to_string()),
        }
    }

    /// Whether it is `true`, `yes` or 1.
    pub fn is_true(&self) -> bool {
        let says_yes = |text: &str| text.eq_ignore_ascii_case("true") || text == "yes";
        self.text().is_some_and(says_yes) || self.number() == Some(1)
    }

    /// Whether it is `null`, `false`, 0, or has nothing in it.
    pub fn is_off(&self) -> bool {
        let is_it = |text: &str| ["false", "no", "off"].contains(&&*text.to_lowercase());
        match &self.value {
            Value::Cell(cell) => {
                cell.marks_a_blank() || [Cell::Empty, Cell::Letter('F')].contains(cell)
            }
            Value::Text(text) => is_it(text),
            Value::Group(members) => members.is_empty(),
        }
    }

    /// The members that have no key. If there are none, those whose keys count up, as in
    /// `{"0": …, "1": …}`, in that order.
    pub fn items(&self) -> Vec<&Node> {
        let unkeyed = Vec::from_iter(self.members().iter().filter(|node| node.key.is_empty()));
        if !unkeyed.is_empty() {
            return unkeyed;
        }
        let members = self.members().iter();
        let mut members = Vec::from_iter(members.flat_map(|one| numbered(&one.key).zip(Some(one))));
        let first_stem = members.first().map(|&((stem, _), _)| stem);
        members.retain(|&((stem, _), _)| Some(stem) == first_stem);
        members.sort_by_key(|&(key, _)| key);
        let count_up = members.is_sorted_by(|((_, one), _), ((_, next), _)| next - one == 1);
        if members.len() < 4 || !count_up {
            return Vec::new();
        }
        members.into_iter().map(|(_, member)| member).collect()
    }
}
