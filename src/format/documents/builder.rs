//! Builds the tree of a document as it is read, in bounded memory.
//!
//! A small document is searched once it is whole. A long collection of puzzles is handed over a
//! stretch at a time, inside a copy of the objects around it, so that what those state still holds.

use super::node::{FUNCTION, Node, Value};
use super::rules::rules_stated_by;
use super::scope::Scope;
use super::search;
use crate::format::cells::{Hints, numbered};
use crate::format::entries::{Entry, is_a_companion};
use crate::format::limits::{DEPTH, TOO_DEEP};

/// A group is tested for being a collection whenever it has gained this many members, or values.
const STRETCH_MEMBERS: usize = 256;
const STRETCH_VALUES: usize = 1 << 17;
const MOST_VALUES: usize = 1 << 20;
const BARREN: &str =
    "no puzzle ends within a million values, which is past the limit of 1 MiB for one puzzle";

#[derive(Default)]
pub struct Builder {
    hints: Hints,
    pub open: Vec<OpenGroup>,
    /// The values in memory.
    values: usize,
    pub found: Vec<Entry>,
    /// Whether it has found anything at all.
    pub is_fruitful: bool,
}

pub struct OpenGroup {
    /// Its key and its line.
    head: Node,
    pub members: Vec<Node>,
    /// It is a solution or the like, so its members are not kept.
    is_ignored: bool,
    /// The values that were in memory when it opened.
    values_before: usize,
}

impl Builder {
    pub fn new(hints: &Hints) -> Self {
        let hints = hints.clone();
        Self {
            hints,
            ..Self::default()
        }
    }

    pub fn open(&mut self, key: &str, line: usize) -> Result<(), String> {
        if self.open.len() == DEPTH {
            return Err(TOO_DEEP.into());
        }
        let head = Node::new(key, line, Value::Group(Vec::new()));

        let ignores = |parent: &OpenGroup| parent.is_ignored || is_a_companion(&head.key);
        self.open.push(OpenGroup {
            is_ignored: self.open.last().is_some_and(ignores),
            head,
            members: Vec::new(),
            values_before: self.values,
        });
        Ok(())
    }

    pub fn scalar(&mut self, key: &str, text: &str, line: usize) -> Result<(), String> {
        let value = if key == FUNCTION {
            Value::Text(text.into())
        } else {
            Value::scalar(text)
        };
        self.add(Node::new(key, line, value), 1 + text.len() / 64)
    }

    pub fn close(&mut self) -> Result<(), String> {
        let Some(group) = self.open.pop() else {
            return Ok(());
        };
        let mut head = group.head;
        head.value = Value::Group(group.members);
        if self.open.is_empty() {
            self.search(&head);
            self.values = 0;
        }
        self.add(head, 1)
    }

    fn add(&mut self, node: Node, weight: usize) -> Result<(), String> {
        let Some(group) = self.open.last_mut().filter(|group| !group.is_ignored) else {
            return Ok(());
        };
        let may_be_a_puzzle = !matches!(node.value, Value::Cell(_));
        group.members.push(node);
        self.values += weight;
        let is_due = group.members.len().is_multiple_of(STRETCH_MEMBERS)
            || self.values - group.values_before > STRETCH_VALUES;
        if is_due && may_be_a_puzzle {
            self.hand_over();
        }
        (self.values <= MOST_VALUES)
            .then_some(())
            .ok_or_else(|| BARREN.into())
    }

    /// If the innermost group ends with a puzzle, searches its members so far, and forgets them.
    fn hand_over(&mut self) -> Option<()> {
        let (innermost, outer) = self.open.split_last_mut()?;
        let last = search::entries(innermost.members.last()?, &Scope::new(&self.hints));
        last.iter()
            .find(|entry| !entry.finding.is_fault() || entry.other_rules.is_some())?;
        let members = std::mem::take(&mut innermost.members);
        innermost.members = statements(&members);
        self.values = innermost.values_before;
        let mut node = innermost.head.with(Value::Group(members));
        for group in outer.iter().rev() {
            let mut members = statements(&group.members);
            members.push(node);
            node = group.head.with(Value::Group(members));
        }
        self.search(&node);
        Some(())
    }

    /// Hands over the puzzles that were whole when the document broke off.
    pub fn salvage(&mut self) {
        while !self.open.is_empty() {
            self.hand_over();
            self.open.pop();
        }
    }

    fn search(&mut self, root: &Node) {
        let mut entries = match rules_stated_by(root) {
            Some(rules) => vec![Entry::new(root.line, rules)],
            None => search::entries(root, &Scope::new(&self.hints)),
        };
        // What is left of a collection after its last stretch may be just its statements.
        entries.retain(|entry| !self.is_fruitful || entry.stands_alone || !entry.finding.is_map());
        for entry in &mut entries {
            entry.stands_alone |= root.is_record() && root.key.is_empty();
        }
        self.is_fruitful |= !entries.is_empty();
        self.found.append(&mut entries);
    }
}

/// The members that are no puzzles themselves, but may say something about their neighbours.
fn statements(members: &[Node]) -> Vec<Node> {
    let is_short = |node: &Node| node.text().is_none_or(|text| text.len() < 16);
    let is_statement = |member: &&Node| {
        let inner = member.members();
        let is_flat =
            inner.len() <= 3 && inner.iter().all(|node| !node.is_group() && is_short(node));
        let is_named = !member.key.is_empty() && numbered(&member.key).is_none();
        is_named && (is_short(member) && is_flat || rules_stated_by(member).is_some())
    };
    let all = members.iter().filter(is_statement);
    all.take(64).cloned().collect()
}
