//! An operator that a solver has chosen, and the making of its forms.

use std::sync::Arc;

use super::macros::{Declared, Field, Parameters};
use super::params::{Offer, Params};
use super::plugin::{Code, Plugin};
use super::slot::Slot;
use super::value::{Kind, Value};

type Maker<T> = Box<dyn Fn(&Params) -> T + Send + Sync>;

/// The code that makes a `T` from the parameters `P`.
pub(crate) fn code<P: Parameters, T: 'static>(
    make: impl Fn(P) -> T + Send + Sync + 'static,
) -> Code {
    let maker: Maker<T> = Box::new(move |params| make(P::read(params)));
    Arc::new(maker)
}

impl Plugin {
    /// A plugin with the parameters `P`.
    pub(crate) fn new<P: Parameters>(
        slot: Slot,
        name: &str,
        summary: &str,
        plain_form: Code,
    ) -> Self {
        let declared = Declared::by::<P>();
        Self {
            params: declared.params,
            fault: declared.fault,
            ..Self::without_params(slot, name, summary, plain_form)
        }
    }
}

/// The operator in one slot. As a field of [`parameters!`](crate::parameters), it declares that slot.
#[derive(Clone, Debug)]
pub struct Chosen {
    offer: Arc<Offer>,
    /// All those of the method.
    pub params: Params,
}

impl Chosen {
    /// `None` if `params` have no operator in `slot`.
    pub fn in_slot(slot: Slot, params: &Params) -> Option<Self> {
        let offer = params
            .chosen
            .iter()
            .find(|offer| offer.plugin.slot == slot)?;
        Some(Self {
            offer: Arc::clone(offer),
            params: params.clone(),
        })
    }

    #[inline]
    pub fn plugin(&self) -> &Plugin {
        &self.offer.plugin
    }

    /// Whether it is the built-in operator of this name.
    pub fn is(&self, name: &str) -> bool {
        self.plugin().is_built_in && self.plugin().name == name
    }

    /// The parameters that it is made from, by the names that it has for them.
    pub fn own_params(&self) -> Params {
        if self.plugin().shares_params {
            return self.params.clone();
        }
        let short_names = self.plugin().params.iter().map(|param| param.name.clone());
        let values = self
            .offer
            .names
            .iter()
            .filter_map(|name| self.params.get(name));
        Params {
            values: short_names.zip(values).collect(),
            ..Params::default()
        }
    }

    pub fn plain_form<T: 'static>(&self) -> T {
        self.make(&self.plugin().plain_form)
    }

    pub fn vector_form<T: 'static>(&self) -> Option<T> {
        Some(self.make(self.plugin().vector_form.as_ref()?))
    }

    pub fn make<T: 'static>(&self, code: &Code) -> T {
        let maker: &Maker<T> = code.downcast_ref().expect("a slot has its kind of code");
        maker(&self.own_params())
    }
}

/// Its default is written as a name, and `among` gives its choices.
impl Field for Chosen {
    type Written = &'static str;

    fn kind(_: &[&str]) -> Kind {
        Kind::Choice(Vec::new())
    }

    fn value(name: &str) -> Value {
        name.into()
    }

    fn read(params: &Params, name: &str) -> Option<Self> {
        Self::in_slot(Slot::of_key(name)?, params)
    }
}
