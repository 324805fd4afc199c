//! The browser's half: the page, the worker, and the messages between them.

mod messages;
pub mod page;
pub mod worker;
