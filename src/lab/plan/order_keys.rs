//! Reading the keys of one `[[figure]]` or `[[table]]`. An error names the line of the key.

use std::str::FromStr;

use itertools::Itertools;

use super::spec::{OrderSpec, Placed};
use crate::Error;
use crate::error::suggest;
use crate::lab::experiment::breakdown::{self, Breakdown};
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::orders::{Measure, Only};
use crate::lab::layout;

const LONGEST_NAME: usize = 100;

pub struct OrderKeys<'a> {
    spec: &'a OrderSpec,
    manifest: &'a Manifest,
    /// `[[figure]]` or `[[table]]`.
    what: &'static str,
}

impl<'a> OrderKeys<'a> {
    /// It fails if `spec` has a key that is not `known`.
    pub fn new(
        spec: &'a OrderSpec,
        manifest: &'a Manifest,
        what: &'static str,
        known: &[&str],
    ) -> Result<Self, Error> {
        let keys = Self {
            spec,
            manifest,
            what,
        };
        if let Some((key, _)) = spec.keys.iter().find(|(key, _)| !known.contains(&&**key)) {
            let advice = suggest(key, known.iter().copied());
            return Err(keys.error(key, format!("a {what} has no key `{key}`; {advice}")));
        }
        Ok(keys)
    }

    /// An error at `key`. If the order lacks that key, the error is at the order itself.
    pub fn error(&self, key: &str, reason: impl Into<String>) -> Error {
        let own = self.list(key).first().map(|value| &value.place);
        Error::setting(reason).at(own.unwrap_or(&self.spec.place).clone())
    }

    pub fn lacks(&self, key: &str, example: &str) -> Error {
        let what = self.what;
        self.error(
            key,
            format!("this {what} needs `{key}`, as in {key} = \"{example}\""),
        )
    }

    pub fn list(&self, key: &str) -> &'a [Placed<String>] {
        let entry = self.spec.keys.iter().find(|(own, _)| own == key);
        entry.map_or(&[], |(_, values)| values)
    }

    pub fn text(&self, key: &str) -> Result<Option<String>, Error> {
        match self.list(key) {
            [] => Ok(None),
            [only] => Ok(Some(only.value.clone())),
            _ => Err(self.error(key, format!("`{key}` takes one value, and not a list"))),
        }
    }

    pub fn choice<T: FromStr<Err = Error>>(&self, key: &str) -> Result<Option<T>, Error> {
        let parsed = self.text(key)?.map(|text| text.parse::<T>()).transpose();
        parsed.map_err(|error| self.error(key, error.to_string()))
    }

    pub fn flag(&self, key: &str) -> Result<Option<bool>, Error> {
        let parsed = self.text(key)?.map(|text| text.parse()).transpose();
        parsed.map_err(|_| self.error(key, format!("`{key}` is true or false")))
    }

    /// It becomes the name of files.
    pub fn name(&self) -> Result<String, Error> {
        let name = self.text("name")?;
        let name = name.ok_or_else(|| self.lacks("name", "by-tenure"))?;
        if name.len() > LONGEST_NAME || !layout::is_a_plain_name(&name) {
            let reason = format!(
                "`{name}` cannot name a file; use up to {LONGEST_NAME} letters, digits, `-` and `_`"
            );
            return Err(self.error("name", reason));
        }
        Ok(name)
    }

    /// The keys that one side lists, such as `x`.
    pub fn side(&self, key: &str) -> Result<Vec<String>, Error> {
        let check = |name: &String| {
            breakdown::check_key(self.manifest, name).map_err(Error::setting)?;
            Ok(name.clone())
        };
        self.list(key).iter().map(|name| name.with(check)).collect()
    }

    pub fn only(&self) -> Result<Only, Error> {
        let mut only = Only::new();
        for (key, values) in &self.spec.only {
            let Some(first) = values.first() else {
                return Err(self.error(key, format!("`{key}` is an empty list")));
            };
            only.push((
                key.clone(),
                values.iter().map(|one| one.value.clone()).collect(),
            ));
            breakdown::check_key(self.manifest, key)
                .and_then(|()| Breakdown::ordered(self.manifest, &only, [&[], &[]]))
                .map_err(|reason| first.error(reason))?;
        }
        Ok(only)
    }

    /// `sides` are the keys that the two sides list. An error is at `key`.
    pub fn breakdown(
        &self,
        only: &Only,
        sides: [&[String]; 2],
        key: &str,
    ) -> Result<Breakdown<'a>, Error> {
        let all = sides.concat();
        if let Some(twice) = all.iter().duplicates().next() {
            return Err(self.error(key, format!("`{twice}` is named twice")));
        }
        Breakdown::ordered(self.manifest, only, sides).map_err(|reason| self.error(key, reason))
    }
}

/// A measure of how runs ended, for a point of a figure or a cell of a table.
pub fn measure_of_a_point(text: &str) -> Result<Measure, Error> {
    let measure: Measure = text.parse()?;
    if measure.is_only_for_curves() {
        let others = "success, iterations, evaluations, seconds or conflicts";
        return Err(Error::setting(format!(
            "`{text}` is only for curves; choose {others}"
        )));
    }
    Ok(measure)
}
