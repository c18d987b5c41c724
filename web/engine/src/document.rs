//! The text of a plan, as a form reads and changes it. A change keeps all comments and all other lines.

use serde::{Deserialize, Serialize};
use toml_edit::{ArrayOfTables, DocumentMut, InlineTable, Item, Table, TableLike, Value};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::request::Request;

/// The keys that a plan repeats, as in `[[run]]`.
const REPEATED: [&str; 3] = ["run", "figure", "table"];

/// A value of a plan. A number is its text, as it is spelled there.
#[derive(Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Node {
    Text(String),
    Flag(bool),
    List(Vec<Node>),
    Table(Vec<(String, Node)>),
}

impl Node {
    fn of_table(table: &dyn TableLike) -> Self {
        let entry = |(key, item): (&str, &Item)| (key.to_owned(), Self::of_item(item));
        Self::Table(table.iter().map(entry).collect())
    }

    fn of_item(item: &Item) -> Self {
        match item {
            Item::Value(value) => Self::of_value(value),
            Item::Table(table) => Self::of_table(table),
            Item::ArrayOfTables(list) => {
                Self::List(list.iter().map(|one| Self::of_table(one)).collect())
            }
            Item::None => Self::List(Vec::new()),
        }
    }

    fn of_value(value: &Value) -> Self {
        match value {
            Value::String(text) => Self::Text(text.value().clone()),
            Value::Boolean(flag) => Self::Flag(*flag.value()),
            Value::Array(list) => Self::List(list.iter().map(Self::of_value).collect()),
            Value::InlineTable(table) => Self::of_table(table),
            number => Self::Text(number.clone().decorated("", "").to_string()),
        }
    }

    fn to_value(&self) -> Value {
        match self {
            Self::Text(text) => {
                let is_numeric = text.chars().all(|one| "0123456789._-e".contains(one));
                let number = text.parse().ok().filter(|_| is_numeric);
                number.unwrap_or_else(|| text.into())
            }
            Self::Flag(flag) => (*flag).into(),
            Self::List(list) => list.iter().map(Self::to_value).collect(),
            Self::Table(entries) => {
                let values = entries.iter().map(|(key, node)| (key, node.to_value()));
                InlineTable::from_iter(values).into()
            }
        }
    }
}

/// `None` if the text is not TOML.
#[wasm_bindgen(js_name = readPlan)]
pub fn read_plan(text: &str) -> Result<Option<Ts<Node>>, JsError> {
    let document = text.parse::<DocumentMut>().ok();
    let root = document.map(|document| Node::of_table(document.as_table()).into_ts());
    Ok(root.transpose()?)
}

/// The plan with `node` at `path`, such as `run`, `0`, `method`. Without a node, the value is removed.
#[wasm_bindgen(js_name = editPlan)]
pub fn edit_plan(text: &str, path: Vec<String>, node: Option<Ts<Node>>) -> Result<String, JsError> {
    let mut document: DocumentMut = text.parse()?;
    let node = node.map(|node| node.to_rust()).transpose()?;
    let path = Vec::from_iter(path.iter().map(String::as_str));
    edit(&mut document, &path, node.as_ref());
    Ok(document.to_string())
}

fn edit(document: &mut DocumentMut, path: &[&str], node: Option<&Node>) {
    match path {
        [key, number, rest @ ..] if REPEATED.contains(key) => {
            let mut tables = as_repeated(std::mem::take(&mut document[key]));
            edit_repeated(&mut tables, number.parse().unwrap_or(0), rest, node);
            if tables.is_empty() {
                document.remove(key);
            } else {
                document[key] = tables.into();
            }
        }
        ["labels", _] if !document.contains_key("labels") => {
            document["labels"] = Table::new().into();
            set(document.as_table_mut(), path, node);
        }
        _ => set(document.as_table_mut(), path, node),
    }
}

/// A plan may also have a lone `[run]`, or a list of tables in one line.
fn as_repeated(item: Item) -> ArrayOfTables {
    let lone = |item: Item| ArrayOfTables::from_iter(item.into_table().ok());
    item.into_array_of_tables().unwrap_or_else(lone)
}

/// A `number` past the last table adds one.
fn edit_repeated(tables: &mut ArrayOfTables, number: usize, path: &[&str], node: Option<&Node>) {
    match (tables.get_mut(number), node) {
        (Some(_), None) if path.is_empty() => drop(tables.remove(number)),
        (Some(table), _) => set(table, path, node),
        (None, Some(node)) => tables.extend(Item::from(node.to_value()).into_table().ok()),
        (None, None) => {}
    }
}

/// A table on the way is made if it is missing, and removed once it is empty.
fn set(table: &mut dyn TableLike, path: &[&str], node: Option<&Node>) {
    match (path, node) {
        ([], _) => {}
        ([key], None) => drop(table.remove(key)),
        ([key], Some(node)) => {
            let mut value = node.to_value();
            let item = table.entry(key).or_insert(Item::None);
            if let Some(old) = item.as_value() {
                value.decor_mut().clone_from(old.decor());
            }
            *item = value.into();
        }
        ([key, rest @ ..], _) => {
            let item = table.entry(key).or_insert(Item::None);
            if !item.is_table_like() {
                *item = InlineTable::new().into();
            }
            if let Some(inner) = item.as_table_like_mut() {
                set(inner, rest, node);
            }
            item.as_inline_table_mut().map(InlineTable::fmt);
            if item.as_table_like().is_some_and(|inner| inner.is_empty()) {
                table.remove(key);
            }
        }
    }
}

/// The plan that runs each of these settings on the group `puzzles`. They all have one budget.
#[wasm_bindgen(js_name = planFor)]
pub fn plan_for(
    requests: Vec<Ts<Request>>,
    puzzles: String,
    seeds: String,
) -> Result<String, JsError> {
    let mut document = DocumentMut::new();
    let mut put = |path: &[&str], node: Node| edit(&mut document, path, Some(&node));
    put(&["puzzles"], Node::List(vec![Node::Text(puzzles)]));
    put(&["seeds"], Node::Text(seeds));
    for (number, request) in requests.iter().enumerate() {
        let pairs = request.to_rust()?.recipe()?.pairs();
        let number = number.to_string();
        put(&["run", &number], Node::Table(Vec::new()));
        for (key, text) in pairs {
            let text = Node::Text(text);
            match key.strip_prefix("p.") {
                Some(name) => put(&["run", &number, "params", name], text),
                None if key == "seed" => {}
                None if key.starts_with("max_") => put(&[&key], text),
                None => put(&["run", &number, &key], text),
            }
        }
    }
    Ok(document.to_string())
}
