//! Rows as LaTeX writes them.

/// A row of a `tabular`, or of the `sudoku` environment, without its markup.
pub fn without_markup(text: &str) -> Option<String> {
    // `|5|3| | |7| | | | |.`
    if let Some(row) = text.strip_suffix("|.")
        && row.starts_with('|')
        && row.matches('|').count() >= 4
        && !row.contains('.')
    {
        return Some(row[1..].replace('|', ","));
    }
    // `5 & 3 & & \textbf{7} \\ \hline`
    if text.matches('&').count() < 3 || text.contains(';') {
        return None;
    }
    let row = text.split("\\\\").next()?;
    let cells: Vec<String> = row.split('&').map(without_commands).collect();
    Some(cells.join(","))
}

/// What is left of `\cellcolor{gray}\textbf{7}` is its last argument, if that is short enough.
fn without_commands(cell: &str) -> String {
    let mut shown = String::new();
    let mut rest = cell;
    while let Some((before, command)) = rest.split_once('\\') {
        shown += before;
        rest = command.trim_start_matches(char::is_alphabetic);
        let name = &command[..command.len() - rest.len()];
        let hides_argument = ["phantom", "color", "rule", "line", "space"];
        if hides_argument.iter().any(|ending| name.ends_with(ending))
            && rest.starts_with(['{', '['])
        {
            rest = rest.split_once('}').map_or("", |(_, after)| after);
        }
    }
    shown += rest;
    shown.replace(['{', '}', '$', '~', ','], " ")
}

/// Whether the line only draws a horizontal rule.
pub fn is_rule(text: &str) -> bool {
    let commands = [
        "\\hline",
        "\\cline",
        "\\hhline",
        "\\Xhline",
        "\\noalign",
        "\\midrule",
    ];
    commands.iter().any(|command| text.starts_with(command)) && !text.contains('&')
}
