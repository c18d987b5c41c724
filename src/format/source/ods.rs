//! ods workbooks. One element can stand for a million rows, and `calamine` would keep every cell of
//! them in memory. So they are read here, straight into sparse tables.

use calamine::{DataRef, DataType};
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::archive::damaged;
use super::sheets::Sheets;

/// Reads the `content.xml` of a workbook.
pub fn read(content: &str, sheets: &mut Sheets) -> Result<(), String> {
    let mut reader = quick_xml::Reader::from_str(content);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    // The rows and the columns that the present cell stands for.
    let mut rows = 0..0;
    let mut columns = 0..0;
    // The value that the cell states, and the text that it shows.
    let mut value = None;
    let mut text = String::new();
    let mut cells_of_row = Vec::new();
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag) => match (tag.name().as_ref(), attributes(&tag)) {
                ("table:table", (_, name)) => {
                    sheets.start(name.and_then(|name| name.as_string()).unwrap_or_default());
                    rows = 0..0;
                }
                ("table:table-row", (count, _)) => {
                    rows = rows.end..count.saturating_add(rows.end);
                    columns = 0..0;
                }
                ("table:table-cell" | "table:covered-table-cell", (count, stated)) => {
                    columns = columns.end..count.saturating_add(columns.end);
                    value = stated;
                    text.clear();
                }
                ("text:p" | "text:line-break", _) if !text.trim().is_empty() => text.push('\n'),
                ("text:s", (count, _)) => text += &" ".repeat(count.min(20)),
                ("text:tab", _) => text.push('\t'),
                (name, _) if name == "office:annotation" || name.starts_with("draw:") => {
                    reader.read_to_end(tag.name()).map_err(damaged)?;
                }
                _ => {}
            },
            Event::Text(piece) => text += &piece,
            Event::GeneralRef(name) => {
                text += &unescape(&format!("&{};", &*name)).map_err(damaged)?
            }
            Event::End(tag) => match tag.name().as_ref() {
                "table:table-cell" if value.is_some() || !text.trim().is_empty() => {
                    let value = value
                        .take()
                        .unwrap_or_else(|| DataRef::String(text.clone()));
                    cells_of_row.push((columns.clone(), value));
                }
                "table:table-row" if !cells_of_row.is_empty() => {
                    for (row, (columns, value)) in itertools::iproduct!(rows.clone(), &cells_of_row)
                    {
                        for column in columns.clone() {
                            sheets.add(row, column, value)?;
                        }
                    }
                    cells_of_row.clear();
                }
                "office:document-content" => return Ok(()),
                _ => {}
            },
            Event::Eof => return Err(damaged("it is cut short")),
            _ => {}
        }
    }
}

/// How often an element is repeated, and its value or its name.
fn attributes(tag: &BytesStart<'_>) -> (usize, Option<DataRef<'static>>) {
    let mut count = 1;
    let mut value = None;
    for attribute in tag.attributes().with_checks(false).flatten() {
        let text = &attribute.value;
        match attribute.key.as_ref() {
            "table:number-rows-repeated" | "table:number-columns-repeated" | "text:c" => {
                count = text.parse().unwrap_or(1).max(1);
            }
            "office:value" => value = text.parse().ok().map(DataRef::Float),
            "office:string-value" | "table:name" => {
                value = unescape(text).ok().map(|text| DataRef::String(text.into()));
            }
            _ => {}
        }
    }
    (count, value)
}
