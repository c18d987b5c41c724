//! Nested documents: JSON, lists in program code, XML, YAML, and web pages.
//!
//! Each syntax but HTML feeds a `Builder`, which makes a tree of `Node`s. `search` then finds the
//! puzzles in the tree, whatever its syntax was, and reads its arrays as tables.
//! A web page is turned into blocks of text and tables.

mod arrays;
mod builder;
mod fpuzzles;
mod frame;
mod html;
mod html_tables;
mod html_tree;
mod literal;
mod literal_start;
mod located;
mod node;
mod rules;
mod scope;
mod search;
mod text;
mod xml;
mod yaml;

pub use text::Text;
