//! The menu, with the help of its selected item.

use crate::format::printable;
use crate::{Kind, Value};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget, Wrap};

use super::{text, theme};
use crate::cli::tui::app::App;
use crate::cli::tui::menu::{Item, Menu, Setting};

const LABEL_WIDTH: usize = 15;

fn label(app: &App, item: Item) -> String {
    let name = match item {
        Item::Size => "Size",
        Item::Puzzle => return format!("Puzzle {}", app.puzzles.position()),
        Item::Method => "Method",
        Item::Preset => "Preset",
        Item::Speed => "Speed",
        Item::Repeats => "Repeats",
        Item::Seed => "Seed",
        Item::TimeLimit => "Time limit",
        Item::Presolve => "Presolve",
        Item::Generate => "Generate",
        Item::Fold => "No effect",
        Item::Param(index) => {
            let name = &app.menu.params[index].param.name;
            if app.menu.changes().any(|change| change.param.name == *name) {
                return format!("{name}*");
            }
            name
        }
    };
    name.to_owned()
}

fn value(app: &App, item: Item) -> String {
    let menu = &app.menu;
    match item {
        Item::Size => match app.puzzles.shape() {
            Some(shape) => format!("{0}×{0}", shape.size()),
            None => "?".to_owned(),
        },
        Item::Puzzle => app.puzzles.name().to_owned(),
        Item::Method => menu.base.method().name().to_owned(),
        Item::Preset => menu.base.preset().name().to_owned(),
        Item::Speed => match app.pace.limit() {
            Some(limit) => text::short(limit) + " a second",
            None => "full".to_owned(),
        },
        Item::Repeats => menu.repeats.to_string(),
        Item::Seed => match menu.seed {
            Some(seed) => seed.to_string(),
            None => "random".to_owned(),
        },
        Item::TimeLimit => match menu.time_limit {
            Some(limit) => format!("{} s", limit.as_secs_f64()),
            None => "none".to_owned(),
        },
        Item::Presolve => menu.presolve.name().to_owned(),
        Item::Generate => menu.level.name().to_owned(),
        Item::Fold if menu.is_unfolded => "hide them".to_owned(),
        Item::Fold => format!("show {}", menu.folded().count()),
        Item::Param(index) => menu.params[index].value.to_string(),
    }
}

fn help(menu: &Menu) -> String {
    let help = match menu.selected() {
        Item::Size => "← → choose a size of board, or type one. Enter starts and stops a run",
        Item::Puzzle => {
            "← → step through them, or type a number. F3 opens a file; F4 takes a typed or pasted one"
        }
        Item::Method => menu.base.method().summary(),
        Item::Preset => menu.base.preset().summary(),
        Item::Speed => "Iterations a second. Slow a run down to watch it; - and + work at any time",
        Item::Repeats => "Runs one after another, each with the next seed",
        Item::Seed => "The same seed gives the same run. Backspace makes it random again",
        Item::TimeLimit => "Seconds of search for each run; 0 for no limit. Pauses do not count",
        Item::Presolve => "Logic before the search: none, candidates, singles or full",
        Item::Generate => "Enter here, or F9 anywhere, makes a new puzzle of this level and size",
        Item::Fold => {
            "Parameters that do nothing under these settings. Each says what would make it count"
        }
        Item::Param(index) => {
            let Setting {
                param,
                value,
                warning,
            } = &menu.params[index];
            if let Some(warning) = warning {
                return warning.clone();
            }
            let is_chosen = |&(choice, sentence): &(&'static str, &str)| {
                *value == Value::Choice(choice) && !sentence.is_empty()
            };
            let chosen = param.choices().into_iter().find(is_chosen);
            match param.kind {
                Kind::Choice(_) => chosen.map_or(param.help, |(_, sentence)| sentence),
                range => return format!("{} ({range})", param.help),
            }
        }
    };
    help.to_owned()
}

fn line(app: &App, item: Item, width: usize) -> Line<'static> {
    let label = format!(" {:LABEL_WIDTH$}", label(app, item));
    let room = width.saturating_sub(label.len() + 4);
    let value = text::tail(&value(app, item), room);
    if item != app.menu.selected() {
        let has_no_effect =
            matches!(item, Item::Param(index) if app.menu.params[index].warning.is_some());
        let style = if has_no_effect {
            theme::FAINT
        } else {
            theme::BRIGHT
        };
        let value = Span::styled(format!("  {value}"), style);
        return Line::from(vec![label.into(), value]);
    }
    let Some(field) = &app.menu.typing else {
        return Line::styled(format!("{label}◄ {value} ►"), theme::INVERSE);
    };
    let mut line = Line::from(vec![Span::styled(label, theme::INVERSE), "  ".into()]);
    line.extend(text::at_cursor(field, room));
    line
}

pub fn draw(app: &App, area: Rect, buffer: &mut Buffer) {
    let frame = theme::frame("Menu");
    let menu = &app.menu;
    let inside = frame.inner(area);
    let help_height = (115 / (inside.width - 2) + 1).min(4);
    let shown = usize::from(inside.height - help_height - 1);
    let count = menu.items().len();
    let first = menu
        .index()
        .saturating_sub(shown.saturating_sub(2))
        .min(count.saturating_sub(shown));
    frame.render(area, buffer);
    for (item, row) in menu
        .items()
        .into_iter()
        .skip(first)
        .take(shown)
        .zip(inside.rows())
    {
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
        _ => Paragraph::new(help(menu)),
    };
    help.wrap(Wrap { trim: true }).render(
        Rect::new(inside.x + 1, rule + 1, inside.width - 2, help_height),
        buffer,
    );
}
