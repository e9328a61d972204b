//! Log and markup formats whose patterns have lazy and optional fields.

mod lines;

use crate::Rng;

/// A pattern, and the lines that it is meant for.
pub struct Format {
    /// The name of its rows.
    pub name: &'static str,
    /// The pattern.
    pub pattern: &'static str,
    /// Gives a line that matches, with about this many more bytes in its free fields.
    pub line: fn(&mut Rng, usize) -> String,
}

macro_rules! formats {
    ($($name:literal $line:ident $pattern:literal,)*) => {
        [$(Format { name: $name, pattern: $pattern, line: lines::$line }),*]
    };
}

/// Every format.
pub static FORMATS: &[Format] = &formats! {
    "log/access" access
    r#"^\s*(-|(.*?))\s+(-|(.*?))\s+(-|(.*?))\s+\[([^\]]*)\]\s+"\s*((\w+)\s+([^"]*?)\s+([^"]*?)\s*|[^"]*?)\s*"\s+(\d+)\s+(\d+)\s+"\s*([^"]*?)"\s+"\s*([^"]*?)""#,
    "log/access-dashes" access_with_dashes
    r#"^\s*(-|(.*?))\s+(-|(.*?))\s+(-|(.*?))\s+(-|\[(-|([^\]]*))\])\s+(-|"(-|\s*((\w+)\s+([^"]*?)\s+([^"]*?)\s*|[^"]*?)\s*)")\s+(-|(\d+))\s+(-|(\d+))\s+(-|"(-|\s*([^"]*?))")\s+(-|"(-|\s*([^"]*?))")"#,
    "log/error" error
    r#"^(.+)\s+\[(\w+)\]\s+(.+?)(,\s+peer:\s+([^,]+))?(,\s+route:\s+([^,]*))?(,\s+query:\s+"([^"]*)")?(,\s+host:\s+"([^"]*)")?(,\s+agent:\s+"([^"]*)")?\s*$"#,
    "log/module-error" module_error
    r"^\[(.*?)\]\s+\[(?:(.*?):)?(\w+)\]\s+(?:\[worker (\d+)\]\s+)?(?:\[from (.*?):(\d+)\]\s+)?(.*?)(?:, via (\S+))?$",
    "log/syslog" syslog
    r"^(?:<(\d{1,3})>)?(\w{3}\s+\d+\s+[\d:]+)\s+(.+?)\s+(.+?)(?:\[(\d+)\])?:\s*(.*?)\s*$",
    "log/syslog-structured" structured_syslog
    r"^<(\d+)>1\s+(-|(.+?))\s+(-|(.+?))\s+(-|(.+?))\s+(-|(\d+))\s+(-|(.+?))\s+(-|(\[.*?\])+)(?:\s+(.*))?$",
    "log/balancer" balancer
    r#"^(\S+)\s+(.+?):(\d+)\s+(-|(.+?):(\d+))\s+(-1|[\d.]+)\s+(-1|[\d.]+)\s+(-|\d{3})\s+(\d+)\s+"(\w+)\s+(.*?)(?:\?(.*?))?\s+(\S+)"(?:\s+"(.*?)")?(?:\s+trace=(\S+))?\s*$"#,
    "log/application" application
    r"^(.+?)\s+(DEBUG|INFO|WARN|ERROR)\s+(?:\[(.*?)\]\s+)?([\w.]+)\s+-\s+(.*?)(?:\s+\(took (\d+) ms\))?(?:\s+id=(\w+))?$",
    "log/pairs" pairs
    r#"level=(\w+).*?\smsg="(.*?)"(?:.*?\suser=(\S+))?(?:.*?\serr="(.*?)")?"#,
    "log/diagnostic" diagnostic
    r"^(.+?):(\d+)(?::(\d+))?:\s+(?:(error|warning|note):\s+)?(.*?)(?:\s+\[(.*?)\])?\s*$",
    "markup/html-tag" html
    r#"<(\w+)((?:\s+[\w-]+(?:\s*=\s*(?:".*?"|'.*?'|[^\s"'>]+))?)*)\s*(/?)>"#,
    "markup/html-link" html
    r#"(?i)<a\s+(?:.*?\s)?href\s*=\s*(?:"(.*?)"|'(.*?)')(.*?)>(.*?)</a\s*>"#,
    "markup/markdown-link" markdown
    r#"(!?)\[(.*?)\]\(\s*(.*?)(?:\s+(?:"(.*?)"|'(.*?)'))?\s*\)"#,
};
