//! Declaring a parameter once, as both a typed field and a [`Param`].

use super::params::{GENERAL, Kind, Param, Params, Tuning, Value};

/// A struct whose fields are parameters, as [`parameters!`](crate::parameters) declares it; or `()` for none.
pub trait Parameters: Sized {
    #[doc(hidden)]
    fn declare(declared: &mut Vec<Param>);

    /// `params` holds a checked value for everything that `declare` lists.
    #[doc(hidden)]
    fn read(params: &Params) -> Self;
}

impl Parameters for () {
    fn declare(_: &mut Vec<Param>) {}

    fn read(_: &Params) -> Self {}
}

/// For a plugin whose parameters are known only at run time.
impl Parameters for Params {
    fn declare(_: &mut Vec<Param>) {}

    fn read(params: &Params) -> Self {
        params.clone()
    }
}

/// What the macros expand to. It is no part of the API.
pub mod macro_support {
    pub use super::Field;
    use super::{Kind, Param, Tuning};

    /// The parameter that a field declares.
    pub fn name_of(field: &str) -> String {
        field.trim_start_matches("r#").replace('_', "-")
    }

    /// A parameter while its field's options are applied to it.
    pub struct Declaration(Param);

    impl Declaration {
        /// `condition` has one text, or none.
        pub fn new<F: Field>(
            field: &str,
            default: F,
            range: &[F],
            help: &'static str,
            condition: &[&'static str],
        ) -> Self {
            let mut param =
                Param::new(name_of(field), F::kind(range), default.value(), help.trim());
            param.condition = condition.first().copied().unwrap_or_default();
            if let Kind::Choice(names) = param.kind {
                param.sentences = names
                    .iter()
                    .copied()
                    .zip(F::SENTENCES.iter().map(|sentence| sentence.trim()))
                    .collect();
            }
            Self(param)
        }

        /// The tuner draws it evenly from this range.
        pub fn tune(self, from: impl Into<f64>, to: impl Into<f64>) -> Self {
            self.tuned(Tuning::Range {
                from: from.into(),
                to: to.into(),
                is_logarithmic: false,
            })
        }

        /// The tuner draws it from this range, each power of ten as often as another.
        pub fn tune_log(self, from: impl Into<f64>, to: impl Into<f64>) -> Self {
            self.tuned(Tuning::Range {
                from: from.into(),
                to: to.into(),
                is_logarithmic: true,
            })
        }

        /// The tuner draws it from all its choices.
        pub fn tune_choices(self) -> Self {
            self.tune_except(&[])
        }

        /// The tuner draws it from all its choices but these.
        pub fn tune_except(self, left_out: &'static [&'static str]) -> Self {
            self.tuned(Tuning::Choices(left_out))
        }

        /// It is tuned only when it is named. This is for one whose time no evaluation pays for.
        pub fn when_asked(mut self) -> Self {
            self.0.is_tuned_unasked = false;
            self
        }

        fn tuned(mut self, tuning: Tuning) -> Self {
            self.0.tuning = Some(tuning);
            self.0.is_tuned_unasked = true;
            self
        }

        /// A first course teaches it, so the web page shows it before the others.
        pub fn basic(mut self) -> Self {
            self.0.is_basic = true;
            self
        }

        /// This method takes only some of the choices of the field's type.
        pub fn only(mut self, choices: &'static [&'static str]) -> Self {
            self.0.kind = Kind::Choice(choices);
            self
        }

        /// Ends the declaration.
        pub fn add_to(mut self, declared: &mut Vec<Param>, group: &'static str) {
            self.0.group = group;
            declared.push(self.0);
        }
    }

    /// The group of the parameter that was declared last.
    pub fn last_group(declared: &[Param]) -> &'static str {
        declared.last().map_or(super::GENERAL, |param| param.group)
    }
}

/// A type that a parameter can have.
pub trait Field: Sized {
    /// What each of its choices does, in their order.
    const SENTENCES: &'static [&'static str] = &[];

    /// `range` has the two ends of a number's range.
    fn kind(range: &[Self]) -> Kind;
    /// It as a parameter's value.
    fn value(self) -> Value;
    /// The reverse.
    fn from_value(value: Value) -> Option<Self>;
}

