//! The figures and tables that a plan orders, and the user's words for them.
//!
//! A manifest holds those of its latest plan. They have no bearing on its runs.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::lab::chart::{Decimal, USUAL_WIDTH_CM};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Orders {
    pub decimal: Decimal,
    pub labels: BTreeMap<String, String>,
    pub figures: Vec<FigureOrder>,
    pub tables: Vec<TableOrder>,
}

named_enum! {
    pub enum Kind as "kind of figure" {
        Bars = "bars" | "bar",
        Lines = "lines" | "line",
        Boxes = "boxes" | "box",
        HeatMap = "heat-map" | "heatmap" | "heat_map",
        Curves = "curves" | "curve",
        Ecdf = "ecdf",
    }
}

named_enum! {
    /// What is measured of a run. The last three are known only by iteration, for curves.
    pub enum Measure as "measure" {
        Success = "success",
        Iterations = "iterations" | "generations",
        Evaluations = "evaluations",
        Seconds = "seconds" | "time",
        Conflicts = "conflicts",
        BestFitness = "best",
        MeanFitness = "mean",
        Diversity = "diversity",
    }
}

impl Measure {
    /// What a run spends.
    pub const COSTS: [Self; 3] = [Self::Iterations, Self::Evaluations, Self::Seconds];

    pub fn is_cost(self) -> bool {
        Self::COSTS.contains(&self)
    }

    pub fn is_only_for_curves(self) -> bool {
        matches!(
            self,
            Self::BestFitness | Self::MeanFitness | Self::Diversity
        )
    }
}

named_enum! {
    pub enum Average as "average" {
        Median = "median",
        Mean = "mean",
    }
}

/// For each key, the values that are wanted.
pub type Only = Vec<(String, Vec<String>)>;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FigureOrder {
    pub name: String,
    pub kind: Kind,
    /// The keys of the horizontal axis. Curves and an ECDF have none.
    pub x: Vec<String>,
    /// The cost that is on their horizontal axis instead.
    pub against: Measure,
    pub series: Vec<String>,
    pub y: Measure,
    pub average: Average,
    pub only: Only,
    pub title: Option<String>,
    pub x_label: Option<String>,
    pub y_label: Option<String>,
    /// Without this, the figure chooses.
    pub log_x: Option<bool>,
    pub log_y: bool,
    pub has_intervals: bool,
    pub width_cm: f64,
}

impl FigureOrder {
    /// One with no keys yet.
    pub fn new(name: impl Into<String>, kind: Kind, y: Measure) -> Self {
        Self {
            name: name.into(),
            kind,
            x: Vec::new(),
            against: Measure::Evaluations,
            series: Vec::new(),
            y,
            average: Average::Median,
            only: Only::new(),
            title: None,
            x_label: None,
            y_label: None,
            log_x: None,
            log_y: false,
            has_intervals: true,
            width_cm: USUAL_WIDTH_CM,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TableOrder {
    pub name: String,
    pub rows: Vec<String>,
    pub columns: Vec<String>,
    pub values: Vec<Measure>,
    pub average: Average,
    pub only: Only,
    pub title: Option<String>,
}
