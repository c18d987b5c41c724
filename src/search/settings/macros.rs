//! Declaring a parameter once, as both a typed field and a [`Param`].

use super::param::Param;
use super::params::Params;
use super::plugin::Plugin;
use super::value::{Kind, Value};

/// A struct whose fields are parameters, as [`parameters!`](crate::parameters) declares it; or `()` for none.
pub trait Parameters: Sized {
    #[doc(hidden)]
    fn declare(_: &mut Declared) {}

    /// `params` holds a checked value for everything that `declare` lists.
    #[doc(hidden)]
    fn read(params: &Params) -> Self;
}

impl Parameters for () {
    fn read(_: &Params) -> Self {}
}

/// For a plugin whose parameters are known only at run time.
impl Parameters for Params {
    fn read(params: &Params) -> Self {
        params.clone()
    }
}

impl Params {
    /// The value of a parameter that the method is known to have.
    pub(crate) fn value_of<F: Field>(&self, name: &str) -> F {
        F::read(self, name).expect("a declared parameter has a value of its type")
    }
}

/// What a struct of parameters declares.
#[derive(Default)]
pub struct Declared {
    pub(crate) params: Vec<Param>,
    /// The built-in choices of those that are slots.
    pub(crate) operators: Vec<Plugin>,
    /// The first thing that is wrong with it.
    pub(crate) fault: Option<String>,
}

impl Declared {
    pub(crate) fn by<P: Parameters>() -> Self {
        let mut declared = Self::default();
        P::declare(&mut declared);
        declared
    }

    /// The values that it gives, where nothing is set.
    pub(crate) fn defaults(self) -> Params {
        let values = self.params.into_iter();
        Params {
            values: values.map(|param| (param.name, param.default)).collect(),
            ..Params::default()
        }
    }
}

/// What the macros expand to. It is no part of the API.
pub mod macro_support {
    use std::sync::Arc;

    pub use super::{Declared, Field};
    use super::{Kind, Param, Params, Plugin};
    use crate::search::settings::param::{GENERAL, Tuning};
    use crate::search::settings::slot::Slot;

    fn name_of(field: &str) -> String {
        Param::name_for(field.trim_start_matches("r#"))
    }

    /// The value of the parameter that `field` declares.
    pub fn read<F: Field>(params: &Params, field: &str) -> F {
        params.value_of(&name_of(field))
    }

    /// Whether a plugin fills the slot `name`.
    pub fn is_plugged(params: &Params, name: &str) -> bool {
        let slot = Slot::of_key(name);
        params.plugins().any(|plugin| Some(plugin.slot) == slot)
    }

    /// A parameter while its field's options are applied to it.
    pub struct Declaration {
        param: Param,
        operators: Vec<Plugin>,
    }

    impl Declaration {
        /// `range` has the two ends of a number's range.
        pub fn new<F: Field>(
            field: &str,
            default: F::Written,
            range: &[F::Written],
            help: &'static str,
        ) -> Self {
            let mut param = Param::new(&name_of(field), F::kind(range), F::value(default));
            param.help = help.trim();
            if let Kind::Choice(names) = &param.kind {
                let sentences = F::SENTENCES.iter().map(|text| text.trim().to_owned());
                param.sentences = Arc::new(names.iter().cloned().zip(sentences).collect());
            }
            Self {
                param,
                operators: Vec::new(),
            }
        }

        /// The choices of a slot are these operators.
        pub fn among(self, operators: Vec<Plugin>) -> Self {
            Self { operators, ..self }
        }

        /// The tuner draws it evenly from this range.
        pub fn tune(self, from: impl Into<f64>, to: impl Into<f64>) -> Self {
            self.tuned(Tuning::Even(from.into(), to.into()))
        }

        /// The tuner draws it from this range, each power of ten as often as another.
        pub fn tune_log(self, from: impl Into<f64>, to: impl Into<f64>) -> Self {
            self.tuned(Tuning::Logarithmic(from.into(), to.into()))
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
            self.param.is_tuned_unasked = false;
            self
        }

        fn tuned(mut self, tuning: Tuning) -> Self {
            self.param.tuning = Some(tuning);
            self.param.is_tuned_unasked = true;
            self
        }

        /// A first course teaches it, so the web page shows it before the others.
        pub fn basic(mut self) -> Self {
            self.param.is_basic = true;
            self
        }

        /// This method takes only some of the choices of the field's type.
        pub fn only(mut self, choices: &'static [&'static str]) -> Self {
            self.param.kind = Kind::Choice(choices.iter().map(|&name| name.into()).collect());
            self
        }

        /// Ends the declaration. Without a `group`, it is in that of the parameter before it.
        pub fn add_to(
            mut self,
            declared: &mut Declared,
            group: &[&'static str],
            condition: &[&str],
        ) {
            let before = declared.params.last().map(|param| param.group);
            self.param.group = group.first().copied().or(before).unwrap_or(GENERAL);
            match condition.concat().parse() {
                Ok(condition) => self.param.condition = Arc::new(condition),
                Err(fault) => _ = declared.fault.get_or_insert(fault),
            }
            declared.params.push(self.param);
            declared.operators.extend(self.operators);
        }
    }
}

