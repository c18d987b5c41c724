//! Writing the page as HTML. Only the markup in this file and the charts are written unescaped.

use quick_xml::escape::escape;

use super::figures::Figure;
use super::page::Page;
use super::tables::Table;

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
"#;

#[derive(Default)]
struct Html(String);

impl Html {
    /// Markup is `'static`, so a user's text cannot be passed here by mistake.
    fn markup(&mut self, markup: &'static str) {
        self.0 += markup;
    }

    fn text(&mut self, before: &'static str, text: &str, after: &'static str) {
        self.markup(before);
        self.0 += &escape(text);
        self.markup(after);
    }

    fn head(&mut self, title: &str) {
        self.markup(HEAD);
        self.text("<title>", title, ": evodoku report</title>\n<style>\n");
        self.markup(include_str!("style.css"));
        self.markup("</style>\n</head>\n");
    }

    fn answers(&mut self, page: &Page<'_>) {
        if let Some(verdict) = &page.tuning {
            self.text("<p id=\"tuning\"><strong>", verdict, "</strong></p>\n");
        }
        self.markup("<h2>The best setting on each group</h2>\n<ul id=\"answer\">\n");
        for answer in &page.answers {
            self.text("<li>", &answer.group, ": ");
            self.text("<strong>", &answer.best, "</strong>");
            self.text(" ", &answer.verdict, "</li>\n");
        }
        self.markup("</ul>\n");
        if !page.constants.is_empty() {
            self.markup("<p>Settings are shown by what varies. ");
            self.text("The constants are: ", &page.constants, ".</p>\n");
        }
        for warning in &page.warnings {
            self.markup("<p class=\"warning\"><strong>Warning.</strong>");
            self.text(" ", warning, "</p>\n");
        }
    }

    fn table(&mut self, table: &Table, file: &str) {
        self.markup("<div class=\"table\"><table>\n");
        self.text("<caption>", &table.caption, " ");
        self.text("(", file, ".tex)</caption>\n<thead>");
        self.row(table, &table.head, "<th", "</th>");
        self.markup("</thead>\n");
        for row in &table.rows {
            self.row(table, row, "<td", "</td>");
            self.markup("\n");
        }
        self.markup("</table></div>\n");
    }

    fn row(&mut self, table: &Table, fields: &[String], start: &'static str, end: &'static str) {
        self.markup("<tr>");
        for (column, field) in fields.iter().enumerate() {
            self.markup(start);
            if table.is_name(column) {
                self.markup(" class=\"name\"");
            }
            self.text(">", field, end);
        }
        self.markup("</tr>");
    }

    fn figure(&mut self, figure: &Figure) {
        self.markup("<figure>");
        // A chart has escaped its own text.
        self.0 += &figure.svg;
        self.text("<figcaption>", figure.caption, " ");
        self.text("(", &figure.file, ".svg)</figcaption></figure>\n");
    }

    fn method(&mut self, page: &Page<'_>) {
        self.markup("<h2>How this was run</h2>\n");
        self.text("<p id=\"method\">", &page.method, "</p>\n<dl>");
        for (name, fact) in &page.facts {
            self.text("<dt>", name, "</dt>");
            self.text("<dd>", fact, "</dd>");
        }
        self.text("</dl>\n<pre>", page.plan, "</pre>\n");
    }
}

pub fn render(page: &Page<'_>) -> String {
    let mut html = Html::default();
    html.head(&page.title);
    html.text("<body>\n<h1>", &page.title, "</h1>\n");
    html.answers(page);
    for section in &page.sections {
        html.text("<h2>", &section.title, "</h2>\n");
        for (file, table) in section.shown_tables() {
            html.table(&table, &file);
        }
        for figure in &section.figures {
            html.figure(figure);
        }
    }
    html.method(page);
    html.markup("</body>\n</html>\n");
    html.0
}
