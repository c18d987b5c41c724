//! What each key does.

use anyhow::{Context, Result};
use ratatui::crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::app::{App, Cells, Dialog};
use super::browser::Browser;
use super::draw;
use super::field::Field;
use super::menu::Item;
use super::save::Saving;
use crate::cli::exit::Exit;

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
    if let Err(error) = done {
        app.message = Some(format!("{error:#}"));
    }
}

fn paste(app: &mut App, text: &str) -> Result<()> {
    match (&app.dialog, &mut app.menu.typing) {
        (Some(Dialog::Type), _) => app.typed.insert(text),
        (Some(Dialog::Save), _) => {
            app.saving.asking = false;
            app.saving.names[app.saving.selected].insert(text.trim());
        }
        (Some(Dialog::Browse), _) => {
            app.browser.filter = text.trim().to_owned();
            app.browser.selected = 0;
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

fn press(app: &mut App, key: KeyEvent) -> Result<()> {
    let held = |modifier| key.modifiers.contains(modifier);
    // Both together are how some keyboards type a plain symbol.
    let control = held(KeyModifiers::CONTROL) && !held(KeyModifiers::ALT);
    match key.code {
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
        code if app.dialog.is_some() => in_dialog(app, code)?,
        code if app.menu.typing.is_some() => in_value(app, code)?,
        code => on_page(app, code, held(KeyModifiers::SHIFT))?,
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

fn on_page(app: &mut App, code: KeyCode, shift: bool) -> Result<()> {
    use KeyCode::{Backspace, Char, Delete, Down, Enter, Esc, F, Left, Right, Tab, Up};
    app.dialog_scroll = 0;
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
        F(1) | Char('?') => app.dialog = Some(Dialog::Help),
        F(2) | Char('s') => {
            app.saving = Saving::with_usual_names();
            app.dialog = Some(Dialog::Save);
        }
        F(3) | Char('o') => {
            app.browser =
                Browser::open(&app.browser.folder).or_else(|_| Browser::open(".".as_ref()))?;
            app.dialog = Some(Dialog::Browse);
        }
        F(4) | Char('t') => app.dialog = Some(Dialog::Type),
        F(5) | Char('p' | ' ') => app.pause_or(|pace| pace.paused = false)?,
        F(6) | Char('n') => app.pause_or(|pace| pace.steps += 1)?,
        F(7) | Char('c') => {
            app.candidates = !app.candidates;
            app.scroll = Cells::default();
        }
        F(11) | Char('v') => app.population_view = !app.population_view,
        F(8) | Char('r') => app.dialog = Some(Dialog::Replay),
        Char('w') => {
            let story = app.runs.back().and_then(|run| run.diagnosis());
            let story = story.context("This explains a run that has ended without a solution.")?;
            app.dialog = Some(Dialog::Why(story));
        }
        F(9) | Char('g') => app.generate()?,
        Enter if app.menu.selected == Item::Generate => app.generate()?,
        Enter if app.menu.selected == Item::Fold => app.adjust(1)?,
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
        let distance = by * stride.min(shown) as isize;
        first.min(last).saturating_add_signed(distance).min(last)
    };
    let [box_rows, box_columns] = shape.box_sides().unwrap_or([shape.size().isqrt(); 2]);
    app.scroll = Cells {
        rows: moved(app.scroll.rows, down, box_rows, shown.rows),
        columns: moved(app.scroll.columns, right, box_columns, shown.columns),
    };
}

fn in_value(app: &mut App, code: KeyCode) -> Result<()> {
    let Some(field) = &mut app.menu.typing else {
        return Ok(());
    };
    match code {
        KeyCode::Esc => app.menu.typing = None,
        KeyCode::Enter | KeyCode::Up | KeyCode::Down | KeyCode::F(_) => {
            let text = field.text().to_owned();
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

fn in_dialog(app: &mut App, code: KeyCode) -> Result<()> {
    match (&app.dialog, distance(code)) {
        // Until the text is a whole puzzle, Enter is the end of a row.
        (Some(Dialog::Type), _) if code == KeyCode::Enter => app.use_typed().inspect_err(|_| {
            let (before, after) = app.typed.halves();
            let is_at_end_of_a_row =
                after.is_empty() && !before.is_empty() && !before.ends_with('\n');
            if is_at_end_of_a_row {
                app.typed.insert("\n");
            }
        })?,
        (Some(Dialog::Type), _) => app.typed.edit(code),
        (Some(Dialog::Browse), _) => in_browser(app, code)?,
        (Some(Dialog::Save), _) => in_save(app, code)?,
        // The other dialogs only show a text.
        (_, Some(by)) => {
            let most = draw::lines_hidden(app);
            app.dialog_scroll = app.dialog_scroll.saturating_add_signed(by).min(most);
        }
        (_, None) => app.dialog = None,
    }
    Ok(())
}

fn in_browser(app: &mut App, code: KeyCode) -> Result<()> {
    let browser = &mut app.browser;
    match code {
        KeyCode::Enter | KeyCode::Right => {
            return browser
                .choose()?
                .map_or(Ok(()), |file| app.open(file.as_os_str()));
        }
        KeyCode::Backspace if !browser.filter.is_empty() => drop(browser.filter.pop()),
        KeyCode::Backspace | KeyCode::Left => *browser = Browser::open(&browser.folder.join(".."))?,
        KeyCode::Char(symbol) => browser.filter.push(symbol),
        _ => {}
    }
    browser.select(distance(code).unwrap_or(isize::MIN));
    Ok(())
}

fn in_save(app: &mut App, code: KeyCode) -> Result<()> {
    let saving = &mut app.saving;
    match code {
        KeyCode::Char('y' | 'Y') if saving.asking => app.save()?,
        _ if saving.asking => saving.asking = false,
        KeyCode::Enter => app.save()?,
        KeyCode::Up => saving.selected = (saving.selected + 2) % 3,
        KeyCode::Down | KeyCode::Tab => saving.selected = (saving.selected + 1) % 3,
        _ => saving.names[saving.selected].edit(code),
    }
    Ok(())
}
