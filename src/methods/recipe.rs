//! One description of a run, for every front end.
//!
//! The command line, the screen, plans, Python and the web page each fill in a [`Recipe`]. It alone
//! builds the solver, and writes the command and the link that replay the run.

use super::registry;
use crate::board::Shape;
use crate::error::Error;
use crate::logic::Presolve;
use crate::search::{Budget, MethodInfo, Param, Plugin, Slot, Solver, SolverBuilder, count_from};

/// A method with its settings, none of them checked yet. What is left out has its default.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Recipe {
    /// The name of the method.
    pub method: String,
    /// The name of the preset.
    pub preset: Option<String>,
    /// What differs from the preset. Of two values for one name, the later wins.
    pub params: Vec<(String, String)>,
    /// The logic that is applied first.
    pub presolve: Option<Presolve>,
    /// The seed.
    pub seed: Option<u64>,
    /// The limits.
    pub budget: Budget,
}

/// The method of this name, among `handed` or else in the registry.
pub fn find_method(name: &str, handed: &[Plugin]) -> Result<MethodInfo, Error> {
    let plugin = handed.iter().find(|plugin| plugin.is(Slot::Method, name));
    match plugin.and_then(Plugin::method_info) {
        Some(method) => Ok(method),
        None => Ok(registry::method(name)?.shared()),
    }
}

/// Building.
impl Recipe {
    /// The method with its default preset.
    pub fn new(method: &str) -> Self {
        Self {
            method: method.to_owned(),
            ..Self::default()
        }
    }

    /// Its parameters may name the plugins that are `handed` to it.
    pub fn builder(&self, handed: &[Plugin]) -> Result<SolverBuilder, Error> {
        let method = find_method(&self.method, handed)?;
        let mut builder = method.solver().plugins(handed.to_vec()).budget(self.budget);
        if let Some(preset) = &self.preset {
            builder = builder.preset(preset);
        }
        if let Some(level) = self.presolve {
            builder = builder.presolve(level);
        }
        for (name, value) in &self.params {
            builder = builder.param(name, value);
        }
        Ok(builder)
    }

    /// The solver, with no plugins but the registered ones.
    pub fn solver(&self) -> Result<Solver, Error> {
        self.builder(&[])?.build()
    }

    /// Whether `solve` would give it more walkers on such a board, if it had threads to spare.
    pub fn takes_spare_threads(&self, shape: Shape) -> bool {
        let names_walkers = self.params.iter().any(|(name, _)| name == "walkers");
        let forms_a_team = ["auto", "guided"].contains(&self.method.as_str());
        forms_a_team && super::guided::gains_from_walkers(shape) && !names_walkers
    }

    /// The same run with a walker for each of `threads`, if that helps on such a board.
    pub fn on_threads(&self, threads: usize, shape: Shape) -> Self {
        let mut recipe = self.clone();
        if self.takes_spare_threads(shape) {
            let walkers = super::guided::walkers_for(threads, shape);
            recipe
                .params
                .push(("walkers".to_owned(), walkers.to_string()));
        }
        recipe
    }
}

