//! The browser's own storage, IndexedDB. Any call may fail, as storage can be blocked or full.

use js_sys::{Array, Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

use super::dom;

const DATABASE: &str = "foraging-lab";
const VERSION: u32 = 1;

/// A key–value store within the database.
#[derive(Clone, Copy)]
pub struct Store(&'static str);

impl Store {
    /// The results of sweeps, in their stored form, by engine version and run.
    pub const RESULTS: Self = Self("results");
    /// The lab's run files, and under the same keys a short note on each.
    pub const RUNS: Self = Self("runs");
    pub const RUN_NOTES: Self = Self("run_notes");
    const ALL: [Self; 3] = [Self::RESULTS, Self::RUNS, Self::RUN_NOTES];

    pub async fn get(self, key: &str) -> Result<JsValue, JsValue> {
        self.transact(IdbTransactionMode::Readonly, |store| store.get(&key.into())).await
    }

    pub async fn delete(self, key: &str) -> Result<(), JsValue> {
        self.transact(IdbTransactionMode::Readwrite, |store| store.delete(&key.into()))
            .await
            .map(drop)
    }

    pub async fn put(self, key: &str, value: &JsValue) -> Result<(), JsValue> {
        self.transact(IdbTransactionMode::Readwrite, |store| store.put_with_key(value, &key.into()))
            .await
            .map(drop)
    }

    pub async fn values(self) -> Result<Array, JsValue> {
        self.transact(IdbTransactionMode::Readonly, IdbObjectStore::get_all)
            .await
            .map(JsCast::unchecked_into)
    }

    pub async fn clear(self) -> Result<(), JsValue> {
        self.transact(IdbTransactionMode::Readwrite, IdbObjectStore::clear).await.map(drop)
    }

    /// Waits for the whole transaction, since a full disk shows only when it ends.
    async fn transact(
        self,
        mode: IdbTransactionMode,
        ask: impl FnOnce(&IdbObjectStore) -> Result<IdbRequest, JsValue>,
    ) -> Result<JsValue, JsValue> {
        let database = open().await?;
        let transaction = database.transaction_with_str_and_mode(self.0, mode);
        // It closes once the transaction is over, so no tab ever holds up a later version.
        database.close();
        let transaction = transaction?;
        let request = ask(&transaction.object_store(self.0)?)?;
        settle(|done, failed| {
            transaction.set_oncomplete(Some(done));
            transaction.set_onabort(Some(failed));
        })
        .await?;
        request.result()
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
