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
        let line = Line::styled(format!("E V O D O K U  ·  {MOTTO}"), theme::INVERSE);
        line.centered().render(area, buffer);
    } else {
        let mut text = Text::from_iter(LETTERS);
        text.push_line(Line::styled(MOTTO, theme::FAINT));
        text.centered().render(area, buffer);
    }
}

struct HotKey {
    key: &'static str,
    action: &'static str,
    /// A narrower window leaves it out.
    least_width: u16,
}

pub fn keys(app: &App, area: Rect, buffer: &mut Buffer) {
    let key = |key, action, least_width| HotKey {
        key,
        action,
        least_width,
    };
    let mut keys = vec![
        key("F1", "Help", 0),
        key("F2", "Save", 70),
        key("F3", "Open", 0),
        key("F4", "Type", 80),
        key("F5", if app.pace.paused { "Go on" } else { "Pause" }, 0),
        key("F6", "Step", 0),
        key("F7", "Candidates", 112),
        key("F8", "Replay", 98),
        key("F9", "New", 120),
        key("F11", "Population", 136),
        key("-+", "Speed", 80),
        key("F12", if app.is_running() { "Stop" } else { "Start" }, 0),
        key("Esc", "Quit", 0),
    ];
    keys.retain(|key| key.least_width <= area.width);

    let used = keys
        .iter()
        .map(|hot| hot.key.len() + hot.action.len())
        .sum();
    let spare = usize::from(area.width).saturating_sub(used);
    let mut line = Line::default();
    for (index, HotKey { key, action, .. }) in keys.iter().enumerate() {
        // Its share of the spare columns goes after the action, then between the two, then in front.
        let share = (spare + index) / keys.len();
        let between = usize::from(share > 1);
        let in_front = usize::from(index > 0 && share > 2);
        let after = share - between - in_front;
        let label = " ".repeat(between) + action + &" ".repeat(after);
        line.push_span(Span::styled(" ".repeat(in_front) + key, theme::BRIGHT));
        line.push_span(Span::styled(label, theme::INVERSE));
    }
    line.render(area, buffer);
}
