//! The boxes that open over the page, and messages.

use crate::format::printable;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Clear, Paragraph, Widget, Wrap};

use super::{text, theme};
use crate::cli::tui::app::{App, Dialog};
use crate::cli::tui::attempt::Attempt;
use crate::cli::tui::browser::Browser;
use crate::cli::tui::field::Field;
use crate::cli::tui::save::{FileKind, Saving};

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
    ("    w", "Say why the run stalled, and what to change"),
    (
        "F9  g",
        "Generate a puzzle of this size, at the menu's level",
    ),
    ("F1  ?", "This help"),
    ("F10 q, Esc", "Quit; Esc first closes a box or stops a run"),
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
            width: window.width.saturating_sub(4).min(72).into(),
            most_lines: window.height.saturating_sub(6).min(26).into(),
        }
    }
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
    let Some(line) = app.runs.back().and_then(Attempt::replay_line) else {
        return vec!["Run a method to its end, or stop it, first.".into()];
    };
    let style = |line: &String| Line::styled(printable(line).into_owned(), theme::BRIGHT);
    wrap(&line, width).iter().map(style).collect()
}

fn why(story: &[String], width: usize) -> Vec<Line<'static>> {
    let lines = story.iter().flat_map(|sentence| wrap(sentence, width));
    lines.map(Line::from).collect()
}

/// Breaks `text` after spaces, and within any word that is longer than a line.
fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in text.split_inclusive(' ') {
        let symbols: Vec<char> = word.chars().collect();
        for piece in symbols.chunks(width.max(1)).map(String::from_iter) {
            match lines.last_mut() {
                Some(last) if last.len() + piece.len() <= width => *last += &piece,
                _ => lines.push(piece),
            }
        }
    }
    lines
}

/// How far the open dialog can scroll.
pub fn lines_hidden(app: &App) -> usize {
    let room = Room::in_window(app.window);
    let lines = match &app.dialog {
        Some(Dialog::Why(story, _)) => why(story, room.width).len(),
        Some(Dialog::Help(_)) => KEYS.len(),
        Some(Dialog::Replay(_)) => replay(app, room.width).len(),
        _ => 0,
    };
    lines.saturating_sub(room.most_lines)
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
        lines.push(Line::styled(
            name,
            selection_style(index == browser.selected),
        ));
    }
    lines.resize(height, Line::default());
    lines
}

fn typed(field: &Field, room: Room) -> Vec<Line<'static>> {
    let height = room.most_lines.min(14);
    let advice = "A row a line, or all on one line. A blank is . or 0";
    let mut lines = vec![Line::styled(advice, theme::FAINT)];
    let cursor_line = field.text[..field.cursor].matches('\n').count();
    let first = cursor_line.saturating_sub(height - 2);
    for (index, line) in field
        .text
        .split('\n')
        .enumerate()
        .skip(first)
        .take(height - 1)
    {
        if index == cursor_line {
            lines.push(text::at_cursor(field, room.width));
        } else {
            let start: String = line.chars().take(room.width).collect();
            lines.push(printable(&start.replace('\t', " ")).into_owned().into());
        }
    }
    lines.resize(height, Line::default());
    lines
}

fn save(saving: &Saving, width: usize) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for (index, (kind, name)) in FileKind::ALL.iter().zip(&saving.names).enumerate() {
        let is_selected = index == saving.selected;
        let label = Span::styled(format!(" {:6}", kind.name()), selection_style(is_selected));
        let mut line = Line::from(vec![label, " ".into()]);
        if is_selected {
            line.extend(text::at_cursor(name, width - 8));
        } else {
            line.push_span(text::tail(&name.text, width - 8));
        }
        lines.push(line);
    }
    lines
}

struct Contents {
    title: &'static str,
    keys: &'static str,
    lines: Vec<Line<'static>>,
}

fn contents(dialog: &Dialog, app: &App, room: Room) -> Contents {
    let scrolled = |lines: Vec<Line<'static>>, first: u16| {
        lines
            .into_iter()
            .skip(first.into())
            .take(room.most_lines)
            .collect()
    };
    match dialog {
        Dialog::Help(first) => Contents {
            title: "Keys",
            keys: "Esc close",
            lines: scrolled(help(), *first),
        },
        Dialog::Replay(first) => Contents {
            title: "Replay",
            keys: "It is printed again when you quit · Esc close",
            lines: scrolled(replay(app, room.width), *first),
        },
        Dialog::Why(story, first) => Contents {
            title: "Why did it stall?",
            keys: "Esc close",
            lines: scrolled(why(story, room.width), *first),
        },
        Dialog::Browse(browser) => Contents {
            title: "Open",
            keys: "Enter open · type to find · ← up · Esc close",
            lines: browse(browser, room),
        },
        Dialog::Type => Contents {
            title: "Type or paste a puzzle",
            keys: "Enter next row, or use it · Ctrl-U clear · Esc close",
            lines: typed(&app.typed, room),
        },
        Dialog::Save(saving) => Contents {
            title: "Save",
            keys: "↑ ↓ choose · Enter save · Esc close",
            lines: save(saving, room.width),
        },
    }
}

pub fn draw(app: &App, window: Rect, buffer: &mut Buffer) {
    let room = Room::in_window(window);
    let Contents { title, keys, lines } = match &app.dialog {
        Some(dialog) => contents(dialog, app, room),
        None if app.message.is_some() => Contents {
            title: "Message",
            keys: "Any key goes on",
            lines: Vec::new(),
        },
        None => return,
    };
    let message = app.message.as_deref().map(printable).unwrap_or_default();
    let mut message_height = message.len().div_ceil(room.width - 12) as u16;
    // Where text is typed, the message has its rows even when there is none, so that nothing moves.
    if let Some(Dialog::Browse(_) | Dialog::Type | Dialog::Save(_)) = app.dialog {
        message_height = message_height.max(2);
    }
    message_height = message_height.min(window.height - 2 - lines.len() as u16);

    let width = room.width as u16 + 4;
    let height = lines.len() as u16 + message_height + 2;
    // A message alone sits low, so that the value that it is about stays in sight.
    let top = if lines.is_empty() {
        (window.height - 1).saturating_sub(height)
    } else {
        (window.height - height) / 2
    };
    let area = Rect::new((window.width - width) / 2, top, width, height);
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
