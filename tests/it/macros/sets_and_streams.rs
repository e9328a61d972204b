//! `regex_set!` and `regex_stream!`.

expansions! {
    sets: Set, Text, [] {
        [], [""], ["a", "a"], ["to", "to +do"], ["if", "[a-z]+", " +"], ["fox", "quail", "zebra"],
        [r"\b\w+\b", r"\d+", r"\s", "(?m)^#.*$"],
        ["^/$", "^/users/[0-9]+$", "^/users/[^/]+/posts$", "^/static/.*"],
        [
            r"[{}\[\],:]", "true|false|null", r"-?[0-9]+(?:\.[0-9]+)?", r#""(?:[^"\\]|\\.)*""#,
            r"[ \t\r\n]+"
        ],
    }
    byte_sets: Set, Bytes, [; bytes] {
        [r"\w+", r"(?-u:[\x80-\xFF])", ""],
    }
    byte_string_sets: Set, ByteString, [] {
        [br"\x00+", br"\xFF.", br"\w+"],
    }
    ascii_sets: Set, Ascii, [; ascii] {
        [r"\w+", r"\W"],
    }
    sets_for_size: Set, Text, [; optimize = "size"] {
        ["if", r"\w+", " +", "=|=="],
    }
    sets_on_the_nfa: Set, Text, [; size_limit = 0] {
        ["to", "to +do"], [r"\b\w+\b", r"\d+", "a*?"],
    }

    streams: Stream, Text, [] {
        "", "(a|b)*abb", r"\+CSQ: [0-9]+,[0-9]+\r\n", r"\w+(?: \w+)*", r"(?s).*\b", "(?Rm)(?:^.*$\r?\n?)*",
        "[0-9a-f]{32}", r#""[^"]*""#,
    }
    byte_streams: Stream, ByteString, [] {
        br"\x7E[^\x7E]*\x7E",
    }
    streams_for_size: Stream, Text, [, optimize = "size"] {
        r"\$[A-Z]{5},[^*]*\*[0-9A-F]{2}", r"\pL+",
    }
    search_streams: SearchStream, Text, [] {
        "", r"OK\r\n", "OK|ERROR|BUSY", r"\bж+\b", "(?m)^> $", "[0-9]+$", "^AT", r"\w+@\w+", "(?i)щука",
    }
    byte_search_streams: SearchStream, ByteString, [] {
        br"\xB5\x62.{4}",
    }
    search_streams_for_size: SearchStream, Ascii, [, ascii, optimize = "size"] {
        r"\bRING\b",
    }
}
