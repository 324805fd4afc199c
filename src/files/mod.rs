//! The formats: run files, policy tables, NumPy files, sweeps, results and links. Nothing here touches a disk.

mod cells;
mod data;
mod error;
mod export;
mod limits;
mod link;
mod npy;
mod npy_name;
mod npy_number;
mod open;
mod opened;
mod policy_table;
mod released;
mod results;
mod rl_opts;
mod run_file;
mod sweep_file;
mod table;
mod text;
mod toml_text;

pub use data::{CsvStyle, DataTable, Datum, for_spreadsheet};
pub use error::{FileError, FileErrorKind};
pub use export::{Export, describe_source};
pub use limits::{FileKind, LARGEST_FILE};
pub use link::Link;
pub use opened::{Content, Opened};
pub use policy_table::policy_table;
pub use results::{
    ResultError, read_entries, read_records, read_results, write_entry, write_record, write_result,
};
pub use run_file::write_run;
pub use sweep_file::{Study, write_sweep};
pub use table::{results_table, results_table_in};
pub use text::decode_text;

#[doc(hidden)]
pub use released::*;