impl Field for usize {
    fn kind(range: &[Self]) -> Kind {
        match *range {
            [least, most] => Kind::Int(least as u64, most as u64),
            _ => Kind::Int(0, usize::MAX as u64),
        }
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
        match *range {
            [least, most] => Kind::Real(least, most),
            _ => Kind::Real(f64::NEG_INFINITY, f64::INFINITY),
        }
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

/// Declares an enum that a parameter chooses from. [`parameters!`](crate::parameters) has an example.
///
/// The doc comment of a variant is the help of that choice.
#[macro_export]
macro_rules! choices {
    (@sentence doc = $text:literal) => { $text };
    (@sentence $($other_attribute:tt)*) => { "" };

    // With `or Plugin` it has one more variant, for any plugin in that slot.
    (
        $(#[$doc:meta])*
        $vis:vis enum $name:ident {
            $($(#[$($about:tt)*])* $variant:ident = $text:literal),+ $(,)?
        } $(or $plugin:ident)?
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis enum $name { $($(#[$($about)*])* $variant,)+ $($plugin)? }

        $crate::choices!(impl $name { $($(#[$($about)*])* $variant = $text),+ } $(or $plugin)?);
    };

    // For an enum that exists already.
    (
        impl $name:ident {
            $($(#[$($about:tt)*])* $variant:ident = $text:literal),+ $(,)?
        } $(or $plugin:ident)?
    ) => {
        impl $crate::macro_support::Field for $name {
            const SENTENCES: &'static [&'static str] =
                &[$(concat!($($crate::choices!(@sentence $($about)*)),*)),+];

            fn kind(_: &[Self]) -> $crate::Kind {
                $crate::Kind::Choice(&[$($text),+])
            }

            fn value(self) -> $crate::Value {
                $crate::Value::Choice(match self {
                    $(Self::$variant => $text,)+
                    $(Self::$plugin => "")?
                })
            }

            fn from_value(value: $crate::Value) -> Option<Self> {
                match value {
                    $($crate::Value::Choice($text) => Some(Self::$variant),)+
                    $($crate::Value::Choice(_) => Some(Self::$plugin),)?
                    _ => None,
                }
            }
        }
    };
}

/// Declares a struct of parameters. Flags, plans, `methods` and the screen's menu all derive from it.
///
/// Each field has its help, a default, and for a number its range. An underscore in its name is
/// a hyphen in the parameter's. A field with neither help nor default is another such struct, whose
/// parameters are all taken in.
///
/// A parameter that has an effect only under some settings says so with `=> if`, and whoever sets it
/// under others is warned. The terms are as in `name=this|that`, `name!=this` and `name>0`. Those with
/// a space between them must all hold, and `or` parts alternatives.
///
/// `evodoku tune` draws a number from the range in its `tune(from, to)`, or `tune_log(from, to)`.
/// A name in quotes, with a colon, starts a group of parameters.
///
/// ```
/// evodoku::choices! {
///     enum Direction {
///         /// Values move to the left.
///         Left = "left",
///         /// Values move to the right.
///         Right = "right",
///     }
/// }
///
/// evodoku::parameters! {
///     struct Shift {
///         /// How far values move
///         distance: usize = 1, 1..=8, tune(1, 4);
///         /// The share of the units that are shifted
///         unit_share: f64 = 0.2, 0.0..=1.0;
///         /// Which way they go
///         direction: Direction = Direction::Left => if "unit-share>0";
///     }
/// }
/// ```
#[macro_export]
macro_rules! parameters {
    (
        $(#[$doc:meta])*
        $vis:vis struct $name:ident {
            $(
                $($group:literal:)?
                $(#[doc = $help:literal])*
                $field:ident: $type:ty
                $(
                    = $default:expr
                    $(, $least:literal..=$most:literal)?
                    $(, $option:ident($($argument:expr),*))*
                    $(=> if $condition:literal)?
                )?;
            )*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        $vis struct $name { $($(#[doc = $help])* pub $field: $type,)* }

        #[allow(unused_variables)]
        impl $crate::Parameters for $name {
            fn declare(declared: &mut Vec<$crate::Param>) {
                $(
                    let group = $crate::macro_support::last_group(declared);
                    $(let group = $group;)?
                    $crate::parameters!(
                        @declare declared, group, $field, $type, [$($help)*]
                        $(, $default, [$($least, $most)?], [$($condition)?] $(, $option($($argument),*))*)?
                    );
                )*
            }

            fn read(params: &$crate::Params) -> Self {
                Self { $($field: $crate::parameters!(@read params, $field, $type $(, $help)*),)* }
            }
        }
    };

    (@declare $declared:ident, $group:ident, $field:ident, $type:ty, []) => {
        <$type as $crate::Parameters>::declare($declared)
    };
    (
        @declare $declared:ident, $group:ident, $field:ident, $type:ty, [$($help:literal)+],
        $default:expr, $range:tt, $condition:tt $(, $option:ident($($argument:expr),*))*
    ) => {
        $crate::macro_support::Declaration::new::<$type>(
            stringify!($field),
            $default,
            &$range,
            concat!($($help),+),
            &$condition,
        )
        $(.$option($($argument),*))*
        .add_to($declared, $group)
    };
    (@declare $declared:ident, $group:ident, $field:ident, $($rest:tt)*) => {
        compile_error!(concat!("`", stringify!($field), "` needs a line of help and a default"))
    };

    (@read $params:ident, $field:ident, $type:ty) => {
        <$type as $crate::Parameters>::read($params)
    };
    (@read $params:ident, $field:ident, $type:ty $(, $help:literal)+) => {
        $params
            .get(&$crate::macro_support::name_of(stringify!($field)))
            .and_then(<$type as $crate::macro_support::Field>::from_value)
            .expect("a declared parameter has a value of its type")
    };
}
