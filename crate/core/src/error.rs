use std::fmt;

/// Misuse of the API or unreadable input. The call that returns one has changed nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    cause: String,
    line: Option<u32>,
}

/// What every call that can be misused returns.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// An error with this message and no line.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), line: None }
    }

    /// Adds the line, unless the error has one already.
    pub fn on_line(self, line: u32) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    /// The line of the script or file, counted from 1.
    pub fn line(&self) -> Option<u32> {
        self.line
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.cause)
    }
}

impl std::error::Error for Error {}

#[doc(hidden)]
#[macro_export]
macro_rules! error {
    ($($message:tt)*) => { $crate::Error::new(format!($($message)*)) };
}

#[doc(hidden)]
#[macro_export]
macro_rules! bail {
    ($($message:tt)*) => { return Err($crate::error!($($message)*)) };
}
