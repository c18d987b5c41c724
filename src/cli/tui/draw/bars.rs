//! The title, and the hot keys along the bottom.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::Widget;

use super::theme;
use crate::cli::tui::app::App;

pub const TALL_TITLE: u16 = 4;
const LETTERS: [&str; 3] = [
    "██▀▀▀▀ ██   ██ ▄█▀▀▀█▄ ██▀▀▀█▄ ▄█▀▀▀█▄ ██ ▄█▀ ██   ██",
    "██▀▀▀  ▀█▄ ▄█▀ ██   ██ ██   ██ ██   ██ ████   ██   ██",
    "██▄▄▄▄   ▀█▀   ▀█▄▄▄█▀ ██▄▄▄█▀ ▀█▄▄▄█▀ ██ ▀█▄ ▀█▄▄▄█▀",
];
const MOTTO: &str = "Sudoku by evolution and other searches";

pub fn title(area: Rect, buffer: &mut Buffer) {
    if area.height < TALL_TITLE {
        Line::styled(format!("E V O D O K U  ·  {MOTTO}"), theme::INVERSE)
            .centered()
            .render(area, buffer);
    } else {
        let lines = LETTERS
            .into_iter()
            .map(Line::raw)
            .chain([Line::styled(MOTTO, theme::FAINT)]);
        Text::from_iter(lines).centered().render(area, buffer);
    }
}

pub fn keys(app: &App, area: Rect, buffer: &mut Buffer) {
    // Each with the width of window that it needs.
    let keys = [
        (0, "F1", "Help"),
        (70, "F2", "Save"),
        (0, "F3", "Open"),
        (80, "F4", "Type"),
        (0, "F5", if app.pace.paused { "Go on" } else { "Pause" }),
        (0, "F6", "Step"),
        (112, "F7", "Candidates"),
        (98, "F8", "Replay"),
        (120, "F9", "New"),
        (80, "-+", "Speed"),
        (0, "F12", if app.is_running() { "Stop" } else { "Start" }),
        (0, "Esc", "Quit"),
    ];
    let keys: Vec<_> = keys.into_iter().filter(|key| key.0 <= area.width).collect();
    let spare = usize::from(area.width).saturating_sub(
        keys.iter()
            .map(|(_, key, word)| key.len() + word.len())
            .sum(),
    );
    let spans = keys
        .iter()
        .enumerate()
        .flat_map(|(index, &(_, key, word))| {
            let share = (spare + index) / keys.len();
            let (lead, gap) = (usize::from(share > 1), usize::from(index > 0 && share > 2));
            let label = format!("{:lead$}{word}{:rest$}", "", "", rest = share - lead - gap);
            [
                Span::styled(format!("{:gap$}{key}", ""), theme::BRIGHT),
                Span::styled(label, theme::INVERSE),
            ]
        });
    Line::from_iter(spans).render(area, buffer);
}
