//! Reading the values of flags.

use std::time::Duration;

pub fn pair(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(key, value)| (key.into(), value.into()))
        .ok_or("write KEY=VALUE, as in population=200")
}

pub fn whole(text: &str) -> Result<u64, &'static str> {
    crate::search::parse_count(text)
        .ok_or("it must be a whole number, such as 5000, 2_000_000 or 2e6")
}

pub fn count(text: &str) -> Result<u64, &'static str> {
    match whole(text)? {
        0 => Err("it must be 1 or more"),
        number => Ok(number),
    }
}

pub fn threads(text: &str) -> Result<usize, &'static str> {
    text.parse()
        .ok()
        .filter(|number| (1..=1024).contains(number))
        .ok_or("it must be from 1 to 1024")
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    crate::search::parse_time_limit(text).ok_or("it must be a number of seconds above 0")
}

pub fn percent(text: &str) -> Result<f64, &'static str> {
    text.trim_end_matches('%')
        .parse()
        .ok()
        .filter(|number| (0.0..=100.0).contains(number))
        .ok_or("it must be from 0 to 100")
}

/// One word of `--rules`.
pub fn rule(word: &str) -> Result<String, crate::Error> {
    crate::format::Hints::default().add_rule(word)?;
    Ok(word.to_owned())
}
