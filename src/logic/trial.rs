//! A supposition, followed through singles, with the reason for all that it shows.
//!
//! What is known stands in a *trail*, oldest first. Each literal there has a cause among those before it.
//!
//! ```text
//!   r1c1 is 5   r1c7 is not 5   r1c7 is 2     r3c8 is not 2   r3c9 is not 4
//!   supposed    a rival         last option   a rival         a lemma
//! ```
//!
//! A *lemma* is a candidate that more than singles has ruled out, within the supposition.

use super::graph::{Graph, Literal, Scope};
use super::step::Names;

/// Why a literal holds.
#[derive(Clone, Copy, PartialEq)]
enum Cause {
    Unknown,
    Supposed,
    /// A rival is true.
    Rival(Literal),
    /// The rest of this constraint is false.
    Last(usize),
    /// The lemma of this number.
    Lemma(usize),
}

/// A literal that holds together with its opposite.
#[derive(Clone, Copy)]
pub struct Contradiction(Literal);

impl Contradiction {
    pub fn sides(self) -> [Literal; 2] {
        [self.0, !self.0]
    }
}

pub struct Lemma {
    pub conclusion: Literal,
    /// What it takes as known.
    pub grounds: Vec<Literal>,
    /// The nodes of its own chain.
    pub nodes: usize,
    /// In words, such as `by a chain`.
    pub means: &'static str,
}

/// Which last options a supposition may place.
#[derive(Clone, Copy)]
pub enum Links<'a> {
    /// All of them, so that each step builds on all before it.
    Dynamic,
    /// Those of the constraints that had two members, by these counts. That makes plain chains.
    Fixed(&'a [usize]),
    /// The same, but it also notices a wider constraint that has lost all its members.
    FixedWithCases(&'a [usize]),
}

impl Links<'_> {
    /// How many members `constraint` must be down to, before anything follows from it.
    #[inline]
    fn acts_at(self, constraint: usize) -> Option<usize> {
        match self {
            Self::Dynamic => Some(1),
            Self::Fixed(left) | Self::FixedWithCases(left) if left[constraint] == 2 => Some(1),
            Self::Fixed(_) => None,
            Self::FixedWithCases(_) => Some(0),
        }
    }
}

/// A point to go back to.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    trail: usize,
    lemmas: usize,
}

/// What some literals rest on.
#[derive(Default)]
pub struct Proof {
    /// The literals from a mark on, with those that were asked for.
    pub literals: Vec<Literal>,
    /// The literals from before the mark.
    pub grounds: Vec<Literal>,
    /// The number of `literals`, with the nodes of the lemmas among them.
    pub nodes: usize,
}

pub struct Trial<'a> {
    pub graph: &'a Graph,
    scope: Scope,
    /// By literal: its cause, its place in the trail, and whether the proof under way has it.
    causes: Vec<Cause>,
    places: Vec<usize>,
    is_in_proof: Vec<bool>,
    /// For each constraint, its members that are not known to be false.
    left: Vec<usize>,
    /// The first `followed` have had their consequences drawn.
    trail: Vec<Literal>,
    followed: usize,
    lemmas: Vec<Lemma>,
}

/// Drawing conclusions.
impl<'a> Trial<'a> {
    pub fn new(graph: &'a Graph, scope: Scope) -> Self {
        let literals = graph.literals().len();
        Self {
            graph,
            scope,
            causes: vec![Cause::Unknown; literals],
            places: vec![0; literals],
            is_in_proof: vec![false; literals],
            left: graph.members.iter().map(Vec::len).collect(),
            trail: Vec::new(),
            followed: 0,
            lemmas: Vec::new(),
        }
    }

    pub fn holds(&self, literal: Literal) -> bool {
        self.causes[literal.index()] != Cause::Unknown
    }

    /// Whether it is not known to be true, nor to be false.
    pub fn is_open(&self, literal: Literal) -> bool {
        !self.holds(literal) && !self.holds(!literal)
    }

    pub fn trail(&self) -> &[Literal] {
        &self.trail
    }

    pub fn left(&self) -> &[usize] {
        &self.left
    }

    pub fn suppose(&mut self, literal: Literal, links: Links<'_>) -> Result<(), Contradiction> {
        self.learn(literal, Cause::Supposed)?;
        self.follow(links)
    }

    /// Takes these lemmas as known, and follows them.
    pub fn accept(&mut self, lemmas: Vec<Lemma>) -> Result<(), Contradiction> {
        for lemma in lemmas {
            let conclusion = lemma.conclusion;
            self.lemmas.push(lemma);
            self.learn(conclusion, Cause::Lemma(self.lemmas.len() - 1))?;
        }
        self.follow(Links::Dynamic)
    }

    #[inline]
    fn learn(&mut self, literal: Literal, cause: Cause) -> Result<(), Contradiction> {
        if self.holds(literal) {
            return Ok(());
        }
        self.causes[literal.index()] = cause;
        self.places[literal.index()] = self.trail.len();
        self.trail.push(literal);
        if self.holds(!literal) {
            return Err(Contradiction(literal));
        }
        Ok(())
    }

    fn follow(&mut self, links: Links<'_>) -> Result<(), Contradiction> {
        while let Some(&known) = self.trail.get(self.followed) {
            self.followed += 1;
            if known.is_true() {
                self.rule_out_rivals(known)?;
            } else {
                self.place_last_options(known, links)?;
            }
        }
        Ok(())
    }

