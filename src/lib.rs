//! Compiles puzzles: alphametics, programs for Babbage's Analytical Engine, and queens.
