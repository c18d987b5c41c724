//! The library's error, and the help that goes with a mistyped name.

/// Why a call was refused. The text says where, what, and what to do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text or numbers that are not a puzzle.
    #[error("{0}")]
    Input(String),
    /// A method, preset, parameter or budget that does not exist or makes no sense.
    #[error("{0}")]
    Setting(String),
    /// A store or report that cannot be read, written or extended.
    #[error("{0}")]
    Store(String),
    /// The stop flag ended work that has no partial result.
    #[error("interrupted")]
    Interrupted,
    /// A [`Plugin`](crate::Plugin) that panicked, or returned what cannot be used.
    #[error("{0}")]
    Plugin(String),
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
