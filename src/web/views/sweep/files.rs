//! Results and sweep files, from the browser's storage or the user's disk.

use web_sys::File;

use crate::app::storage::{Storage, Store};
use crate::app::sweep::Opened;
use crate::web::browser::storage::Database;
use crate::web::browser::{dom, transfer};
use crate::words::word;

/// `None` if the storage is blocked.
pub async fn from_storage() -> Option<Opened> {
    let mut opened = Opened::default();
    for line in Database.texts(Store::Results).await? {
        opened.read_results(word("sweep.kept"), line.as_bytes(), dom::yield_to_browser).await;
    }
    Some(opened)
}

pub async fn from_files(files: Vec<File>, is_folder: bool) -> Opened {
    let mut opened = Opened::default();
    for file in files.iter().filter(|file| !is_folder || Opened::is_wanted_in_folder(&file.name()))
    {
        let name = file.name();
        match transfer::read(file).await {
            Ok(bytes) => opened.read_file(&name, &bytes, dom::yield_to_browser).await,
            Err(cause) => opened.add_fault(format!("{name}: {cause}.")),
        }
    }
    opened
}
