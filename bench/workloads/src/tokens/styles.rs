//! Lexers in the styles that parsers are written in, once for every derive that is compared.
//!
//! Each macro takes the name of another, `lexer!`, which turns this notation into an enum:
//! `Name "pattern" (field) => [callback],` is a variant, and `skip "pattern";` may come first.
//! `Lexer` must be in scope. No two rules tie, so every derive gives the same tokens.

/// Settings files. White space is a token, and a callback finds the end of a string.
#[macro_export]
macro_rules! settings_lexer {
    ($lexer:ident) => {
        $lexer! {
            enum Token {
                Space r"[ \t]+", Newline r"(?:\r?\n)+", Comment r"#[^\r\n]*",
                Key "[A-Za-z_][A-Za-z0-9_-]*", Truth "true|false",
                Integer "[+-]?[0-9]+", Float r"[+-]?[0-9]+\.[0-9]+(?:[eE][+-]?[0-9]+)?",
                Date "[0-9]{4}-[0-9]{2}-[0-9]{2}", Text "\"" => [string],
                Assign "=", Dot r"\.", Comma ",", Open r"\[", Close r"\]",
                OpenBrace r"\{", CloseBrace r"\}",
            }
        }

        fn string(lexer: &mut Lexer<Token>) -> bool {
            let mut escaped = false;
            let length = lexer.remainder().bytes().position(|byte| {
                let closes = byte == b'"' && !escaped;
                escaped = byte == b'\\' && !escaped;
                closes
            });
            length.map(|length| lexer.bump(length + 1)).is_some()
        }
    };
}

