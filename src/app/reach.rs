//! Whether other devices can open the page's address.

/// Not so for a file, or for an address at which each device finds only itself.
pub fn is_reachable(address: &str) -> bool {
    let Some(("http" | "https", rest)) = address.split_once("://") else { return false };
    let authority = rest.split('/').next().unwrap_or_default();
    let host = authority.split(':').next().unwrap_or_default();
    let is_numeric = host.bytes().all(|letter| letter == b'.' || letter.is_ascii_digit());
    let is_own = host.rsplit('.').next() == Some("localhost")
        || (is_numeric && (host.starts_with("127.") || host == "0.0.0.0"))
        || authority.starts_with("[::1]")
        || authority.starts_with("[::]");
    !is_own
}
