//! The tokens of Rust and of Python, for real sources.
//!
//! Every character is a token of some kind, since engines need not agree on an error's span.

/// Calls `$then! { Space pattern, Name pattern, ... }` with the 100 rules of Rust.
#[macro_export]
macro_rules! with_rust_tokens {
    ($then:ident) => {
        $then! {
            Space r"[ \t\r\n]+",
            As "as", Async "async", Await "await", Break "break", Const "const",
            Continue "continue", Crate "crate", Dyn "dyn", Else "else", Enum "enum",
            Extern "extern", False "false", Fn "fn", For "for", If "if", Impl "impl", In "in",
            Let "let", Loop "loop", Match "match", Mod "mod", Move "move", Mut "mut", Pub "pub",
            Ref "ref", Return "return", SelfValue "self", SelfType "Self", Static "static",
            Struct "struct", Super "super", Trait "trait", True "true", Type "type",
            Union "union", Unsafe "unsafe", Use "use", Where "where", While "while",
            Identifier r"[\p{XID_Start}_]\p{XID_Continue}*",
            Lifetime r"'[a-zA-Z_][a-zA-Z0-9_]*",
            Integer "[0-9][0-9_]*",
            Hex "0x[0-9a-fA-F_]+",
            Float r"[0-9][0-9_]*\.[0-9]+(?:[eE][+-]?[0-9]+)?",
            Text r#"b?"(?:[^"\\]|\\[\x00-\x7F])*""#,
            RawText r##"b?r#"[^"]*"+(?:[^"#][^"]*"+)*#"##,
            Char r"b?'(?:[^'\\\n]|\\[^\n][0-9a-fA-F{}]*)'",
            LineComment r"//[^\n]*",
            BlockComment r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/",
            OpenParen r"\(", CloseParen r"\)", OpenBrace r"\{", CloseBrace r"\}",
            OpenBracket r"\[", CloseBracket r"\]", Comma ",", Semicolon ";", Colon ":", Path "::",
            Dot r"\.", Range r"\.\.", RangeTo r"\.\.=", Arrow "->", FatArrow "=>", Question r"\?",
            Not "!", At "@", Pound "#", Dollar r"\$", Assign "=", Equal "==", Unequal "!=",
            Less "<", AtMost "<=", Greater ">", AtLeast ">=", Left "<<", Right ">>",
            Plus r"\+", Minus "-", Star r"\*", Slash "/", Percent "%", Caret r"\^",
            BitAnd "&", BitOr r"\|", And "&&", Or r"\|\|",
            AddAssign r"\+=", SubAssign "-=", MulAssign r"\*=", DivAssign "/=", RemAssign "%=",
            XorAssign r"\^=", AndAssign "&=", OrAssign r"\|=", LeftAssign "<<=", RightAssign ">>=",
            Stray r#"["'`~\\[^\x20-\x7E\t\r\n\p{XID_Start}]]"#,
        }
    };
}

/// The same for Python.
#[macro_export]
macro_rules! with_python_tokens {
    ($then:ident) => {
        $then! {
            Space r"[ \t\r\n]+",
            False "False", Nothing "None", True "True", And "and", As "as", Assert "assert",
            Async "async", Await "await", Break "break", Class "class", Continue "continue",
            Def "def", Del "del", Elif "elif", Else "else", Except "except", Finally "finally",
            For "for", From "from", Global "global", If "if", Import "import", In "in", Is "is",
            Lambda "lambda", Nonlocal "nonlocal", Not "not", Or "or", Pass "pass", Raise "raise",
            Return "return", Try "try", While "while", With "with", Yield "yield",
            Identifier r"[\p{XID_Start}_]\p{XID_Continue}*",
            Integer "[0-9][0-9_]*",
            Hex "0[xX][0-9a-fA-F_]+",
            Float r"[0-9][0-9_]*\.[0-9]*(?:[eE][+-]?[0-9]+)?",
            Double r#"[bfru]?"(?:[^"\\\n]|\\[\x00-\x7F])*""#,
            Single r"[bfru]?'(?:[^'\\\n]|\\[\x00-\x7F])*'",
            LongDouble r#"[bfru]?"""(?:"{0,2}(?:[^"\\]|\\[\x00-\x7F]))*""""#,
            LongSingle r"[bfru]?'''(?:'{0,2}(?:[^'\\]|\\[\x00-\x7F]))*'''",
            Comment r"#[^\n]*",
            OpenParen r"\(", CloseParen r"\)", OpenBrace r"\{", CloseBrace r"\}",
            OpenBracket r"\[", CloseBracket r"\]", Comma ",", Semicolon ";", Colon ":",
            Dot r"\.", Arrow "->", At "@", Walrus ":=", Assign "=", Equal "==", Unequal "!=",
            Less "<", AtMost "<=", Greater ">", AtLeast ">=", Left "<<", Right ">>",
            Plus r"\+", Minus "-", Star r"\*", Power r"\*\*", Slash "/", Floor "//", Percent "%",
            BitAnd "&", BitOr r"\|", Caret r"\^", Tilde "~",
            AddAssign r"\+=", SubAssign "-=", MulAssign r"\*=", DivAssign "/=", OrAssign r"\|=",
            Stray r#"["'`!$?\\[^\x20-\x7E\t\r\n\p{XID_Start}]]"#,
        }
    };
}
