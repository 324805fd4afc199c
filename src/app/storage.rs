//! What the page needs from the browser's storage. Any call may fail, as it can be blocked or full.

/// A table of keys and values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Store {
    /// The results of sweeps, in their stored form, by engine version and run.
    Results,
    /// The lab's run files, and the policy files that they began with.
    Runs,
    /// Under the same keys, a short note on each.
    RunNotes,
}

/// One step of a write.
pub enum Change<'a> {
    PutText(Store, &'a str, &'a str),
    PutBytes(Store, &'a str, &'a [u8]),
    Delete(Store, &'a str),
}

/// Why a write failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Full,
    Other,
}

pub trait Storage {
    /// Every text in a store. `None` if storage is blocked.
    async fn texts(&self, store: Store) -> Option<Vec<String>>;
    async fn bytes(&self, store: Store, key: &str) -> Option<Vec<u8>>;
    /// Makes all of these changes, or none.
    async fn write(&self, changes: &[Change<'_>]) -> Result<(), Refusal>;
    /// Asks the browser not to evict what is stored.
    fn ask_to_persist(&self);
}
