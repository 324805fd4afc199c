//! The browser's own storage, IndexedDB.

use js_sys::{Array, Function, Promise, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, IdbDatabase, IdbObjectStore, IdbRequest, IdbTransaction, IdbTransactionMode};

use super::{dom, host, transfer};
use crate::app::storage::{Change, Refusal, Storage, Store};

const DATABASE: &str = "foraging-lab";
const VERSION: u32 = 1;
const STORES: [Store; 3] = [Store::Results, Store::Runs, Store::RunNotes];

pub struct Database;

impl Database {
    pub async fn clear(&self, store: Store) {
        let _ = ask(store, IdbTransactionMode::Readwrite, IdbObjectStore::clear).await;
    }
}

impl Storage for Database {
    async fn texts(&self, store: Store) -> Option<Vec<String>> {
        let values =
            ask(store, IdbTransactionMode::Readonly, IdbObjectStore::get_all).await.ok()?;
        Some(
            Array::from(&values)
                .iter()
                .map(|value| value.as_string().unwrap_or_default())
                .collect(),
        )
    }

    async fn bytes(&self, store: Store, key: &str) -> Option<Vec<u8>> {
        let value = ask(store, IdbTransactionMode::Readonly, |store| store.get(&key.into())).await;
        match value.ok()?.dyn_into::<Uint8Array>() {
            Ok(bytes) => Some(bytes.to_vec()),
            // Version 1 stored blobs.
            Err(other) => transfer::read(other.dyn_ref::<Blob>()?).await.ok(),
        }
    }

    async fn write(&self, changes: &[Change<'_>]) -> Result<(), Refusal> {
        write(changes).await.map_err(|error| match Reflect::get(&error, &"name".into()) {
            Ok(name) if name == "QuotaExceededError" => Refusal::Full,
            _ => Refusal::Other,
        })
    }

    fn ask_to_persist(&self) {
        host::ask_to_persist();
    }
}

fn name(store: Store) -> &'static str {
    match store {
        Store::Results => "results",
        Store::Runs => "runs",
        Store::RunNotes => "run_notes",
    }
}

async fn ask(
    store: Store,
    mode: IdbTransactionMode,
    question: impl FnOnce(&IdbObjectStore) -> Result<IdbRequest, JsValue>,
) -> Result<JsValue, JsValue> {
    let transaction = begin(&[store], mode).await?;
    let request = question(&transaction.object_store(name(store))?)?;
    finish(&transaction).await?;
    request.result()
}

async fn write(changes: &[Change<'_>]) -> Result<(), JsValue> {
    let transaction = begin(&STORES, IdbTransactionMode::Readwrite).await?;
    let table = |store| transaction.object_store(name(store));
    for change in changes {
        let request = match *change {
            Change::PutText(store, key, text) => {
                table(store)?.put_with_key(&text.into(), &key.into())
            }
            Change::PutBytes(store, key, bytes) => {
                table(store)?.put_with_key(&Uint8Array::from(bytes), &key.into())
            }
            Change::Delete(store, key) => table(store)?.delete(&key.into()),
        };
        if let Err(error) = request {
            let _ = transaction.abort();
            return Err(error);
        }
    }
    finish(&transaction).await
}

async fn begin(stores: &[Store], mode: IdbTransactionMode) -> Result<IdbTransaction, JsValue> {
    let names: Array = stores.iter().map(|&store| JsValue::from(name(store))).collect();
    let database = open().await?;
    let transaction = database.transaction_with_str_sequence_and_mode(&names, mode);
    // It closes once the transaction is over, so no tab ever holds up a later version.
    database.close();
    transaction
}

/// Waits for the whole transaction, since a full disk shows only when it ends.
async fn finish(transaction: &IdbTransaction) -> Result<(), JsValue> {
    let outcome = settle(|done, failed| {
        transaction.set_oncomplete(Some(done));
        transaction.set_onabort(Some(failed));
    })
    .await;
    match outcome {
        Ok(_) => Ok(()),
        Err(_) => Err(Reflect::get(transaction, &"error".into())?),
    }
}

async fn open() -> Result<IdbDatabase, JsValue> {
    let request =
        dom::window().indexed_db()?.ok_or(JsValue::NULL)?.open_with_u32(DATABASE, VERSION)?;
    let opening = request.clone();
    let _upgrade = gloo_events::EventListener::new(&request, "upgradeneeded", move |_| {
        let Ok(database) = opening.result().map(IdbDatabase::unchecked_from_js) else { return };
        for store in STORES {
            let _ = database.create_object_store(name(store));
        }
    });
    settle(|done, failed| {
        request.set_onsuccess(Some(done));
        request.set_onerror(Some(failed));
    })
    .await?;
    request.result().map(JsCast::unchecked_into)
}

/// Waits until one of the two functions that `wire` is given has been called.
async fn settle(wire: impl Fn(&Function, &Function)) -> Result<JsValue, JsValue> {
    JsFuture::from(Promise::new(&mut |done, failed| wire(&done, &failed))).await
}
