//! Reading the values of flags.

use std::time::Duration;

pub fn pair(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(key, value)| (key.into(), value.into()))
        .ok_or("write KEY=VALUE, as in population=200")
}

pub fn whole(text: &str) -> Result<u64, &'static str> {
    crate::parse_count(text).ok_or("it must be a whole number, such as 5000, 2_000_000 or 2e6")
}

pub fn count(text: &str) -> Result<u64, &'static str> {
    Some(whole(text)?)
        .filter(|&number| number > 0)
        .ok_or("it must be 1 or more")
}

pub fn threads(text: &str) -> Result<usize, &'static str> {
    text.parse()
        .ok()
        .filter(|number| (1..=1024).contains(number))
        .ok_or("it must be from 1 to 1024")
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse::<f64>()
        .ok()
        .filter(|&seconds| seconds > 0.0)
        .ok_or("it must be a number of seconds above 0")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

pub fn percent(text: &str) -> Result<f64, &'static str> {
    text.trim_end_matches('%')
        .parse()
        .ok()
        .filter(|number| (0.0..=100.0).contains(number))
        .ok_or("it must be from 0 to 100")
}
