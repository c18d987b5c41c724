//! The keys under which a JSON record has its rules. A classic puzzle has none of them.

use serde::{Deserialize, Serialize};

use crate::board::{Cage, Grid, Rule, Rules, Shape};
use crate::error::Error;

/// `rules`, `regions` and `cages`, to be flattened into a record.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct RuleKeys {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    rules: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    regions: Option<Vec<u32>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    cages: Vec<Cage>,
}

impl RuleKeys {
    /// Jigsaw and killer are not among `rules`: the other two keys say so.
    pub fn of(rules: &Rules) -> Self {
        if rules.is_classic() {
            return Self::default();
        }
        let mut named = rules.named();
        named.retain(|rule| !matches!(rule, Rule::Jigsaw | Rule::Killer));
        Self {
            rules: named.iter().map(|rule| rule.name().to_owned()).collect(),
            regions: rules.regions().map(<[u32]>::to_vec),
            cages: rules.cages().to_vec(),
        }
    }

    /// Whether the record has none of the keys.
    pub fn is_classic(&self) -> bool {
        *self == Self::default()
    }

    /// The same three keys as the columns of a CSV file.
    #[cfg(feature = "cli")]
    pub(crate) const COLUMNS: [&str; 3] = ["rules", "regions", "cages"];

    /// The fields under [`COLUMNS`](Self::COLUMNS), for a board of this `shape`.
    #[cfg(feature = "cli")]
    pub(crate) fn fields(&self, shape: Shape) -> [String; 3] {
        let cage_in_words = |cage: &Cage| {
            let cells = cage.cells.iter().map(|&cell| shape.cell_name(cell));
            format!("{}: {}", cage.sum, Vec::from_iter(cells).join(" "))
        };
        let labels = self.regions.iter().flatten().map(u32::to_string);
        [
            self.rules.join(" "),
            Vec::from_iter(labels).join(" "),
            Vec::from_iter(self.cages.iter().map(cage_in_words)).join("; "),
        ]
    }

    /// The grid of a record that has these keys, and this `box` and `grid`.
    pub fn grid(&self, sides: Option<[usize; 2]>, cells: Vec<u8>) -> Result<Grid, Error> {
        let rules = match (&self.regions, sides) {
            (Some(labels), _) => Rules::jigsaw(labels)?,
            (None, Some([rows, columns])) => Rules::new(Shape::new(rows, columns)?),
            (None, None) => Rules::new(Shape::without_boxes(cells.len().isqrt())?),
        };
        let named: Result<Vec<Rule>, Error> = self.rules.iter().map(|name| name.parse()).collect();
        let rules = rules.with_extra_units(&named?)?;
        Grid::with_rules(rules.with_cages(self.cages.clone())?, cells)
    }
}

/// A grid with its rules, as one line of JSON that reads back as a puzzle.
pub fn json(grid: &Grid) -> String {
    #[derive(Serialize)]
    struct Bare<'a> {
        #[serde(rename = "box")]
        sides: Option<[usize; 2]>,
        grid: &'a [u8],
        #[serde(flatten)]
        rules: RuleKeys,
    }
    let bare = Bare {
        sides: grid.shape().box_sides(),
        grid: grid.cells(),
        rules: RuleKeys::of(grid.rules()),
    };
    // It holds nothing that JSON cannot.
    serde_json::to_string(&bare).unwrap_or_default()
}
