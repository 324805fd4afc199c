//! The parts that several views are made of.

pub mod arena;
pub mod data_table;
pub mod embed_code;
pub mod export;
pub mod form;
pub mod plot;
pub mod reading_switch;
pub mod restarts;
pub mod share;
pub mod tour_tabs;
