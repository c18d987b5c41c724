//! The library's error, and the help that goes with a mistyped name.

use std::fmt;
use std::sync::Arc;

/// Why a call was refused. Its text says where, what, and what to do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text or numbers that are not a puzzle.
    #[error(transparent)]
    Input(Fault),
    /// A method, preset, parameter, budget or plan that does not exist or makes no sense.
    #[error(transparent)]
    Setting(Fault),
    /// A store or report that cannot be read, written or extended.
    #[error(transparent)]
    Store(Fault),
    /// The budget ran out before a puzzle met an [`Order`](crate::Order). It says how near the search came.
    #[error(transparent)]
    Unmet(Fault),
    /// The stop flag ended work that has no partial result.
    #[error("interrupted")]
    Interrupted,
    /// A [`Plugin`](crate::Plugin) that panicked, or returned what cannot be used.
    #[error(transparent)]
    Plugin(Fault),
}

/// What is wrong, where it is, and the error that lay behind it.
///
/// `{}` shows the place and the message. `{:#}` adds the source, for a caller that does not show it.
#[derive(Clone, Debug)]
pub struct Fault {
    /// What is wrong, and what to do.
    pub message: String,
    /// Where the user should look.
    pub place: Option<Place>,
    /// A command that tells more.
    command: Option<String>,
    source: Option<Arc<dyn std::error::Error + Send + Sync>>,
}

/// Where a user gave what is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// A file, a flag, or the key of a plan that was given as a value.
    pub name: String,
    /// The line of a file, from 1.
    pub line: Option<usize>,
}

impl Place {
    /// A flag, or a key of a plan that was given as a value.
    pub fn named(name: &str) -> Self {
        let name = name.to_owned();
        Self { name, line: None }
    }

    /// A line of a file, from 1.
    pub fn line_of(file: &str, line: usize) -> Self {
        Self {
            name: file.to_owned(),
            line: Some(line),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(out, "{}:{line}", self.name),
            None => write!(out, "{}", self.name),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(out, "{place}: ")?;
        }
        write!(out, "{}", self.message)?;
        match (&self.command, &self.source) {
            (Some(command), _) => write!(out, " See `{command}`."),
            (_, Some(source)) if out.alternate() => write!(out, ": {source}"),
            _ => Ok(()),
        }
    }
}

impl std::error::Error for Fault {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.source.as_deref()?)
    }
}

/// Two faults are equal if they read the same.
impl PartialEq for Fault {
    fn eq(&self, other: &Self) -> bool {
        self.message == other.message && self.place == other.place
    }
}

impl Eq for Fault {}

impl Fault {
    fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            place: None,
            command: None,
            source: None,
        }
    }
}

impl Error {
    /// An [`Error::Input`] with this message.
    pub fn input(message: impl Into<String>) -> Self {
        Self::Input(Fault::new(message))
    }

    /// An [`Error::Setting`] with this message.
    pub fn setting(message: impl Into<String>) -> Self {
        Self::Setting(Fault::new(message))
    }

    /// An [`Error::Store`] with this message.
    pub fn store(message: impl Into<String>) -> Self {
        Self::Store(Fault::new(message))
    }

    /// An [`Error::Plugin`] with this message.
    pub fn plugin(message: impl Into<String>) -> Self {
        Self::Plugin(Fault::new(message))
    }

    pub(crate) fn unmet(message: impl Into<String>) -> Self {
        Self::Unmet(Fault::new(message))
    }

    /// The same error, found at `place`. A place that it has already is nearer, and is kept.
    pub fn at(self, place: impl Into<Option<Place>>) -> Self {
        self.amended(|fault| fault.place = fault.place.take().or(place.into()))
    }

    /// The same error, with the one that lay behind it. The message should not repeat that one.
    pub fn caused_by(self, source: impl std::error::Error + Send + Sync + 'static) -> Self {
        self.amended(|fault| fault.source = Some(Arc::new(source)))
    }

    /// The same error, with a command that tells more.
    pub(crate) fn see(self, command: &str) -> Self {
        self.amended(|fault| fault.command = Some(command.to_owned()))
    }

    fn amended(mut self, amend: impl FnOnce(&mut Fault)) -> Self {
        match &mut self {
            Self::Input(fault) | Self::Setting(fault) => amend(fault),
            Self::Store(fault) | Self::Plugin(fault) | Self::Unmet(fault) => amend(fault),
            Self::Interrupted => {}
        }
        self
    }
}

/// What to say after "there is no `name`": the nearest known name, or all of them.
pub(crate) fn suggest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    if let Some(advice) = crate::usual_names::advice(name, &known) {
        return advice;
    }
    let likeness = |other: &str| strsim::jaro_winkler(&name.to_lowercase(), other);
    match known
        .iter()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
    {
        Some(nearest) if likeness(nearest) > 0.8 => format!("did you mean `{nearest}`?"),
        Some(_) => format!("choose from {}.", known.join(", ")),
        None => "it takes none.".to_owned(),
    }
}

/// What a caught panic said.
pub(crate) fn panic_message(payload: &(dyn std::any::Any + Send)) -> &str {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let literal = payload.downcast_ref::<&str>().copied();
    formatted.or(literal).unwrap_or("no cause is known")
}
