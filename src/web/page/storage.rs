//! The browser's own storage, IndexedDB. Any call may fail, as storage can be blocked or full.

use js_sys::{Array, Function, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransaction, IdbTransactionMode};

use super::dom;

const DATABASE: &str = "foraging-lab";
const VERSION: u32 = 1;

/// A key–value store within the database.
#[derive(Clone, Copy)]
pub struct Store(&'static str);

/// A value to put under a key, or none to delete the key.
pub struct Change {
    store: Store,
    key: String,
    value: Option<JsValue>,
}

impl Store {
    /// The results of sweeps, in their stored form, by engine version and run.
    pub const RESULTS: Self = Self("results");
    /// The lab's run files, and under the same keys a short note on each.
    pub const RUNS: Self = Self("runs");
    pub const RUN_NOTES: Self = Self("run_notes");
    const ALL: [Self; 3] = [Self::RESULTS, Self::RUNS, Self::RUN_NOTES];

    pub async fn get(self, key: &str) -> Result<JsValue, JsValue> {
        self.ask(IdbTransactionMode::Readonly, |store| store.get(&key.into())).await
    }

    pub async fn values(self) -> Result<Array, JsValue> {
        self.ask(IdbTransactionMode::Readonly, IdbObjectStore::get_all)
            .await
            .map(JsCast::unchecked_into)
    }

    pub async fn clear(self) -> Result<(), JsValue> {
        self.ask(IdbTransactionMode::Readwrite, IdbObjectStore::clear).await.map(drop)
    }

    pub fn put(self, key: &str, value: JsValue) -> Change {
        Change { store: self, key: key.into(), value: Some(value) }
    }

    pub fn delete(self, key: &str) -> Change {
        Change { store: self, key: key.into(), value: None }
    }

    async fn ask(
        self,
        mode: IdbTransactionMode,
        ask: impl FnOnce(&IdbObjectStore) -> Result<IdbRequest, JsValue>,
    ) -> Result<JsValue, JsValue> {
        let transaction = begin(&[self], mode).await?;
        let request = ask(&transaction.object_store(self.0)?)?;
        finish(&transaction).await?;
        request.result()
    }
}

/// Makes all of these changes, or none.
pub async fn write(changes: &[Change]) -> Result<(), JsValue> {
    let stores: Vec<Store> = changes.iter().map(|change| change.store).collect();
    let transaction = begin(&stores, IdbTransactionMode::Readwrite).await?;
    for Change { store, key, value } in changes {
        let store = transaction.object_store(store.0)?;
        let request = match value {
            Some(value) => store.put_with_key(value, &key.into()),
            None => store.delete(&key.into()),
        };
        if let Err(error) = request {
            let _ = transaction.abort();
            return Err(error);
        }
    }
    finish(&transaction).await
}

/// Whether a write failed for want of room.
pub fn is_full(error: &JsValue) -> bool {
    Reflect::get(error, &"name".into()).is_ok_and(|name| name == "QuotaExceededError")
}

async fn begin(stores: &[Store], mode: IdbTransactionMode) -> Result<IdbTransaction, JsValue> {
    let names: Array = stores.iter().map(|store| JsValue::from(store.0)).collect();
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
        Store::ALL.iter().for_each(|store| _ = database.create_object_store(store.0));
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
