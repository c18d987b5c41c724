//! The boxes that open over the page, and messages.

use crate::format::printable;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Clear, Paragraph, Widget, Wrap};

use super::{text, theme};
use crate::cli::tui::app::{App, Dialog};
use crate::cli::tui::browser::Browser;
use crate::cli::tui::field::Field;
use crate::cli::tui::run::Run;
use crate::cli::tui::save::{KINDS, Saving};

const KEYS: [(&str, &str); 18] = [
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
    ("    h j k l", "Scroll a large board (or Shift and arrows)"),
    ("    Tab, x", "Show the earlier runs; forget them"),
    ("F2  s", "Save the grid, the trace or the plot"),
    ("F8  r", "Show the command that replays the run"),
    (
        "F9  g",
        "Generate a puzzle of this size, at the menu's level",
    ),
    ("F1  ?", "This help"),
    ("F10 q, Esc", "Quit; Esc first closes a box or stops a run"),
];

/// The room for a dialog's own lines: its width, and its greatest height.
fn room(window: Rect) -> (usize, usize) {
    (
        usize::from(window.width.saturating_sub(4).min(72)),
        usize::from(window.height.saturating_sub(6).min(26)),
    )
}

fn help() -> Vec<Line<'static>> {
    KEYS.iter()
        .map(|&(keys, what)| {
            Line::from(vec![
                Span::styled(format!("{keys:14}"), theme::BRIGHT),
                what.into(),
            ])
        })
        .collect()
}

fn replay(app: &App, width: usize) -> Vec<Line<'static>> {
    let Some(line) = app.runs.back().and_then(Run::replay_line) else {
        return vec!["Run a method to its end, or stop it, first.".into()];
    };
    let mut lines = vec![String::new()];
    let pieces = line.split_inclusive(' ').flat_map(|word| {
        word.chars()
            .collect::<Vec<_>>()
            .chunks(width.max(1))
            .map(String::from_iter)
            .collect::<Vec<_>>()
    });
    for piece in pieces {
        match lines.last_mut() {
            Some(last) if last.len() + piece.len() <= width => *last += &piece,
            _ => lines.push(piece),
        }
    }
    lines
        .into_iter()
        .map(|line| Line::styled(printable(&line).into_owned(), theme::BRIGHT))
        .collect()
}

/// How far the open dialog can scroll.
pub fn lines_hidden(app: &App) -> usize {
    let (width, height) = room(app.window);
    match app.dialog {
        Some(Dialog::Help(_)) => KEYS.len().saturating_sub(height),
        Some(Dialog::Replay(_)) => replay(app, width).len().saturating_sub(height),
        _ => 0,
    }
}

fn browse(browser: &Browser, (width, height): (usize, usize)) -> Vec<Line<'static>> {
    let height = height.min(16);
    let entry = |(index, (name, is_folder)): (usize, &(std::ffi::OsString, bool))| {
        let name =
            text::tail(&name.to_string_lossy(), width - 1) + if *is_folder { "/" } else { "" };
        Line::styled(
            name,
            if index == browser.selected {
                theme::INVERSE
            } else {
                theme::PLAIN
            },
        )
    };
    let place = Field::new(browser.folder.join(&browser.filter).to_string_lossy());
    let mut lines = vec![text::at_cursor(&place, width).style(theme::BRIGHT)];
    lines.extend(
        browser
            .shown()
            .enumerate()
            .skip(browser.selected.saturating_sub(height - 2))
            .take(height - 1)
            .map(entry),
    );
    lines.resize(height, Line::default());
    lines
}

