//! The page as HTML. Its markup is in `templates/report.html`, which uses the names imported here.

use askama::Template;

use super::page::Page;
use super::words;
use crate::format::printable;
use crate::lab::layout;

/// The groups that get a line of the answer. It bounds the page's size.
const ANSWERS: usize = 200;

#[derive(Template)]
#[template(path = "report.html")]
struct Html<'a> {
    page: &'a Page<'a>,
}

pub fn render(page: &Page<'_>) -> String {
    Html { page }.to_string()
}
