//! xlsx and ods workbooks, as a table for each sheet.

use std::io::{Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Reader, SheetType, Xlsx};

use super::archive::{Archive, damaged};
use super::ods;
use super::sheets::Sheets;

/// `None` if the archive is no workbook.
pub fn read(archive: &mut Archive<'_>, bytes: &[u8]) -> Result<Option<Sheets>, String> {
    let has = |name| archive.index_for_name(name).is_some();
    let mut sheets = Sheets::default();
    if has("content.xml") && has("mimetype") {
        let mut file = archive.by_name("content.xml").map_err(damaged)?;
        let mut content = String::with_capacity(file.size() as usize);
        file.read_to_string(&mut content).map_err(damaged)?;
        ods::read(&content, &mut sheets)?;
    } else if has("[Content_Types].xml") || has("xl/workbook.xml") {
        // The library panics on some damaged files.
        let read = AssertUnwindSafe(|| read_xlsx(bytes, &mut sheets));
        catch_unwind(read).map_err(|_| damaged("it is damaged"))??;
    } else {
        return Ok(None);
    }
    Ok(Some(sheets))
}

fn read_xlsx(bytes: &[u8], sheets: &mut Sheets) -> Result<(), String> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut worksheets = book.sheets_metadata().to_vec();
    worksheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    for sheet in worksheets {
        let mut reader = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        sheets.start(sheet.name);
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();

            sheets.add(row as usize, column as usize, cell.get_value())?;
        }
    }
    Ok(())
}
