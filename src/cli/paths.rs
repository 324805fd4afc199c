//! What a path stands for: a file behind links, an open descriptor, or a standard stream.

use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// `-` is standard input where a file is read, and standard output where one is written.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether it is like `/dev/fd/3`, and so names something that only this process has open.
pub fn is_descriptor(path: &Path) -> bool {
    folder_of(path).canonicalize().is_ok_and(|folder| {
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
    })
}

/// Where symbolic links lead from here, even if nothing is there yet. It stops at a descriptor.
pub fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if !path.is_symlink() || is_descriptor(&path) {
            return Ok(path);
        }
        let target = path.read_link()?;
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

/// Whether it is a standard stream, a descriptor, a pipe or a device: no file with a name.
pub fn is_stream(path: &Path) -> bool {
    is_standard_stream(path)
        || follow_links(path).is_ok_and(|end| is_descriptor(&end))
        || path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir())
}

/// Whether writing to `output` would change `input`, however the two are spelled or linked.
pub fn is_same_file(output: &Path, input: &Path) -> bool {
    let is_same =
        || Some(regular_file(output, Handle::stdout)? == regular_file(input, Handle::stdin)?);
    is_same().unwrap_or(false)
}

fn regular_file(path: &Path, standard_stream: fn() -> io::Result<Handle>) -> Option<Handle> {
    if is_standard_stream(path) {
        let handle = standard_stream().ok()?;
        return handle.as_file().metadata().ok()?.is_file().then_some(handle);
    }
    // Opening a pipe would wait for its other end.
    path.is_file().then(|| Handle::from_path(path).ok())?
}
