//! A grid written in each layout, for the tests that read it back.

/// The cells as text, with an empty string for a blank. Damage can make it ragged.
pub type Rows = Vec<Vec<String>>;

/// What may stand around a puzzle in a layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surroundings {
    /// Titles, comments and empty lines.
    Text,
    /// Those, as rows of a sheet with this delimiter, and padding on every side.
    Sheet(&'static str),
    /// Only empty lines.
    Nothing,
}

pub struct Writer {
    pub name: &'static str,
    pub surroundings: Surroundings,
    /// The largest side that it can write.
    pub largest: usize,
    /// Whether it lists only the givens, so that a lost cell cannot be noticed.
    pub is_sparse: bool,
    pub write: fn(&Rows) -> String,
}

impl std::fmt::Debug for Writer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

const fn writer(
    name: &'static str,
    surroundings: Surroundings,
    write: fn(&Rows) -> String,
) -> Writer {
    Writer {
        name,
        surroundings,
        largest: 25,
        is_sparse: false,
        write,
    }
}

const fn text(name: &'static str, write: fn(&Rows) -> String) -> Writer {
    writer(name, Surroundings::Text, write)
}

const fn document(name: &'static str, write: fn(&Rows) -> String) -> Writer {
    writer(name, Surroundings::Nothing, write)
}

impl Writer {
    /// It has one character for each cell.
    const fn packed(self) -> Self {
        Self { largest: 9, ..self }
    }

    const fn sparse(self) -> Self {
        Self {
            is_sparse: true,
            ..self
        }
    }
}

pub static WRITERS: &[Writer] = &[
    text("one line", |rows| flat(rows, ".", "") + "\n").packed(),
    text("one line of numbers", |rows| flat(rows, "0", " ") + "\n"),
    text("a named line", |rows| flat(rows, "0", "") + " Red Dwarf\n").packed(),
    text("packed rows", |rows| join(rows, ".", "", "", "\n")).packed(),
    text("spaced rows", |rows| join(rows, "0", " ", "", "\n")),
    text("double-spaced rows", |rows| {
        join(rows, "_", " ", "  ", "\n\n")
    }),
    text("quoted rows", |rows| join(rows, ".", " ", "> ", "\n")),
    text("rows with notes", |rows| {
        join(rows, ".", " ", "", "\n").replacen('\n', "    <- start here\n", 2)
    }),
    text("labelled rows", labelled),
    text("rewrapped", rewrapped).packed(),
    text("Markdown", markdown),
    text("LaTeX", |rows| {
        let body = join(rows, " ", " & ", "", " \\\\ \\hline\n");
        format!("\\begin{{tabular}}{{|c|c|}}\n\\hline\n{body}\\end{{tabular}}\n")
    }),
    text("a link", |rows| {
        format!("https://example.org/play?bd={}&v=2\n", flat(rows, "0", ""))
    })
    .packed(),
    text("Python", |rows| {
        format!("grid = [\n{}]\n", join(rows, "0", ", ", "  [", "],\n"))
    }),
    text("Java", |rows| {
        format!(
            "int[][] grid = new int[][] {{\n{}}};\n",
            join(rows, "0", ",", "{", "},\n")
        )
    }),
    text("R", |rows| {
        format!(
            "m <- matrix(c({}), nrow = {}, byrow = TRUE)\n",
            flat(rows, "NA", ", "),
            rows.len()
        )
    }),
    text("R's print", |rows| {
        let lines = rows
            .iter()
            .zip(1..)
            .map(|(row, label)| format!(" [{label},] {}\n", filled(row, "NA").join("  ")));
        "     [,1] [,2] [,3] [,4]\n".to_owned() + &lines.collect::<String>()
    }),
    text("a dictionary", |rows| {
        format!(
            "{{{}}}\n",
            givens(rows, |row, column, value| format!(
                "({row}, {column}): '{value}', "
            ))
        )
    })
    .sparse(),
    text("Prolog", |rows| {
        format!(
            "problem(1, [{}]).\n",
            join(rows, "_", ",", "[", "],\n").trim_end_matches([',', '\n'])
        )
    }),
    text("Lisp", |rows| {
        format!(
            "(defparameter *grid*\n #2A({}))\n",
            join(rows, "0", " ", "(", ")\n")
        )
    }),
    text("coordinates", |rows| {
        "row,col,value\n".to_owned()
            + &givens(rows, |row, column, value| {
                format!("{row},{column},{value}\n")
            })
    })
    .sparse(),
    writer("CSV with zeros", Surroundings::Sheet(","), |rows| {
        join(rows, "0", ",", "", "\n")
    }),
    writer("CSV with empty fields", Surroundings::Sheet(";"), |rows| {
        join(rows, "", ";", "", "\n")
    }),
    writer("tabs", Surroundings::Sheet("\t"), |rows| {
        join(rows, "", "\t", "", "\n")
    }),
    document("a table", |rows| {
        format!("id,quiz,rating\n7,{},2.5\n", flat(rows, "0", ""))
    })
    .packed(),
    document("JSON", |rows| {
        format!(
            "{{\"id\": 3, \"board\": [{}]}}",
            join(rows, "null", ",", "[", "],").trim_end_matches(',')
        )
    }),
    document("flat JSON", |rows| {
        format!("{{\"puzzle\": [{}]}}", flat(rows, "0", ","))
    }),
    document("JSON cells", |rows| {
        let cell = |row: usize, column: usize, value: &str| {
            format!("{{\"col\": {column}, \"row\": {row}, \"value\": \"{value}\"}},")
        };
        format!(
            "{{\"size\": {}, \"cells\": [{}]}}",
            rows.len(),
            givens(rows, cell).trim_end_matches(',')
        )
    })
    .sparse(),
    document("pandas", data_frame).sparse(),
    document("pandas, a row on each line", |rows| {
        let member = |(cell, key): (&str, char)| format!("\"{key}\":{cell}");
        let line = |row: &Vec<String>| {
            let members: Vec<String> = filled(row, "0")
                .into_iter()
                .zip('A'..)
                .map(member)
                .collect();
            format!("{{{}}}\n", members.join(","))
        };
        rows.iter().map(line).collect()
    }),
    document("pandas XML", |rows| {
        let element = |(cell, key): (&str, char)| format!("<{key}>{cell}</{key}>");
        let line = |row: &Vec<String>| {
            let elements: String = filled(row, "0")
                .into_iter()
                .zip('A'..)
                .map(element)
                .collect();
            format!("<row>{elements}</row>\n")
        };
        format!(
            "<data>\n{}</data>\n",
            rows.iter().map(line).collect::<String>()
        )
    }),
    text("JavaScript with holes", |rows| {
        format!("var cells = [\n{}];\n", join(rows, " ", ",", "", ",\n"))
    }),
    writer("decimal commas", Surroundings::Sheet(";"), |rows| {
        let decimal = |cell: &String| {
            if cell.is_empty() {
                String::new()
            } else {
                format!("{cell},0")
            }
        };
        let rows = rows
            .iter()
            .map(|row| row.iter().map(decimal).collect())
            .collect();
        join(&rows, "", ";", "", "\n")
    }),
    document("YAML", |rows| {
        format!(
            "title: Monday\ngrid:\n{}",
            join(rows, "0", ", ", "  - [", "]\n")
        )
    }),
    document("XML", |rows| {
        format!(
            "<sudoku>\n{}</sudoku>\n",
            join(rows, "", "</c><c>", "<row><c>", "</c></row>\n")
        )
    }),
    document("HTML", |rows| {
        let body = join(rows, "&nbsp;", "<td>", "<tr><td>", "\n");
        format!("<!DOCTYPE html>\n<title>Daily</title>\n<p>No. 12<br>\n<table>{body}</table>\n")
    }),
];

