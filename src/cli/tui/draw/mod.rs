//! Drawing: a pure function of the state.

mod bars;
mod board;
mod chart;
mod dialog;
mod geometry;
mod menu;
mod progress;
mod text;
mod theme;

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::widgets::{Paragraph, Widget, Wrap};

pub use self::dialog::lines_hidden;
use self::geometry::Geometry;
use super::app::App;

/// The least that the window, the menu and the progress panel can do with.
const WINDOW: (u16, u16) = (60, 20);
const MENU_WIDTH: u16 = 32;
const PROGRESS_HEIGHT: u16 = 7;

/// Where everything goes.
struct Plan {
    title: Rect,
    board: Rect,
    menu: Rect,
    progress: Rect,
    keys: Rect,
    geometry: Option<Geometry>,
}

impl Plan {
    /// The board is served first, then the title; the rest share what is left.
    fn new(app: &App, window: Rect) -> Option<Self> {
        let Rect { width, height, .. } =
            Some(window).filter(|_| window.width >= WINDOW.0 && window.height >= WINDOW.1)?;
        let most = (width - MENU_WIDTH, height - PROGRESS_HEIGHT - 2);
        let geometry = app.grids().map(|[_, presolved, _]| {
            Geometry::fit(presolved, app.candidates, (most.0 - 2, most.1 - 2))
        });
        let (wide, high) = geometry.map_or((29, 11), Geometry::extent);
        let (wide, high) = (
            (wide + 2).max(width / 2).min(most.0),
            (high + 2).max(13).min(most.1),
        );
        let title = if most.1 - high + 1 >= bars::TALL_TITLE {
            bars::TALL_TITLE
        } else {
            1
        };
        let top = high + (most.1 - high + 1 - title) / 2;
        Some(Self {
            title: Rect::new(0, 0, width, title),
            board: Rect::new(0, title, wide, top),
            menu: Rect::new(wide, title, width - wide, top),
            progress: Rect::new(0, title + top, width, height - 1 - title - top),
            keys: Rect::new(0, height - 1, width, 1),
            geometry,
        })
    }
}

/// The rows and columns of the board that the window has room for.
pub fn cells_shown(app: &App) -> Option<(usize, usize)> {
    let plan = Plan::new(app, app.window)?;
    Some(
        plan.geometry?
            .shown((plan.board.width - 2, plan.board.height - 2)),
    )
}

pub fn screen(app: &App, frame: &mut Frame<'_>) {
    let (window, buffer) = (frame.area(), frame.buffer_mut());
    buffer.set_style(window, theme::PLAIN);
    if let Some(plan) = Plan::new(app, window) {
        bars::title(plan.title, buffer);
        board::draw(app, plan.geometry, plan.board, buffer);
        menu::draw(app, plan.menu, buffer);
        progress::draw(app, plan.progress, buffer);
        bars::keys(app, plan.keys, buffer);
        dialog::draw(app, window, buffer);
    } else {
        let text = format!(
            "The window is too small. evodoku needs {}×{}; 80×24 is better. Esc quits.",
            WINDOW.0, WINDOW.1
        );
        Paragraph::new(text)
            .wrap(Wrap { trim: true })
            .render(window, buffer);
    }
    if !app.colour {
        buffer
            .content
            .iter_mut()
            .for_each(|cell| (cell.fg, cell.bg) = (Color::Reset, Color::Reset));
    }
}
