//! What the first bytes of a file say.

pub enum Signature {
    Zip,
    Gzip,
    /// Something that is not read, with advice.
    Refused(&'static str),
    /// No text at all, such as a picture.
    Binary,
    Text,
}

impl Signature {
    pub fn of(head: &[u8]) -> Self {
        const TAR_MARK: std::ops::Range<usize> = 257..262;
        match head {
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Self::Zip,
            [0x1F, 0x8B, ..] => Self::Gzip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => {
                Self::Refused("this is an xls or a locked workbook; save it as xlsx or CSV")
            }
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                Self::Refused("this is UTF-32 text; save it as UTF-8")
            }
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Self::Text,
            _ if head.get(TAR_MARK) == Some(b"ustar") => {
                Self::Refused("this is a tar archive; unpack it first, or use zip")
            }
            _ if head.starts_with(b"\x89PNG") || has_many_controls(head) => Self::Binary,
            _ => Self::Text,
        }
    }
}

/// A crash leaves NULs in a text file, but it leaves no other control characters.
fn has_many_controls(head: &[u8]) -> bool {
    let is_control = |byte: &&u8| matches!(byte, 1..=8 | 14..=25 | 28..=31);
    let controls = head.iter().filter(is_control).count();
    controls >= 4 && controls * 50 > head.len()
}
