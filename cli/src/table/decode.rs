//! From a file's bytes to its lines.

/// The text of a UTF-8 or UTF-16 file, with `\n` for each line end. What is
/// malformed becomes U+FFFD, which is an error only on a line that matters.
pub(super) fn decode(file: &[u8]) -> String {
    // Without a byte-order mark, the zero half of each ASCII character tells.
    let zeros = |first: usize| {
        file.iter()
            .skip(first)
            .step_by(2)
            .filter(|&&b| b == 0)
            .count()
    };
    let text = match file {
        [0xFF, 0xFE, ..] => utf16(file, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(file, u16::from_be_bytes),
        _ if zeros(1) > file.len() / 4 => utf16(file, u16::from_le_bytes),
        _ if zeros(0) > file.len() / 4 => utf16(file, u16::from_be_bytes),
        _ => String::from_utf8_lossy(file).into_owned(),
    };
    // DOS ends a file with Ctrl-Z.
    let text = text
        .trim_end_matches('\u{1A}')
        .replace(['\u{FEFF}', '\u{200B}'], "");
    text.replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

fn utf16(file: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units: Vec<u16> = file.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units)
}
