use super::*;
use crate::tests::{pattern, samples, strings};

fn prefixes(text: &str) -> Vec<Sequence> {
    let pattern = pattern(text);
    Extractor::new(&pattern.classes).prefixes(pattern.bare.parts())
}

/// The first byte of each set.
fn spell(sequence: &Sequence) -> String {
    let firsts = sequence.0.iter().map(|set| set.ranges()[0].0 as u8);
    Vec::from_iter(firsts).escape_ascii().to_string()
}

#[test]
fn small_patterns_are_spelled_out() {
    for (text, expected) in [
        (r"a(?-u:\B)b", "ab"),
        ("ab?c", "abc ac"),
        ("ab*c", "ab ac"),
        ("ab+c", "abb abc"),
        ("a{2}b", "aab"),
        ("a{2,3}b", "aaab aab"),
        ("a{2,4}b", "aaa aab"),
        ("a?a?b", "aab ab ab b"),
        ("(?:ab|c)(?:d|ef)", "abd abef cd cef"),
        ("[aé]b", r"ab \xc3\xa9b"),
        ("[0αγεηι]b", r"0b \xce\xb1"),
        (r"\wb", r"0b \xc2\x80 \xd0\x80 \xd1\x80"),
        ("[αγεηι]b", r"\xce\xb1b"),
    ] {
        let mut spelled: Vec<String> = prefixes(text).iter().map(spell).collect();
        spelled.sort_by_key(|spelled| (spelled.starts_with('\\'), spelled.clone()));
        assert_eq!(spelled.join(" "), expected, "{text}");
    }
}

#[test]
fn sequences_stop_at_the_longest_length() {
    for count in [MAX_LEN - 1, MAX_LEN, MAX_LEN + 9] {
        let expected = [Sequence(vec![
            ByteSet::range(0x61, 0x61);
            count.min(MAX_LEN)
        ])];
        assert_eq!(prefixes(&format!("a{{{count}}}")), expected);
        assert_eq!(prefixes(&"a".repeat(count)), expected);
    }
}

#[test]
fn every_match_fits_a_sequence() {
    let words = strings("abcdef", 4).split_off(1).join("x|") + "x|yy|zz";
    for text in [
        r"\w\d.x",
        r"(?i)kiosks",
        r"(?-u)[\x80-\xFF]a?[^a]",
        "(?:a|bc|def){5}x",
        "(?:a?b?){3,}c",
        r"(?:a|(?-u:\b)){30}c",
        "(?:ab|c|){25,}d",
        &format!("(?:{words})!"),
    ] {
        let pattern = pattern(text);
        let mut extractor = Extractor::new(&pattern.classes);
        let sequences = extractor.prefixes(pattern.bare.parts());
        let bytes = extractor.bytes(&pattern.bare);
        for sample in samples(&pattern, 100) {
            let fits = |sequence: &Sequence| {
                let mut bytes = sample.iter().enumerate();
                sequence.0.len() <= sample.len()
                    && bytes.all(|(at, &byte)| sequence.at(at).contains(byte.into()))
            };
            assert!(
                sequences.iter().any(fits),
                "{text:.40} on {}",
                sample.escape_ascii()
            );
            assert!(
                sample.iter().all(|&byte| bytes.contains(byte.into())),
                "{text:.40}"
            );
        }
    }
}

#[test]
fn sequences_stop_multiplying_when_too_many_but_a_list_is_spelled_out() {
    for text in ["(?:ab|cd){12}", "[aé]{12}", &"a?b?c?".repeat(8)] {
        assert!(
            (MAX_FORMS..4 * MAX_FORMS).contains(&prefixes(text).len()),
            "{text}"
        );
    }
    let words = Vec::from_iter(
        strings("abcdef", 4)
            .into_iter()
            .filter(|word| word.len() == 4),
    );
    let mut spelled = Vec::from_iter(prefixes(&words.join("|")).iter().map(spell));
    spelled.sort();
    assert_eq!(spelled.len(), words.len());
    assert!(words.iter().all(|word| spelled.binary_search(word).is_ok()));
}

#[test]
fn a_merge_is_as_long_as_the_shorter() {
    let merged = |a, b| [prefixes(a)[0].merge(&prefixes(b)[0])];
    assert_eq!(merged("ab", "cd"), prefixes("[ac][bd]")[..]);
    assert_eq!(merged("ab", "abc"), prefixes("ab")[..]);
}

#[test]
fn the_work_on_a_huge_pattern_is_bounded() {
    let pattern = pattern("abc");
    let mut extractor = Extractor::new(&pattern.classes);
    extractor.steps = MAX_STEPS - 2;
    assert_eq!(spell(&extractor.prefixes(pattern.bare.parts())[0]), "ab");
}

#[test]
fn the_bytes_of_a_class_cover_all_its_encodings() {
    for text in [r"\w", r"\pL", r"\d", ".", r"[\w\x7F-\xA0]"] {
        let pattern = pattern(text);
        let bytes = Extractor::new(&pattern.classes).bytes(&pattern.bare);
        for byte in samples(&pattern, 100).concat() {
            assert!(bytes.contains(byte.into()), "{text} lacks {byte:#x}");
        }
        assert!(
            !bytes.contains(0xFF) && !bytes.contains(b'\n'.into()),
            "{text}"
        );
    }
}
