//! The board.

use crate::format::printable;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget, Wrap};

use super::geometry::Geometry;
use super::{population, text, theme};
use crate::cli::tui::app::{App, Cells, Grids};
use crate::cli::tui::census::Census;

pub fn draw(app: &App, geometry: Option<Geometry>, area: Rect, buffer: &mut Buffer) {
    let frame = theme::frame(text::tail(app.puzzles.name(), usize::from(area.width) - 6));
    let inside = frame.inner(area);
    let Some((geometry, grids)) = geometry.zip(app.grids()) else {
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
    let footer = match (view.position(), app.census()) {
        (Some(position), _) => position,
        (None, Some(_)) => population::legend(view.room),
        (None, None) => view.legend(),
    };
    frame.title_bottom(footer.centered()).render(area, buffer);
    view.lines(buffer);
    match app.census() {
        Some(census) => draw_agreement(census, &grids, &view, buffer),
        None => draw_best(&grids, app.candidates, &view, buffer),
    }
}

/// The value that most individuals hold in each cell, shaded by how many do.
fn draw_agreement(census: &Census, grids: &Grids<'_>, view: &View, buffer: &mut Buffer) {
    for (cell, place) in view.cells() {
        let shade = population::shade(census.agreement[cell]);
        let is_searched = grids.presolved[cell] == 0;
        let style = if is_searched {
            shade.style
        } else {
            style_of(cell, grids, false)
        };
        let symbol = Span::styled(view.geometry.symbol(census.consensus[cell]), style);
        Line::from(symbol).right_aligned().render(place, buffer);
        if is_searched && view.has_room_beside(place) {
            buffer.set_string(place.right(), place.y, shade.mark, theme::SEARCHED);
        }
    }
}

fn draw_best(grids: &Grids<'_>, with_candidates: bool, view: &View, buffer: &mut Buffer) {
    let geometry = view.geometry;
    let clashing = grids.best.clashing();
    let candidates = with_candidates.then(|| grids.presolved.candidates());
    for (cell, place) in view.cells() {
        let value = grids.best[cell];
        let style = style_of(cell, grids, clashing[cell]);
        let symbol = Line::from(Span::styled(geometry.symbol(value), style));
        match &candidates {
            Some(candidates) if grids.presolved[cell] == 0 => {
                pencil(geometry, &candidates[cell], value, style, place, buffer)
            }
            Some(_) => symbol.centered().render(place, buffer),
            None => {
                symbol.right_aligned().render(place, buffer);
                if clashing[cell] && view.has_room_beside(place) {
                    buffer.set_string(place.right(), place.y, "*", theme::BAD);
                }
            }
        }
    }
}

fn style_of(cell: usize, grids: &Grids<'_>, clashes: bool) -> Style {
    let is_given = grids.givens[cell] != 0;
    if is_given && clashes {
        theme::GIVEN.add_modifier(Modifier::REVERSED)
    } else if is_given {
        theme::GIVEN
    } else if clashes {
        theme::CLASH
    } else if grids.presolved[cell] != 0 {
        theme::PRESOLVED
    } else if grids.best[cell] == 0 {
        theme::FAINT
    } else {
        theme::SEARCHED
    }
}

/// A cell's candidates, with the one that it holds picked out. A `+` stands for those that do not fit.
fn pencil(
    geometry: Geometry,
    candidates: &[u8],
    held: u8,
    style: Style,
    place: Rect,
    buffer: &mut Buffer,
) {
    let digits = geometry.shape.size().to_string().len();
    let width = if geometry.letters { 1 } else { digits + 1 };
    let in_a_row = usize::from(place.width) / width;
    let room = in_a_row * usize::from(place.height);
    let picked_out = theme::BRIGHT.patch(style).add_modifier(Modifier::REVERSED);
    for (index, &value) in candidates.iter().enumerate().take(room) {
        let x = place.x + (index % in_a_row * width) as u16;
        let y = place.y + (index / in_a_row) as u16;
        let stands_for_more = index + 1 == room && candidates.len() > room;
        let symbol = if stands_for_more {
            "+".to_owned()
        } else {
            geometry.symbol(value)
        };
        let style = if value == held {
            picked_out
        } else {
            theme::FAINT
        };
        buffer.set_string(x, y, symbol, style);
    }
}

/// The part of the board that is on screen, centred.
struct View {
    geometry: Geometry,
    rows: std::ops::Range<usize>,
    columns: std::ops::Range<usize>,
    area: Rect,
    room: u16,
    right_edge: u16,
}

impl View {
    fn new(geometry: Geometry, inside: Rect, scroll: Cells) -> Self {
        let Cells { rows, columns } = geometry.shown(inside.as_size());
        let size = geometry.shape.size();
        let top = scroll.rows.min(size - rows);
        let left = scroll.columns.min(size - columns);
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
            right_edge: inside.right(),
        }
    }

    /// Each cell that is on screen, with its place there.
    fn cells(&self) -> impl Iterator<Item = (usize, Rect)> {
        let size = self.geometry.shape.size();
        self.rows.clone().flat_map(move |row| {
            let in_column = move |column| (row * size + column, self.place(row, column));
            self.columns.clone().map(in_column)
        })
    }

    /// Whether a mark fits after the value at `place`.
    fn has_room_beside(&self, place: Rect) -> bool {
        self.geometry.across.gap > 1 && place.right() < self.right_edge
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
        for row in self.rows.clone() {
            let is_odd_band = row / down.per_box % 2 == 1;
            if down.rule == 0 && is_odd_band {
                let y = self.y(down.start(row));
                buffer.set_style(
                    Rect {
                        y,
                        height: 1,
                        ..self.area
                    },
                    theme::SHADE,
                );
            }
        }
    }

    /// Where the view is, if it scrolls.
    fn position(&self) -> Option<Line<'static>> {
        let Self { rows, columns, .. } = self;
        let scrolls = rows.len().min(columns.len()) < self.geometry.shape.size();
        let text = format!(
            " r{}-{} c{}-{}, hjkl scroll ",
            rows.start + 1,
            rows.end,
            columns.start + 1,
            columns.end
        );
        scrolls.then(|| text.into())
    }

    /// What the styles mean.
    fn legend(&self) -> Line<'static> {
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
