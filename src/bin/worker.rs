//! The worker that can do everything. It is loaded when it is first needed.

fn main() {
    #[cfg(target_arch = "wasm32")]
    foraging_lab::web::worker::start_for_everything();
}
