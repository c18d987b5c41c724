//! The board.

use crate::format::printable;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget, Wrap};

use super::geometry::Geometry;
use super::{text, theme};
use crate::cli::tui::app::App;

pub fn draw(app: &App, geometry: Option<Geometry>, area: Rect, buffer: &mut Buffer) {
    let frame = theme::frame(text::tail(app.puzzles.name(), usize::from(area.width) - 6));
    let inside = frame.inner(area);
    let (Some(geometry), Some([givens, presolved, grid])) = (geometry, app.grids()) else {
        let reason = app
            .puzzles
            .current()
            .as_ref()
            .err()
            .map_or("", |error| &error.reason);
        let paragraph = Paragraph::new(printable(reason))
            .style(theme::BAD)
            .wrap(Wrap { trim: true });
        paragraph.render(inside, buffer);
        return frame.render(area, buffer);
    };
    let view = View::new(geometry, inside, app.scroll);
    frame
        .title_bottom(view.footer().centered())
        .render(area, buffer);
    view.lines(buffer);
    let (clashing, candidates) = (
        grid.clashing(),
        app.candidates.then(|| presolved.candidates()),
    );
    for (row, column) in view
        .rows
        .clone()
        .flat_map(|row| view.columns.clone().map(move |column| (row, column)))
    {
        let (cell, place) = (
            row * geometry.shape.size() + column,
            view.place(row, column),
        );
        let value = grid.cells()[cell];
        let style = match (givens.cells()[cell], presolved.cells()[cell]) {
            (1.., _) if clashing[cell] => theme::GIVEN.add_modifier(Modifier::REVERSED),
            (1.., _) => theme::GIVEN,
            _ if clashing[cell] => theme::CLASH,
            (_, 1..) => theme::PRESOLVED,
            _ if value == 0 => theme::FAINT,
            _ => theme::SEARCHED,
        };
        match &candidates {
            Some(candidates) if presolved.cells()[cell] == 0 => {
                pencil(geometry, &candidates[cell], (value, style), place, buffer)
            }
            Some(_) => Line::from(Span::styled(geometry.symbol(value), style))
                .centered()
                .render(place, buffer),
            None => {
                Line::from(Span::styled(geometry.symbol(value), style))
                    .right_aligned()
                    .render(place, buffer);
                if clashing[cell] && geometry.across.gap > 1 && place.right() < inside.right() {
                    buffer[(place.right(), place.y)]
                        .set_char('*')
                        .set_style(theme::BAD);
                }
            }
        }
    }
}

/// A cell's candidates, with the one that it holds picked out. A `+` stands for those that do not fit.
fn pencil(
    geometry: Geometry,
    candidates: &[u8],
    (held, style): (u8, Style),
    place: Rect,
    buffer: &mut Buffer,
) {
    let wide = if geometry.letters {
        1
    } else {
        geometry.shape.size().to_string().len() + 1
    };
    let in_a_row = usize::from(place.width) / wide;
    let room = in_a_row * usize::from(place.height);
    for (index, &value) in candidates.iter().enumerate().take(room) {
        let (x, y) = (
            place.x + (index % in_a_row * wide) as u16,
            place.y + (index / in_a_row) as u16,
        );
        let symbol = if index + 1 == room && candidates.len() > room {
            "+".to_owned()
        } else {
            geometry.symbol(value)
        };
        buffer.set_string(
            x,
            y,
            symbol,
            if value == held {
                theme::BRIGHT.patch(style).add_modifier(Modifier::REVERSED)
            } else {
                theme::FAINT
            },
        );
    }
}

/// The part of the board that is on screen, centred.
struct View {
    geometry: Geometry,
    rows: std::ops::Range<usize>,
    columns: std::ops::Range<usize>,
    area: Rect,
    room: u16,
}

impl View {
    fn new(geometry: Geometry, inside: Rect, scroll: (usize, usize)) -> Self {
        let ((rows, columns), size) = (
            geometry.shown((inside.width, inside.height)),
            geometry.shape.size(),
        );
        let (top, left) = (scroll.0.min(size - rows), scroll.1.min(size - columns));
        let width = (geometry.across.span(left, columns) as u16).min(inside.width);
        let height = (geometry.down.span(top, rows) as u16).min(inside.height);
        let area = Rect::new(
            inside.x + (inside.width - width) / 2,
            inside.y + (inside.height - height) / 2,
            width,
            height,
        );
        Self {
            geometry,
            rows: top..top + rows,
            columns: left..left + columns,
            area,
            room: inside.width,
        }
    }

    fn x(&self, offset: usize) -> u16 {
        self.area.x + (offset - self.geometry.across.start(self.columns.start)) as u16
    }

    fn y(&self, offset: usize) -> u16 {
        self.area.y + (offset - self.geometry.down.start(self.rows.start)) as u16
    }

    fn place(&self, row: usize, column: usize) -> Rect {
        let Geometry { across, down, .. } = self.geometry;
        Rect::new(
            self.x(across.start(column)),
            self.y(down.start(row)),
            across.cell as u16,
            down.cell as u16,
        )
        .intersection(self.area)
    }

    /// The lines between boxes. Without room for level ones, every other band is shaded.
    fn lines(&self, buffer: &mut Buffer) {
        let Geometry { across, down, .. } = self.geometry;
        let uprights: Vec<u16> = self
            .columns
            .clone()
            .skip(1)
            .filter_map(|column| across.line_before(column))
            .map(|x| self.x(x))
            .collect();
        let levels: Vec<u16> = self
            .rows
            .clone()
            .skip(1)
            .filter_map(|row| down.line_before(row))
            .map(|y| self.y(y))
            .collect();
        for position in self.area.positions() {
            let symbol = match (uprights.contains(&position.x), levels.contains(&position.y)) {
                (true, true) => '┼',
                (true, false) => '│',
                (false, true) => '─',
                (false, false) => continue,
            };
            buffer[position].set_char(symbol).set_style(theme::FAINT);
        }
        for row in self
            .rows
            .clone()
            .filter(|row| down.rule == 0 && row / down.per_box % 2 == 1)
        {
            buffer.set_style(
                Rect {
                    y: self.y(down.start(row)),
                    height: 1,
                    ..self.area
                },
                theme::SHADE,
            );
        }
    }

    /// Where the view is, if it scrolls; otherwise what the styles mean.
    fn footer(&self) -> Line<'static> {
        if self.rows.len().min(self.columns.len()) < self.geometry.shape.size() {
            let (rows, columns) = (&self.rows, &self.columns);
            return format!(
                " r{}-{} c{}-{}, hjkl scroll ",
                rows.start + 1,
                rows.end,
                columns.start + 1,
                columns.end
            )
            .into();
        }
        let words = [
            ("given", theme::GIVEN),
            ("presolved", theme::PRESOLVED),
            ("searched", theme::SEARCHED),
            ("clash", theme::CLASH),
        ];
        let words = words
            .into_iter()
            .filter(|(word, _)| self.room >= 32 || *word != "searched");
        words
            .flat_map(|(word, style)| [Span::raw(" "), Span::styled(word, style)])
            .chain([Span::raw(" ")])
            .collect()
    }
}
