//! An SVG as PNG or PDF. The font is part of evodoku, so a picture is the same on every machine.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Display;
use std::path::Path;

use pdf_writer::{Content, Name, Pdf, Rect, Ref};
use resvg::{tiny_skia, usvg};

use crate::Error;

/// DejaVu Sans, cut down to the Latin, Greek and Cyrillic letters and the usual signs.
const FONT: &[u8] = include_bytes!("../../../assets/DejaVuSans-subset.ttf");

/// An SVG has this many units in an inch, and a PNG gets four dots for each.
const UNITS_PER_INCH: f32 = 96.0;
const PNG_SCALE: f32 = 4.0;
const POINTS_PER_INCH: f32 = 72.0;

named_enum! {
    /// The format of a chart's file.
    pub enum Picture as "figure format" {
        /// A drawing for the web.
        Svg = "svg",
        /// Pixels, for a word processor.
        Png = "png",
        /// A drawing for LaTeX.
        Pdf = "pdf",
    }
}

impl Picture {
    /// By the ending of `path`. Any other ending gets SVG.
    pub fn of_path(path: &Path) -> Self {
        let ending = path.extension().unwrap_or_default().to_string_lossy();
        ending.parse().unwrap_or(Self::Svg)
    }

    fn cannot_draw(self, reason: impl Display) -> Error {
        Error::store(format!("cannot draw it as {}: {reason}", self.name()))
    }

    fn parse(self, svg: &str) -> Result<usvg::Tree, Error> {
        let mut options = usvg::Options::default();
        options.fontdb_mut().load_font_data(FONT.to_vec());
        options.fontdb_mut().set_sans_serif_family("DejaVu Sans");
        usvg::Tree::from_str(svg, &options).map_err(|error| self.cannot_draw(error))
    }

    /// `svg` is one of our charts.
    pub fn render(self, svg: &str) -> Result<Vec<u8>, Error> {
        let cannot = |reason: String| self.cannot_draw(reason);
        if self == Self::Svg {
            return Ok(svg.into());
        }
        let tree = self.parse(svg)?;
        if self == Self::Pdf {
            let page = svg2pdf::PageOptions {
                dpi: UNITS_PER_INCH,
            };
            return svg2pdf::to_pdf(&tree, Default::default(), page)
                .map_err(|error| cannot(error.to_string()));
        }
        let [width, height] =
            [tree.size().width(), tree.size().height()].map(|length| (length * PNG_SCALE) as u32);
        let mut pixels = tiny_skia::Pixmap::new(width, height)
            .ok_or_else(|| cannot("it is too large".to_owned()))?;
        resvg::render(
            &tree,
            tiny_skia::Transform::from_scale(PNG_SCALE, PNG_SCALE),
            &mut pixels.as_mut(),
        );
        pixels
            .encode_png()
            .map_err(|error| cannot(error.to_string()))
    }
}

/// One PDF with a page for each SVG.
pub fn pdf_of_pages(svgs: &[String]) -> Result<Vec<u8>, Error> {
    const PICTURE: Name<'_> = Name(b"Picture");
    let mut next = Ref::new(1);
    let [catalogue, list_of_pages] = [next.bump(), next.bump()];
    let mut pdf = Pdf::new();
    let mut pages = Vec::new();
    for svg in svgs {
        let tree = Picture::Pdf.parse(svg)?;
        let converted = svg2pdf::to_chunk(&tree, Default::default());
        let (objects, picture) = converted.map_err(|error| Picture::Pdf.cannot_draw(error))?;
        // Each conversion numbers its objects from 1.
        let mut numbers = HashMap::new();
        pdf.extend(&objects.renumber(|old| *numbers.entry(old).or_insert_with(|| next.bump())));

        // A converted picture is one point wide and one high, so the page stretches it.
        let in_points = |length: f32| length * POINTS_PER_INCH / UNITS_PER_INCH;
        let [width, height] = [tree.size().width(), tree.size().height()].map(in_points);
        let mut drawing = Content::new();
        drawing
            .transform([width, 0.0, 0.0, height, 0.0, 0.0])
            .x_object(PICTURE);
        let [page_number, contents] = [next.bump(), next.bump()];
        pdf.stream(contents, &drawing.finish());

        let mut page = pdf.page(page_number);
        page.parent(list_of_pages)
            .media_box(Rect::new(0.0, 0.0, width, height))
            .contents(contents);
        page.resources()
            .x_objects()
            .pair(PICTURE, numbers[&picture]);
        pages.push(page_number);
    }
    pdf.pages(list_of_pages)
        .count(pages.len() as i32)
        .kids(pages);
    pdf.catalog(catalogue).pages(list_of_pages);
    Ok(pdf.finish())
}

/// A warning that names the letters of these charts which the font lacks. `None` if it has them all.
pub fn warning_on_letters<'a>(charts: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let font = ttf_parser::Face::parse(FONT, 0).ok()?;
    let letters = charts.into_iter().flat_map(str::chars);
    let is_missing = |letter: &char| !letter.is_ascii() && font.glyph_index(*letter).is_none();
    let missing = String::from_iter(BTreeSet::from_iter(letters.filter(is_missing)));
    (!missing.is_empty()).then(|| {
        format!(
            "The font of the PDF and PNG charts lacks these letters, which come out as boxes: \
             {missing}. An SVG shows them in the fonts of your computer."
        )
    })
}
