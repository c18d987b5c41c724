//! Recognising the names of other rules, so that such a puzzle is never solved as a classic one.

use crate::format::cells::{Statement, Words, cell_name};

/// The rules of these names, if there are any.
fn of_names<'n>(names: impl IntoIterator<Item = &'n str>) -> Option<Statement> {
    Statement::of_all(names.into_iter().map(Statement::of_name))
}

/// How much it takes for a word to count as the name of a variant.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Word {
    /// It means nothing else, as `windoku`.
    Distinct,
    /// It has other uses, as `killer`. It counts beside "sudoku", after a key such as `variant`, as a
    /// title by itself, or in a sentence that states a rule.
    Common,
    /// It counts only beside "sudoku", or after a key such as `variant`, as `x`.
    Everyday,
}

fn variant(word: &str) -> Option<(&'static str, Word)> {
    Some(match word {
        "cages" | "sumdoku" | "samunamupure" | "killersudoku" => ("killer", Word::Distinct),
        "killer" | "cage" => ("killer", Word::Common),
        "nonomino" | "jigsawsudoku" => ("jigsaw", Word::Distinct),
        "jigsaw" | "squiggly" | "irregular" | "chaos" | "geometric" => ("jigsaw", Word::Common),
        "sudokux" | "xsudoku" => ("diagonal", Word::Distinct),
        "diagonal" | "diagonals" => ("diagonal", Word::Common),
        "x" => ("diagonal", Word::Everyday),
        "windoku" | "hypersudoku" => ("windoku", Word::Distinct),
        "hyper" | "nrc" | "window" | "windows" => ("windoku", Word::Everyday),
        "latin" | "quasigroup" => ("latin", Word::Common),
        "antiknight" => ("anti-knight", Word::Distinct),
        "antidiagonal" => ("anti-diagonal", Word::Distinct),
        "littlekiller" => ("little killer", Word::Distinct),
        "antiking" => ("anti-king", Word::Distinct),
        "knight" | "knights" => ("anti-knight", Word::Common),
        "thermometers" | "thermos" => ("thermometer", Word::Distinct),
        "thermo" | "thermometer" => ("thermometer", Word::Common),
        "kropki" | "whitedots" | "blackdots" => ("kropki", Word::Distinct),
        "renban" => ("renban", Word::Distinct),
        "whispers" => ("German whispers", Word::Common),
        "futoshiki" | "comparison" | "inequality" => ("greater-than", Word::Everyday),
        "samurai" => ("samurai", Word::Common),
        "nonconsecutive" => ("non-consecutive", Word::Distinct),
        "consecutive" => ("consecutive", Word::Everyday),
        "sandwich" => ("sandwich", Word::Common),
        "arrow" | "arrows" => ("arrow", Word::Everyday),
        "asterisk" => ("asterisk", Word::Everyday),
        "girandola" => ("girandola", Word::Distinct),
        "argyle" => ("argyle", Word::Common),
        "disjoint" => ("disjoint groups", Word::Common),
        "palindrome" => ("palindrome", Word::Everyday),
        "skyscraper" | "skyscrapers" => ("skyscraper", Word::Everyday),
        "xv" => ("XV", Word::Everyday),
        "odd" | "even" => ("odd-even", Word::Everyday),
        _ => return None,
    })
}

/// Whether `text` calls a puzzle a classic one.
pub fn says_classic(text: &str) -> bool {
    let lower = text.to_ascii_lowercase();
    let words = words_of(&lower);
    has_any(&words, "classic classical standard normal regular vanilla")
}

/// Whether one of the `words` is among those of `list`.
fn has_any(words: &[&str], list: &str) -> bool {
    list.split(' ').any(|listed| words.contains(&listed))
}

/// Whether a key of this name has the rules as its value.
pub fn is_key_for_rules(word: &str) -> bool {
    let singular = word.strip_suffix('s').unwrap_or(word);
    matches!(word, "type" | "kind" | "mode" | "variation" | "ruleset")
        || matches!(singular, "variant" | "rule" | "constraint")
}

/// Whether every word under this key is the name of a rule, so that one that we do not know is a rule
/// that we lack.
pub fn lists_rules(key: &str) -> bool {
    key.starts_with("variant") || key == "rules" || key == "constraints"
}

/// The rules that a title, a note or a comment names.
pub fn rules_in_text(text: &str, line: Option<usize>) -> Option<Statement> {
    let mut statement = named_in(text, false)?;
    let text = text.trim().chars().take(60).collect();
    statement.words = Some(Words { text, line });
    Some(statement)
}

