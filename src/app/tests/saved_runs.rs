use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use proptest::prelude::*;

use super::seeded::check;
use super::worker::small;
use crate::app::messages::NamedFile;
use crate::app::saved_runs::{Note, SavedFiles, delete, list, load, save};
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

fn files(run_file: &[u8]) -> SavedFiles {
    SavedFiles { run_file: run_file.into(), policy_file: None }
}

impl Disk {
    /// Ten runs of 100 bytes, from the oldest and longest, `0`, to the latest and shortest, `9`.
    fn with_ten_runs() -> Self {
        let disk = Self::default();
        for key in 0..10 {
            let note = Note::new(&key.to_string(), &small(), 100 - key, key.into());
            wait(save(&disk, &note, &files(&[0; 100]))).unwrap();
        }
        disk
    }

    /// Gives the keys of the runs that it says it has deleted.
    fn add(&self, bytes: usize) -> Result<String, Refusal> {
        let deleted =
            wait(save(self, &Note::new("n", &small(), 1, 99.0), &files(&vec![0; bytes])))?;
        Ok(deleted.into_iter().map(|note| note.key).collect())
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
    assert_eq!(disk.add(100), Ok("4".into()));
    assert_eq!(disk.keys(), "n987653210");
}

#[test]
fn a_full_disk_costs_no_run_and_takes_the_new_one_once_the_user_has_made_room() {
    let disk = Disk::with_ten_runs();
    disk.room.set(Some(1000));
    assert_eq!((disk.add(50), disk.keys()), (Err(Refusal::Full), "9876543210".into()));
    wait(delete(&disk, "3")).unwrap();
    assert_eq!((disk.add(50), disk.keys()), (Ok(String::new()), "n987654210".into()));
}

#[test]
fn the_policy_that_a_run_began_with_is_named_kept_and_deleted_with_it() {
    let disk = Disk::default();
    let note = Note { started_from: Some("mine.csv".into()), ..Note::new("a", &small(), 0, 1.0) };
    let policy = NamedFile { name: "mine.csv".into(), bytes: b"table".into() };
    wait(save(&disk, &note, &SavedFiles { policy_file: Some(Rc::new(policy)), ..files(b"run") }))
        .unwrap();
    let policy = wait(load(&disk, "a")).unwrap().policy_file.unwrap();
    assert_eq!((policy.name.as_str(), &policy.bytes[..]), ("mine.csv", &b"table"[..]));
    assert!(wait(list(&disk)).unwrap()[0].label("noon").ends_with(", from mine.csv"));
    wait(delete(&disk, "a")).unwrap();
    assert!(disk.contents.borrow().is_empty());
}

#[test]
fn no_run_is_ever_deleted_without_a_word() {
    let one_save = (0..16u32, 0..400u32, 1..300usize, prop::option::of(0..3000usize));
    check(200, prop::collection::vec(one_save, 1..60), |saves| {
        let disk = Disk::default();
        let keys = || wait(list(&disk)).unwrap().into_iter().map(|note| note.key);
        for (time, (key, episodes, bytes, room)) in (0..).zip(saves) {
            disk.room.set(room);
            let before: Vec<String> = keys().collect();
            let note = Note::new(&key.to_string(), &small(), episodes, f64::from(time));
            let outcome = wait(save(&disk, &note, &files(&vec![0; bytes])));
            let gone = before.into_iter().filter(|key| keys().all(|kept| kept != *key));
            let said = outcome.iter().flatten().map(|note| note.key.clone());
            assert!(gone.eq(said));
            assert!(outcome.is_err() || wait(load(&disk, &note.key)).is_some());
        }
    });
}

#[test]
fn a_duplicated_tab_that_is_behind_overwrites_nothing() {
    let disk = Disk::with_ten_runs();
    wait(save(&disk, &Note::new("0", &small(), 5, 99.0), &files(b"behind"))).unwrap();
    assert_eq!(wait(disk.bytes(Store::Runs, "0")).unwrap(), [0; 100]);
}

#[test]
fn persistence_is_asked_for_only_with_a_long_run() {
    let disk = Disk::with_ten_runs();
    assert!(!disk.was_asked_to_persist.get());
    wait(save(&disk, &Note::new("long", &Settings::default(), 1201, 99.0), &files(b""))).unwrap();
    assert!(disk.was_asked_to_persist.get());
}
