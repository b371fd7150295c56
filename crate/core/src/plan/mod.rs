//! What a generated driver must know, from the part's table.
