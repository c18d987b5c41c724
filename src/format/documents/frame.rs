//! A table of puzzles with a column of rules, as pandas writes it to JSON.
//!
//! The rules of one puzzle must not be taken for those of all. So the table is turned into records.

use super::node::{Node, Value};

/// The records of `frame`, if it is such a table.
pub fn records(frame: &Node) -> Option<Node> {
    let field = |key: &str, node: &Node| Node::new(key, node.line, node.value.clone());
    let group = |members| Node::new("", frame.line, Value::Group(members));
    // `{"columns": ["grid", "rules"], "data": [[…, …], […, …]]}`
    if let Some((header, rows)) = frame.get(&["columns"]).zip(frame.get(&["data"])) {
        let names = header.members();
        names.iter().find(|name| name.text() == Some("rules"))?;
        let named = |(name, node): (&Node, &Node)| field(name.text().unwrap_or("?"), node);
        let record = |row: &Node| group(names.iter().zip(row.members()).map(named).collect());
        return Some(group(rows.members().iter().map(record).collect()));
    }
    // `{"grid": {"0": …, "1": …}, "rules": {"0": …, "1": …}}`
    let rules = frame.get(&["rules"])?.members();
    rules.first()?.key.parse::<usize>().ok()?;
    let mut records = Vec::new();
    for row in 0..rules.len() {
        let in_column = |column: &Node| Some(field(&column.key, column.members().get(row)?));
        let fields: Option<_> = frame.members().iter().map(in_column).collect();
        records.push(group(fields?));
    }
    Some(group(records))
}
