//! Results and sweep files, from the browser's storage or the user's disk.

use web_sys::File;

use crate::app::pool::Pool;
use crate::app::requests::{PlannedSweep, ReadSweep};
use crate::app::storage::{Storage, Store};
use crate::app::sweep::Opened;
use crate::web::browser::device::BROWSER;
use crate::web::browser::storage::Database;
use crate::web::browser::{dom, transfer, worker};
use crate::words::word;

/// `None` if the storage is blocked.
pub async fn from_storage() -> Option<Opened> {
    let mut opened = Opened::default();
    for line in Database.texts(Store::Results).await? {
        opened.read_results(word("sweep.kept"), line.as_bytes(), || dom::sleep(0)).await;
    }
    Some(opened)
}

pub async fn from_files(files: Vec<File>, is_folder: bool) -> Opened {
    let mut opened = Opened::default();
    for file in files.iter().filter(|file| !is_folder || Opened::is_wanted_in_folder(&file.name()))
    {
        let name = file.name();
        match transfer::read(file).await {
            Ok(bytes) => read(&mut opened, &name, bytes).await,
            Err(cause) => opened.add_fault(format!("{name}: {cause}.")),
        }
    }
    opened
}

async fn read(opened: &mut Opened, name: &str, bytes: Vec<u8>) {
    if !Opened::may_be_sweep_file(name, &bytes) || !opened.take_plan(name, read_plan(&bytes).await)
    {
        opened.read_results(name, &bytes, || dom::sleep(0)).await;
    }
}

async fn read_plan(bytes: &[u8]) -> Result<PlannedSweep, String> {
    let mut reader = Pool::new(BROWSER, [ReadSweep(bytes.into())]);
    while !reader.has_failed() {
        match reader.update().pop() {
            Some((_, plan)) => return plan.map_err(|fault| fault.to_string()),
            None => worker::next_news().await,
        }
    }
    Err(word("problem.not-started").into())
}
