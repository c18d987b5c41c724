//! A table of puzzles with a column of rules, as pandas writes it to JSON column by column.
//!
//! The rules of one puzzle must not be taken for those of all. So the table is turned into records.

use super::node::{Node, Value};

/// The records of `frame`, if it is such a table.
pub fn records(frame: &Node) -> Option<Node> {
    let rows = by_column(frame).or_else(|| under_a_header(frame))?;
    let group = |members| Node {
        key: "".into(),
        line: frame.line,
        value: Value::Group(members),
    };
    Some(group(rows.into_iter().map(group).collect()))
}

fn under_key(key: &str, field: &Node) -> Node {
    Node {
        key: key.to_lowercase().into(),
        ..field.clone()
    }
}

/// `{"grid": {"0": …, "1": …}, "rules": {"0": …, "1": …}}`
fn by_column(frame: &Node) -> Option<Vec<Vec<Node>>> {
    let rules = frame.get(&["rules"])?.members();
    let is_numbered = |field: &Node| field.key.parse::<usize>().is_ok();
    let has_those_rows = |column: &Node| {
        let keys = column.members().iter().map(|field| &field.key);
        keys.eq(rules.iter().map(|field| &field.key))
    };
    let columns = frame.members();
    if rules.is_empty() || !rules.iter().all(is_numbered) || !columns.iter().all(has_those_rows) {
        return None;
    }
    let record = |row: usize| {
        let field = |column: &Node| under_key(&column.key, &column.members()[row]);
        columns.iter().map(field).collect()
    };
    Some((0..rules.len()).map(record).collect())
}

/// `{"columns": ["grid", "rules"], "data": [[…, …], […, …]]}`
fn under_a_header(frame: &Node) -> Option<Vec<Vec<Node>>> {
    let header = frame.get(&["columns"])?.members();
    let names: Vec<&str> = header
        .iter()
        .map(|name| name.text().unwrap_or("?"))
        .collect();
    let rows = frame.get(&["data"]).filter(|_| names.contains(&"rules"))?;
    let record = |row: &Node| {
        let fields = names.iter().zip(row.members());
        fields.map(|(name, field)| under_key(name, field)).collect()
    };
    Some(rows.members().iter().map(record).collect())
}
