//! The plan of a generated driver.