/// The rules that the value of a key or a column names, as in `"type": "killer"`.
pub fn rules_in_value(key: &str, value: &str) -> Option<Statement> {
    if matches!(key, "name" | "title" | "description" | "comment") {
        return rules_in_text(value, None);
    }
    if !key.split(['_', '-', ' ']).any(is_key_for_rules) && !key.ends_with("type") {
        return None;
    }
    let names = value.split([',', '+']);
    let is_short = |name: &str| name.split_whitespace().count() <= 2;
    if !lists_rules(key) || !names.clone().all(is_short) {
        return named_in(value, true);
    }
    Statement::of_all(names.filter_map(|name| named_in(name, true).or_else(|| unknown_rule(name))))
}

fn unknown_rule(name: &str) -> Option<Statement> {
    let name = name.trim().to_lowercase();
    let is_one_word = name.len() > 2 && !name.contains(' ') && name.contains(char::is_alphabetic);
    let is_a_usual_unit = ["row", "col", "box", "block"]
        .iter()
        .any(|unit| name.starts_with(unit));
    let is_no_rule = has_any(&[&name], "none null false default sudoku plain basic");
    let is_harmless = is_a_usual_unit || is_no_rule || says_classic(&name);
    of_names((is_one_word && !is_harmless).then_some(&*name))
}

/// The rules that a key or a column stands for if it has a value, as `cages` does.
pub fn rules_in_key(key: &str) -> Option<Statement> {
    if key.contains("region") || key == "areas" || key == "zones" {
        return Some(Statement::of_name("jigsaw"));
    }
    let joined = key.replace(['_', '-', ' '], "");
    let without_verb = joined.strip_prefix("is").or(joined.strip_prefix("has"));
    let joined = without_verb.unwrap_or(&joined);
    let spellings = [joined, joined.trim_start_matches("killer")];
    let mut words = spellings.into_iter().chain(key.split(['_', '-', ' ', '+']));
    let name = words.find_map(|word| match variant(word)? {
        (name @ "arrow", _) | (name, Word::Distinct | Word::Common) => Some(name),
        _ => None,
    })?;
    let names_a_direction = ["pos", "neg", "main"].iter().any(|word| key.contains(word));
    if name == "diagonal" && (key.ends_with(['+', '-']) || names_a_direction) {
        return Some(Statement::of_name("one diagonal"));
    }
    (!key.contains("symmetr")).then(|| Statement::of_name(name))
}

fn named_in(text: &str, follows_key: bool) -> Option<Statement> {
    let text = text.to_ascii_lowercase();
    if !has_a_telling_word(&text) {
        return None;
    }
    let words = words_of(&text);
    let key = text
        .split_once([':', '='])
        .and_then(|(key, _)| words_of(key).pop());
    let follows_key = follows_key || key.is_some_and(is_key_for_rules);
    let mut names = Vec::new();
    for (index, &word) in words.iter().enumerate() {
        let before = index.checked_sub(1).map_or("", |index| words[index]);
        if matches!(before, "anti" | "non" | "little" | "white" | "black")
            && let Some((name, _)) = variant(&format!("{before}{word}"))
        {
            names.push(name);
        } else if let Some((name, kind)) = variant(word)
            && counts_as_a_name(&words, index, kind, follows_key)
        {
            names.push(name);
        }
    }
    // The heading of a map.
    if matches!(words[..], ["regions"] | ["region", "map"] | ["areas"]) {
        names.push("jigsaw");
    }
    of_names(names)
}

/// A quick test that lets most text through.
fn has_a_telling_word(text: &str) -> bool {
    let mut words = text.split(|symbol: char| !symbol.is_ascii_alphanumeric());
    words.any(|word| {
        variant(word).is_some() || matches!(word, "king" | "dots" | "regions" | "region" | "areas")
    })
}

/// The name of a file or an address says nothing: our own output is headed `# killer.txt:1`.
fn words_of(text: &str) -> Vec<&str> {
    let is_path = |part: &str| {
        let has_ending = |pair: &[u8]| pair[0] == b'.' && pair[1].is_ascii_alphabetic();
        let ends_in_line_number = part
            .rsplit_once(':')
            .is_some_and(|(_, line)| line.parse::<usize>().is_ok());
        part.len() > 4 && (part.as_bytes().windows(2).any(has_ending) || ends_in_line_number)
    };
    let parts = text.split_ascii_whitespace().filter(|part| !is_path(part));
    let pieces = parts.flat_map(|part| part.split(|symbol: char| !symbol.is_ascii_alphanumeric()));
    pieces.filter(|piece| !piece.is_empty()).collect()
}

