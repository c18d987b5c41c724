//! The menu, with the help of its selected item.

use crate::Kind;
use crate::format::printable;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget, Wrap};

use super::{text, theme};
use crate::cli::tui::app::App;
use crate::cli::tui::menu::Item;

const LABEL_WIDTH: usize = 15;

/// Its label, value and help.
fn describe(app: &App, item: Item) -> (&str, String, String) {
    let menu = &app.menu;
    let or = |value: Option<String>, otherwise: &str| value.unwrap_or(otherwise.to_owned());
    let (label, value, help) = match item {
        Item::Size => {
            let size = app
                .puzzles
                .shape()
                .map(|shape| format!("{0}×{0}", shape.size()));
            (
                "Size",
                or(size, "?"),
                "← → choose a size of board, or type one. Enter starts and stops a run",
            )
        }
        Item::Puzzle => (
            "Puzzle",
            app.puzzles.name().to_owned(),
            "← → step through them, or type a number. F3 opens a file; F4 takes a typed or pasted one",
        ),
        Item::Method => (
            "Method",
            menu.base.method().name().to_owned(),
            menu.base.method().summary(),
        ),
        Item::Preset => (
            "Preset",
            menu.base.preset().name().to_owned(),
            menu.base.preset().summary(),
        ),
        Item::Speed => (
            "Speed",
            or(
                app.pace
                    .limit()
                    .map(|limit| text::short(limit) + " a second"),
                "full",
            ),
            "Iterations a second. Slow a run down to watch it; - and + work at any time",
        ),
        Item::Repeats => (
            "Repeats",
            menu.repeats.to_string(),
            "Runs one after another, each with the next seed",
        ),
        Item::Seed => (
            "Seed",
            or(menu.seed.map(|seed| seed.to_string()), "random"),
            "The same seed gives the same run. Backspace makes it random again",
        ),
        Item::TimeLimit => (
            "Time limit",
            or(
                (menu.time_limit > 0.0).then(|| format!("{} s", menu.time_limit)),
                "none",
            ),
            "Seconds of search for each run; 0 for no limit. Pauses do not count",
        ),
        Item::Presolve => (
            "Presolve",
            menu.presolve.name().to_owned(),
            "Logic before the search: none, candidates, singles or full",
        ),
        Item::Generate => (
            "Generate",
            menu.level.name().to_owned(),
            "Enter here, or F9 anywhere, makes a new puzzle of this level and size",
        ),
        Item::Param(index) => {
            let (param, value) = &menu.params[index];
            let range = if matches!(param.kind, Kind::Choice(_)) {
                String::new()
            } else {
                format!(" ({})", param.kind)
            };
            return (
                &param.name,
                value.to_string(),
                format!("{}{range}", param.help),
            );
        }
    };
    (label, value, help.to_owned())
}

fn line(app: &App, item: Item, width: usize) -> Line<'static> {
    let ((label, value, _), menu) = (describe(app, item), &app.menu);
    let changed =
        matches!(item, Item::Param(_)) && menu.changes().any(|(param, _)| param.name == label);
    let label = match item {
        Item::Puzzle => format!("{label} {}", app.puzzles.position()),
        _ => format!("{label}{}", if changed { "*" } else { "" }),
    };
    let label = format!(" {label:LABEL_WIDTH$}");
    let room = width.saturating_sub(label.len() + 4);
    let value = text::tail(&value, room);
    match &menu.typing {
        _ if item != menu.selected() => Line::from(vec![
            label.into(),
            Span::styled(format!("  {value}"), theme::BRIGHT),
        ]),
        Some(field) => Line::from_iter(
            [Span::styled(label, theme::INVERSE), "  ".into()]
                .into_iter()
                .chain(text::at_cursor(field, room)),
        ),
        None => Line::styled(format!("{label}◄ {value} ►"), theme::INVERSE),
    }
}

pub fn draw(app: &App, area: Rect, buffer: &mut Buffer) {
    let (frame, menu) = (theme::frame("Menu"), &app.menu);
    let inside = frame.inner(area);
    let help_height = (115 / (inside.width - 2) + 1).min(4);
    let (shown, count) = (
        usize::from(inside.height - help_height - 1),
        menu.items().count(),
    );
    let first = menu
        .index
        .saturating_sub(shown.saturating_sub(2))
        .min(count.saturating_sub(shown));
    frame.render(area, buffer);
    for (item, row) in menu.items().skip(first).take(shown).zip(inside.rows()) {
        line(app, item, inside.width.into()).render(row, buffer);
    }
    let more = match count.saturating_sub(first + shown) {
        0 => String::new(),
        below => format!(" ↓ {below} more ─"),
    };
    let rule = inside.y + shown as u16;
    buffer.set_string(
        area.x,
        rule,
        format!("╟{more:─>width$}╢", width = usize::from(inside.width)),
        theme::PLAIN,
    );
    // Settings that would be refused say so at once, unless the user is at work on a value.
    let help = match menu.solver() {
        Err(reason) if menu.typing.is_none() => {
            Paragraph::new(printable(&reason).into_owned()).style(theme::BAD)
        }
        _ => Paragraph::new(describe(app, menu.selected()).2),
    };
    help.wrap(Wrap { trim: true }).render(
        Rect::new(inside.x + 1, rule + 1, inside.width - 2, help_height),
        buffer,
    );
}
