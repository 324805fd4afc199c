//! What the browser offers: the document, the address bar, storage, files and workers.

pub mod address;
pub mod atlas;
pub mod canvas;
pub mod device;
pub mod dom;
pub mod frames;
pub mod host;
pub mod notice;
pub mod parent;
pub mod screen;
pub mod storage;
pub mod transfer;
pub mod worker;
