//! The tokens of C, C++ and Python.

use super::language::{Language, directive};
use segscope::script::is_blank;

pub const MAX_TOKENS: usize = 12_000_000;

#[derive(Clone, Copy, Debug, Default)]
pub struct Token<'a> {
    /// A name, a number, a string with its quotes, punctuation, or the whole line of an `#if` or `#include`.
    pub text: &'a str,
    pub line: u32,
    /// Its byte offset in the text.
    pub at: u32,
    /// Its column, if it starts a line.
    pub indent: Option<u16>,
    /// Of an opening bracket: how many tokens on its partner is, or 0.
    pub reach: u32,
    /// The outermost `#if` that it depends on.
    pub condition: Option<&'a Token<'a>>,
}

pub type Tokens<'a> = &'a [Token<'a>];

/// What keeps code from being read literally.
#[derive(Clone, Copy, Debug)]
pub struct Obstacle<'a> {
    pub token: Token<'a>,
    /// Follows the token's text.
    pub cause: &'static str,
    /// Whether running the code would get past it. Otherwise the code itself is at fault.
    pub needs_running: bool,
}

pub type Reading<'a, T> = Result<T, Obstacle<'a>>;

impl<'a> Token<'a> {
    pub fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| c.is_alphabetic() || c == '_')
    }

    /// Whether `next` follows with no space between them.
    pub fn touches(&self, next: &Self) -> bool {
        next.at <= self.at + self.text.len() as u32
    }

    pub fn string(&self) -> Option<&'a str> {
        self.text.strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])
    }

    pub fn needs_running(self, cause: &'static str) -> Obstacle<'a> {
        Obstacle { token: self, cause, needs_running: true }
    }

    pub fn fault(self, cause: &'static str) -> Obstacle<'a> {
        Obstacle { token: self, cause, needs_running: false }
    }
}

/// The text of the token at `index`, or nothing.
pub fn text_at<'a>(tokens: &[Token<'a>], index: usize) -> &'a str {
    tokens.get(index).map_or("", |token| token.text)
}

pub fn has(tokens: Tokens, wanted: &[&str]) -> bool {
    tokens.iter().any(|token| wanted.contains(&token.text))
}

/// Whether the token at `at` is a name before a round bracket.
pub fn is_call(tokens: Tokens, at: usize) -> bool {
    tokens[at].is_name() && text_at(tokens, at + 1) == "("
}

/// The index after the token at `at`, or after its partner if it is an opening bracket.
pub fn after(tokens: Tokens, at: usize) -> usize {
    at + tokens[at].reach as usize + 1
}

/// The indexes of the tokens that are inside no brackets. A pair counts as its opening bracket.
pub fn outer<'t>(tokens: &'t [Token]) -> impl Iterator<Item = usize> + 't {
    let first = (!tokens.is_empty()).then_some(0);
    std::iter::successors(first, |&at| Some(after(tokens, at)).filter(|&next| next < tokens.len()))
}

/// Cuts at each `separator` outside brackets. An empty last piece is dropped.
pub fn split<'a>(tokens: Tokens<'a>, separator: &str) -> Vec<Tokens<'a>> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for at in outer(tokens).filter(|&at| tokens[at].text == separator) {
        pieces.push(&tokens[start..at]);
        start = at + 1;
    }
    pieces.extend((start < tokens.len()).then(|| &tokens[start..]));
    pieces
}

/// What is between the bracket at `open` and its partner.
pub fn inside<'a>(tokens: Tokens<'a>, open: usize) -> Option<Tokens<'a>> {
    let reach = tokens.get(open)?.reach as usize;
    tokens.get(open + 1..open + reach).filter(|_| open + reach < tokens.len())
}

/// The index of the bracket whose partner is the last token.
pub fn last_group(tokens: &[Token]) -> Option<usize> {
    outer(tokens).last().filter(|&at| tokens[at].reach > 0 && after(tokens, at) == tokens.len())
}

pub fn check_closed<'a>(tokens: Tokens<'a>, brackets: &[&str]) -> Reading<'a, ()> {
    let open = tokens.iter().find(|token| token.reach == 0 && brackets.contains(&token.text));
    open.map_or(Ok(()), |open| Err(open.fault("is never closed")))
}

pub fn pair_brackets(tokens: &mut [Token]) {
    let mut open = Vec::new();
    for index in 0..tokens.len() {
        match tokens[index].text {
            "(" | "[" | "{" => open.push(index),
            close @ (")" | "]" | "}") => {
                let fits =
                    |start: &mut usize| matches!((tokens[*start].text, close), ("(", ")") | ("[", "]") | ("{", "}"));
                if let Some(start) = open.pop_if(fits) {
                    tokens[start].reach = (index - start) as u32;
                }
            }
            _ => {}
        }
    }
}

