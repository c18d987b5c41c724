//! From values to places on the page.

#[derive(Clone, Copy)]
pub struct Axis<'a> {
    pub label: &'a str,
    logarithmic: bool,
    /// A value that must be in view.
    reach: f64,
}

impl<'a> Axis<'a> {
    /// It starts at 0.
    pub fn linear(label: &'a str) -> Self {
        Self {
            label,
            logarithmic: false,
            reach: 1.0,
        }
    }

    pub fn percent(label: &'a str) -> Self {
        Self {
            label,
            logarithmic: false,
            reach: 100.0,
        }
    }

    /// For numbers from 0 to 1.
    pub fn share(label: &'a str) -> Self {
        Self {
            label,
            logarithmic: false,
            reach: 0.1,
        }
    }

    pub fn logarithmic(label: &'a str) -> Self {
        Self {
            label,
            logarithmic: true,
            reach: 0.0,
        }
    }

    /// The scale that shows `values` between two places.
    pub fn fit(self, values: impl Iterator<Item = f64>, edges: [f64; 2]) -> Scale {
        let (least, most) = values
            .filter(|&value| value > 0.0)
            .fold((f64::MAX, self.reach), |(least, most), value| {
                (least.min(value), most.max(value))
            });
        if self.logarithmic {
            let (low, high) = if most > 0.0 {
                (least.log10().floor(), most.log10())
            } else {
                (0.0, 1.0)
            };
            let high = (high - 1e-9).ceil().max(low + 1.0);
            return Scale {
                logarithmic: true,
                ends: [low, high],
                step: ((high - low) / 6.0).ceil(),
                edges,
            };
        }
        let unit = 10_f64.powf((most / 6.0).log10().floor());
        // Counts get no marks between whole numbers.
        let unit = if self.reach < 1.0 {
            unit
        } else {
            unit.max(1.0)
        };
        let step = [1.0, 2.0, 5.0]
            .map(|times| times * unit)
            .into_iter()
            .find(|step| most / step <= 7.0)
            .unwrap_or(10.0 * unit);
        Scale {
            logarithmic: false,
            ends: [0.0, (most / step).ceil() * step],
            step,
            edges,
        }
    }
}

pub struct Scale {
    logarithmic: bool,
    /// The values, or their logarithms, at the edges.
    ends: [f64; 2],
    step: f64,
    edges: [f64; 2],
}

impl Scale {
    pub fn place(&self, value: f64) -> f64 {
        let value = if self.logarithmic {
            value.log10()
        } else {
            value
        };
        let share = ((value - self.ends[0]) / (self.ends[1] - self.ends[0])).clamp(0.0, 1.0);
        self.edges[0] + share * (self.edges[1] - self.edges[0])
    }

    pub fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let marks = (0..)
            .map(|index| self.ends[0] + f64::from(index) * self.step)
            .take_while(|&mark| mark <= self.ends[1] + 1e-9);
        marks
            .map(|mark| {
                if self.logarithmic {
                    10_f64.powf(mark)
                } else {
                    mark
                }
            })
            .map(|value| (value, short(value)))
    }
}

/// Three figures, with `k`, `M` or `G` for large numbers.
pub fn short(number: f64) -> String {
    let units = [(1e9, "G"), (1e6, "M"), (1e3, "k")];
    let (scale, unit) = units
        .into_iter()
        .find(|unit| number >= unit.0 * 0.9995)
        .unwrap_or((1.0, ""));
    let rounded: f64 = format!("{:.2e}", number / scale).parse().unwrap_or(number);
    format!("{rounded}{unit}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_cover_the_values() {
        let labels = |axis: Axis<'_>, values: [f64; 2]| {
            axis.fit(values.into_iter(), [0.0, 1.0])
                .ticks()
                .map(|tick| tick.1)
                .collect::<Vec<_>>()
        };
        assert_eq!(
            labels(Axis::linear(""), [3.0, 8200.0]),
            ["0", "2k", "4k", "6k", "8k", "10k"]
        );
        assert_eq!(
            labels(Axis::logarithmic(""), [0.004, 1.0]),
            ["0.001", "0.01", "0.1", "1"]
        );
    }
}
