//! `regex_dfa!` with no options, grouped by the plan that the patterns should get.

expansions! {
    fixed_length: Regex, Text, [] {
        "[0-9]", "[0-9]{2}:[0-9]{2}", "^#[0-9a-fA-F]{6}$", "([0-9]{4})-([0-9]{2})-([0-9]{2})",
        "[A-Z]{2}[0-9]{14}", "(?:[0-9A-F]{2}:){5}[0-9A-F]{2}", "^[0-9a-f]{32}$", "[0-9a-f]{64}",
        "^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$", "[a-z]{65}", "(?i)[a-f]x", "é[0-9]€",
    }
    validators: Regex, Text, [] {
        "(a|b)*abb", "^[A-Za-z_][A-Za-z0-9_]*$", r"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?$",
        r"^(?:(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])$",
        r"^[a-z0-9._+-]+@[a-z0-9-]+(?:\.[a-z]{2,})+$", "^(?:/[a-z0-9%._-]*)+$",
        r"^([0-9]+)\.([0-9]+)\.([0-9]+)(?:-([0-9A-Za-z.]+))?$", "^(?:[01][0-9]|2[0-3]):[0-5][0-9]$",
        "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==)?$", "^[a-z]{3,16}$", "^[ -~]{1,300}$",
        "[ab]*a[ab]{8}", "^(?:true|false|null)$",
    }
    literals: Regex, Text, [] {
        "z", "qu", "Sherlock", "the", "aaab", "(?i)holmes", "(?i)kiosk", "Шерлок", "(?i)щука", "中文",
        "😀", "a literal that is longer than the widest vector, which holds sixty-four bytes",
        "fox|quail|zebra", "sam|samwise", "samwise|sam", "(?i)get|put|post|patch", "да|нет|может",
        "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec", "a|bc|def", "colou?r",
    }
    skips: Regex, Text, [] {
        "[0-9]+", "[A-Z][a-z]+", "[#@$][a-z]+", "[a-z]+ing", r"\w+@\w+", r"[a-z]+\.(?:rs|toml)",
        r"\s[a-z]{0,12}ing\s", "ERROR.*", "https?://[^ ]+", "(?:AKIA|ASIA)[A-Z0-7]{16}",
        "[a-q][^u-z]{5}x", ".*=.*;", "Holmes.{0,10}Watson|Watson.{0,10}Holmes", ".{2}ab|b",
        r#""[^"]*""#, r#""(?:[^"\\]|\\.)*""#, r"(?s)/\*.*?\*/", "<[^>]+>", "[^,]*,", "(?s).*x",
    }
    assertions: Regex, Text, [] {
        "^", "$", "^$", "^abc", "abc$", "[a-z]+$", "(?m)^", "(?m)$", "(?m)^.*$", "(?m)^#[a-z]+",
        "(?Rm)^.+$", "(?Rm)^$", r"\b", r"\B", r"\bthe\b", r"\b\w+\b", r"\Bing\b", r"\<.", r".\>",
        r"\b{start-half}[a-z]+\b{end-half}", r"(?-u:\b)[a-zé]+(?-u:\b)", r"(?-u:\B)", r"(?:^|,)a(?:,|$)",
    }
    unicode: Regex, Text, [] {
        ".", r"\w+", r"\W", r"\d+", r"\s+", r"\w{50}", r"\p{L}{8,13}", r"\p{Lu}\p{Ll}+", r"\p{Greek}+",
        r"^[\w.+-]{1,64}@[\w-]{1,63}\.\w{2,8}$", r"[\p{Han}\p{Hiragana}]+", r"[\w--\d]+", "[^а-я]+",
        "(?i)straße", "(?i)[σk]+", r"\p{Emoji}\x{FE0F}?", r"[\x{10000}-\x{10FFFF}]", r"(\pL\pM*)(\PL)",
    }
    repetition: Regex, Text, [] {
        "", "a*", "a*?", "a+?b?", "(?U)a+b*", "a{2,4}?a", "(?:ab){2,}", "(?:a|ab)(?:c|bcd)", "|a", "a|",
        "(?:|a)*", "(?:a*)*b", "[a&&b]", "(?x) a + # letters\n b",
    }
    groups: Regex, Text, [] {
        "(a)|(b)", "(a*)*", "(a*)+", "(a|b*)*c", "(?:(a)|(b)|(c))+", "(a+)(a+)", "(a+?)(a*)", "(a){0}(b)",
        "(.*) (.*)", "(.*?)=(.*?)(;|$)", "(a|ab)(c|bcd)(d*)", r"(?<key>\w+)\s*=\s*(?<value>\S*)",
        r"^\$([A-Z]{5}),([^*]*)\*([0-9A-F]{2})$", r"^(\S+) \[([^\]]+)\] (?:(\d{3})|-)$", "x(..)([a-z]+)(.)y",
        "(a)(b)?(c)(d)?(e)(f)?(g)(h)?(i)(j)?(k)(l)?(m)(n)?(o)(p)?(q)(r)?",
    }
    over_budget: Regex, Text, [] {
        "[01]*1[01]{30}", "[^;]*key[^;]{0,500}", "(.{20})a(.*)",
    }
}