fn string_length(rest: &str, quote: char) -> Option<usize> {
    let mut escaped = false;
    let is_end = |c: char| {
        let was_escaped = escaped;
        escaped = c == '\\' && !was_escaped;
        c == '\n' || (c == quote && !was_escaped)
    };
    rest[1..].find(is_end).map(|at| at + 2).filter(|&end| rest[..end].ends_with(quote))
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn word_length(rest: &str) -> usize {
    let is_number = rest.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    let length = rest.find(|c| !(is_word(c) || is_number && c == '.')).unwrap_or(rest.len());
    let has_exponent = is_number && !rest.starts_with("0x") && rest[..length].ends_with('e');
    let after_sign = rest[length..].strip_prefix('-').filter(|_| has_exponent);
    length + after_sign.map_or(0, |digits| 1 + digits.bytes().take_while(u8::is_ascii_digit).count())
}

const OPERATORS: [&str; 22] = [
    "<<=", ">>=", "<<", ">>", "==", "!=", "<=", ">=", "&&", "||", "++", "--", "+=", "-=", "|=", "&=", "^=", "*=", "/=",
    "%=", "->", "::",
];

/// Comments are dropped. Past `MAX_TOKENS`, so is the rest.
pub fn tokenize(text: &str, language: Language) -> Vec<Token<'_>> {
    let mut tokens = Vec::<Token>::new();
    let mut rest = text;
    let mut line = 1;
    let mut indent = Some(0u16);
    // Once a quote is left open, so is every later one of its kind on the line, and looking again would be quadratic.
    let mut left_open_on = [0; 2];
    while let Some(first) = rest.chars().next().filter(|_| tokens.len() <= MAX_TOKENS) {
        let to_line_end = || rest.find('\n').unwrap_or(rest.len());
        let divides = || {
            let follows_value = indent.is_none() && tokens.last().is_some_and(|last| last.text.ends_with(is_word));
            let has_divisor = || rest[2..].trim_start_matches(' ').starts_with(|c: char| c.is_ascii_digit());
            language == Language::Python || language == Language::Unknown && follows_value && has_divisor()
        };
        let (length, is_token) = match first {
            // With a space after it, `#` more likely starts a comment, unless the text is surely C.
            '#' => match directive(rest).filter(|_| language.is_like_c() || !rest.starts_with("# ")) {
                Some(("define" | "undef", after)) => (rest.len() - after.len(), true),
                found => (to_line_end(), found.is_some() && language != Language::Python),
            },
            '/' if rest.starts_with("//") && divides() => (2, true),
            '/' if rest.starts_with("//") => (to_line_end(), false),
            '/' if rest.starts_with("/*") => (rest[2..].find("*/").map_or(rest.len(), |at| at + 4), false),
            '`' if rest.starts_with("```") => (to_line_end(), false),
            '\\' if rest[1..].trim_start_matches(' ').starts_with('\n') => (to_line_end() + 1, false),
            '"' | '\'' if rest.starts_with("\"\"\"") || rest.starts_with("'''") => {
                (rest[3..].find(&rest[..3]).map_or(rest.len(), |at| at + 6), true)
            }
            '"' | '\'' => {
                let open_line = &mut left_open_on[usize::from(first == '"')];
                let length = if *open_line == line { None } else { string_length(rest, first) };
                if length.is_none() {
                    *open_line = line;
                }
                (length.unwrap_or(1), true)
            }
            '.' if rest[1..].starts_with(|c: char| c.is_ascii_digit()) => (word_length(rest), true),
            _ if is_word(first) => (word_length(rest), true),
            _ if is_blank(first) => (first.len_utf8(), false),
            _ => (OPERATORS.iter().find(|it| rest.starts_with(**it)).map_or(first.len_utf8(), |it| it.len()), true),
        };
        if is_token {
            let at = (text.len() - rest.len()) as u32;
            tokens.push(Token { text: &rest[..length], line, at, indent: indent.take(), ..Token::default() });
        }
        indent = match first {
            '\n' => Some(0),
            '\t' => indent.map(|column| column.saturating_add(8) & !7),
            _ => indent.map(|column| column.saturating_add(1)),
        };
        line += rest[..length].matches('\n').count() as u32;
        rest = &rest[length..];
    }
    tokens
}