/// A type that a parameter can have.
pub trait Field: Sized {
    /// The type of its default and its range in a declaration.
    type Written;

    /// What each of its choices does, in their order.
    const SENTENCES: &'static [&'static str] = &[];

    /// `range` has the two ends of a number's range.
    fn kind(range: &[Self::Written]) -> Kind;
    /// Its default, as a parameter's value.
    fn value(default: Self::Written) -> Value;
    /// The value of the parameter `name`.
    fn read(params: &Params, name: &str) -> Option<Self>;
}

macro_rules! number_field {
    ($number:ty, $variant:ident, $least:expr, $most:expr) => {
        impl Field for $number {
            type Written = Self;

            fn kind(range: &[Self]) -> Kind {
                match *range {
                    [least, most] => Kind::$variant(least as _, most as _),
                    _ => Kind::$variant($least, $most),
                }
            }

            fn value(default: Self) -> Value {
                Value::$variant(default as _)
            }

            fn read(params: &Params, name: &str) -> Option<Self> {
                match params.get(name)? {
                    Value::$variant(number) => Some(number as _),
                    _ => None,
                }
            }
        }
    };
}

number_field!(usize, Int, 0, usize::MAX as u64);
number_field!(u32, Int, 0, u32::MAX.into());
number_field!(f64, Real, f64::NEG_INFINITY, f64::INFINITY);

/// Declares an enum that a parameter chooses from. [`parameters!`](crate::parameters) has an example.
///
/// The doc comment of a variant is the help of that choice.
#[macro_export]
macro_rules! choices {
    (@sentence doc = $text:literal) => { $text };
    (@sentence $($other_attribute:tt)*) => { "" };

    // With `or Plugin` it has one more variant, for a user's plugin in that slot.
    (
        $(#[$doc:meta])*
        $vis:vis enum $name:ident {
            $($(#[$($about:tt)*])* $variant:ident = $text:literal),+ $(,)?
        } $(or $plugin:ident)?
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis enum $name { $($(#[$($about)*])* $variant,)+ $($plugin)? }

        impl $crate::macro_support::Field for $name {
            type Written = Self;

            const SENTENCES: &'static [&'static str] =
                &[$(concat!($($crate::choices!(@sentence $($about)*)),*)),+];

            fn kind(_: &[Self]) -> $crate::Kind {
                $crate::Kind::Choice(vec![$($text.to_owned()),+])
            }

            fn value(default: Self) -> $crate::Value {
                $crate::Value::from(match default {
                    $(Self::$variant => $text,)+
                    $(Self::$plugin => "")?
                })
            }

            fn read(params: &$crate::Params, name: &str) -> Option<Self> {
                $(if $crate::macro_support::is_plugged(params, name) {
                    return Some(Self::$plugin);
                })?
                match params.get(name)?.to_string().as_str() {
                    $($text => Some(Self::$variant),)+
                    _ => None,
                }
            }
        }
    };
}

/// Declares a struct of parameters. Flags, plans, `methods` and the screen's menu all derive from it.
///
/// Each field has its help, a default, and for a number its range. An underscore in its name is
/// a hyphen in the parameter's, and `as "name"` after it gives the parameter another name. A field with
/// neither help nor default is another such struct, whose parameters are all taken in.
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
                $field:ident $(as $key:literal)?: $type:ty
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
        #[derive(Clone, Debug)]
        // A field may be there only to be declared, as a slot is: the engine reads its operator.
        #[allow(dead_code)]
        $vis struct $name { $($(#[doc = $help])* pub $field: $type,)* }

        // It is `Copy` if its fields are. Without the `for`, a field that is not would be an error.
        impl Copy for $name where $(for<'any> $type: Copy,)* {}

        #[allow(unused_variables)]
        impl $crate::Parameters for $name {
            fn declare(declared: &mut $crate::macro_support::Declared) {
                $($crate::parameters!(
                    @declare declared, [$($group)?], [$($key,)? stringify!($field)][0], $type, [$($help)*]
                    $(, $default, [$($least, $most)?], [$($condition)?] $(, $option($($argument),*))*)?
                );)*
            }

            fn read(params: &$crate::Params) -> Self {
                Self {
                    $($field: $crate::parameters!(
                        @read params, [$($key,)? stringify!($field)][0], $type $(, $help)*
                    ),)*
                }
            }
        }
    };

    (@declare $declared:ident, $group:tt, $key:expr, $type:ty, []) => {
        <$type as $crate::Parameters>::declare($declared)
    };
    (
        @declare $declared:ident, $group:tt, $key:expr, $type:ty, [$($help:literal)+],
        $default:expr, $range:tt, $condition:tt $(, $option:ident($($argument:expr),*))*
    ) => {
        $crate::macro_support::Declaration::new::<$type>($key, $default, &$range, concat!($($help),+))
            $(.$option($($argument),*))*
            .add_to($declared, &$group, &$condition)
    };
    (@declare $($rest:tt)*) => {
        compile_error!("each parameter needs a line of help and a default")
    };

    (@read $params:ident, $key:expr, $type:ty) => {
        <$type as $crate::Parameters>::read($params)
    };
    (@read $params:ident, $key:expr, $type:ty $(, $help:literal)+) => {
        $crate::macro_support::read($params, $key)
    };
}
