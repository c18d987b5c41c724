//! Text as LaTeX prints it, with nothing in it that LaTeX would act on.
//!
//! Letters stay as they are, in UTF-8. Where pdfLaTeX's default fonts lack one, a line at the top of
//! the file says what to print. That line does nothing in a document that has the letter.

use std::collections::BTreeSet;

/// The letters that pdfLaTeX has only in the encoding T1, with their commands.
const ONLY_IN_T1: [(char, &str); 14] = [
    ('«', "guillemetleft"),
    ('»', "guillemetright"),
    ('‹', "guilsinglleft"),
    ('›', "guilsinglright"),
    ('‚', "quotesinglbase"),
    ('„', "quotedblbase"),
    ('Ð', "DH"),
    ('ð', "dh"),
    ('Þ', "TH"),
    ('þ', "th"),
    ('Đ', "DJ"),
    ('đ', "dj"),
    ('Ŋ', "NG"),
    ('ŋ', "ng"),
];
/// Their accent too is only in T1.
const WITH_OGONEK: &str = "ĄąĘęĮįŲų";

/// Greek letters and signs are set as mathematics, which needs no package.
const MATHEMATICS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota
    κ\kappa λ\lambda μ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi χ\chi
    ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
    ×\times ≤\leq ≥\geq ≈\approx ≠\neq ∞\infty →\rightarrow −- ₀_0 ₁_1 ₂_2";

fn as_mathematics(letter: char) -> Option<&'static str> {
    let mut entries = MATHEMATICS.split_whitespace();
    entries.find_map(|entry| entry.strip_prefix(letter))
}

/// Whether pdfLaTeX can print it with no further package.
pub fn is_printable(letter: char) -> bool {
    let is_latin = letter <= 'ž' && !"ĦħĸĿŀŉŦŧ".contains(letter);
    is_latin || "ȘșȚț–—‘’“”‚„‹›…€\u{202f}".contains(letter) || as_mathematics(letter).is_some()
}

/// The width of `text` in points, at the size of a footnote in LaTeX's usual font, or a little more.
pub fn width_of(text: &str) -> f64 {
    let width = |letter: char| match letter {
        '\u{202f}' => 1.5,
        '!' | '\'' | ',' | '.' | ':' | ';' | '[' | ']' | 'i' | 'l' => 2.4,
        ' ' | '-' | 'f' | 'j' => 2.9,
        '(' | ')' | 'I' | 'r' | 's' | 't' => 3.4,
        'c' | 'e' | 'z' => 3.8,
        '0'..='9' | 'a' | 'g' | 'o' | '*' | '/' | '–' => 4.3,
        'm' | 'w' | '#' | '%' => 7.1,
        'a'..='z' => 4.8,
        'M' | 'W' => 8.8,
        _ if letter.is_ascii() || letter.is_lowercase() && is_printable(letter) => 6.8,
        _ if is_printable(letter) => 8.8,
        // Its number may be printed in its place.
        _ => 46.0,
    };
    text.chars().map(width).sum()
}

fn escape(letter: char) -> String {
    match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        // These would join with a neighbour, or be read as part of the `\\` before them.
        '[' | ']' | '*' | '-' | '`' | '\'' => format!("{{{letter}}}"),
        '"' => "\\textquotedblright{}".to_owned(),
        '–' => "--".to_owned(),
        '\u{202f}' => "\\,".to_owned(),
        '<' | '>' | '|' => format!("${letter}$"),
        _ if letter.is_ascii() => letter.to_string(),
        _ => as_mathematics(letter).map_or(letter.to_string(), |code| format!("${code}$")),
    }
}

/// A word that is wider than so many `points` may be broken anywhere, and best after a sign.
pub fn escaped(text: &str, points: f64) -> String {
    let breakable = |letter: char| {
        if letter.is_alphanumeric() {
            escape(letter) + "\\penalty50{}"
        } else {
            escape(letter) + "\\allowbreak{}"
        }
    };
    let word = |word: &str| {
        if width_of(word) > points {
            word.chars().map(breakable).collect::<String>()
        } else {
            word.chars().map(escape).collect()
        }
    };
    Vec::from_iter(text.split(' ').map(word)).join(" ")
}

/// `body`, after the lines that its letters need.
pub fn with_its_letters(body: &str) -> String {
    let mut lines = String::new();
    if body.contains(|letter| WITH_OGONEK.contains(letter)) {
        lines += "\\ProvideTextCommandDefault{\\k}[1]{{\\fontencoding{T1}\\selectfont\\k{#1}}}%\n";
    }
    for (_, name) in ONLY_IN_T1
        .iter()
        .filter(|(letter, _)| body.contains(*letter))
    {
        lines += &format!(
            "\\ProvideTextCommandDefault{{\\{name}}}{{\\UseTextSymbol{{T1}}{{\\{name}}}}}%\n"
        );
    }
    for letter in unprintable_in([body]) {
        let name = format!("u8:\\detokenize{{{letter}}}\\endcsname");
        let number = format!("{{[}}U+{:04X}{{]}}", letter as u32);
        lines +=
            &format!("\\ifcsname {name}\\else\\expandafter\\def\\csname {name}{{{number}}}\\fi\n");
    }
    lines + body
}

fn unprintable_in<'a>(texts: impl IntoIterator<Item = &'a str>) -> BTreeSet<char> {
    let letters = texts.into_iter().flat_map(str::chars);
    letters.filter(|&letter| !is_printable(letter)).collect()
}

/// A warning that names the letters of these files which pdfLaTeX lacks. `None` if it has them all.
pub fn warning_on_letters<'a>(files: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let missing = String::from_iter(unprintable_in(files));
    (!missing.is_empty()).then(|| {
        format!(
            "The default fonts of LaTeX lack these letters: {missing}. \
             Your document must load a font that has them, or pdflatex prints their numbers."
        )
    })
}

pub fn paragraph(text: &str) -> String {
    const WIDEST_WORD: f64 = 150.0;
    let lines = escaped(text, WIDEST_WORD).replace(". ", ".\n");
    with_its_letters(&format!(
        "\\begin{{sloppypar}}\n{lines}\n\\end{{sloppypar}}\n"
    ))
}

#[test]
fn a_users_text_stays_text_and_keeps_its_letters() {
    assert_eq!(
        escaped("\\input{a}_50% krzyżowanie (μ+λ) 日", 999.0),
        "\\textbackslash{}input\\{a\\}\\_50\\% krzyżowanie ($\\mu$+$\\lambda$) 日"
    );
}
