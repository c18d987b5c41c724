//! A table of the page as LaTeX, for the package `booktabs`.

use super::tables::Table;

/// `text` as LaTeX prints it, with nothing in it that LaTeX would act on.
fn escaped(text: &str) -> String {
    let escape = |symbol: char| match symbol {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{symbol}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '<' | '>' | '|' => format!("${symbol}$"),
        // These would join with a neighbour, or be read as part of the `\\` before them.
        '[' | ']' | '*' | '-' | '`' | '\'' => format!("{{{symbol}}}"),
        '"' => "\\texttt{\"}".to_owned(),
        '\n' => " ".to_owned(),
        '–' => "--".to_owned(),
        '×' => "$\\times$".to_owned(),
        'χ' => "$\\chi$".to_owned(),
        '²' => "$^2$".to_owned(),
        '₁' => "$_1$".to_owned(),
        '₂' => "$_2$".to_owned(),
        // LaTeX's first font lacks these few of the accented letters.
        'Ð' | 'ð' | 'Þ' | 'þ' | '÷' => format!("{{[}}U+{:04X}{{]}}", symbol as u32),
        ' '..='~' | 'À'..='ÿ' => symbol.to_string(),
        _ => format!("{{[}}U+{:04X}{{]}}", symbol as u32),
    };
    text.chars().map(escape).collect()
}

pub fn of(table: &Table) -> String {
    let line = |row: &Vec<String>| {
        // A figure over its interval keeps the table narrow.
        let field = |field: &String| match field.split_once('\n') {
            Some((top, bottom)) => format!(
                "\\begin{{tabular}}[t]{{@{{}}r@{{}}}}{}\\\\{{}}{}\\end{{tabular}}",
                escaped(top),
                escaped(bottom)
            ),
            None => escaped(field),
        };
        format!(
            "{} \\\\\n",
            row.iter().map(field).collect::<Vec<_>>().join(" & ")
        )
    };
    let align = |column| {
        if table.names.contains(&column) {
            'l'
        } else {
            'r'
        }
    };
    format!(
        "% It needs \\usepackage{{booktabs}}.\n\\begin{{table}}\n\\centering\\footnotesize\n\\caption{{{}}}\n\
         \\begin{{tabular}}{{{}}}\n\\toprule\n{}\\midrule\n{}\\bottomrule\n\\end{{tabular}}\n\\end{{table}}\n",
        escaped(&table.caption),
        (0..table.head.len()).map(align).collect::<String>(),
        line(&table.head),
        table.rows.iter().map(line).collect::<String>(),
    )
}

#[test]
fn a_users_text_stays_text() {
    assert_eq!(
        escaped("\\input{a}_50% é 日"),
        "\\textbackslash{}input\\{a\\}\\_50\\% é {[}U+65E5{]}"
    );
}
