//! `*` and `?` in a path. The shells of Windows leave them to the program, and so does a plan.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};

/// The paths under `base` that fit `pattern`. A bracket stands for itself, and hidden files are left out.
pub fn matches(base: &Path, pattern: &str) -> Vec<PathBuf> {
    if !pattern.contains(['*', '?']) {
        return Vec::new();
    }
    let literal_base = Pattern::escape(&base.to_string_lossy());
    let whole = Path::new(&literal_base).join(pattern.replace('[', "[[]"));
    let options = MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_separator: true,
        require_literal_leading_dot: true,
    };
    let found = glob::glob_with(&whole.to_string_lossy(), options);
    found.into_iter().flatten().flatten().collect()
}
