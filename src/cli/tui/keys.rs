//! What each key does.

use ratatui::crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::app::{App, Cells, Dialog};
use super::browser::Browser;
use super::draw;
use super::field::Field;
use super::menu::Item;
use super::save::{FileKind, Saving};
use crate::cli::exit::Exit;

type Done = Result<(), String>;

pub fn handle(app: &mut App, event: Event) {
    let done = match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => {
            app.message = None;
            press(app, key)
        }
        Event::Paste(text) => {
            app.message = None;
            paste(app, &text.replace("\r\n", "\n").replace('\r', "\n"))
        }
        _ => Ok(()),
    };
    if let Err(message) = done {
        app.message = Some(message);
    }
}

fn paste(app: &mut App, text: &str) -> Done {
    match (&mut app.dialog, &mut app.menu.typing) {
        (Some(Dialog::Type), _) => app.typed.insert(text),
        (Some(Dialog::Save(saving)), _) => {
            saving.asking = false;
            saving.names[saving.selected].insert(text.trim());
        }
        (Some(Dialog::Browse(browser)), _) => {
            browser.filter = text.trim().to_owned();
            browser.selected = 0;
        }
        (_, Some(field)) => field.insert(text.trim()),
        _ => {
            app.typed = Field::new(text);
            app.dialog = Some(Dialog::Type);
            app.use_typed()?;
        }
    }
    Ok(())
}

fn press(app: &mut App, key: KeyEvent) -> Done {
    let KeyEvent {
        code, modifiers, ..
    } = key;
    // Both together are how some keyboards type a plain symbol.
    let control =
        modifiers.contains(KeyModifiers::CONTROL) && !modifiers.contains(KeyModifiers::ALT);
    match code {
        KeyCode::Char('c') if control => app.exit = Some(Exit::Interrupted),
        KeyCode::Char('u') if control && matches!(app.dialog, Some(Dialog::Type)) => {
            app.typed = Field::default()
        }
        KeyCode::Char('j') if control => return press(app, KeyCode::Enter.into()),
        KeyCode::Char('h') if control => return press(app, KeyCode::Backspace.into()),
        KeyCode::Char(_) if control => {}
        KeyCode::F(10) => app.exit = Some(Exit::Done),
        KeyCode::F(12) if app.dialog.is_some() => app.start_or_stop()?,
        KeyCode::Esc if app.dialog.is_some() => app.dialog = None,
        _ if app.dialog.is_some() => in_dialog(app, code)?,
        _ if app.menu.typing.is_some() => in_value(app, code)?,
        _ => on_page(app, code, modifiers.contains(KeyModifiers::SHIFT))?,
    }
    Ok(())
}

/// How far a key moves through a list.
fn distance(code: KeyCode) -> Option<isize> {
    match code {
        KeyCode::Up => Some(-1),
        KeyCode::Down => Some(1),
        KeyCode::PageUp => Some(-8),
        KeyCode::PageDown => Some(8),
        KeyCode::Home => Some(isize::MIN),
        KeyCode::End => Some(isize::MAX),
        _ => None,
    }
}

fn on_page(app: &mut App, code: KeyCode, shift: bool) -> Done {
    use KeyCode::{Backspace, Char, Delete, Down, Enter, Esc, F, Left, Right, Tab, Up};
    match code {
        Char('h') => scroll(app, 0, -1),
        Char('j') => scroll(app, 1, 0),
        Char('k') => scroll(app, -1, 0),
        Char('l') => scroll(app, 0, 1),
        Left | Right if shift => scroll(app, 0, if code == Left { -1 } else { 1 }),
        Up | Down if shift => scroll(app, if code == Up { -1 } else { 1 }, 0),
        Left => app.adjust(-1)?,
        Right => app.adjust(1)?,
        Backspace | Delete => app.menu.reset(),
        Char(symbol @ ('0'..='9' | '.')) if app.menu.takes_typing() => {
            app.menu.typing = Some(Field::new(symbol))
        }
        F(1) | Char('?') => app.dialog = Some(Dialog::Help(0)),
        F(2) | Char('s') => app.dialog = Some(Dialog::Save(Saving::new())),
        F(3) | Char('o') => {
            let browser = Browser::open(&app.folder).or_else(|_| Browser::open(".".as_ref()))?;
            app.dialog = Some(Dialog::Browse(browser));
        }
        F(4) | Char('t') => app.dialog = Some(Dialog::Type),
        F(5) | Char('p' | ' ') => app.pause()?,
        F(6) | Char('n') => app.step()?,
        F(7) | Char('c') => {
            app.candidates = !app.candidates;
            app.scroll = Cells::default();
        }
        F(11) | Char('v') => app.population_view = !app.population_view,
        F(8) | Char('r') => app.dialog = Some(Dialog::Replay(0)),
        Char('w') => {
            let story = app.runs.back().and_then(|run| run.diagnosis());
            let story = story.ok_or("This explains a run that has ended without a solution.")?;
            app.dialog = Some(Dialog::Why(story, 0));
        }
        F(9) | Char('g') => app.generate()?,
        Enter if app.menu.selected() == Item::Generate => app.generate()?,
        Enter if app.menu.selected() == Item::Fold => app.adjust(1)?,
        F(12) | Enter => app.start_or_stop()?,
        Tab => app.runs_table = !app.runs_table,
        Char('x') => app.clear_runs(),
        Char('+' | '=') => app.change_speed(1),
        Char('-') => app.change_speed(-1),
        Char('[') => app.step_puzzle(-1),
        Char(']') => app.step_puzzle(1),
        Esc if app.is_running() => app.start_or_stop()?,
        Esc | Char('q') => app.exit = Some(Exit::Done),
        _ => app.menu.select(distance(code).unwrap_or(0)),
    }
    Ok(())
}

