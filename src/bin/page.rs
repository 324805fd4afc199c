//! The page's program.

fn main() {
    #[cfg(target_arch = "wasm32")]
    foraging_lab::web::page::start();
}
