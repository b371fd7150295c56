//! Groups tokens into statements and blocks, by braces or by indentation.

use super::tokens::{Reading, Token, Tokens, check_closed, inside, outer, split, text_at};

const MAX_DEPTH: usize = 48;
const TOO_DEEP: &str = "is nested past the limit of 48 levels";

pub struct Statement<'a> {
    /// All of a plain statement, or what stands before a body. Empty for bare braces.
    pub head: Tokens<'a>,
    pub body: Option<Vec<Statement<'a>>>,
    /// The head and the body.
    pub whole: Tokens<'a>,
}

impl<'a> Statement<'a> {
    fn plain(tokens: Tokens<'a>) -> Self {
        Self { head: tokens, body: None, whole: tokens }
    }
}

/// The tokens of each line, where a line runs on while a bracket is open or an operator dangles.
pub fn logical_lines<'a>(tokens: Tokens<'a>) -> Vec<Tokens<'a>> {
    let is_start = |&at: &usize| {
        let dangles = at > 0 && matches!(tokens[at - 1].text, "=" | "+" | "|") || matches!(tokens[at].text, "=" | "+");
        at == 0 || tokens[at].indent.is_some() && !dangles
    };
    let starts: Vec<_> = outer(tokens).filter(is_start).chain([tokens.len()]).collect();
    starts.windows(2).map(|pair| &tokens[pair[0]..pair[1]]).collect()
}

/// A title or a sentence that was pasted along with the code.
pub fn is_sentence(line: &[Token]) -> bool {
    let is_syntax =
        |token: &Token| token.text.contains([';', '{', '}', '(', ')', '[', ']', '=']) && token.string().is_none();
    let is_keyword = |token: &Token| {
        const STARTS: &str = "import from pass return break continue else try except finally class struct union enum \
            namespace template typedef const static void int byte char unsigned volatile extern inline public private \
            protected case default while for if elif with def do raise del global assert";
        STARTS.split(' ').any(|word| word == token.text) || token.text.ends_with("_t")
    };
    line[0].is_name() && !is_keyword(&line[0]) && !line.iter().any(is_syntax)
}

/// The first statement, and how many tokens it takes.
fn braced_statement<'a>(tokens: Tokens<'a>, depth: usize) -> Reading<'a, (Statement<'a>, usize)> {
    if depth > MAX_DEPTH {
        return Err(tokens[0].fault(TOO_DEEP));
    }
    let with_body = |head: usize, body, end: usize| {
        (Statement { head: &tokens[..head], body: Some(body), whole: &tokens[..end] }, end)
    };
    let head = match tokens[0].text {
        "if" | "for" | "while" | "switch" if text_at(tokens, 1) == "(" => inside(tokens, 1).map(|it| it.len() + 3),
        "else" | "do" => Some(1),
        _ => None,
    };
    if let Some(head) = head.filter(|&head| head < tokens.len()) {
        let (body, length) = braced_statement(&tokens[head..], depth + 1)?;
        return Ok(with_body(head, vec![body], head + length));
    }
    let mut is_assignment = false;
    for at in outer(tokens) {
        match tokens[at].text {
            ";" | "}" => return Ok((Statement::plain(&tokens[..at]), at + 1)),
            // A paste may stop before the last brace of a block, but not of a list.
            "{" if !is_assignment && text_at(tokens, at.wrapping_sub(1)) != "]" => {
                let body = inside(tokens, at).unwrap_or(&tokens[at + 1..]);
                return Ok(with_body(at, braced(body, depth + 1)?, tokens.len().min(at + body.len() + 2)));
            }
            "=" => is_assignment = true,
            _ => check_closed(&tokens[at..=at], &["(", "[", "{"])?,
        }
    }
    Ok((Statement::plain(tokens), tokens.len()))
}

fn braced<'a>(mut tokens: Tokens<'a>, depth: usize) -> Reading<'a, Vec<Statement<'a>>> {
    let mut statements = Vec::new();
    while !tokens.is_empty() {
        let line = || &tokens[..1 + tokens[1..].iter().take(256).take_while(|token| token.indent.is_none()).count()];
        let stands_alone =
            |line: &&[Token]| is_sentence(line) && !matches!(text_at(tokens, line.len()), "(" | "{" | "=" | ";");
        let (statement, length) = match (depth == 0 && tokens[0].indent.is_some()).then(line).filter(stands_alone) {
            Some(sentence) => (Statement::plain(sentence), sentence.len()),
            None => braced_statement(tokens, depth)?,
        };
        statements.extend((!statement.whole.is_empty()).then_some(statement));
        tokens = &tokens[length..];
    }
    Ok(statements)
}

/// `tokens` is all of `lines`.
fn indented<'a>(mut tokens: Tokens<'a>, mut lines: &[Tokens<'a>], depth: usize) -> Reading<'a, Vec<Statement<'a>>> {
    const OPENERS: [&str; 12] =
        ["def", "class", "if", "elif", "else", "for", "while", "with", "try", "except", "finally", "async"];
    let plain = |tokens| split(tokens, ";").into_iter().filter(|it| !it.is_empty()).map(Statement::plain);
    let mut statements = Vec::new();
    while let [line, rest @ ..] = lines {
        check_closed(line, &["(", "[", "{"])?;
        let colon = outer(line).find(|&at| line[at].text == ":").filter(|_| OPENERS.contains(&line[0].text));
        let held = &rest[..colon.map_or(0, |_| rest.iter().take_while(|next| next[0].indent > line[0].indent).count())];
        let (whole, after) = tokens.split_at(line.len() + held.iter().map(|line| line.len()).sum::<usize>());
        match colon {
            Some(_) if depth > MAX_DEPTH => return Err(line[0].fault(TOO_DEEP)),
            Some(colon) => {
                let body = plain(&line[colon + 1..]).chain(indented(&whole[line.len()..], held, depth + 1)?).collect();
                statements.push(Statement { head: &line[..colon], body: Some(body), whole });
            }
            None => statements.extend(plain(line)),
        }
        tokens = after;
        lines = &rest[held.len()..];
    }
    Ok(statements)
}

pub fn group<'a>(tokens: Tokens<'a>, is_python: bool) -> Reading<'a, Vec<Statement<'a>>> {
    if is_python { indented(tokens, &logical_lines(tokens), 0) } else { braced(tokens, 0) }
}