    /// That each other member of `constraint` is false.
    fn denials(
        &self,
        constraint: usize,
        known: Literal,
    ) -> impl Iterator<Item = Literal> + Clone + use<'a> {
        let rivals = self.graph.members[constraint]
            .iter()
            .filter(move |&&member| member != known.candidate());
        rivals.map(|&rival| Literal::new(rival, false))
    }

    fn rule_out_rivals(&mut self, known: Literal) -> Result<(), Contradiction> {
        for &constraint in self.graph.links(known, self.scope) {
            for denial in self.denials(constraint, known) {
                self.learn(denial, Cause::Rival(known))?;
            }
        }
        Ok(())
    }

    fn place_last_options(
        &mut self,
        known: Literal,
        links: Links<'_>,
    ) -> Result<(), Contradiction> {
        let constraints = self.graph.links(known, self.scope);
        for &constraint in constraints {
            self.left[constraint] -= 1;
        }
        for &constraint in constraints {
            let left = self.left[constraint];
            if left > 1 || links.acts_at(constraint) != Some(left) {
                continue;
            }
            let denials = self.denials(constraint, known);
            let still_open = denials.clone().find(|&denial| !self.holds(denial));
            // If all are denied, placing the latest shows the contradiction.
            let latest = || denials.max_by_key(|denial| self.places[denial.index()]);
            if let Some(denial) = still_open.or_else(latest) {
                self.learn(!denial, Cause::Last(constraint))?;
            }
        }
        Ok(())
    }

    pub fn mark(&self) -> Mark {
        Mark {
            trail: self.trail.len(),
            lemmas: self.lemmas.len(),
        }
    }

    pub fn undo(&mut self, mark: Mark) {
        for (place, literal) in (mark.trail..).zip(self.trail.drain(mark.trail..)) {
            self.causes[literal.index()] = Cause::Unknown;
            if place < self.followed && !literal.is_true() {
                for &constraint in self.graph.links(literal, self.scope) {
                    self.left[constraint] += 1;
                }
            }
        }
        self.followed = mark.trail;
        self.lemmas.truncate(mark.lemmas);
    }
}

/// Giving reasons.
impl Trial<'_> {
    /// What `ends` rest on, followed back as far as `mark`.
    pub fn proof(&mut self, ends: &[Literal], mark: Mark) -> Proof {
        let mut proof = Proof::default();
        let mut needed = ends.to_vec();
        while let Some(literal) = needed.pop() {
            if std::mem::replace(&mut self.is_in_proof[literal.index()], true) {
                continue;
            }
            if self.places[literal.index()] < mark.trail {
                proof.grounds.push(literal);
                continue;
            }
            proof.literals.push(literal);
            proof.nodes += 1;
            match self.causes[literal.index()] {
                Cause::Rival(rival) => needed.push(rival),
                Cause::Last(constraint) => needed.extend(self.denials(constraint, literal)),
                Cause::Lemma(number) => {
                    needed.extend(&self.lemmas[number].grounds);
                    proof.nodes += self.lemmas[number].nodes;
                }
                Cause::Supposed | Cause::Unknown => {}
            }
        }
        for literal in proof.literals.iter().chain(&proof.grounds) {
            self.is_in_proof[literal.index()] = false;
        }
        proof
    }

    /// A literal with its cause.
    fn say(&self, literal: Literal, names: Names<'_>) -> String {
        let claim = self.graph.say(literal, names);
        match self.causes[literal.index()] {
            Cause::Last(constraint) => {
                let subject = self.graph.constraint_name(constraint, names);
                format!("{claim} (the last option for {subject})")
            }
            Cause::Rival(rival) => format!("{claim} (since {})", self.graph.say(rival, names)),
            Cause::Lemma(number) => format!("{claim} ({})", self.lemmas[number].means),
            Cause::Supposed | Cause::Unknown => claim,
        }
    }

    /// The supposition, the placements and the lemmas that lead up to `ends`.
    fn tell_way_to(&mut self, ends: &[Literal], names: Names<'_>) -> String {
        let mut literals = self.proof(ends, Mark::default()).literals;
        literals.sort_by_key(|literal| self.places[literal.index()]);
        let is_told = |literal: &&Literal| match self.causes[literal.index()] {
            Cause::Supposed => true,
            Cause::Last(_) | Cause::Lemma(_) => !ends.contains(literal),
            Cause::Rival(_) | Cause::Unknown => false,
        };
        let told = literals.iter().filter(is_told);
        let steps = Vec::from_iter(told.map(|&literal| self.say(literal, names)));
        format!("if {}", steps.join(", then "))
    }

    pub fn tell_conclusion(&mut self, end: Literal, names: Names<'_>) -> String {
        let way = self.tell_way_to(&[end], names);
        format!("{way}, then {}", self.say(end, names))
    }

    pub fn tell_contradiction(&mut self, clash: Contradiction, names: Names<'_>) -> String {
        let way = self.tell_way_to(&clash.sides(), names);
        let placed = self.say(Literal::new(clash.0.candidate(), true), names);
        let denied = self.say(Literal::new(clash.0.candidate(), false), names);
        format!("{way}; but then {placed} and yet {denied}")
    }
}
