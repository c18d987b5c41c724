//! A board that is drawn with the walls of its regions and cages, as `format/walled.rs` writes it.

use std::collections::BTreeMap;

use super::found::Found;
use super::partition::Partition;
use crate::board::{Rule, Rules};
use crate::format::cells::{Cell, Known, ListedCage, Statement, boxes_of, decode};
use crate::format::entries::Entry;
use crate::format::lines::Lines;
use crate::format::walled::{CAPTION, OF_BOTH, OF_BOX, OF_CAGE};

pub fn read(lines: &mut Lines<'_>, known: Known<'_>) -> Option<Found> {
    let first = &lines.peek(0)?.text;
    let caption = first.strip_prefix(CAPTION).map(rules_in_caption);
    let start = usize::from(caption.is_some());
    let picture = Picture::gather(lines, start)?;
    let statement = match caption {
        Some(named) => picture.rules(&named?),
        // Without a caption, only walls that make a jigsaw say more than a plain frame does.
        None => Some(picture.rules(&[Rule::Jigsaw])).filter(|statement| {
            let labels = statement.regions.as_deref().unwrap_or_default();
            Rules::jigsaw(labels).is_ok()
                && boxes_of(labels).is_none()
                && !picture.has_only_level_walls()
        })?,
    };
    let mut entry = Entry::new(lines.seen(start).number, decode(&picture.cells(), known));
    entry.state(statement);
    let mut found = Found::new("a drawing with walls", start + picture.lines, entry);
    found.states_its_own_rules = start > 0;
    Some(found)
}

fn rules_in_caption(text: &str) -> Option<Vec<Rule>> {
    let names = text.split('(').next()?.split(',');
    names.map(|name| name.parse().ok()).collect()
}

struct Picture {
    size: usize,
    /// From one corner to the next.
    pitch: usize,
    /// For each row, the line above it, which may be empty, and its own.
    walls: Vec<Vec<char>>,
    rows: Vec<Vec<char>>,
    lines: usize,
}

impl Picture {
    fn gather(lines: &mut Lines<'_>, start: usize) -> Option<Self> {
        let top = lines.peek(start)?.text.trim_end();
        let length = top.len();
        let pitch = 1 + top.bytes().skip(1).position(|byte| byte == b'+')?;
        let size = (length - 1) / pitch;
        let has_even_corners = || top.bytes().step_by(pitch).all(|byte| byte == b'+');
        let has_its_measures = size >= 4 && (4..=12).contains(&pitch) && size * pitch + 1 == length;
        if !has_its_measures || !has_even_corners() {
            return None;
        }
        let mut picture = Self {
            size,
            pitch,
            walls: Vec::new(),
            rows: Vec::new(),
            lines: 0,
        };
        loop {
            let text = &lines.peek(start + picture.lines)?.text;
            let line = Vec::from_iter(text.trim_end().chars());
            picture.lines += 1;
            let is_wall = line.first() == Some(&'+');
            let has_its_wall = picture.walls.len() > picture.rows.len();
            if line.len() != length || is_wall && has_its_wall {
                return None;
            }
            if picture.rows.len() == size {
                return is_wall.then_some(picture);
            }
            if is_wall {
                picture.walls.push(line);
                continue;
            }
            picture
                .walls
                .resize(picture.rows.len() + 1, vec![' '; length]);
            let is_one_word = |inside: &[char]| {
                let value = String::from_iter(&inside[2..pitch - 1]);
                !value.trim().contains(' ')
            };
            if !line.chunks_exact(pitch).all(is_one_word) {
                return None;
            }
            picture.rows.push(line);
        }
    }

    /// What stands in `lines` from the corner of `cell` up to the next corner.
    fn part<'l>(&self, lines: &'l [Vec<char>], cell: usize) -> &'l [char] {
        &lines[cell / self.size][cell % self.size * self.pitch..][..self.pitch]
    }

    /// A mark may stand on each side of a value.
    fn cells(&self) -> Vec<Cell> {
        let text = |cell| String::from_iter(&self.part(&self.rows, cell)[2..self.pitch - 1]);
        let cell = |cell| match Cell::of_word(&text(cell)) {
            Cell::Empty => Cell::Mark('.'),
            written => written,
        };
        (0..self.size * self.size).map(cell).collect()
    }

    fn has_only_level_walls(&self) -> bool {
        (1..self.size).all(|cell| self.part(&self.rows, cell)[0] == ' ')
            && (0..self.size).all(|row| self.part(&self.rows, row * self.size + 1)[0] == ' ')
    }

    /// The characters of the label over `cell` that pass `test`.
    fn label(&self, cell: usize, test: fn(&char) -> bool) -> String {
        String::from_iter(self.part(&self.walls, cell).iter().copied().filter(test))
    }

    /// The groups that walls of these `strokes` part, with the pieces joined that have the same tag.
    fn partition(&self, strokes: &[[char; 2]], is_tag: fn(&char) -> bool) -> Partition {
        let is_wall = |symbol: char| strokes.as_flattened().contains(&symbol);
        let mut partition = Partition::new(self.size * self.size);
        let mut first_by_tag = BTreeMap::new();
        for cell in 0..self.size * self.size {
            if cell % self.size > 0 && !is_wall(self.part(&self.rows, cell)[0]) {
                partition.join(cell, cell - 1);
            }
            if cell >= self.size && !is_wall(self.part(&self.walls, cell)[self.pitch - 1]) {
                partition.join(cell, cell - self.size);
            }
            let tag = self.label(cell, is_tag);
            if !tag.is_empty() {
                partition.join(cell, *first_by_tag.entry(tag).or_insert(cell));
            }
        }
        partition
    }

    fn rules(&self, named: &[Rule]) -> Statement {
        let mut statement = Statement::of_rules(named);
        let has_cages = named.contains(&Rule::Killer);
        if !named.contains(&Rule::Latin) {
            let strokes = [if has_cages { OF_BOX } else { OF_CAGE }, OF_BOTH];
            statement.regions = Some(self.partition(&strokes, char::is_ascii_uppercase).labels());
        }
        if has_cages {
            let cages = self.partition(&[OF_CAGE, OF_BOTH], char::is_ascii_lowercase);
            // Cells with no sum over them lie in no cage.
            let cage_of = |cells: Vec<usize>| {
                let sum = self.label(cells[0], char::is_ascii_digit).parse().ok()?;
                Some(ListedCage::of_cells(sum, cells))
            };
            statement.cages.listed = cages.groups().into_iter().filter_map(cage_of).collect();
        }
        statement
    }
}
