use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::task::{Context, Poll, Waker};

use super::worker::small;
use crate::app::saved_runs::{Note, list, save};
use crate::app::storage::{Change, Refusal, Storage, Store};
use crate::settings::Settings;

pub fn wait<T>(work: impl Future<Output = T>) -> T {
    match std::pin::pin!(work).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(outcome) => outcome,
        Poll::Pending => panic!("nothing here takes time"),
    }
}

#[derive(Default)]
struct Disk {
    contents: RefCell<BTreeMap<(Store, String), Vec<u8>>>,
    /// The most bytes of run files that it holds, if it has a limit.
    room: Cell<Option<usize>>,
    was_asked_to_persist: Cell<bool>,
}

impl Storage for Disk {
    async fn texts(&self, store: Store) -> Option<Vec<String>> {
        let mut contents = self.contents.borrow().clone();
        contents.retain(|place, _| place.0 == store);
        contents.into_values().map(|bytes| String::from_utf8(bytes).ok()).collect()
    }

    async fn bytes(&self, store: Store, key: &str) -> Option<Vec<u8>> {
        self.contents.borrow().get(&(store, key.into())).cloned()
    }

    async fn write(&self, changes: &[Change<'_>]) -> Result<(), Refusal> {
        let mut contents = self.contents.borrow().clone();
        for change in changes {
            match *change {
                Change::PutText(store, key, text) => {
                    contents.insert((store, key.into()), text.into())
                }
                Change::PutBytes(store, key, bytes) => {
                    contents.insert((store, key.into()), bytes.into())
                }
                Change::Delete(store, key) => contents.remove(&(store, key.into())),
            };
        }
        let runs = contents.iter().filter(|(place, _)| place.0 == Store::Runs);
        let size: usize = runs.map(|(_, bytes)| bytes.len()).sum();
        if self.room.get().is_some_and(|room| size > room) {
            return Err(Refusal::Full);
        }
        self.contents.replace(contents);
        Ok(())
    }

    fn ask_to_persist(&self) {
        self.was_asked_to_persist.set(true);
    }
}

impl Disk {
    /// Ten runs of 100 bytes, from the oldest and longest, `0`, to the latest and shortest, `9`.
    fn with_ten_runs() -> Self {
        let disk = Self::default();
        for key in 0..10 {
            let note = Note::new(&key.to_string(), &small(), 100 - key, key.into());
            assert!(wait(save(&disk, &note, &[0; 100])));
        }
        disk
    }

    fn add(&self, bytes: usize) -> bool {
        wait(save(self, &Note::new("n", &small(), 1, 99.0), &vec![0; bytes]))
    }

    /// The latest first.
    fn keys(&self) -> String {
        let notes = wait(list(self)).unwrap();
        assert_eq!(self.contents.borrow().len(), 2 * notes.len(), "each note has its run file");
        notes.into_iter().map(|note| note.key).collect()
    }
}

#[test]
fn the_six_latest_runs_are_kept_and_the_four_longest_of_the_others() {
    let disk = Disk::with_ten_runs();
    assert!(disk.add(100));
    assert_eq!(disk.keys(), "n987653210");
}

#[test]
fn on_a_full_disk_the_shortest_runs_make_room() {
    let disk = Disk::with_ten_runs();
    disk.room.set(Some(1000));
    assert!(disk.add(150));
    assert_eq!(disk.keys(), "n76543210");
}

#[test]
fn where_making_room_does_not_help_no_run_is_lost() {
    let disk = Disk::with_ten_runs();
    disk.room.set(Some(1000));
    assert!(!disk.add(901));
    assert_eq!(disk.keys(), "9876543210");
}

#[test]
fn a_duplicated_tab_that_is_behind_overwrites_nothing() {
    let disk = Disk::with_ten_runs();
    assert!(wait(save(&disk, &Note::new("0", &small(), 5, 99.0), b"behind")));
    assert_eq!(wait(disk.bytes(Store::Runs, "0")).unwrap(), [0; 100]);
}

#[test]
fn persistence_is_asked_for_only_with_a_long_run() {
    let disk = Disk::with_ten_runs();
    assert!(!disk.was_asked_to_persist.get());
    wait(save(&disk, &Note::new("long", &Settings::default(), 1201, 99.0), b""));
    assert!(disk.was_asked_to_persist.get());
}
