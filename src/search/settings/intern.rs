//! Names that are known only at run time, for types that hold `&'static` ones. Each is kept once, for good.

use std::collections::BTreeSet;
use std::sync::Mutex;

use crate::threads::lock;

pub(crate) fn intern(name: &str) -> &'static str {
    static KEPT: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut kept = lock(&KEPT);
    if let Some(known) = kept.get(name) {
        return known;
    }
    let name = String::leak(name.to_owned());
    kept.insert(name);
    name
}

pub(crate) fn intern_list(names: Vec<&'static str>) -> &'static [&'static str] {
    static KEPT: Mutex<BTreeSet<&'static [&'static str]>> = Mutex::new(BTreeSet::new());
    let mut kept = lock(&KEPT);
    if let Some(known) = kept.get(&names[..]) {
        return known;
    }
    let names = Vec::leak(names);
    kept.insert(names);
    names
}