/// Moves by a box, or less if that would skip cells.
fn scroll(app: &mut App, down: isize, right: isize) {
    let Some((shape, shown)) = app.puzzles.shape().zip(draw::cells_shown(app)) else {
        return;
    };
    let moved = |first: usize, by: isize, stride: usize, shown: usize| {
        let last = shape.size() - shown;
        first
            .min(last)
            .saturating_add_signed(by * stride.min(shown) as isize)
            .min(last)
    };
    let [box_rows, box_columns] = shape.box_sides().unwrap_or([shape.size().isqrt(); 2]);
    app.scroll = Cells {
        rows: moved(app.scroll.rows, down, box_rows, shown.rows),
        columns: moved(app.scroll.columns, right, box_columns, shown.columns),
    };
}

fn in_value(app: &mut App, code: KeyCode) -> Done {
    let Some(field) = &mut app.menu.typing else {
        return Ok(());
    };
    match code {
        KeyCode::Esc => app.menu.typing = None,
        KeyCode::Enter | KeyCode::Up | KeyCode::Down | KeyCode::F(_) => {
            let text = field.text.clone();
            app.enter(&text)?;
            app.menu.typing = None;
            if code != KeyCode::Enter {
                on_page(app, code, false)?;
            }
        }
        _ => field.edit(code),
    }
    Ok(())
}

fn in_dialog(app: &mut App, code: KeyCode) -> Done {
    let hidden = draw::lines_hidden(app);
    match &mut app.dialog {
        Some(Dialog::Help(first) | Dialog::Replay(first) | Dialog::Why(_, first)) => {
            match distance(code) {
                Some(by) => {
                    *first = usize::from(*first).saturating_add_signed(by).min(hidden) as u16
                }
                None => app.dialog = None,
            }
        }
        // Until the text is a whole puzzle, Enter is the end of a row.
        Some(Dialog::Type) if code == KeyCode::Enter => app.use_typed().inspect_err(|_| {
            let Field { text, cursor } = &app.typed;
            let is_at_end_of_a_row =
                *cursor == text.len() && !text.is_empty() && !text.ends_with('\n');
            if is_at_end_of_a_row {
                app.typed.insert("\n");
            }
        })?,
        Some(Dialog::Type) => app.typed.edit(code),
        Some(Dialog::Browse(_)) => in_browser(app, code)?,
        Some(Dialog::Save(_)) => in_save(app, code)?,
        None => {}
    }
    Ok(())
}

fn in_browser(app: &mut App, code: KeyCode) -> Done {
    let Some(Dialog::Browse(browser)) = &mut app.dialog else {
        return Ok(());
    };
    let path = match code {
        KeyCode::Enter | KeyCode::Right => browser.chosen(),
        KeyCode::Left => browser.folder.join(".."),
        KeyCode::Backspace if browser.filter.is_empty() => browser.folder.join(".."),
        _ => {
            match code {
                KeyCode::Backspace => drop(browser.filter.pop()),
                KeyCode::Char(symbol) => browser.filter.push(symbol),
                _ => {}
            }
            browser.select(distance(code).unwrap_or(isize::MIN));
            return Ok(());
        }
    };
    if path.is_dir() {
        *browser = Browser::open(&path)?;
        app.folder.clone_from(&browser.folder);
        return Ok(());
    }
    if !path.is_file() {
        return Err(format!("{}: there is no such file", path.display()));
    }
    let here = std::env::current_dir()
        .and_then(dunce::canonicalize)
        .unwrap_or_default();
    let short = path.strip_prefix(here).ok().filter(|short| {
        short
            .to_str()
            .is_some_and(|name| !name.starts_with('-') && !name.starts_with("sample:"))
    });
    app.open(short.unwrap_or(&path).as_os_str())
}

fn in_save(app: &mut App, code: KeyCode) -> Done {
    let Some(Dialog::Save(saving)) = &mut app.dialog else {
        return Ok(());
    };
    let kind = saving.selected;
    let confirmed = matches!(code, KeyCode::Char('y' | 'Y'));
    match code {
        _ if saving.asking && !confirmed => saving.asking = false,
        _ if saving.asking || code == KeyCode::Enter => {
            let contents = app.contents(FileKind::ALL[kind])?;
            if let Some(Dialog::Save(saving)) = &mut app.dialog {
                app.message = Some(saving.write(&contents, &app.guard));
            }
        }
        KeyCode::Up => saving.selected = (kind + 2) % 3,
        KeyCode::Down | KeyCode::Tab => saving.selected = (kind + 1) % 3,
        _ => saving.names[kind].edit(code),
    }
    Ok(())
}
