//! A program's own functions, and where it starts.

use super::calls::speaks_of_bus;
use super::statements::Statement;
use super::tokens::{Reading, Token, inside, outer, text_at};
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy)]
pub struct Function<'s, 't, 'a> {
    pub name: Token<'a>,
    pub parameters: &'t [Token<'a>],
    pub body: &'s [Statement<'t, 'a>],
    whole: &'t [Token<'a>],
}

impl<'s, 't, 'a> Function<'s, 't, 'a> {
    /// The index of the name in its head, if the block is a function.
    pub fn name_of(block: &Statement) -> Option<usize> {
        const OTHER_BLOCKS: [&str; 9] = ["if", "elif", "for", "while", "switch", "with", "class", "except", "catch"];
        let head = block.head;
        let is_name =
            |&at: &usize| head[at].is_name() && head[at].text != "__attribute__" && text_at(head, at + 1) == "(";
        outer(head).find(is_name).filter(|_| block.body.is_some() && !OTHER_BLOCKS.contains(&head[0].text))
    }

    fn of(block: &'s Statement<'t, 'a>) -> Option<Self> {
        let at = Self::name_of(block)?;
        let parameters = inside(block.head, at + 1).filter(|it| spelled_out(it)).unwrap_or_default();
        Some(Self { name: block.head[at], parameters, body: block.body.as_deref()?, whole: block.whole })
    }

    pub fn returns_reference(&self) -> bool {
        self.whole.iter().take_while(|token| token.text != "(").any(|token| token.text == "&")
    }

    fn speaks_of_bus(&self) -> bool {
        self.whole.iter().any(|token| speaks_of_bus(token.text))
    }

    /// The board or a library calls these, with no call in the code.
    fn is_handler(&self) -> bool {
        let name = self.name.text;
        name == name.to_uppercase()
            || ["Handler", "Callback", "Event", "setup1", "loop1"].iter().any(|end| name.ends_with(end))
    }
}

fn spelled_out(parameters: &[Token]) -> bool {
    !matches!(parameters, [only] if only.text == "void")
}

pub struct Functions<'s, 't, 'a> {
    list: Vec<Function<'s, 't, 'a>>,
    /// `None` for a name that is defined twice.
    by_name: HashMap<&'a str, Option<usize>>,
    entered: HashSet<&'a str>,
    /// For each open call, whether it is its function's first.
    firsts: Vec<bool>,
}

impl<'s, 't, 'a> Functions<'s, 't, 'a> {
    pub fn find(program: &'s [Statement<'t, 'a>]) -> Self {
        let list: Vec<_> = program.iter().filter_map(Function::of).collect();
        let mut by_name = HashMap::new();
        for (index, function) in list.iter().enumerate() {
            by_name.entry(function.name.text).and_modify(|known| *known = None).or_insert(Some(index));
        }
        Self { list, by_name, entered: HashSet::new(), firsts: Vec::new() }
    }

    pub fn named(&self, name: Token<'a>) -> Reading<'a, Option<Function<'s, 't, 'a>>> {
        let found =
            self.by_name.get(name.text).map(|index| index.ok_or(name.needs_running("is defined more than once")));
        Ok(found.transpose()?.map(|index| self.list[index]))
    }

    pub fn enter(&mut self, name: &'a str) {
        self.firsts.push(self.entered.insert(name));
    }

    pub fn leave(&mut self) {
        self.firsts.pop();
    }

    pub fn is_first_call(&self) -> bool {
        self.firsts.last() == Some(&true)
    }

    /// What runs after the top level, each with whether it repeats. A paste with no entry may have one function that
    /// no other calls.
    pub fn entries(&self, is_python: bool, has_begun: bool) -> Reading<'a, Vec<(Function<'s, 't, 'a>, bool)>> {
        let mut entries = Vec::new();
        for name in ["main", "app_main", "setup", "loop"].into_iter().filter(|_| !is_python) {
            let token = self.list.iter().map(|function| function.name).find(|token| token.text == name);
            let function = token.map(|token| self.named(token)).transpose()?.flatten();
            entries
                .extend(function.filter(|_| !self.entered.contains(name)).map(|function| (function, name == "loop")));
        }
        let has_main = entries.first().is_some_and(|(first, _)| first.name.text.ends_with("main"));
        entries.truncate(if has_main { 1 } else { 2 });
        if has_begun || !entries.is_empty() {
            return Ok(entries);
        }
        let bodies = self.list.iter().flat_map(|function| function.body).flat_map(|statement| statement.whole);
        let called: HashSet<_> = bodies.map(|token| token.text).collect();
        let mut roots = self.list.iter().filter(|function| !called.contains(function.name.text));
        match (roots.next(), roots.next()) {
            (Some(only), None) if only.parameters.is_empty() => Ok(vec![(*only, false)]),
            (Some(only), None) => Err(only.name.needs_running("takes arguments, and nothing here calls it")),
            (Some(first), Some(_)) => {
                Err(first.name.needs_running("is one of several functions that nothing here calls"))
            }
            (None, _) => Ok(Vec::new()),
        }
    }

    /// The functions with traffic that the run never reached.
    pub fn uncalled(&self) -> Reading<'a, Vec<Token<'a>>> {
        let left = self.list.iter().filter(|function| !self.entered.contains(function.name.text));
        let calls_another = |function: &Function| {
            let tokens = function.body.iter().flat_map(|statement| statement.whole);
            tokens.into_iter().any(|token| self.by_name.contains_key(token.text))
        };
        if let Some(handler) = left.clone().find(|it| it.is_handler() && (it.speaks_of_bus() || calls_another(it))) {
            return Err(handler.name.needs_running("may send at any time"));
        }
        Ok(left.filter(|function| function.speaks_of_bus()).map(|function| function.name).collect())
    }
}
