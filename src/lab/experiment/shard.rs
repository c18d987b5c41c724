//! Splitting a plan's runs between processes.

use std::str::FromStr;

use crate::error::Error;

/// A fixed share of a plan's runs, written `I/N` with I from 1. The default is all of them.
///
/// ```
/// let shard: evodoku::lab::Shard = "2/8".parse()?;
/// assert_eq!(shard.share(100), 13);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Default for Shard {
    fn default() -> Self {
        Self { index: 1, count: 1 }
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if let Some((index, count)) = text.split_once('/')
            && let Ok(index) = index.trim().parse()
            && let Ok(count) = count.trim().parse()
            && (1..=count).contains(&index)
        {
            return Ok(Self { index, count });
        }
        Err(Error::setting(format!(
            "{text:?} is no shard; write I/N with I from 1 to N, as in 2/8"
        )))
    }
}

impl Shard {
    /// How many of `runs` fall to it.
    pub fn share(self, runs: u64) -> u64 {
        runs / self.count + u64::from(self.index <= runs % self.count)
    }

    /// Which of its own runs the run of this number is. `None` if that falls to another shard.
    pub(super) fn position_of(self, number: u64) -> Option<usize> {
        (number % self.count + 1 == self.index).then_some((number / self.count) as usize)
    }

    /// How the name of its file ends. Shards whose files end alike never share a run.
    pub(in crate::lab) fn ending(self) -> String {
        format!("-of-{}.jsonl", self.count)
    }

    pub(in crate::lab) fn file(self) -> String {
        match self.count {
            1 => "runs.jsonl".to_owned(),
            _ => format!("runs-{}{}", self.index, self.ending()),
        }
    }
}
