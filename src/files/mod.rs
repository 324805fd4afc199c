//! The formats: run files, policy tables, NumPy files, sweeps, results and links. Nothing here touches a disk.

mod data;
mod export;
mod link;
mod npy;
mod open;
mod policy_table;
mod results;
mod rl_opts;
mod run_file;
mod sweep_file;
mod table;
mod text;

pub use data::{CsvStyle, DataTable, Datum};
pub use export::{Export, describe_source};
pub use link::Link;
pub use open::{Content, Opened, open};
pub use policy_table::policy_table;
pub use results::{
    ResultError, read_entries, read_records, read_results, write_entry, write_record, write_result,
};
pub use run_file::write_run;
pub use sweep_file::{Study, read_study, read_sweep, write_sweep};
pub use table::results_table;
pub use text::{LARGEST_FILE, decode_text};
