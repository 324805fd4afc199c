//! The page's other views, which are loaded when the first of them is opened.

fn main() {
    #[cfg(target_arch = "wasm32")]
    foraging_lab::web::page::start_other_views();
}
