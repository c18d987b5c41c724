//! The boxes that open over the page, and messages.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Clear, Widget};

use super::{text, theme};
use crate::cli::console::wrap;
use crate::cli::tui::app::{App, Dialog, NO_RUN_HAS_ENDED};
use crate::cli::tui::attempt::Attempt;
use crate::cli::tui::browser::Browser;
use crate::cli::tui::field::Field;
use crate::cli::tui::save::{KINDS, Saving};
use crate::format::printable;

const KEYS: [(&str, &str); 20] = [
    ("F12 Enter", "Start or stop"),
    ("F5  p Space", "Pause, or go on"),
    ("F6  n", "One iteration at a time"),
    ("    - +", "Slower, faster"),
    ("    ↑ ↓", "Choose an item of the menu"),
    ("    ← → 0-9", "Change it, or type a number"),
    ("    Backspace", "Put it back as it was"),
    ("F3  o", "Open a file"),
    ("F4  t", "Type or paste a puzzle"),
    ("    [ ]", "Previous puzzle, next puzzle"),
    ("F7  c", "Show the candidates"),
    ("F11 v", "Show the population: agreement and spread"),
    ("    h j k l", "Scroll a large board (or Shift and arrows)"),
    ("    Tab, x", "Show the earlier runs; forget them"),
    ("F2  s", "Save the grid, the trace or the plot"),
    ("F8  r", "Show the command that replays the run"),
    ("    w", "Say why the run stalled, and what to try"),
    ("F9  g", "Generate a puzzle of this size and level"),
    ("F1  ?", "This help"),
    ("F10 q, Esc", "Quit; Esc first closes a box or ends a run"),
];

/// The room for a dialog's own lines.
#[derive(Clone, Copy)]
struct Room {
    width: usize,
    most_lines: usize,
}

impl Room {
    fn in_window(window: Rect) -> Self {
        Self {
            width: window.width.saturating_sub(4).clamp(56, 72).into(),
            most_lines: window.height.saturating_sub(6).clamp(14, 26).into(),
        }
    }
}

fn help() -> Vec<Line<'static>> {
    let line = |(keys, what)| Span::styled(format!("{keys:14}"), theme::BRIGHT) + Span::raw(what);
    KEYS.map(line).into()
}

/// `text` in lines that fit.
fn wrapped(text: &str, style: Style, room: Room) -> Vec<Line<'static>> {
    let text = printable(text);
    let lines = wrap(&text, room.width).into_iter();
    lines
        .map(|line| Line::styled(line.into_owned(), style))
        .collect()
}

fn selection_style(is_selected: bool) -> Style {
    if is_selected {
        theme::INVERSE
    } else {
        theme::PLAIN
    }
}

fn browse(browser: &Browser, room: Room) -> Vec<Line<'static>> {
    let height = room.most_lines.min(16);
    let place = Field::new(browser.folder.join(&browser.filter).to_string_lossy());
    let mut lines = vec![text::at_cursor(&place, room.width).style(theme::BRIGHT)];
    let first = browser.selected.saturating_sub(height - 2);
    for (index, entry) in browser.shown().enumerate().skip(first).take(height - 1) {
        let mut name = text::tail(&entry.name.to_string_lossy(), room.width - 1);
        if entry.is_folder {
            name.push('/');
        }
        let style = selection_style(index == browser.selected);
        lines.push(Line::styled(name, style));
    }
    lines.resize(height, Line::default());
    lines
}

fn typed(field: &Field, width: usize) -> Vec<Line<'static>> {
    const HEIGHT: usize = 14;
    let advice = "A row a line, or all on one line. A blank is . or 0";
    let mut lines = vec![Line::styled(advice, theme::FAINT)];
    let (before_cursor, _) = field.halves();
    let cursor_line = before_cursor.matches('\n').count();
    let first = cursor_line.saturating_sub(HEIGHT - 2);
    let shown = field.text().split('\n').skip(first).take(HEIGHT - 1);
    lines.extend(shown.map(|line| text::head(line, width).into()));
    lines[1 + cursor_line - first] = text::at_cursor(field, width);
    lines.resize(HEIGHT, Line::default());
    lines
}

