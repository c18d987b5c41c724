//! The board.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::geometry::Geometry;
use super::view::View;
use super::{population, rules, text, theme};
use crate::cli::tui::app::{App, Grids};
use crate::format::outline::Outline;
use crate::lab::watch::census::Census;

pub fn draw(app: &App, geometry: Option<Geometry>, area: Rect, buffer: &mut Buffer) {
    let mut title = app.puzzles.name().to_owned();
    if let Some(rules) = app.grids().map(|grids| grids.givens.rules())
        && !rules.is_classic()
        && !title.contains(&rules.to_string())
    {
        title += &format!(" ({rules})");
    }
    if app.run().is_some() && app.census().is_none() {
        title += ", best so far";
    }
    let frame = theme::frame(text::tail(&title, usize::from(area.width) - 6));
    let inside = frame.inner(area);
    let Some((geometry, grids)) = geometry.zip(app.grids()) else {
        if let Err(error) = app.puzzles.current() {
            text::paragraph(&error.reason, theme::BAD).render(inside, buffer);
        }
        return frame.render(area, buffer);
    };
    let view = View::new(geometry, inside, app.scroll);
    let footer = match (view.position(), app.census()) {
        (Some(position), _) => position,
        (None, Some(_)) => population::legend(view.room),
        (None, None) => view.legend(),
    };
    frame.title_bottom(footer.centered()).render(area, buffer);
    let outline = Outline::of(grids.givens.rules());
    if !geometry.has_walls {
        view.lines(buffer);
    }
    match app.census() {
        Some(census) => draw_agreement(census, &grids, &view, buffer),
        None => draw_best(&grids, app.candidates, &view, buffer),
    }
    rules::draw(&outline, grids.givens.rules(), &view, buffer);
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
