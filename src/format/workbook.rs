//! xlsx and ods workbooks, as a tab-separated text for each sheet.

use std::collections::VecDeque;
use std::io::{self, BufReader, Cursor, Read};

use calamine::{Data, Ods, Reader, Xlsx};
use quick_xml::events::Event;

use super::encoding::Bytes;
use super::reader::{DEPTH_LIMIT, DOCUMENT_LIMIT, TOO_DEEP, TOO_LARGE};

/// The rows times columns that a sheet may span. A lone cell far out would otherwise cost gigabytes.
const SPAN_LIMIT: u64 = 16 << 20;
const TOO_WIDE: &str = "a sheet spans more than the limit of 16 million cells";

pub struct Sheet {
    pub name: String,
    pub text: Vec<u8>,
}

type Cells = Vec<((u32, u32), String)>;

fn damaged(error: impl std::fmt::Display) -> String {
    format!("this is no readable xlsx or ods workbook: {error}")
}

pub fn sheets(input: Bytes<'_>, length: u64) -> Result<VecDeque<Sheet>, String> {
    let mut bytes = Vec::new();
    if length > DOCUMENT_LIMIT
        || input
            .take(DOCUMENT_LIMIT + 1)
            .read_to_end(&mut bytes)
            .map_err(damaged)? as u64
            > DOCUMENT_LIMIT
    {
        return Err(TOO_LARGE.into());
    }
    let is_ods = inspect(&bytes)?;
    // The library panics on some damaged files.
    let read = std::panic::catch_unwind(|| if is_ods { ods(&bytes) } else { xlsx(&bytes) });
    read.unwrap_or_else(|_| Err(damaged("it is damaged")))?
        .into_iter()
        .map(|(name, cells)| {
            Ok(Sheet {
                name,
                text: text(cells)?,
            })
        })
        .collect()
}

/// Holds the archive to the limits before anything is unpacked into memory, and says whether it is ods.
fn inspect(bytes: &[u8]) -> Result<bool, String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive
        .decompressed_size()
        .is_some_and(|size| size > DOCUMENT_LIMIT.into())
    {
        return Err(TOO_LARGE.into());
    }
    let mut left = DOCUMENT_LIMIT + 1;
    for index in 0..archive.len() {
        // An archive can lie about its sizes.
        let file = archive.by_index(index).map_err(damaged)?;
        let declared = file.size();
        let size =
            io::copy(&mut file.take(left.min(declared + 1)), &mut io::sink()).map_err(damaged)?;
        left -= size;
        if left == 0 || size > declared {
            return Err(if left == 0 {
                TOO_LARGE.into()
            } else {
                damaged("a part is larger than it says")
            });
        }
        let file = archive.by_index(index).map_err(damaged)?;
        if file.name().is_ok_and(|name| name.ends_with(".xml")) {
            measure(file)?;
        }
    }
    Ok(archive.index_for_name("content.xml").is_some())
}

/// Checks the depth of a part, and how far the repeated rows and cells of ods reach.
fn measure(part: impl Read) -> Result<(), String> {
    let (mut reader, mut buffer) = (
        quick_xml::Reader::from_reader(BufReader::new(part)),
        Vec::new(),
    );
    let (mut depth, mut at, mut widest) = (0, [0_u64; 2], 0);
    loop {
        buffer.clear();
        let (element, opens) = match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(element) => (element, true),
            Event::Empty(element) => (element, false),
            Event::End(_) => {
                depth -= 1;
                continue;
            }
            Event::Eof => return Ok(()),
            _ => continue,
        };
        depth += usize::from(opens);
        let attribute = |name: &str| element.try_get_attribute(name).ok().flatten();
        let repeats = |name| {
            attribute(name)
                .and_then(|found| found.value.parse().ok())
                .unwrap_or(1)
        };
        match element.name().as_ref() {
            _ if depth > DEPTH_LIMIT => return Err(TOO_DEEP.into()),
            "table:table" => (at, widest) = ([0; 2], 0),
            "table:table-row" => {
                at = [
                    at[0].saturating_add(repeats("table:number-rows-repeated")),
                    0,
                ]
            }
            "table:table-cell" | "table:covered-table-cell" => {
                at[1] = at[1].saturating_add(repeats("table:number-columns-repeated"));
                if opens || attribute("office:value-type").is_some() {
                    widest = at[1].max(widest);
                    if at[0].saturating_mul(widest) > SPAN_LIMIT / 8 {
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

fn written(value: &Data) -> String {
    match value {
        // This is how a spreadsheet shows a puzzle that it took for a number.
        Data::Float(number) if *number >= 1e15 => format!("{number:.5E}").replace('E', "E+"),
        other => other.to_string(),
    }
}

fn xlsx(bytes: &[u8]) -> Result<Vec<(String, Cells)>, String> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let names: Vec<_> = book
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet)
        .map(|sheet| sheet.name.clone())
        .collect();
    let mut total = 0;
    let sheet = |name: String| {
        let (mut reader, mut cells) = (
            book.worksheet_cells_reader(&name).map_err(damaged)?,
            Cells::new(),
        );
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let text = written(&cell.get_value().clone().into());
            // A shared string can be used any number of times.
            total += text.len() as u64;
            if total > DOCUMENT_LIMIT {
                return Err(TOO_LARGE.to_owned());
            }
            cells.extend((!text.is_empty()).then_some((cell.get_position(), text)));
        }
        Ok((name, cells))
    };
    names.into_iter().map(sheet).collect()
}

fn ods(bytes: &[u8]) -> Result<Vec<(String, Cells)>, String> {
    let sheet = |(name, range): (String, calamine::Range<Data>)| {
        let (top, left) = range.start().unwrap_or_default();
        (
            name,
            range
                .used_cells()
                .map(|(row, column, value)| {
                    ((top + row as u32, left + column as u32), written(value))
                })
                .collect(),
        )
    };
    Ok(Ods::new(Cursor::new(bytes))
        .map_err(damaged)?
        .worksheets()
        .into_iter()
        .map(sheet)
        .collect())
}

/// A line for each row, so that a message's line is the sheet's row.
fn text(mut cells: Cells) -> Result<Vec<u8>, String> {
    cells.sort_by_key(|cell| cell.0);
    let rows = cells.last().map_or(0, |cell| u64::from(cell.0.0) + 1);
    let columns = cells
        .iter()
        .map(|cell| u64::from(cell.0.1) + 1)
        .max()
        .unwrap_or(0);
    if rows.saturating_mul(columns) > SPAN_LIMIT {
        return Err(TOO_WIDE.into());
    }
    let (mut text, mut cells) = (Vec::new(), cells.into_iter().peekable());
    for row in 0..rows as u32 {
        let mut fields = vec![String::new(); columns as usize];
        while let Some(((_, column), value)) = cells.next_if(|cell| cell.0.0 == row) {
            fields[column as usize] = value.replace(['\t', '\n', '\r', '"'], " ");
        }
        text.extend(fields.join("\t").bytes().chain(*b"\n"));
    }
    Ok(text)
}
