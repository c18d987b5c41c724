//! A chart as PNG or PDF. The font is part of evodoku, so a picture is the same on every machine.

use std::collections::BTreeSet;
use std::path::Path;

use resvg::{tiny_skia, usvg};

use crate::Error;

/// DejaVu Sans, cut down to the Latin, Greek and Cyrillic letters and the usual signs.
const FONT: &[u8] = include_bytes!("../../../assets/DejaVuSans-subset.ttf");

/// An SVG has this many units in an inch, and a PNG gets four dots for each.
const UNITS_PER_INCH: f32 = 96.0;
const PNG_SCALE: f32 = 4.0;

named_enum! {
    pub enum Picture as "figure format" {
        Svg = "svg",
        Png = "png",
        Pdf = "pdf",
    }
}

impl Picture {
    /// By the ending of `path`. Any other ending gets SVG.
    pub fn of_path(path: &Path) -> Self {
        let ending = path.extension().unwrap_or_default().to_string_lossy();
        ending.parse().unwrap_or(Self::Svg)
    }

    /// `svg` is one of our charts.
    pub fn render(self, svg: &str) -> Result<Vec<u8>, Error> {
        let cannot = |reason: String| {
            Error::store(format!(
                "cannot draw the chart as {}: {reason}",
                self.name()
            ))
        };
        if self == Self::Svg {
            return Ok(svg.into());
        }
        let mut options = usvg::Options::default();
        options.fontdb_mut().load_font_data(FONT.to_vec());
        options.fontdb_mut().set_sans_serif_family("DejaVu Sans");
        let tree =
            usvg::Tree::from_str(svg, &options).map_err(|error| cannot(error.to_string()))?;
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
