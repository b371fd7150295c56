//! What a channel is called.

use std::collections::HashMap;
use std::rc::Rc;

/// One of a channel's names. A simulator gives a wire another in each module that it passes through.
pub struct Label {
    /// As `tb.dut`; empty in a file with no scopes.
    pub scope: Rc<str>,
    pub name: String,
    pub is_in_vector: bool,
}

impl Label {
    pub fn path(&self) -> String {
        if self.scope.is_empty() { self.name.clone() } else { format!("{}.{}", self.scope, self.name) }
    }
}

/// The volts at which an analog channel rests. One that never moves has only one of them.
#[derive(Clone, Copy, Default)]
pub struct Measured {
    pub low: Option<f64>,
    pub high: Option<f64>,
}

#[derive(Default)]
pub struct Channel {
    /// As it is shown.
    pub name: String,
    pub labels: Vec<Label>,
    /// How often it was neither high nor low.
    pub unknown_levels: usize,
    pub measured: Measured,
}

/// `gpio [3]` and `GPIO[3]` are the same name.
fn folded(name: &str) -> String {
    name.chars().filter(|c| !c.is_whitespace()).map(|c| c.to_ascii_lowercase()).collect()
}

impl Channel {
    pub fn called(name: String) -> Self {
        let label = Label { scope: "".into(), name: name.clone(), is_in_vector: false };
        Self { name, labels: vec![label], ..Self::default() }
    }

    pub fn shares_scope_with(&self, other: &Self) -> bool {
        const MAX_COMPARED: usize = 32;
        let is_shared = |label: &Label| other.labels.iter().take(MAX_COMPARED).any(|it| it.scope == label.scope);
        self.labels.iter().take(MAX_COMPARED).any(is_shared)
    }
}

/// Shows each channel by its first label, with the scope only where the name alone would not tell it from another.
pub fn name_briefly(channels: &mut [Channel]) {
    let mut uses = HashMap::<_, usize>::new();
    for label in channels.iter().filter_map(|channel| channel.labels.first()) {
        *uses.entry(folded(&label.name)).or_default() += 1;
    }
    for channel in channels {
        let brief = |label: &Label| if uses[&folded(&label.name)] == 1 { label.name.clone() } else { label.path() };
        channel.name = channel.labels.first().map(brief).unwrap_or_default();
    }
}

/// The channels that `wanted` may mean: by the name shown, or else by a whole path, or else by the end of one.
pub fn matching(channels: &[Channel], wanted: &str) -> Vec<usize> {
    let (plain, ending) = (folded(wanted), format!(".{}", folded(wanted)));
    let tests: [&dyn Fn(&Channel) -> bool; 4] = [
        &|channel| channel.name == wanted,
        &|channel| folded(&channel.name) == plain,
        &|channel| channel.labels.iter().any(|label| folded(&label.path()) == plain),
        &|channel| channel.labels.iter().any(|label| folded(&label.path()).ends_with(&ending)),
    ];
    let passing = |test: &dyn Fn(&Channel) -> bool| (0..channels.len()).filter(|&at| test(&channels[at])).collect();
    tests.into_iter().map(passing).find(|found: &Vec<_>| !found.is_empty()).unwrap_or_default()
}
