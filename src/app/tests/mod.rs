mod address;
mod atlas;

mod arena;
mod board;
mod game;
mod lab;
mod local_worker;
mod playback;
mod saved_runs;
mod screen;
mod sweep;
mod timeline;
mod tour;
mod worker;
