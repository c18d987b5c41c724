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
        let is_long_number = text.len() > 3
            && text
                .bytes()
                .all(|byte| byte.is_ascii_digit() || byte == b' ');
        match Cell::of_word(text) {
            cell if cell != Cell::Word && !is_long_number => Self::Cell(cell),
            _ => Self::Text(text.into()),
        }
    }
}

impl Node {
    /// A node in the same place, with another value.
    pub fn with_text(&self, text: &str) -> Self {
        Self {
            key: self.key.clone(),
            line: self.line,
            value: Value::Text(text.into()),
        }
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
        self.members()
            .iter()
            .any(|member| !member.key.is_empty() && &*member.key != FUNCTION)
    }

    /// The member under the first of `keys` that it has.
    pub fn get(&self, keys: &[&str]) -> Option<&Node> {
        keys.iter()
            .find_map(|&key| self.members().iter().find(|member| &*member.key == key))
    }

    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn number(&self) -> Option<usize> {
        match self.value {
            Value::Cell(Cell::Number(number)) => Some(number as usize),
            _ => None,
        }
    }

    /// Whether it is `null`, `false`, 0, or has nothing in it.
    pub fn is_off(&self) -> bool {
        match &self.value {
            Value::Cell(cell) => matches!(
                cell,
                Cell::Empty | Cell::Mark(_) | Cell::Number(0) | Cell::Letter('F')
            ),
            Value::Text(text) => ["false", "no", "off"]
                .iter()
                .any(|off| text.eq_ignore_ascii_case(off)),
            Value::Group(members) => members.is_empty(),
        }
    }

    /// The members that have no key. If there are none, those whose keys count up, as in
    /// `{"0": …, "1": …}`, in that order.
    pub fn items(&self) -> Vec<&Node> {
        let unkeyed: Vec<&Node> = self
            .members()
            .iter()
            .filter(|member| member.key.is_empty())
            .collect();
        if unkeyed.is_empty() {
            self.numbered_members()
        } else {
            unkeyed
        }
    }

    fn numbered_members(&self) -> Vec<&Node> {
        let stem = self
            .members()
            .iter()
            .find_map(|member| Some(numbered(&member.key)?.0));
        let mut members: Vec<(usize, &Node)> = Vec::new();
        for member in self.members() {
            match numbered(&member.key) {
                Some((own_stem, number)) if Some(own_stem) == stem => {
                    members.push((number, member))
                }
                _ => {}
            }
        }
        members.sort_by_key(|&(number, _)| number);
        let count_up = members.windows(2).all(|pair| pair[1].0 == pair[0].0 + 1);
        if members.len() < 4 || !count_up {
            return Vec::new();
        }
        members.into_iter().map(|(_, member)| member).collect()
    }
}
