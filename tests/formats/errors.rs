//! Refusals as a program sees them: their kinds, and their way from a worker to the page.

use foraging_lab::files::FileErrorKind::{Damaged, Invalid, OtherKind, TooLarge, UnknownVersion};
use foraging_lab::files::{FileError, FileKind, Opened};
use foraging_lab::study::{Sweep, Warnings};

const BAD_TABLE: &[u8] = b"counter,none,unrewarded,rewarded\n1,0,7,1\n";

fn refusal_of(bytes: &[u8]) -> FileError {
    Opened::read("file", bytes).err().expect("it is refused")
}

#[test]
fn a_refused_file_has_a_kind() {
    for (bytes, kind) in [
        (&b""[..], Damaged),
        (b"{\"format\":", Damaged),
        (b"\x93NUMPY\x01\x00\x02\x00{}", Damaged),
        (b"PK\x03\x04", OtherKind),
        (b"{}", OtherKind),
        (b"Dear all,", OtherKind),
        (br#"{"format": "foraging-lab run", "version": 2}"#, UnknownVersion),
        (b"\x93NUMPY\x09\x00", UnknownVersion),
        (BAD_TABLE, Invalid),
    ] {
        assert_eq!(refusal_of(bytes).kind(), kind, "{}", bytes.escape_ascii());
    }
    assert_eq!(FileKind::Run.admit(u64::MAX).unwrap_err().kind(), TooLarge);
}

#[test]
fn a_refused_sweep_file_has_a_kind() {
    for (file, kind) in [
        ("# Nothing", Damaged),
        (include_str!("../samples/size-study-v1.toml"), OtherKind),
        ("version = 3", UnknownVersion),
        ("repeats =", Invalid),
        ("[vary]\ntag_time = \"9..2\"", Invalid),
    ] {
        let error = Sweep::read(file.as_bytes(), &mut Warnings::default()).unwrap_err();
        assert_eq!(error.kind(), kind, "{file}");
    }
}

#[test]
fn an_error_travels_without_its_sentence() {
    let sent = serde_json::to_string(&refusal_of(BAD_TABLE)).unwrap();
    assert!(!sent.contains("must be"), "{sent}");
    assert_eq!(
        serde_json::from_str::<FileError>(&sent).unwrap().to_string(),
        "row 2: unrewarded must be from 0 to 1, or from 0% to 100%, not “7”"
    );
}
