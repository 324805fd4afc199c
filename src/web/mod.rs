//! The browser's half: the page and the workers' programs.

mod browser;
pub mod page;
mod views;
mod widgets;
pub mod worker;