/// Whether the word at `index` plainly states a rule.
fn counts_as_a_name(words: &[&str], index: usize, kind: Word, follows_key: bool) -> bool {
    let earlier = &words[index.saturating_sub(3)..index];
    let next = words.get(index + 1).copied().unwrap_or("");
    let previous = earlier.last().copied().unwrap_or("");
    if kind == Word::Common && words[index] != "latin" && states_a_rule(words) {
        return true;
    }
    let is_denied = has_any(earlier, "no not non without")
        || matches!(&words[index + 1..], ["false" | "none", ..] | ["no"]);
    let is_about_symmetry = words.iter().any(|word| word.starts_with("symmetr"));
    let is_a_level =
        is_key_for_level(previous) || is_key_for_level(next) && index + 2 == words.len();
    if is_denied || kind != Word::Distinct && is_about_symmetry {
        return false;
    }
    // `Sudoku 9 x 9` and `Sudoku X-wing` are classic.
    let is_in_a_size = next.parse::<u8>().is_ok() && previous != "sudoku";
    let starts_other_phrase =
        words[index] == "x" && (matches!(next, "wing" | "treme") || is_in_a_size);
    // The `X` of `Killer X` counts as it would beside "sudoku".
    let follows_a_name = words[index] == "x" && variant(previous).is_some();
    let beside_sudoku =
        next.starts_with("sudoku") || previous.starts_with("sudoku") || follows_a_name;
    let is_in_a_list = follows_key && words.len() <= 6;
    // Every Sudoku "is a Latin square", so that name counts only where nothing else is said.
    if words[index] == "latin" && !follows_key {
        let is_the_whole_name = next.starts_with("square") || words.len() <= 2;
        return is_the_whole_name && words.len() <= 8 && !words.contains(&"sudoku");
    }
    match kind {
        Word::Distinct => true,
        _ if starts_other_phrase || is_a_level && !next.starts_with("sudoku") => false,
        Word::Common => {
            beside_sudoku || is_in_a_list || is_key_for_rules(next) || is_a_bare_title(words)
        }
        Word::Everyday => beside_sudoku || is_in_a_list,
    }
}

fn is_key_for_level(word: &str) -> bool {
    matches!(word, "difficulty" | "level" | "rating" | "rated" | "grade")
}

/// `Diagonal puzzle no. 12 (hard)`: nothing but names of rules, and what any title has.
fn is_a_bare_title(words: &[&str]) -> bool {
    const USUAL: &str = "sudoku sudokus puzzle puzzles grid board map no nr number daily weekly a the \
        with and plus both main two too also count counts apply applies yes true on sums totals \
        easy medium hard extreme expert level difficulty \
        monday tuesday wednesday thursday friday saturday sunday";
    words.iter().all(|&word| {
        variant(word).is_some()
            || is_key_for_rules(word)
            || cell_name(word).is_some()
            || word.starts_with(|symbol: char| symbol.is_ascii_digit())
            || has_any(&[word], USUAL)
    })
}

/// `Both diagonals must also hold 1 to 9`: it demands something of the values.
fn states_a_rule(words: &[&str]) -> bool {
    let has = |list: &str| has_any(words, list);
    let demands = has("must cannot may contain contains hold holds appear appears");
    let is_about_values = has("digit digits number numbers value values 9");
    let is_about_givens = has("clue clues givens hints");
    !is_about_givens && (demands && is_about_values || has("repeat repeats duplicates distinct"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_names_its_variant() {
        for (title, name) in [
            ("Killer Sudoku no. 12, from the weekend paper", "killer"),
            ("Sudoku-X", "diagonal"),
            ("# variant: x", "diagonal"),
            ("Both diagonals must also hold 1 to 9", "diagonal"),
            ("Anti-Knight", "anti-knight"),
            ("Hyper Sudoku 3", "windoku"),
            ("Regions:", "jigsaw"),
            ("Diagonal puzzle no. 12 (hard)", "diagonal"),
            ("Digits may not repeat on the diagonals", "diagonal"),
            ("rules: diagonal", "diagonal"),
        ] {
            assert_eq!(named_in(title, false), of_names([name]), "{title}");
        }
    }

    #[test]
    fn the_same_words_in_other_uses_name_none() {
        for title in [
            "# killer.txt:14",
            "# solved by hyper (tuned) in 3 ms",
            "Symmetry: diagonal",
            "Needs an X-wing",
            "Sudoku 9 x 9",
            "This one was a real killer on the train home",
            "Not a jigsaw",
            "# few clues on the diagonal",
            "Difficulty: Killer",
            "Sudoku, killer level",
            "Knight Street puzzle club",
            "The Jigsaw Café",
            "Thermo Club newsletter",
            "Sudoku X-treme",
            "Kind of hard: look along the diagonal",
            "Sudoku is a Latin square with boxes",
            "Latin American Championship",
        ] {
            assert_eq!(rules_in_text(title, None), None, "{title}");
        }
    }
}
