//! Nested documents: JSON, lists in program code, XML, YAML, and web pages.
//!
//! Each syntax but HTML feeds a `Builder`, which makes a tree of `Node`s. `search` then finds the
//! puzzles in the tree, whatever its syntax was. A web page is turned into the lines of text that a
//! browser would show, and goes back to the layouts of plain text.

mod arrays;
mod builder;
mod document;
mod frame;
mod html;
mod html_tree;
mod literal;
mod literal_start;
mod located;
mod node;
mod rules;
mod scope;
mod search;
mod xml;
mod yaml;

pub use document::Document;
pub use html::{Page, starts_page};
