//! The formats: sweep files, results, tables and links. Nothing here touches a disk.

mod data;
mod link;
mod results;
mod sweep_file;
mod table;
mod text;

pub use data::{CsvStyle, DataTable, Datum};
pub use link::Link;
pub use results::{ResultError, read_results, write_result};
pub use sweep_file::{read_sweep, write_sweep};
pub use table::results_table;
pub use text::{LARGEST_FILE, decode_text};
