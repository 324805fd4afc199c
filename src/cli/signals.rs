//! The signals that would stop a command.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use signal_hook::consts::signal;

use super::Failure;

#[cfg(unix)]
const STOPPING: [c_int; 3] = [signal::SIGINT, signal::SIGTERM, signal::SIGHUP];
#[cfg(not(unix))]
const STOPPING: [c_int; 3] = [signal::SIGINT, signal::SIGTERM, signal::SIGBREAK];

/// Makes these signals set the flag instead of ending the process. One that is ignored stays so:
/// that is how `nohup` and a script's `&` protect a job.
pub fn catch(is_interrupted: &Arc<AtomicBool>) -> Result<(), Failure> {
    for signal in STOPPING {
        if !is_ignored(signal) {
            signal_hook::flag::register(signal, Arc::clone(is_interrupted))
                .map_err(|error| Failure::System(format!("cannot catch signals: {error}")))?;
        }
    }
    Ok(())
}

/// Makes a write beyond `ulimit -f` fail like any other, instead of ending the process in silence.
pub fn survive_size_limit() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal::SIGXFSZ, Arc::default());
}

#[cfg(unix)]
#[allow(unsafe_code, reason = "only the C library can tell how a signal is handled")]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and without a new action the call only fills it in.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut current) == 0
            && current.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_: c_int) -> bool {
    false
}
