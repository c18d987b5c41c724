//! A chart as PNG or PDF. The font is part of evodoku, so a picture is the same on every machine.

use std::path::Path;

use resvg::{tiny_skia, usvg};

use crate::Error;

/// DejaVu Sans, cut down to the Latin, Greek and Cyrillic letters and the usual signs.
const FONT: &[u8] = include_bytes!("../../../assets/DejaVuSans-subset.ttf");

/// Pixels for each unit of the SVG. Half a page wide, that is about 500 dots an inch.
const PNG_SCALE: f32 = 3.0;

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
            return svg2pdf::to_pdf(&tree, Default::default(), Default::default())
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
