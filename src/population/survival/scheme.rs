//! The vector form of a survival, which is the way in which the vector engine goes about a generation.

use crate::search::{Chosen, Parameters, Params};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scheme {
    /// Each individual is copied or bred straight into its place.
    Shares { keep: f64, fresh: f64 },
    /// Each child meets the parent that it is more like.
    Crowding { upset: f64 },
    /// Each child meets its mother.
    OneToOne { upset: f64 },
    /// All offspring are bred, and the plain form then chooses among them and their parents.
    Lifted,
}

impl Parameters for Scheme {
    fn read(params: &Params) -> Self {
        let survival: Chosen = params.value_of("survival");
        survival.vector_form().unwrap_or(Self::Lifted)
    }
}

impl Scheme {
    #[inline]
    pub fn is_crowding(self) -> bool {
        matches!(self, Self::Crowding { .. })
    }

    #[inline]
    pub fn is_one_to_one(self) -> bool {
        matches!(self, Self::OneToOne { .. })
    }
}
