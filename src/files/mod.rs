//! The formats: run files, policy tables, NumPy files, sweeps, results and links. Nothing here touches a disk.

#[cfg(not(target_arch = "wasm32"))]
mod atlas;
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
mod policy_source;
mod policy_table;
#[doc(hidden)]
mod released;
mod results;
mod rl_opts;
mod run_file;
mod sweep_file;
mod table;
mod text;
mod toml_text;

#[cfg(not(target_arch = "wasm32"))]
pub use atlas::atlas;
pub use data::CsvStyle;
pub use error::{FileError, FileErrorKind};
pub use export::Export;
pub use limits::FileKind;
pub use link::Link;
pub use opened::{Content, Opened};
pub use policy_source::{PolicyError, PolicySource};
pub use results::{ResultError, read_entries, read_results, write_entry, write_result};
pub use run_file::write_run;
pub use sweep_file::{Study, write_sweep};
pub use table::results_table;

// Only the page, the command and the tests need these.
#[doc(hidden)]
pub use self::{
    data::{DataTable, Datum, for_spreadsheet},
    export::describe_source,
    limits::LARGEST_FILE,
    policy_table::policy_table,
    table::results_table_in,
    text::decode_text,
};

#[doc(hidden)]
pub use released::*;
