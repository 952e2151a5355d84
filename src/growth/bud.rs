//! Buds.
