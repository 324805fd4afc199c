//! The page's first program: its frame and the lab.

fn main() {
    #[cfg(target_arch = "wasm32")]
    foraging_lab::web::page::start_with_lab();
}
