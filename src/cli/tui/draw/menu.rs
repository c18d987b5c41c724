//! The menu, with the help of its selected item.

use std::fmt::Display;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{List, ListState, StatefulWidget, Widget};

use super::{text, theme};
use crate::cli::tui::app::App;
use crate::cli::tui::menu::{Item, Menu, Setting};
use crate::{Kind, Value};

const LABEL_WIDTH: usize = 15;

fn label_and_value(app: &App, item: Item) -> (String, String) {
    let menu = &app.menu;
    let entry = |label: &str, value: &dyn Display| (label.to_owned(), value.to_string());
    match item {
        Item::Size => match app.puzzles.shape() {
            Some(shape) => entry("Size", &format!("{0}×{0}", shape.size())),
            None => entry("Size", &"?"),
        },
        Item::Puzzle => {
            let label = format!("Puzzle {}", app.puzzles.position());
            entry(&label, &app.puzzles.name())
        }
        Item::Method => entry("Method", &menu.base.method().name()),
        Item::Preset => entry("Preset", &menu.base.preset().name()),
        Item::Speed => match app.pace.limit() {
            Some(limit) => entry("Speed", &format!("{} a second", text::short(limit))),
            None => entry("Speed", &"full"),
        },
        Item::Repeats => entry("Repeats", &menu.repeats),
        Item::Seed => match menu.seed {
            Some(seed) => entry("Seed", &seed),
            None => entry("Seed", &"random"),
        },
        Item::TimeLimit => match menu.time_limit {
            Some(limit) => entry("Time limit", &format!("{} s", limit.as_secs_f64())),
            None => entry("Time limit", &"none"),
        },
        Item::Presolve => entry("Presolve", &menu.presolve.name()),
        Item::Generate => entry("Generate", &menu.level.name()),
        Item::Fold if menu.is_unfolded => entry("No effect", &"hide them"),
        Item::Fold => entry("No effect", &format!("show {}", menu.folded().count())),
        Item::Param(index) => {
            let setting = &menu.params[index];
            let mark = if menu.is_changed(setting) { "*" } else { "" };
            entry(&format!("{}{mark}", setting.param.name), &setting.value)
        }
    }
}

fn help(menu: &Menu) -> String {
    let help = match menu.selected {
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
            let is_chosen = |&(choice, sentence): &(&str, &str)| {
                *value == Value::from(choice) && !sentence.is_empty()
            };
            let chosen = param.choices().into_iter().find(is_chosen);
            match &param.kind {
                Kind::Choice(_) => chosen.map_or(param.help, |(_, sentence)| sentence),
                range => return format!("{} ({range})", param.help),
            }
        }
    };
    help.to_owned()
}

fn line(app: &App, item: Item, width: usize) -> Line<'static> {
    let (label, value) = label_and_value(app, item);
    let label = format!(" {label:LABEL_WIDTH$}");
    let room = width.saturating_sub(label.len() + 4);
    let value = text::tail(&value, room);
    if item != app.menu.selected {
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
    let menu = &app.menu;
    let frame = theme::frame("Menu");
    let inside = frame.inner(area);
    frame.render(area, buffer);
    let help_height = (115 / (inside.width - 2) + 1).min(4);
    let height = inside.height - help_height - 1;
    let width = usize::from(inside.width);

    let items = menu.items();
    let list = List::new(items.iter().map(|&item| line(app, item, width))).scroll_padding(1);
    let mut state = ListState::default().with_selected(Some(menu.index()));
    StatefulWidget::render(list, Rect { height, ..inside }, buffer, &mut state);

    let more = match items
        .len()
        .saturating_sub(state.offset() + usize::from(height))
    {
        0 => String::new(),
        below => format!(" ↓ {below} more ─"),
    };
    let rule = inside.y + height;
    buffer.set_string(area.x, rule, format!("╟{more:─>width$}╢"), theme::PLAIN);

    // Settings that would be refused say so at once, unless the user is at work on a value.
    let help = match menu.solver() {
        Err(reason) if menu.typing.is_none() => text::paragraph(&reason.to_string(), theme::BAD),
        _ => text::paragraph(&help(menu), theme::PLAIN),
    };
    let below = Rect::new(inside.x + 1, rule + 1, inside.width - 2, help_height);
    help.render(below, buffer);
}