fn typed(field: &Field, (width, height): (usize, usize)) -> Vec<Line<'static>> {
    let (height, cursor) = (
        height.min(14),
        field.text[..field.cursor].matches('\n').count(),
    );
    let line = |(index, line): (usize, &str)| match index == cursor {
        true => text::at_cursor(field, width),
        false => printable(
            &line
                .chars()
                .take(width)
                .collect::<String>()
                .replace('\t', " "),
        )
        .into_owned()
        .into(),
    };
    let mut lines = vec![Line::styled(
        "A row a line, or all on one line. A blank is . or 0",
        theme::FAINT,
    )];
    lines.extend(
        field
            .text
            .split('\n')
            .enumerate()
            .skip(cursor.saturating_sub(height - 2))
            .take(height - 1)
            .map(line),
    );
    lines.resize(height, Line::default());
    lines
}

fn save(saving: &Saving, width: usize) -> Vec<Line<'static>> {
    let line = |(index, (kind, name)): (usize, (&str, &Field))| {
        let selected = index == saving.selected;
        let label = Span::styled(
            format!(" {kind:6}"),
            if selected {
                theme::INVERSE
            } else {
                theme::PLAIN
            },
        );
        let name = if selected {
            text::at_cursor(name, width - 8)
        } else {
            text::tail(&name.text, width - 8).into()
        };
        [label, " ".into()].into_iter().chain(name).collect()
    };
    KINDS
        .into_iter()
        .zip(&saving.names)
        .enumerate()
        .map(line)
        .collect()
}

pub fn draw(app: &App, window: Rect, buffer: &mut Buffer) {
    let room @ (width, height) = room(window);
    let from = |lines: Vec<Line<'static>>, first: &u16| {
        lines
            .into_iter()
            .skip((*first).into())
            .take(height)
            .collect()
    };
    let (title, keys, lines) = match &app.dialog {
        Some(Dialog::Help(first)) => ("Keys", "Esc close", from(help(), first)),
        Some(Dialog::Replay(first)) => (
            "Replay",
            "It is printed again when you quit · Esc close",
            from(replay(app, width), first),
        ),
        Some(Dialog::Browse(browser)) => (
            "Open",
            "Enter open · type to find · ← up · Esc close",
            browse(browser, room),
        ),
        Some(Dialog::Type) => (
            "Type or paste a puzzle",
            "Enter next row, or use it · Ctrl-U clear · Esc close",
            typed(&app.typed, room),
        ),
        Some(Dialog::Save(saving)) => (
            "Save",
            "↑ ↓ choose · Enter save · Esc close",
            save(saving, width),
        ),
        None if app.message.is_some() => ("Message", "Any key goes on", Vec::new()),
        None => return,
    };
    let message = app.message.as_deref().map(printable).unwrap_or_default();
    // Where text is typed, the message has its rows even when there is none, so that nothing moves.
    let least = if matches!(
        app.dialog,
        Some(Dialog::Browse(_) | Dialog::Type | Dialog::Save(_))
    ) {
        2
    } else {
        0
    };
    let message_height = (message.len().div_ceil(width - 12).max(least) as u16)
        .min(window.height - 2 - lines.len() as u16);
    let (wide, high) = (width as u16 + 4, lines.len() as u16 + message_height + 2);
    // A message alone sits low, so that the value that it is about stays in sight.
    let top = if lines.is_empty() {
        (window.height - 1).saturating_sub(high)
    } else {
        (window.height - high) / 2
    };
    let area = Rect::new((window.width - wide) / 2, top, wide, high);
    let inside = area.inner(Margin::new(2, 1));
    let more = if lines_hidden(app) > 0 {
        " ↑ ↓ scroll ·"
    } else {
        ""
    };
    Clear.render(area, buffer);
    theme::frame(title)
        .style(theme::PLAIN)
        .title_bottom(Line::raw(format!("{more} {keys} ")).centered())
        .render(area, buffer);
    Text::from(lines).render(inside, buffer);
    let below = Rect {
        y: inside.bottom() - message_height,
        height: message_height,
        ..inside
    };
    Paragraph::new(message)
        .style(theme::BRIGHT)
        .wrap(Wrap { trim: true })
        .render(below, buffer);
}
