//! The limit on an ods sheet. One element can stand for a million rows, and the library keeps every
//! cell of them in memory.

use quick_xml::events::{BytesStart, Event};

use super::archive::damaged;

const MOST_CELLS: u64 = 2 << 20;

/// Fails if the filled cells of a sheet in `content` reach too far.
pub fn check(content: impl std::io::Read) -> Result<(), String> {
    let content = std::io::read_to_string(content).map_err(damaged)?;
    let mut reader = quick_xml::Reader::from_str(&content);
    reader.config_mut().check_end_names = false;
    let mut rows: u64 = 0;
    let mut column: u64 = 0;
    let mut widest = 0;
    loop {
        let (element, has_contents) = match reader.read_event().map_err(damaged)? {
            Event::Start(element) => (element, true),
            Event::Empty(element) => (element, false),
            Event::Eof => return Ok(()),
            _ => continue,
        };
        match element.name().as_ref() {
            "table:table" => [rows, widest] = [0, 0],
            "table:table-row" => {
                rows += repeats(&element, "table:number-rows-repeated");
                column = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                column += repeats(&element, "table:number-columns-repeated");
                if has_contents || element.contains("office:value") {
                    widest = column.max(widest);
                    if rows.saturating_mul(widest) > MOST_CELLS {
                        return Err(
                            "an ods sheet spans more than the limit of 2 million cells".into()
                        );
                    }
                }
            }
            _ => {}
        }
    }
}

fn repeats(element: &BytesStart<'_>, name: &str) -> u64 {
    if !element.contains("-repeated") {
        return 1;
    }
    let attribute = element.try_get_attribute(name).ok().flatten();
    let count = attribute.and_then(|found| found.value.parse::<u64>().ok());
    count.unwrap_or(1).min(MOST_CELLS + 1)
}