/// Schemas. A second lexer reads each string, and a third each description, a character a token.
#[macro_export]
macro_rules! schema_lexer {
    ($lexer:ident) => {
        $lexer! {
            enum Token<'a> {
                skip r"[ \t\r\n,]+";
                Name "[A-Za-z_][A-Za-z0-9_]*" (&'a str) => [|lexer| lexer.slice()],
                Type "type", Input "input", Enum "enum", Union "union", Interface "interface",
                Implements "implements", Scalar "scalar", True "true", False "false",
                Number "-?[0-9]+" (&'a str) => [|lexer| lexer.slice()],
                Text "\"" (&'a str) => [string], Description "\"\"\"" (&'a str) => [description],
                Colon ":", Required "!", Assign "=", At "@", Open r"\(", Close r"\)",
                OpenList r"\[", CloseList r"\]", OpenBrace r"\{", CloseBrace r"\}",
            }
        }
        $lexer! { enum InString { Plain r#"[^"\\\n]+"#, Escape r#"\\["\\nt]"#, End "\"", } }
        $lexer! { enum InDescription { Plain r"[^\x00]", End "\"\"\"", } }

        fn string<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Option<&'a str> {
            let mut inner = InString::lexer(lexer.remainder());
            while !matches!(inner.next()?.ok()?, InString::End) {}
            lexer.bump(inner.span().end);
            Some(lexer.slice())
        }

        fn description<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Option<&'a str> {
            let mut inner = InDescription::lexer(lexer.remainder());
            while !matches!(inner.next()?.ok()?, InDescription::End) {}
            lexer.bump(inner.span().end);
            Some(lexer.slice())
        }
    };
}

/// Programs. Callbacks make owned names and numbers, and pass over comments.
#[macro_export]
macro_rules! program_lexer {
    ($lexer:ident) => {
        $lexer! {
            enum Token {
                skip r"\s+";
                Name r"[\p{XID_Start}_]\p{XID_Continue}*" (String) => [|lexer| lexer.slice().to_owned()],
                Break "break", Continue "continue", Else "else", False "false", Fn "fn", For "for",
                If "if", In "in", Let "let", Mut "mut", Pub "pub", Return "return", True "true",
                While "while",
                Integer r"\d+" (u64) => [|lexer| lexer.slice().parse().ok()],
                Hex "0x[0-9a-f]+" (u64) => [|lexer| u64::from_str_radix(&lexer.slice()[2..], 16).ok()],
                Float r"\d+\.\d+" (f64) => [|lexer| lexer.slice().parse().ok()],
                Text r#""(?:[^"\\]|\\.)*""#, Char r"'(?:[^'\\]|\\.)'",
                Line "//" => [|lexer| until(lexer, "\n")], Block r"/\*" => [|lexer| until(lexer, "*/")],
                Operator r"[-+*/%<>=!]=?|&&?|\|\|?|<<|->|::?|\.\.?", Comma ",", Semicolon ";",
                Open r"[(\[{]", Close r"[)\]}]",
            }
        }

        fn until(lexer: &mut Lexer<Token>, end: &str) -> bool {
            let length = lexer.remainder().find(end);
            length.map(|length| lexer.bump(length + end.len())).is_some()
        }
    };
}

/// Values of a few dozen bytes, each with a lexer of its own.
#[macro_export]
macro_rules! value_lexer {
    ($lexer:ident) => {
        $lexer! {
            enum Token {
                skip r"[ \t\r\n]+";
                Label "[a-z][a-z0-9]*(?:-[a-z0-9]+)*",
                Number r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
                Text r#""(?:[^"\\\n]|\\["\\nt])*""#,
                Colon ":", Comma ",", Open r"\(", Close r"\)", OpenList r"\[", CloseList r"\]",
                OpenBrace r"\{", CloseBrace r"\}",
            }
        }
    };
}

/// SQL, with 244 keywords in any case below the rule for names.
#[macro_export]
macro_rules! sql_lexer {
    ($lexer:ident) => {
        $lexer! {
            enum Token {
                skip r"[ \t\r\n]+";
                Name "[A-Za-z_][A-Za-z0-9_]*", Number r"[0-9]+(?:\.[0-9]+)?", Quoted "'[^']*'",
                Comparison "[<>]=?|=|<>", Star r"\*", Dot r"\.", Comma ",", Semicolon ";",
                OpenParen r"\(", CloseParen r"\)",
                Abort "(?i)abort", Action "(?i)action", Add "(?i)add",
                After "(?i)after", All "(?i)all", Alter "(?i)alter",
                Always "(?i)always", Analyze "(?i)analyze", And "(?i)and",
                Any "(?i)any", Array "(?i)array", As "(?i)as", Asc "(?i)asc",
                Attach "(?i)attach", Authorization "(?i)authorization",
                Autoincrement "(?i)autoincrement", Before "(?i)before",
                Begin "(?i)begin", Between "(?i)between", Bigint "(?i)bigint",
                Binary "(?i)binary", Blob "(?i)blob", Boolean "(?i)boolean",
                Both "(?i)both", By "(?i)by", Call "(?i)call",
                Cascade "(?i)cascade", Case "(?i)case", Cast "(?i)cast",
                Char "(?i)char", Check "(?i)check", Close "(?i)close",
                Cluster "(?i)cluster", Coalesce "(?i)coalesce",
                Collate "(?i)collate", Column "(?i)column", Comment "(?i)comment",
                Commit "(?i)commit", Concurrently "(?i)concurrently",
                Conflict "(?i)conflict", Connect "(?i)connect",
                Constraint "(?i)constraint", Copy "(?i)copy", Create "(?i)create",
                Cross "(?i)cross", Cube "(?i)cube", Current "(?i)current",
                CurrentDate "(?i)current_date", CurrentTime "(?i)current_time",
                CurrentTimestamp "(?i)current_timestamp", Cursor "(?i)cursor",
                Cycle "(?i)cycle", Database "(?i)database", Date "(?i)date",
                Day "(?i)day", Deallocate "(?i)deallocate", Decimal "(?i)decimal",
                Declare "(?i)declare", Default "(?i)default",
                Deferrable "(?i)deferrable", Deferred "(?i)deferred",
                Delete "(?i)delete", Desc "(?i)desc", Describe "(?i)describe",
                Detach "(?i)detach", Distinct "(?i)distinct", Do "(?i)do",
                Domain "(?i)domain", Double "(?i)double", Drop "(?i)drop",
                Each "(?i)each", Else "(?i)else", End "(?i)end",
                Escape "(?i)escape", Except "(?i)except", Exclude "(?i)exclude",
                Exclusive "(?i)exclusive", Execute "(?i)execute",
                Exists "(?i)exists", Explain "(?i)explain", Extract "(?i)extract",
                Fail "(?i)fail", False "(?i)false", Fetch "(?i)fetch",
                Filter "(?i)filter", First "(?i)first", Float "(?i)float",
                Following "(?i)following", For "(?i)for", Foreign "(?i)foreign",
                From "(?i)from", Full "(?i)full", Function "(?i)function",
                Generated "(?i)generated", Glob "(?i)glob", Grant "(?i)grant",
                Group "(?i)group", Grouping "(?i)grouping", Groups "(?i)groups",
                Having "(?i)having", Hour "(?i)hour", Identity "(?i)identity",
                If "(?i)if", Ignore "(?i)ignore", Immediate "(?i)immediate",
                In "(?i)in", Index "(?i)index", Indexed "(?i)indexed",
                Inherits "(?i)inherits", Initially "(?i)initially",
                Inner "(?i)inner", Insert "(?i)insert", Instead "(?i)instead",
                Integer "(?i)integer", Intersect "(?i)intersect",
                Interval "(?i)interval", Into "(?i)into", Is "(?i)is",
                Isnull "(?i)isnull", Isolation "(?i)isolation", Join "(?i)join",
                Key "(?i)key", Language "(?i)language", Last "(?i)last",
                Lateral "(?i)lateral", Leading "(?i)leading", Left "(?i)left",
                Level "(?i)level", Like "(?i)like", Limit "(?i)limit",
                Local "(?i)local", Lock "(?i)lock", Match "(?i)match",
                Materialized "(?i)materialized", Merge "(?i)merge",
                Minute "(?i)minute", Month "(?i)month", Natural "(?i)natural",
                Next "(?i)next", No "(?i)no", Not "(?i)not", Nothing "(?i)nothing",
                Notnull "(?i)notnull", Null "(?i)null", Nullif "(?i)nullif",
                Nulls "(?i)nulls", Numeric "(?i)numeric", Of "(?i)of",
                Offset "(?i)offset", On "(?i)on", Only "(?i)only", Open "(?i)open",
                Option "(?i)option", Or "(?i)or", Order "(?i)order",
                Others "(?i)others", Outer "(?i)outer", Over "(?i)over",
                Overlaps "(?i)overlaps", Owner "(?i)owner",
                Partition "(?i)partition", Plan "(?i)plan", Position "(?i)position",
                Pragma "(?i)pragma", Preceding "(?i)preceding",
                Precision "(?i)precision", Prepare "(?i)prepare",
                Primary "(?i)primary", Privileges "(?i)privileges",
                Procedure "(?i)procedure", Query "(?i)query", Raise "(?i)raise",
                Range "(?i)range", Read "(?i)read", Real "(?i)real",
                Recursive "(?i)recursive", References "(?i)references",
                Regexp "(?i)regexp", Reindex "(?i)reindex", Release "(?i)release",
                Rename "(?i)rename", Repeatable "(?i)repeatable",
                Replace "(?i)replace", Restrict "(?i)restrict",
                Returning "(?i)returning", Returns "(?i)returns",
                Revoke "(?i)revoke", Right "(?i)right", Role "(?i)role",
                Rollback "(?i)rollback", Rollup "(?i)rollup", Row "(?i)row",
                Rows "(?i)rows", Savepoint "(?i)savepoint", Schema "(?i)schema",
                Second "(?i)second", Select "(?i)select", Sequence "(?i)sequence",
                Serializable "(?i)serializable", Session "(?i)session",
                Set "(?i)set", Show "(?i)show", Similar "(?i)similar",
                Smallint "(?i)smallint", Some "(?i)some", Start "(?i)start",
                Table "(?i)table", Tablespace "(?i)tablespace", Temp "(?i)temp",
                Temporary "(?i)temporary", Text "(?i)text", Then "(?i)then",
                Ties "(?i)ties", Time "(?i)time", Timestamp "(?i)timestamp",
                To "(?i)to", Trailing "(?i)trailing", Transaction "(?i)transaction",
                Trigger "(?i)trigger", True "(?i)true", Truncate "(?i)truncate",
                Type "(?i)type", Unbounded "(?i)unbounded", Union "(?i)union",
                Unique "(?i)unique", Unknown "(?i)unknown", Update "(?i)update",
                User "(?i)user", Using "(?i)using", Vacuum "(?i)vacuum",
                Values "(?i)values", Varchar "(?i)varchar", View "(?i)view",
                Virtual "(?i)virtual", When "(?i)when", Where "(?i)where",
                Window "(?i)window", With "(?i)with", Within "(?i)within",
                Without "(?i)without", Work "(?i)work", Write "(?i)write",
                Year "(?i)year", Zone "(?i)zone",
            }
        }
    };
}

/// A module for each style, whose `digest` gives a checksum of the tokens or `None` at an error.
/// `$imports` brings `Lexer` and `lexer` into scope.
#[macro_export]
macro_rules! styles {
    ($lexer:ident, $imports:item) => {
        $crate::styles!($lexer, $imports settings: settings_lexer, schema: schema_lexer,
            program: program_lexer, value: value_lexer, sql: sql_lexer);
    };
    ($lexer:ident, $imports:item $($name:ident: $style:ident),*) => {$(
        #[allow(dead_code, unused_imports, missing_docs)]
        pub mod $name {
            $imports
            $crate::$style!($lexer);

            pub fn digest(text: &str) -> Option<u64> {
                Token::lexer(text).spanned().try_fold(0, |digest, (token, span)| {
                    let token = token.ok()?;
                    let mut kind = $crate::tokens::Checksum($crate::mix_span(digest, span));
                    std::hash::Hash::hash(&std::mem::discriminant(&token), &mut kind);
                    std::hint::black_box(&token);
                    Some(kind.0)
                })
            }
        }
    )*};
}
