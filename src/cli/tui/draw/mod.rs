//! Drawing: a pure function of the state.

mod bars;
mod board;
mod chart;
mod dialog;
mod geometry;
mod menu;
mod population;
mod progress;
mod rules;
mod status;
mod text;
mod theme;
mod view;

use ratatui::Frame;
use ratatui::layout::{Margin, Rect, Size};
use ratatui::style::Color;
use ratatui::widgets::Widget;

pub use self::dialog::lines_hidden;
use self::geometry::Geometry;
use super::app::{App, Cells};

/// The least that the window, the menu and the progress panel can do with.
const WINDOW: Size = Size::new(60, 20);
const MENU_WIDTH: u16 = 32;
const PROGRESS_HEIGHT: u16 = 7;

/// Where everything goes.
struct Panels {
    title: Rect,
    board: Rect,
    menu: Rect,
    progress: Rect,
    keys: Rect,
    geometry: Option<Geometry>,
}

impl Panels {
    /// The board is served first, then the title; the rest share what is left.
    fn new(app: &App, window: Rect) -> Option<Self> {
        let Rect { width, height, .. } = window;
        if width < WINDOW.width || height < WINDOW.height {
            return None;
        }
        // The title and the keys take a row each, and the board's frame two rows and two columns.
        let most = Size::new(width - MENU_WIDTH, height - PROGRESS_HEIGHT - 2);
        let in_frame = Size::new(most.width - 2, most.height - 2);
        let geometry = app
            .grids()
            .map(|grids| Geometry::fit(grids.presolved, app.candidates, in_frame));
        let extent = geometry.map_or(Size::new(29, 11), Geometry::extent);
        let board_width = (extent.width + 2).max(width / 2).min(most.width);
        let least_height = (extent.height + 2).max(13).min(most.height);

        let rows_left = most.height - least_height + 1;
        let title = if rows_left >= bars::TALL_TITLE {
            bars::TALL_TITLE
        } else {
            1
        };
        let board_height = least_height + (rows_left - title) / 2;
        let below_board = title + board_height;
        Some(Self {
            title: Rect::new(0, 0, width, title),
            board: Rect::new(0, title, board_width, board_height),
            menu: Rect::new(board_width, title, width - board_width, board_height),
            progress: Rect::new(0, below_board, width, height - 1 - below_board),
            keys: Rect::new(0, height - 1, width, 1),
            geometry,
        })
    }
}

/// How much of the board the window has room for.
pub fn cells_shown(app: &App) -> Option<Cells> {
    let panels = Panels::new(app, app.window)?;
    let in_frame = panels.board.inner(Margin::new(1, 1));
    Some(panels.geometry?.shown(in_frame.as_size()))
}

pub fn screen(app: &App, frame: &mut Frame<'_>) {
    let window = frame.area();
    let buffer = frame.buffer_mut();
    buffer.set_style(window, theme::PLAIN);
    if let Some(panels) = Panels::new(app, window) {
        bars::title(panels.title, buffer);
        board::draw(app, panels.geometry, panels.board, buffer);
        menu::draw(app, panels.menu, buffer);
        progress::draw(app, panels.progress, buffer);
        bars::keys(app, panels.keys, buffer);
        dialog::draw(app, window, buffer);
    } else {
        let text = format!(
            "The window is too small. evodoku needs {}×{}; 80×24 is better. Esc quits.",
            WINDOW.width, WINDOW.height
        );
        text::paragraph(&text, theme::PLAIN).render(window, buffer);
    }
    if !app.colour {
        for cell in &mut buffer.content {
            cell.fg = Color::Reset;
            cell.bg = Color::Reset;
        }
    }
}
