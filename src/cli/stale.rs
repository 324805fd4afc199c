//! Stale handles of a network file system.

use std::io::{self, ErrorKind};
use std::time::Duration;

/// The pause before each further try, in milliseconds.
const PAUSES: [u64; 6] = [0, 10, 100, 500, 2000, 5000];

/// Tries again for some seconds after ESTALE, which NFS gives when another node has just replaced
/// a file. `attempt` must open by their paths all the files that it uses.
pub fn retry_if_stale<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    for pause in PAUSES {
        match attempt() {
            Err(error) if error.kind() == ErrorKind::StaleNetworkFileHandle => {
                std::thread::sleep(Duration::from_millis(pause));
            }
            outcome => return outcome,
        }
    }
    attempt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_stale_handle_is_tried_again() {
        let mut faults = [ErrorKind::StaleNetworkFileHandle; 2].into_iter();
        let attempt = || faults.next().map_or(Ok("read"), |kind| Err(kind.into()));
        assert_eq!(retry_if_stale(attempt).unwrap(), "read");

        let mut faults = [ErrorKind::StorageFull].into_iter();
        let attempt = || faults.next().map_or(Ok("read"), |kind| Err(kind.into()));
        assert_eq!(retry_if_stale(attempt).unwrap_err().kind(), ErrorKind::StorageFull);
    }
}
