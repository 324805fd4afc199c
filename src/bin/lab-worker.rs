//! The worker of the first view. It is small because it knows no sweeps and reads no files.

fn main() {
    #[cfg(target_arch = "wasm32")]
    foraging_lab::web::worker::start_for_lab();
}
