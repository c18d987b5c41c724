//! Declaring a parameter once, as both a typed field and a [`Param`].

use super::params::{Kind, Param, Params, Value};

/// A struct whose fields are parameters. `parameters!` implements it.
pub(crate) trait Parameters: Sized {
    fn declare(declared: &mut Vec<Param>);
    /// `params` holds a checked value for everything that `declare` lists.
    fn read(params: &Params) -> Self;
}

/// The parameter that a field declares.
pub(crate) fn param_name(field: &str) -> String {
    field.trim_start_matches("r#").replace('_', "-")
}

/// A type that a parameter can have.
pub(crate) trait Field: Sized {
    fn kind(range: &[Self]) -> Kind;
    fn value(self) -> Value;
    fn from_value(value: Value) -> Option<Self>;
}

impl Field for usize {
    fn kind(range: &[Self]) -> Kind {
        Kind::Int(range[0] as u64, range[1] as u64)
    }
    fn value(self) -> Value {
        Value::Int(self as u64)
    }
    fn from_value(value: Value) -> Option<Self> {
        if let Value::Int(number) = value {
            number.try_into().ok()
        } else {
            None
        }
    }
}

impl Field for f64 {
    fn kind(range: &[Self]) -> Kind {
        Kind::Real(range[0], range[1])
    }
    fn value(self) -> Value {
        Value::Real(self)
    }
    fn from_value(value: Value) -> Option<Self> {
        if let Value::Real(number) = value {
            Some(number)
        } else {
            None
        }
    }
}

/// Declares an enum that a parameter chooses from: `Variant = "name"`. With `impl` for an existing one.
macro_rules! choices {
    ($(#[$doc:meta])* $vis:vis enum $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $text:literal),+ $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis enum $name { $($(#[$variant_doc])* $variant),+ }
        choices!(impl $name { $($variant = $text),+ });
    };
    (impl $name:ident { $($variant:ident = $text:literal),+ $(,)? }) => {
        impl $crate::search::Field for $name {
            fn kind(_: &[Self]) -> $crate::search::Kind {
                $crate::search::Kind::Choice(&[$($text),+])
            }
            fn value(self) -> $crate::search::Value {
                $crate::search::Value::Choice(match self { $(Self::$variant => $text),+ })
            }
            fn from_value(value: $crate::search::Value) -> Option<Self> {
                match value {
                    $($crate::search::Value::Choice($text) => Some(Self::$variant),)+
                    _ => None,
                }
            }
        }
    };
}

/// Declares a struct of parameters. Each field has one line of help, and is one of
///
/// - `name: usize = 100, 2..=500;` or the same with `f64`: a number, its value where no preset sets
///   one, and its range;
/// - `name: Choice = Choice::First;` for an enum of `choices!`;
/// - `name: Group;` with no help: all the parameters of another such struct.
///
/// An underscore in a field's name is a hyphen in the parameter's.
macro_rules! parameters {
    ($(#[$doc:meta])* $vis:vis struct $name:ident {
        $($(#[doc = $help:literal])? $field:ident: $type:ty $(= $base:expr $(, $least:literal..=$most:literal)?)?;)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        $vis struct $name { $($(#[doc = $help])? pub $field: $type,)* }

        #[allow(unused_variables)]
        impl $crate::search::Parameters for $name {
            fn declare(declared: &mut Vec<$crate::search::Param>) {
                $(parameters!(@declare declared, $field, $type $(, $help)? $(, $base $(, $least, $most)?)?);)*
            }
            fn read(params: &$crate::search::Params) -> Self {
                Self { $($field: parameters!(@read params, $field, $type $(, $help)?),)* }
            }
        }
    };
    (@declare $declared:ident, $field:ident, $type:ty) => {
        <$type as $crate::search::Parameters>::declare($declared)
    };
    (@declare $declared:ident, $field:ident, $type:ty, $help:literal, $base:expr $(, $end:literal)*) => {
        $declared.push($crate::search::Param {
            name: $crate::search::param_name(stringify!($field)),
            kind: <$type as $crate::search::Field>::kind(&[$($end),*]),
            default: <$type as $crate::search::Field>::value($base),
            help: $help.trim(),
        })
    };
    (@read $params:ident, $field:ident, $type:ty) => {
        <$type as $crate::search::Parameters>::read($params)
    };
    (@read $params:ident, $field:ident, $type:ty, $help:literal) => {
        $params
            .get(&$crate::search::param_name(stringify!($field)))
            .and_then(<$type as $crate::search::Field>::from_value)
            .expect("a declared parameter has a value of its type")
    };
}