/// As keys and values, which is how a link has it. A flag of `solve` is the same key with hyphens.
impl Recipe {
    /// Sets one key. A parameter's key is `p.NAME`. An empty text leaves the default.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        if let Some(name) = key.strip_prefix("p.") {
            self.params.push((name.to_owned(), text.to_owned()));
            return Ok(());
        }
        let text = text.trim();
        match key {
            _ if text.is_empty() => {}
            "method" => self.method = text.to_owned(),
            "preset" => self.preset = Some(text.to_owned()),
            "presolve" => self.presolve = Some(text.parse()?),
            "seed" => self.seed = Some(count_from(0, "the seed", text)?),
            _ => self.budget.set(key, text)?,
        }
        Ok(())
    }

    /// All that it sets, in the form that [`set`](Self::set) reads.
    pub fn pairs(&self) -> Vec<(String, String)> {
        let mut pairs = Vec::new();
        let mut add = |key: &str, value: Option<String>| {
            pairs.extend(value.map(|value| (key.to_owned(), value)))
        };
        add("method", Some(self.method.clone()));
        add("preset", self.preset.clone());
        for (name, value) in &self.params {
            add(&format!("p.{name}"), Some(value.clone()));
        }
        add("presolve", self.presolve.map(|level| level.name().into()));
        add("seed", self.seed.map(|seed| seed.to_string()));
        for (key, limit) in self.budget.pairs() {
            add(key, Some(limit));
        }
        pairs
    }

    /// The flags of `solve` that say the same.
    pub fn flags(&self) -> Vec<String> {
        let flag = |(key, value): (String, String)| match key.strip_prefix("p.") {
            Some(name) => ["-p".to_owned(), format!("{name}={value}")],
            None if key == "method" => ["-m".to_owned(), value],
            None => [format!("--{}", Param::name_for(&key)), value],
        };
        self.pairs().into_iter().flat_map(flag).collect()
    }

    /// The command that makes this run on `input`, whose board has this shape, with any number of cores.
    pub fn command(&self, input: &str, shape: Shape) -> String {
        let mut words = vec!["evodoku".to_owned(), "solve".to_owned(), input.to_owned()];
        if shape.has_boxes() && Shape::of_size(shape.size()) != Ok(shape) {
            words.extend(["--box".to_owned(), shape.to_string()]);
        }
        words.extend(self.on_threads(1, shape).flags());
        let words: Vec<String> = words.iter().map(|word| quoted(word)).collect();
        words.join(" ")
    }
}

/// A setting in a few words: the method, then its preset and parameters, as in `ga classic mutation=0.3`.
impl std::str::FromStr for Recipe {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut words = text.split_whitespace();
        let mut recipe = Self::new(words.next().unwrap_or_default());
        for word in words {
            match word.split_once('=') {
                Some(("presolve", level)) => recipe.presolve = Some(level.parse()?),
                Some((name, value)) => recipe.params.push((name.to_owned(), value.to_owned())),
                None if recipe.preset.is_none() => recipe.preset = Some(word.to_owned()),
                None => {
                    let form =
                        "a method, a preset and any parameters, as in `ga classic mutation=0.3`";
                    return Err(Error::setting(format!("a setting is {form}, not `{text}`")));
                }
            }
        }
        recipe.solver().map(|_| recipe)
    }
}

impl Recipe {
    /// The setting in the words that `parse` reads.
    pub(crate) fn words(&self) -> String {
        let mut words = vec![self.method.clone()];
        words.extend(self.preset.clone());
        words.extend(
            self.params
                .iter()
                .map(|(name, value)| format!("{name}={value}")),
        );
        words.extend(
            self.presolve
                .map(|level| format!("presolve={}", level.name())),
        );
        words.join(" ")
    }
}

/// `word`, as a shell would read it back. `shlex` would also quote each `key=value`, which is safe as it is.
fn quoted(word: &str) -> String {
    let is_safe = |symbol: char| symbol.is_ascii_alphanumeric() || "-_./:=".contains(symbol);
    if word.chars().all(is_safe) && !word.is_empty() {
        return word.to_owned();
    }
    if cfg!(windows) {
        // `cmd` knows no single quotes.
        return format!("\"{}\"", word.replace('"', "\\\""));
    }
    shlex::try_quote(word).map_or_else(|_| format!("{word:?}"), String::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(pairs: Vec<(String, String)>) -> Recipe {
        let mut recipe = Recipe::default();
        for (key, value) in pairs {
            recipe.set(&key, &value).unwrap();
        }
        recipe
    }

    #[test]
    fn its_keys_read_back() {
        let link = "method=ga&preset=boxes&p.mutation=5%&presolve=singles&seed=7&time_limit=inf&max_evals=9&max_iters=0&max_stale=3";
        let pair = |pair: &str| {
            pair.split_once('=')
                .map(|(key, value)| (key.to_owned(), value.to_owned()))
        };
        let pairs: Vec<_> = link.split('&').filter_map(pair).collect();
        assert_eq!(read(pairs.clone()).pairs(), pairs);
    }

    #[test]
    fn a_command_names_the_walkers_where_spare_threads_would_add_some() {
        let command = |size| Recipe::new("auto").command("p.txt", Shape::of_size(size).unwrap());
        assert_eq!(command(9), "evodoku solve p.txt -m auto");
        assert_eq!(command(25), "evodoku solve p.txt -m auto -p walkers=1");
    }
}