fn filled<'r>(row: &'r [String], blank: &'r str) -> Vec<&'r str> {
    row.iter()
        .map(|cell| if cell.is_empty() { blank } else { cell })
        .collect()
}

pub fn join(rows: &Rows, blank: &str, between: &str, open: &str, close: &str) -> String {
    let write = |row: &Vec<String>| format!("{open}{}{close}", filled(row, blank).join(between));
    rows.iter().map(write).collect()
}

fn flat(rows: &Rows, blank: &str, between: &str) -> String {
    filled(&rows.concat(), blank).join(between)
}

/// Each given, with its row and column from 1.
fn givens(rows: &Rows, write: impl Fn(usize, usize, &str) -> String) -> String {
    let mut text = String::new();
    for (cells, row) in rows.iter().zip(1..) {
        for (value, column) in cells.iter().zip(1..) {
            if !value.is_empty() {
                text += &write(row, column, value);
            }
        }
    }
    text
}

fn labelled(rows: &Rows) -> String {
    let columns: Vec<String> = (1..=rows.len()).map(|column| column.to_string()).collect();
    let mut text = format!("    {}\n", columns.join(" "));
    for (row, label) in rows.iter().zip('A'..) {
        text += &format!("{label} | {}\n", filled(row, ".").join(" "));
    }
    text
}

fn rewrapped(rows: &Rows) -> String {
    let cells = rows.concat();
    let lines = cells
        .chunks(31)
        .map(|line| filled(line, ".").join(" ") + "\n");
    lines.collect()
}

fn markdown(rows: &Rows) -> String {
    let header = "|   ".repeat(rows.len());
    let rule = "|---".repeat(rows.len());
    format!(
        "{header}|\n{rule}|\n{}",
        join(rows, " ", " | ", "| ", " |\n")
    )
}

/// pandas writes a frame column by column.
fn data_frame(rows: &Rows) -> String {
    let mut columns = Vec::new();
    for column in 0..rows.len() {
        let cell = |(row, cells): (usize, &Vec<String>)| {
            format!("\"{row}\":{}", filled(cells, "0")[column])
        };
        let cells: Vec<String> = rows.iter().enumerate().map(cell).collect();
        columns.push(format!("\"{column}\":{{{}}}", cells.join(",")));
    }
    format!("{{{}}}", columns.join(","))
}
