//! Writing an experiment as TOML, for the user to read and to run again.

use toml::{Table, Value};

use super::spec::{Lists, METHOD_KEYS, OrderSpec, Placed, PlanSpec, RunSpec};
use crate::Budget;

impl PlanSpec {
    pub(in crate::lab) fn to_toml(&self) -> String {
        let mut plan = Table::new();
        add(&mut plan, "title", self.title.clone());
        add(&mut plan, "puzzles", list_of(&self.puzzles));
        add(&mut plan, "rules", list_of(&self.rules));
        let seeds = self.seeds.as_ref().map(|seeds| seeds.value.to_string());
        add(&mut plan, "seeds", seeds.as_deref().map(value_of));
        for (key, text) in &self.shared {
            plan.insert(key.clone(), value_of(&text.value));
        }
        let decimal = self.decimal.as_ref().map(|sign| sign.value.clone());
        add(&mut plan, "decimal", decimal);
        let runs = Vec::from_iter(self.runs.iter().map(table_of_run));
        add(&mut plan, "run", Some(runs));
        add(&mut plan, "needs", table_of_lists(&self.needs));
        let label =
            |(word, label): &(String, Placed<String>)| (word.clone(), label.value.clone().into());
        let labels = Table::from_iter(self.labels.iter().map(label));
        add(&mut plan, "labels", (!labels.is_empty()).then_some(labels));
        for (key, orders) in [("figure", &self.figures), ("table", &self.tables)] {
            let tables = Vec::from_iter(orders.iter().map(table_of_order));
            add(&mut plan, key, (!tables.is_empty()).then_some(tables));
        }
        plan.to_string()
    }
}

fn table_of_run(run: &RunSpec) -> Table {
    let mut table = Table::new();
    let mut params = Table::new();
    add(&mut table, "name", run.name.clone());
    for (key, text) in &run.fixed {
        let is_param =
            !METHOD_KEYS.contains(&key.as_str()) && !Budget::KEYS.contains(&key.as_str());
        let home = if is_param { &mut params } else { &mut table };
        home.insert(key.clone(), value_of(&text.value));
    }
    add(&mut table, "params", Some(params));
    add(&mut table, "sweep", table_of_lists(&run.sweep));
    table
}

fn table_of_order(order: &OrderSpec) -> Table {
    let mut table = Table::new();
    for (key, texts) in &order.keys {
        match &texts[..] {
            [text] => {
                let flag = text.value.parse().map(Value::Boolean);
                table.insert(key.clone(), flag.unwrap_or_else(|_| value_of(&text.value)));
            }
            _ => add(&mut table, key, list_of(texts)),
        }
    }
    add(&mut table, "only", table_of_lists(&order.only));
    table
}

/// A key without a value is left out.
fn add(table: &mut Table, key: &str, value: Option<impl Into<Value>>) {
    table.extend(value.map(|value| (key.to_owned(), value.into())));
}

fn table_of_lists(lists: &Lists) -> Option<Table> {
    let mut table = Table::new();
    for (key, texts) in lists {
        add(&mut table, key, list_of(texts));
    }
    (!table.is_empty()).then_some(table)
}

fn list_of(texts: &[Placed<String>]) -> Option<Vec<Value>> {
    let values = texts.iter().map(|text| value_of(&text.value));
    (!texts.is_empty()).then(|| values.collect())
}

/// It is a number if TOML spells that number as `text` does, so that a setting keeps its name.
fn value_of(text: &str) -> Value {
    let whole = text.parse().map(Value::Integer);
    let number = whole.or_else(|_| text.parse().map(Value::Float)).ok();
    let number = number.filter(|number| number.to_string() == text);
    number.unwrap_or_else(|| text.into())
}
