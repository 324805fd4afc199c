mod address;

mod board;
mod lab;
mod local_worker;
mod playback;
mod saved_runs;
mod sweep;
mod worker;
