//! What each part needs from its board.
