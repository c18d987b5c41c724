//! Builds the tree of a document as it is read, in bounded memory.
//!
//! A small document is searched once it is whole. A long collection of puzzles is handed over a
//! stretch at a time, inside a copy of the objects around it, so that what those state still holds.

use super::node::{FUNCTION, Node, Value};
use super::rules::rules_stated_by;
use super::scope::Scope;
use super::search;
use crate::format::cells::numbered;
use crate::format::cells::{Finding, Hints};
use crate::format::entries::{Entry, names_a_companion};
use crate::format::limits::{DEPTH, TOO_DEEP};

/// A group is tested for being a collection whenever it has gained this many members, or values.
const STRETCH_MEMBERS: usize = 256;
const STRETCH_VALUES: usize = 1 << 17;
const MOST_VALUES: usize = 1 << 20;
const BARREN: &str =
    "no puzzle ends within a million values, which is past the limit of 1 MiB for one puzzle";

pub struct Builder {
    hints: Hints,
    open: Vec<OpenGroup>,
    /// The values in memory.
    values: usize,
    pub found: Vec<Entry>,
    /// Whether it has found anything at all.
    pub is_fruitful: bool,
}

struct OpenGroup {
    key: Box<str>,
    line: usize,
    members: Vec<Node>,
    /// It is a solution or the like, so its members are not kept.
    is_ignored: bool,
    /// The values that were in memory when it opened.
    values_before: usize,
}

impl Builder {
    pub fn new(hints: Hints) -> Self {
        Self {
            hints,
            open: Vec::new(),
            values: 0,
            found: Vec::new(),
            is_fruitful: false,
        }
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn open(&mut self, key: &str, line: usize) -> Result<(), String> {
        if self.depth() == DEPTH {
            return Err(TOO_DEEP.into());
        }
        let key = key.to_lowercase();
        let is_ignored = self
            .open
            .last()
            .is_some_and(|parent| parent.is_ignored || !key.is_empty() && names_a_companion(&key));
        self.open.push(OpenGroup {
            key: key.into(),
            line,
            members: Vec::new(),
            is_ignored,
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
        self.add(
            Node {
                key: key.to_lowercase().into(),
                line,
                value,
            },
            1 + text.len() / 64,
        )
    }

    /// The members of the innermost group so far, for a syntax that must adjust them.
    pub fn members_mut(&mut self) -> &mut [Node] {
        self.open
            .last_mut()
            .map_or(&mut [], |group| &mut group.members)
    }

    pub fn close(&mut self) -> Result<(), String> {
        let Some(group) = self.open.pop() else {
            return Ok(());
        };
        let node = Node {
            key: group.key,
            line: group.line,
            value: Value::Group(group.members),
        };
        if self.open.is_empty() {
            self.search(&node);
            self.values = 0;
            return Ok(());
        }
        self.add(node, 1)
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
        if is_due && may_be_a_puzzle && self.ends_with_a_puzzle() {
            self.hand_over();
        }
        if self.values > MOST_VALUES {
            Err(BARREN.into())
        } else {
            Ok(())
        }
    }

    /// A row of a large board may read as a small one, but it has few givens that it repeats.
    fn ends_with_a_puzzle(&self) -> bool {
        let Some(last) = self.open.last().and_then(|group| group.members.last()) else {
            return false;
        };
        let entries = search::entries(last, &Scope::new(&self.hints));
        entries
            .iter()
            .any(|entry| !entry.finding.is_fault() || entry.other_rules.is_some())
    }

    /// Searches the members that the innermost group has so far, and forgets them.
    fn hand_over(&mut self) {
        let Some((innermost, outer)) = self.open.split_last_mut() else {
            return;
        };
        let members = std::mem::take(&mut innermost.members);
        innermost.members = statements(&members);
        self.values = innermost.values_before;
        let mut node = Node {
            key: innermost.key.clone(),
            line: innermost.line,
            value: Value::Group(members),
        };
        for group in outer.iter().rev() {
            let mut members = statements(&group.members);
            members.push(node);
            node = Node {
                key: group.key.clone(),
                line: group.line,
                value: Value::Group(members),
            };
        }
        self.search(&node);
    }

    /// Hands over the puzzles that were whole when the document broke off.
    pub fn salvage(&mut self) {
        while !self.open.is_empty() {
            if self.ends_with_a_puzzle() {
                self.hand_over();
            }
            self.open.pop();
        }
    }

    fn search(&mut self, root: &Node) {
        let mut entries = match rules_stated_by(root) {
            Some(rules) => vec![Entry::new(root.line, Finding::OtherRules(Box::new(rules)))],
            None => search::entries(root, &Scope::new(&self.hints)),
        };
        // What is left of a collection after its last stretch may be just its statements.
        if self.is_fruitful {
            entries.retain(|entry| {
                entry.stands_alone || !matches!(entry.finding, Finding::OtherRules(_))
            });
        }
        for entry in &mut entries {
            entry.stands_alone |= root.is_record() && root.key.is_empty();
        }
        self.is_fruitful |= !entries.is_empty();
        self.found.append(&mut entries);
    }
}

/// The members that are no puzzles themselves, but may say something about their neighbours.
fn statements(members: &[Node]) -> Vec<Node> {
    let is_statement = |member: &&Node| {
        let is_short =
            member.text().is_none_or(|text| text.len() < 16) && member.members().len() <= 3;
        let is_flat = !member
            .members()
            .iter()
            .any(|inner| inner.is_group() || inner.text().is_some_and(|text| text.len() >= 16));
        let is_named = !member.key.is_empty() && numbered(&member.key).is_none();
        is_named && (is_short && is_flat || rules_stated_by(member).is_some())
    };
    members
        .iter()
        .filter(is_statement)
        .take(64)
        .cloned()
        .collect()
}
