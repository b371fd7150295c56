//! A program's own functions, and where it starts.

use super::calls::speaks_of_bus;
use super::statements::Statement;
use super::tokens::{Reading, Token, Tokens, inside, is_call, outer};
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy)]
pub struct Function<'a> {
    pub name: Token<'a>,
    pub parameters: Tokens<'a>,
    pub body: &'a [Statement<'a>],
    whole: Tokens<'a>,
}

impl<'a> Function<'a> {
    pub fn of(block: &'a Statement<'a>) -> Option<Self> {
        const OTHER_BLOCKS: [&str; 9] = ["if", "elif", "for", "while", "switch", "with", "class", "except", "catch"];
        let head = block.head;
        let body = block.body.as_deref()?;
        let at = outer(head).find(|&at| is_call(head, at) && head[at].text != "__attribute__")?;
        let parameters = inside(head, at + 1).filter(|it| !matches!(it, [only] if only.text == "void"));
        let function = Self { name: head[at], parameters: parameters.unwrap_or_default(), body, whole: block.whole };
        (!OTHER_BLOCKS.contains(&head[0].text)).then_some(function)
    }

    pub fn returns_reference(&self) -> bool {
        self.whole.iter().take_while(|token| token.text != "(").any(|token| token.text == "&")
    }

    /// The text of each token of its body.
    fn words(&self) -> impl Iterator<Item = &'a str> {
        self.body.iter().flat_map(|statement| statement.whole).map(|token| token.text)
    }

    /// The board or a library calls these, with no call in the code.
    fn is_handler(&self) -> bool {
        let name = self.name.text;
        name == name.to_uppercase()
            || ["Handler", "Callback", "Event", "setup1", "loop1"].iter().any(|end| name.ends_with(end))
    }
}

#[derive(Default)]
pub struct Functions<'a> {
    list: Vec<Function<'a>>,
    /// `None` for a name that is defined twice.
    by_name: HashMap<&'a str, Option<usize>>,
    pub entered: HashSet<&'a str>,
}

impl<'a> Functions<'a> {
    pub fn find(program: &'a [Statement<'a>]) -> Self {
        let list: Vec<_> = program.iter().filter_map(Function::of).collect();
        let mut by_name = HashMap::new();
        for (index, function) in list.iter().enumerate() {
            by_name.entry(function.name.text).and_modify(|known| *known = None).or_insert(Some(index));
        }
        Self { list, by_name, entered: HashSet::new() }
    }

    pub fn named(&self, name: Token<'a>) -> Reading<'a, Option<Function<'a>>> {
        let found =
            self.by_name.get(name.text).map(|index| index.ok_or(name.needs_running("is defined more than once")));
        Ok(found.transpose()?.map(|index| self.list[index]))
    }

    /// What runs after the top level. A paste with no entry may have one function that no other calls.
    pub fn entries(&self, is_python: bool, has_begun: bool) -> Reading<'a, Vec<Function<'a>>> {
        let waiting = |name: &&str| self.list.iter().find(|it| it.name.text == *name && !self.entered.contains(name));
        for names in [&["main"][..], &["app_main"], &["setup", "loop"]].into_iter().filter(|_| !is_python) {
            let found = names.iter().filter_map(waiting).filter_map(|it| self.named(it.name).transpose());
            let entries: Vec<_> = found.collect::<Reading<_>>()?;
            if !entries.is_empty() {
                return Ok(entries);
            }
        }
        let called: HashSet<_> = self.list.iter().flat_map(Function::words).collect();
        let mut roots = self.list.iter().filter(|function| !has_begun && !called.contains(function.name.text));
        match (roots.next(), roots.next()) {
            (Some(only), None) if only.parameters.is_empty() => Ok(vec![*only]),
            (Some(only), None) => Err(only.name.needs_running("takes arguments, and nothing here calls it")),
            (Some(first), Some(_)) => {
                Err(first.name.needs_running("is one of several functions that nothing here calls"))
            }
            (None, _) => Ok(Vec::new()),
        }
    }

    /// The first function with traffic that the run never reached.
    pub fn uncalled(&self) -> Reading<'a, Option<Token<'a>>> {
        let left = self.list.iter().filter(|function| !self.entered.contains(function.name.text));
        let calls_another = |function: &Function| function.words().any(|word| self.by_name.contains_key(word));
        if let Some(handler) = left.clone().find(|it| it.is_handler() && (speaks_of_bus(it.whole) || calls_another(it)))
        {
            return Err(handler.name.needs_running("may send at any time"));
        }
        Ok(left.filter(|function| speaks_of_bus(function.whole)).map(|function| function.name).next())
    }
}
