//! Enums whose variants users spell out, in flags, plans and records.

/// Declares such an enum, with `ALL`, `name`, parsing and serde. The words after `as` are what a message
/// calls one of its variants. A variant may have other spellings after its own.
macro_rules! named_enum {
    (
        $(#[$about:meta])*
        $vis:vis enum $enum:ident as $kind:literal {
            $($(#[$doc:meta])* $variant:ident = $name:literal $(| $other:literal)*,)+
        }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize)]
        $(#[$about])*
        #[non_exhaustive]
        $vis enum $enum { $($(#[$doc])* #[serde(rename = $name)] $variant,)+ }

        impl $enum {
            /// Every variant, in order.
            #[allow(dead_code)]
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// How flags and records spell it.
            #[allow(dead_code)]
            pub fn name(self) -> &'static str {
                [$($name),+][self as usize]
            }
        }

        impl std::str::FromStr for $enum {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                match text.trim().to_lowercase().as_str() {
                    $($name $(| $other)* => Ok(Self::$variant),)+
                    _ => {
                        let advice = $crate::error::suggest(text, [$($name),+]);
                        let reason = format!("there is no {} `{text}`; {advice}", $kind);
                        Err($crate::Error::setting(reason))
                    }
                }
            }
        }
    };
}
