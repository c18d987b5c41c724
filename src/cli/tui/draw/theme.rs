//! Amber on black. Whatever colour tells apart, an attribute does too.

use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType};

const fn ink(colour: u8) -> Style {
    Style::new().fg(Color::Indexed(colour))
}

pub const PLAIN: Style = ink(214).bg(Color::Indexed(16));
pub const FAINT: Style = ink(136);
pub const BRIGHT: Style = ink(229).add_modifier(Modifier::BOLD);
pub const INVERSE: Style = ink(214).add_modifier(Modifier::REVERSED);
pub const GOOD: Style = ink(46).add_modifier(Modifier::BOLD);
pub const BAD: Style = ink(203).add_modifier(Modifier::BOLD);
/// Behind every other box, where there is no room for lines between them.
pub const SHADE: Style = Style::new().bg(Color::Indexed(235));

/// Behind the cells of diagonals and windows.
pub const EXTRA_UNIT: Style = Style::new().bg(Color::Indexed(17));
/// The walls of regions, and the sums of cages.
pub const WALL: Style = ink(250);

pub const GIVEN: Style = GOOD;
pub const PRESOLVED: Style = ink(87).add_modifier(Modifier::UNDERLINED);
pub const SEARCHED: Style = ink(214);
pub const CLASH: Style = ink(203).add_modifier(Modifier::REVERSED);

/// From a cell that few individuals agree on to one that nearly all do.
pub const AGREEMENT: [Style; 4] = [
    ink(244).add_modifier(Modifier::DIM),
    ink(223).bg(Color::Indexed(58)),
    ink(231)
        .bg(Color::Indexed(130))
        .add_modifier(Modifier::BOLD),
    ink(214).add_modifier(Modifier::REVERSED),
];

/// The colour of a run on the chart and in the table.
pub fn of_run(number: usize) -> Style {
    ink([213, 46, 87, 231, 111][number % 5])
}

pub fn frame<'a>(title: impl Into<Line<'a>>) -> Block<'a> {
    let mut title = title.into();
    title.spans.insert(0, " ".into());
    title.push_span(" ");
    Block::bordered()
        .border_type(BorderType::Double)
        .title(title.style(BRIGHT))
}