fn save(saving: &Saving, width: usize) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for (index, (kind, name)) in KINDS.iter().zip(&saving.names).enumerate() {
        let is_selected = index == saving.selected;
        let kind = format!("{kind:?}");
        let mut line =
            Span::styled(format!(" {kind:6}"), selection_style(is_selected)) + " ".into();
        if is_selected {
            line.extend(text::at_cursor(name, width - 8));
        } else {
            line.push_span(text::tail(name.text(), width - 8));
        }
        lines.push(line);
    }
    lines
}

/// The lines of the open dialog, with those that have to be scrolled to.
fn lines(app: &App, room: Room) -> Vec<Line<'static>> {
    match &app.dialog {
        Some(Dialog::Help) => help(),
        Some(Dialog::Replay) => match app.runs.back().and_then(Attempt::replay_line) {
            Some(line) => wrapped(&line, theme::BRIGHT, room),
            None => vec![NO_RUN_HAS_ENDED.into()],
        },
        Some(Dialog::Why(story)) => {
            let wrap = |sentence: &String| wrapped(sentence, theme::PLAIN, room);
            story.iter().flat_map(wrap).collect()
        }
        Some(Dialog::Browse) => browse(&app.browser, room),
        Some(Dialog::Type) => typed(&app.typed, room.width),
        Some(Dialog::Save) => save(&app.saving, room.width),
        None => Vec::new(),
    }
}

/// How far the open dialog can scroll.
pub fn lines_hidden(app: &App) -> usize {
    let room = Room::in_window(app.window);
    lines(app, room).len().saturating_sub(room.most_lines)
}

pub fn draw(app: &App, window: Rect, buffer: &mut Buffer) {
    let (title, keys) = match &app.dialog {
        Some(Dialog::Help) => ("Keys", "Esc close"),
        Some(Dialog::Replay) => ("Replay", "It is printed again when you quit · Esc close"),
        Some(Dialog::Why(_)) => ("Why did it stall?", "Esc close"),
        Some(Dialog::Browse) => ("Open", "Enter open · type to find · ← up · Esc close"),
        Some(Dialog::Type) => (
            "Type or paste a puzzle",
            "Enter next row, or use it · Ctrl-U clear · Esc close",
        ),
        Some(Dialog::Save) => ("Save", "↑ ↓ choose · Enter save · Esc close"),
        None if app.message.is_some() => ("Message", "Any key goes on"),
        None => return,
    };
    let room = Room::in_window(window);
    let mut lines = lines(app, room);
    let hidden = lines.len().saturating_sub(room.most_lines);
    lines.drain(..app.dialog_scroll.min(hidden));
    lines.truncate(room.most_lines);

    // Where text is typed, the message has its rows even when there is none, so that nothing moves.
    let takes_typing = matches!(
        app.dialog,
        Some(Dialog::Browse | Dialog::Type | Dialog::Save)
    );
    let least_lines = lines.len() + if takes_typing { 2 } else { 0 };
    if let Some(message) = &app.message {
        lines.extend(wrapped(message, theme::BRIGHT, room));
    }
    let width = room.width as u16 + 4;
    let height = (lines.len().max(least_lines) + 2).min(window.height.into()) as u16;
    // A message alone sits low, so that the value that it is about stays in sight.
    let top = match app.dialog {
        None => (window.height - 1).saturating_sub(height),
        Some(_) => (window.height - height) / 2,
    };
    let area = Rect::new((window.width - width) / 2, top, width, height);
    let more = if hidden > 0 { " ↑ ↓ scroll ·" } else { "" };
    Clear.render(area, buffer);
    theme::frame(title)
        .style(theme::PLAIN)
        .title_bottom(Line::raw(format!("{more} {keys} ")).centered())
        .render(area, buffer);
    Text::from(lines).render(area.inner(Margin::new(2, 1)), buffer);
}
