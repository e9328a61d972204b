//! `regex_dfa!` with each option.

expansions! {
    bytes: Regex, Bytes, [, bytes] {
        "", ".", r"\w+", r"\b", r"\B", r"\b\w+\b", "[^a]+", "(?i)щука", r"(?-u:\xFF)(\w+)",
        r"é(?-u:[\x80-\xBF])*", r"\b(?-u:[\x80-\xFF])", r"(\pL+)(?s-u:.)",
    }
    byte_strings: Regex, ByteString, [] {
        b"", b".", br"\w+", br"\b\d+\b", br"\x7FELF[\x01\x02]", br"(?s)\xFF\xD8(.*?)\xFF\xD9",
        br"[\x80-\xFF]{4}", br"([^\x00]*)\x00", b"(?i)content-length: *([0-9]+)", br"(?u:\w)\W",
    }
    ascii: Regex, Ascii, [, ascii] {
        r"\w+", r"\W+", r"\d{2,}", r"\S+\s", r"\b.+?\b", r"\B.", r"[^\w]é", r"(?i)jinx\D",
    }
    for_size: Regex, Text, [, optimize = "size"] {
        "", "(a|b)*abb", "[0-9]{4}-[0-9]{2}", "Sherlock", "fox|quail|zebra", r"\b\w+\b", "(?m)^.*$",
        r"^(?:(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])$",
        r"^[\w.+-]{1,64}@[\w-]{1,63}\.\w{2,8}$", "(.*?)=(.*?)(;|$)", "[a-z]{300}", "(?i)straße",
    }
    bytes_for_size: Regex, Bytes, [, bytes, optimize = "size"] {
        r"(\w+)\b", r"(?-u:[\x80-\xFF]+)é",
    }
    for_speed: Regex, Text, [, optimize = "speed"] {
        "[a-z]+ing",
    }
    on_the_nfa: Regex, Text, [, size_limit = 0] {
        "", "(a|b)*abb", "a|ab", r"\b\w+\b", "(?Rm)^(.*)$", "(a*)*", "(?:(a)|(b)|(c))+?c", "Sherlock",
        r"(?i)(\p{Greek}+)(\d{2,3})", "[a-z]+ing",
    }
    bytes_on_the_nfa: Regex, Bytes, [, bytes, size_limit = 0] {
        r"\B", r"(\w+)(?-u:\xFF)",
    }
    on_a_partial_dfa: Regex, Text, [, size_limit = 1000] {
        "[ab]*a[ab]{9}", "x(.{0,60})y", r"\b(\w{3,90})\b", "key[^;]{0,100}", "(?:[a-z]+ ){20}end",
    }
    dfa_only: Regex, Text, [, dfa_only] {
        r"(\d+)-(\w+)",
    }
    with_a_larger_limit: Regex, Text, [, size_limit = 4_000_000, dfa_only] {
        "[ab]*a[ab]{12}",
    }
}
