//! What C actions become.

use crate::{imported, items, notes};

/// What a rule says of its C code.
#[derive(Debug, PartialEq, Clone, Copy)]
enum Left {
    Nothing,
    /// Code that does not bear on the tokens.
    Code,
    /// A `TODO` with these words.
    Todo(&'static str),
}

use Left::{Code, Nothing, Todo};

/// Checks each rule, with `c` as the scanner's other code.
fn check(c: &str, cases: &[(&str, &str, Left)]) {
    for &(rule, expected, left) in cases {
        let scanner = format!("%option nodefault\n%x S\n%{{\n{c}\n%}}\n%%\n{rule}\n<S>s\n");
        let line = 7 + c.matches('\n').count();
        let import = imported(&scanner);
        let lines = import.rules().lines().map(str::trim);
        let actual: Vec<_> = lines.filter(|l| !l.is_empty() && !l.starts_with("//")).collect();
        let actual = actual.join(" ").replace(&format!("LINE_{line}"), "LINE");
        let actual = actual.replace(&format!("INPUT_{line}"), "INPUT");
        assert_eq!(actual, format!("{expected} mode S {{ skip 's'; }}"), "{rule}");

        let mut notes = import.notes().iter().filter(|note| note.line() == line);
        let note = notes.find(|note| note.message().contains("stays as a comment"));
        let context = format!("{rule}: {note:?}\n{}", import.rules());
        match (left, note.map(|note| note.message())) {
            (Nothing, None) => {}
            (Code, Some(note)) => assert!(!note.contains("TODO"), "{context}"),
            (Todo(words), Some(note)) => {
                assert!(note.starts_with("TODO") && note.contains(words), "{context}");
                let is_todo = |line: &str| line.contains("// TODO") && line.contains(words);
                assert!(import.rules().lines().any(is_todo), "{context}");
            }
            _ => panic!("{context}"),
        }
        assert!(left == Nothing || import.rules().contains("// C: "), "{context}");
    }
}

#[test]
fn plain_actions_translate_whole() {
    check(
        "",
        &[
            ("a", "skip 'a';", Nothing),
            ("a { /* return X; */ ; break; }", "skip 'a';", Nothing),
            ("a continue;", "skip 'a';", Nothing),
            ("a {\n return (X); // it's\n}", "X = 'a';", Nothing),
            ("a %{\n return X;\n%}", "X = 'a';", Nothing),
            ("a return parser::token::X;", "X = 'a';", Nothing),
            ("a return static_cast<int>(X);", "X = 'a';", Nothing),
            ("a return '\\n';", "NEWLINE = 'a';", Nothing),
            ("a return '}';", "RBRACE = 'a';", Nothing),
            ("a return 258;", "TOKEN_258 = 'a';", Nothing),
            ("a |\nb return X;", "X = 'a'; X = 'b';", Nothing),
            ("a yymore();", "more 'a';", Nothing),
            ("a BEGIN S;", "skip 'a' -> begin(S);", Nothing),
            ("a { BEGIN(0); return X; }", "X = 'a' -> begin(INITIAL);", Nothing),
            ("a yy_pop_state(s); yy_push_state(S, s);", "skip 'a' -> pop, push(S);", Nothing),
            ("a {\n#if 0\nreturn X;\n#endif\n}", "skip 'a';", Nothing),
            ("<INITIAL><<EOF>> return NULL;", "skip eof;", Nothing),
        ],
    );
}

#[test]
fn bookkeeping_stays_as_a_comment() {
    check(
        "void count() { for (i = 0; yytext[i]; i++) { if (i > 9) return; } }",
        &[
            ("a n++;", "skip 'a';", Code),
            ("a ECHO;", "skip 'a';", Code),
            ("a { n++; yymore(); }", "more 'a';", Code),
            ("a { count(); return X; }\nb { count(); return X; }", "X = 'a'; X = 'b';", Code),
            ("a { if (n) { n--; } BEGIN(S); return X; }", "X = 'a' -> begin(S);", Code),
            ("a { while (n) { if (f()) break; } return X; }", "X = 'a';", Code),
            ("a { switch (n) { case 1: f(); break; } BEGIN(S); }", "skip 'a' -> begin(S);", Code),
            ("a { if (n) return X; f(); return X; }", "X = 'a';", Code),
            ("a { if (n) exit(1); return X; }", "X = 'a';", Code),
            ("a { try { f(); } catch (...) { throw E(); } return X; }", "X = 'a';", Code),
            ("a return yylval.n = 1, X;", "X = 'a';", Code),
            ("a return yy::parser::make_X(loc);", "X = 'a';", Code),
            ("a { N++; DWORD n = 1; }", "skip 'a';", Code),
            ("a { char *p = strcpy(s, yytext); return *yytext; }", "CHAR_a = 'a';", Code),
            ("a { s[n++] = *yytext; return *yytext; }", "CHAR_a = 'a';", Code),
            ("a { s.input(); input = 1; }", "skip 'a';", Code),
            ("a { BEGIN(S); n = YY_START; }", "skip 'a' -> begin(S);", Code),
        ],
    );
}

#[test]
fn what_is_not_certain_is_a_todo() {
    check(
        "int kind, *p, last; void set() { if (n) BEGIN(S); } void eat() { while (n) input(); }",
        &[
            ("a if (n) return X; return Y;", "Y_LINE = 'a';", Todo("decides the token")),
            ("a if (n) return X;", "X_LINE = 'a';", Todo("decides the token")),
            ("a return n ? X : Y;", "X_LINE = 'a';", Todo("decides the token")),
            ("a return X + 1;", "LINE = 'a';", Todo("decides the token")),
            ("a return f(yytext);", "LINE = 'a';", Todo("decides the token")),
            ("a return kind;", "LINE = 'a';", Todo("decides the token")),
            ("a return last;", "LINE = 'a';", Todo("decides the token")),
            ("a { Kind K = f(); return K; }", "LINE = 'a';", Todo("decides the token")),
            ("a { f(&Out); return Out; }", "LINE = 'a';", Todo("decides the token")),
            ("a return yylineno;", "LINE = 'a';", Todo("decides the token")),
            ("a return -1;", "LINE = 'a';", Todo("decides the token")),
            ("a return other;", "other = 'a';", Todo("could be a variable")),
            ("a { yytext[0] = 'b'; return *yytext; }", "LINE = 'a';", Todo("decides the token")),
            ("a return NULL;", "LINE = 'a';", Todo("ends the tokens")),
            ("a yyterminate();", "LINE = 'a';", Todo("ends the tokens")),
            ("a return EOF;", "EOF = 'a';", Todo("ends the tokens")),
            ("a exit(1);", "LINE = 'a';", Todo("stops the program")),
            ("a { BEGIN(S); goto other; }", "LINE = 'a';", Todo("too involved")),
            ("a BEGIN(saved);", "skip 'a';", Todo("changes the start")),
            ("a { if (n) BEGIN(S); return X; }", "X = 'a';", Todo("changes the start")),
            ("a BEGIN(S); if (n) { BEGIN(0); }", "skip 'a';", Todo("changes the start")),
            ("a while (n--) yy_push_state(S);", "skip 'a';", Todo("changes the start")),
            ("a {\n#if A\nBEGIN(S);\n#endif\n}", "skip 'a';", Todo("changes the start")),
            ("a { set(); return X; }", "X = 'a';", Todo("changes the start")),
            ("a { yymore(); return X; }", "X = 'a';", Todo("`yymore`")),
            ("a if (n) yymore();", "skip 'a';", Todo("`yymore`")),
            ("a eat();", "skip 'a';", Todo("`input`")),
            ("a { unput('b'); return X; }", "X = 'a';", Todo("`unput`")),
            ("a yy_scan_string(s);", "skip 'a';", Todo("other input")),
            ("a NOTE(1);", "skip 'a';", Todo("defined elsewhere")),
            ("a RETURN(X);", "LINE = 'a';", Todo("defined elsewhere")),
            ("a RETURN X;", "LINE = 'a';", Todo("defined elsewhere")),
            ("a YY_RETURN(X);", "LINE = 'a';", Todo("defined elsewhere")),
            ("a Return(X);", "LINE = 'a';", Todo("defined elsewhere")),
            (
                "a { A(); B(); C(); GO(S); return X; }",
                "X = 'a';",
                Todo("`GO` is defined elsewhere"),
            ),
            ("a { enter(s, S); return X; }", "X = 'a';", Todo("defined elsewhere")),
            ("a sql_scan_string(s);", "skip 'a';", Todo("other input")),
            ("a yy_c_buf_p--;", "skip 'a';", Todo("`yyless`")),
            ("a return _other;", "_other = 'a';", Todo("could be a variable")),
            ("a return t;\nb return t_b;", "t = 'a'; t_b = 'b';", Todo("could be a variable")),
            ("a { A::Kind = 1; return A::Kind; }", "LINE = 'a';", Todo("decides the token")),
            ("a { s = yytext; *s = 1; return *yytext; }", "LINE = 'a';", Todo("decides the token")),
            ("a { strcpy(yytext, s); return *yytext; }", "LINE = 'a';", Todo("decides the token")),
            (r"\0 return *yytext;", r"BYTE_00 = '\0';", Todo("ends the tokens")),
        ],
    );
}

#[test]
fn the_scanners_own_macros_and_functions_are_followed() {
    let c = "#define GO(s) do { BEGIN(s); } while (0)\n#define OTHER S\n#define RETURN return\n\
             #define TOKEN(t, ...) \\\n  { f(__VA_ARGS__, #t); return T_ ## t; }\n#define X 258\n\
             #define KIND kind\n#define SELF SELF(SELF)\n\
             #ifdef A\n#define LOG(x) puts(x)\n#define MAYBE BEGIN(S)\n\
             #else\n#define LOG(x)\n#define MAYBE\n#endif\n\
             int kind; static const int kName = 3; enum { plus = 1 };\n\
             static int token(int t) { n++; return t; } static int next(int t) { return ++t; }\n\
             old(s) int s; { BEGIN(s); } void fail() { puts(yytext); exit(1); }\n\
             int again(int n) { BEGIN(S); return again(n); }";
    check(
        c,
        &[
            ("a GO(S);", "skip 'a' -> begin(S);", Nothing),
            ("a GO(OTHER); RETURN X;", "X = 'a' -> begin(S);", Nothing),
            ("a TOKEN(IF, 1, (2, 3))", "T_IF = 'a';", Code),
            ("a LOG(\"a\"); SELF; return X;", "X = 'a';", Code),
            ("a return kName;", "kName = 'a';", Nothing),
            ("a return plus;", "plus = 'a';", Nothing),
            ("a return token(X);", "X = 'a';", Code),
            ("a old(S);", "skip 'a' -> begin(S);", Code),
            ("a MAYBE; return X;", "X = 'a';", Todo("changes the start")),
            ("a return KIND;", "LINE = 'a';", Todo("decides the token")),
            ("a return next(X);", "LINE = 'a';", Todo("decides the token")),
            ("a again(1);", "skip 'a';", Todo("changes the start")),
            ("a fail();", "LINE = 'a';", Todo("stops the program")),
        ],
    );
}

#[test]
fn aliases_and_pointers_hide_nothing() {
    check(
        "void go(int s) { BEGIN(s); } void up(char *s) { *s = toupper(*s); }\n\
         #define GO go\n#define NEXT input\n#define R RETURN_TOKEN",
        &[
            ("a GO(S);", "skip 'a' -> begin(S);", Code),
            ("a while (n) NEXT();", "skip 'a';", Todo("`input`")),
            ("a R(X);", "LINE = 'a';", Todo("`RETURN_TOKEN` is defined elsewhere")),
            ("a { up(yytext); return *yytext; }", "LINE = 'a';", Todo("decides the token")),
        ],
    );
    let hook = "#define YY_USER_ACTION *yytext = tolower(*yytext);";
    check(hook, &[("A return *yytext;", "LINE = 'A';", Todo("decides the token"))]);
}

#[test]
fn a_macro_means_what_it_does_at_the_action() {
    let chain = "#if 1\n#define GO BEGIN(S)\n#elif A\n#else\n#define GO\n#endif";
    let redefined = "a GO;\n%{\n#undef GO\n#define GO\n%}";
    check(
        chain,
        &[
            ("a GO;", "skip 'a' -> begin(S);", Nothing),
            (redefined, "skip 'a';", Todo("changes the start")),
        ],
    );
}

#[test]
fn flexs_own_macros_can_be_redefined() {
    let terminate = "%{\n#define yyterminate() return END\n%}\n%x S";
    assert_eq!(
        items(terminate, "a yyterminate();\n<INITIAL><<EOF>> return X;"),
        "END = 'a'; X = eof; mode S { END = eof; }"
    );
    let hook = "%{\n#define YY_USER_ACTION if (*yytext == 'a') return A;\n%}";
    assert_eq!(items(hook, "[ab] return B;"), "A = 'a'; B = 'b';");
    let no_break = "%{\n#define YY_BREAK\n%}";
    assert_eq!(items(no_break, "a n++;\nb return B;"), "LINE_6 = 'a'; B = 'b';");
}

#[test]
fn tests_of_the_match_and_the_mode_split_a_rule() {
    check(
        "",
        &[
            ("[+-] return yytext[0];", "PLUS = '+'; MINUS = '-';", Nothing),
            (
                r#""<="|">"+ return *yytext;"#,
                r#"LESS = ("<=" | '>'+) & '<' any*; GREATER = ("<=" | '>'+) & '>' any*;"#,
                Nothing,
            ),
            ("[ab]\n[a-c] return (char) yytext[0];", r#"skip ["ab"]; CHAR_c = 'c';"#, Nothing),
            (
                "[ab] { if (*yytext == 'a') BEGIN(S); return X; }",
                "X = 'a' -> begin(S); X = 'b';",
                Nothing,
            ),
            (
                "ab? return yytext[yyleng - 1] == 'a' ? X : Y;",
                "X = 'a' 'b'? & any* 'a'; Y = 'a' 'b'? & any* 'b';",
                Nothing,
            ),
        ],
    );
    assert!(
        items("", "[!-~]\n. return yytext[0];").ends_with(r"SPACE = ' '; OTHER_CHARACTER = .;")
    );
    let by_mode = items("%s S", "a if (YY_START == S) return X;");
    assert_eq!(by_mode, "mode S { X = 'a'; } skip 'a';");
    // After `yymore`, `yytext` begins with the text that was kept.
    assert_eq!(items("", "a yymore();\nb return *yytext;"), "more 'a'; LINE_5 = 'b';");
}

#[test]
fn yyless_gives_text_back() {
    check(
        "#define TWO 2",
        &[
            ("s { yyless(0); BEGIN(S); }", "skip 's' -> begin(S), again;", Nothing),
            (
                "s { BEGIN(S); yyless(yyleng - 1); return X; }",
                "X = 's' -> begin(S), again;",
                Nothing,
            ),
            ("ab+ yyless(TWO);", "skip 'a' 'b'+ => |lex| { lex.truncate(2); };", Nothing),
            ("abc yyless(yyleng - 1);", r#"skip "abc" => |lex| { lex.truncate(2); };"#, Nothing),
            (
                "ab+ { yyless(1); return *yytext; }",
                "CHAR_a = 'a' 'b'+ => |lex| { lex.truncate(1); };",
                Nothing,
            ),
            (
                "ab+ yyless(yyleng - 1);",
                "skip 'a' 'b'+ => |lex| { lex.truncate(lex.text().len() - 1); };",
                Nothing,
            ),
            ("a.+ yyless(2);", "#![bytes] skip 'a' .+ => |lex| { lex.truncate(2); };", Nothing),
            ("a+ yyless(yyleng);", "skip 'a'+;", Nothing),
            ("a+ yyless(n);", "skip 'a'+;", Todo("decides on `yyless`")),
            ("a { yyless(0); return X; }", "X = 'a';", Todo("could loop")),
        ],
    );
    assert!(notes("%%\nab yyless(1);\n^b").contains("line 2: TODO: flex's `^` can differ"));
    // The compiler refuses these two as commands.
    let looping = "%x S\n%%\na BEGIN(S); yyless(0);\n<S>a BEGIN(0); yyless(0);\n";
    assert!(imported(looping).rules().contains("=> |lex| { lex.again(); };"));
    assert!(notes(looping).contains("TODO: this rule could loop"));
}

#[test]
fn loops_over_input_become_modes() {
    let line = "more 'a' -> push(INPUT); mode INPUT { more .+; skip '\\n' -> pop; }";
    let comment = "more 'a' -> push(INPUT); mode INPUT { more [^ '*']+; more '*' -> begin(INPUT_2); } \
                   mode INPUT_2 { more [^ \"*/\"] -> begin(INPUT); more '*'+; skip '/' -> pop; }";
    check(
        "void line() { int c; do c = input(); while (c != '\\n'); }",
        &[
            ("a while (yyinput() != '\\n') n++;", line, Code),
            ("a line();", line, Code),
            ("a { bool on = true; while (on) if (input() == 10) on = false; }", line, Code),
            ("a { int c, l = 0; while ((c = input()) != '/' || l != '*') l = c; }", comment, Code),
            (
                "a { for (int s = 0; s < 2;) { int c = input(); text.add(c); if (c == EOF) exit(1);\
                 s = c == '*' ? 1 : c == '/' && s == 1 ? 2 : 0; } }",
                comment,
                Code,
            ),
            (
                "a { BEGIN(S); while (input() != *yytext); return X; }",
                "more 'a' -> push(INPUT); mode INPUT { more [^ 'a']+; X = 'a' -> pop, begin(S); }",
                Code,
            ),
            ("a { int c; while ((c = input()) != '\\n' && c != EOF); }", line, Todo("text ends")),
            (
                "a return input() == '=' ? X : Y;",
                "#![bytes] more 'a' -> push(INPUT); mode INPUT { Y = [^ '='] -> pop; X = '=' -> pop; }",
                Todo("text ends"),
            ),
        ],
    );
}

#[test]
fn input_is_a_todo_unless_the_bytes_decide_its_end() {
    for (c, action) in [
        ("", "while (isalpha(input()));"),
        ("", "while (input() != 'b' && n);"),
        ("", "while (input() != input());"),
        ("", "{ int depth = 1; while (depth) if (input() == ')') depth--; }"),
        ("", "{ int depth = 1; while (depth) depth = depth + (input() == '(') - 1; f(&depth); }"),
        ("", "{ int done = 0; while (!done) check(done), input(); }"),
        ("", "{ int done = 0; while (!done) n = 2 * (done = f()), input(); }"),
        ("", "{ bool b = input(); while (b == true) b = input(); }"),
        ("", "{ static int last; while (input() != last) last = 'b'; }"),
        ("", "{ { int c = 'b'; } while (input() != c); }"),
        ("void next(int &c) { c = input(); }", "{ int c = input(); while (c != 'b') next(c); }"),
        ("#define input() tolower(getchar())", "while (input() != 'b');"),
    ] {
        check(c, &[(&format!("a {action}"), "skip 'a';", Todo("`input` reads on"))]);
    }
}

#[test]
fn no_command_moves_ahead_of_code_that_reads_the_mode() {
    let waiting = "#![allow(lexgen::unused_mode)] skip 'a' => |lex| { lex.begin(LexMode::S); };";
    let reads = Todo("reads the start condition");
    check(
        "void save() { caller = YY_START; } void keep(int m) { caller = m; }",
        &[
            ("a { caller = YY_START; BEGIN(S); }", waiting, reads),
            ("a { if (YYSTATE == S) n++; BEGIN(S); }", waiting, reads),
            ("a { save(); BEGIN(S); }", waiting, reads),
            ("a { keep(YY_START), BEGIN(S); }", waiting, reads),
            (
                "a { n = yy_top_state(); yy_pop_state(); }",
                &waiting.replace("begin(LexMode::S)", "pop()"),
                reads,
            ),
        ],
    );
}

#[test]
fn the_end_is_met_again_in_a_new_mode() {
    for (action, expected) in [
        ("{ BEGIN(INITIAL); return ERR; }", "ERR = eof -> begin(INITIAL), again;"),
        ("yy_pop_state();", "skip eof -> pop, again;"),
        ("return ERR;", "ERR = eof;"),
        ("{ BEGIN(S); return ERR; }", "ERR = eof -> begin(S);"),
        ("{ BEGIN(INITIAL); yyterminate(); }", "skip eof -> begin(INITIAL);"),
        ("{ BEGIN(INITIAL); return YYEOF; }", "YYEOF = eof -> begin(INITIAL);"),
    ] {
        let actual = items("%x S", &format!("<S><<EOF>> {action}\n<<EOF>> return END;"));
        assert_eq!(actual, format!("mode S {{ {expected} }} END = eof;"));
    }
    assert!(notes("%x S\n%%\n<S><<EOF>> yy_pop_state();").contains("flex meets the end again"));
    let maybe = "%x S\n%%\n<S><<EOF>> { BEGIN(0); if (n) return 0; }\n<<EOF>> return END;";
    assert!(notes(maybe).contains("line 3: TODO: the action ends the tokens"));
}

#[test]
fn reject_draws_no_advice_to_remove_rules() {
    for (action, expected) in [
        ("{ n++; REJECT; }", "Y = 'a';"),
        ("{ if (n) REJECT; return X; }", "#![allow(lexgen::hidden_rule)] X = 'a'; Y = 'a';"),
        ("{ goto x; x: REJECT; }", "#![allow(lexgen::hidden_rule)] LINE_4 = 'a'; Y = 'a';"),
    ] {
        let rules = format!("a {action}\na return Y;");
        assert_eq!(items("", &rules), expected);
        let scanner = format!("%%\n{rules}");
        assert!(notes(&scanner).contains("`REJECT` passes the match"));
        assert!(lexgen_core::compile(imported(&scanner).rules()).unwrap().warnings().is_empty());
    }
    assert!(imported("%%\n.|\\n REJECT;").rules().contains("DEFAULT_ECHO"));
}

#[test]
fn mode_changes_outside_the_actions_are_noted() {
    for (scanner, expected) in [
        ("%%\n BEGIN(S);\na return A;\n", "line 3: TODO: this code runs before each token"),
        ("%%\n BEGIN(S);\na return A;\n", "line 4: TODO: the code on line 3 can change"),
        ("%{\n#define YY_USER_INIT BEGIN(S)\n%}\n%%\n", "line 2: TODO: YY_USER_INIT sets"),
        ("%{\n#define YY_USER_ACTION f(YY_START);\n%}\n%%\n", "line 2: TODO: YY_USER_ACTION reads"),
        ("%%\n%%\nint main() { BEGIN(S); yylex(); }", "line 3: TODO: `main` sets"),
    ] {
        let notes = notes(&format!("%x S\n{scanner}"));
        assert!(notes.contains(expected), "{notes}");
    }
}

#[test]
#[ignore = "slow"]
fn outsize_code_is_a_todo() {
    let doubling: String = (0..40).map(|i| format!("#define M{} M{i} M{i}\n", i + 1)).collect();
    for (c, action) in [
        (format!("#define M0 n++;\n{doubling}"), "M40".to_owned()),
        (String::new(), "{".repeat(5000) + &"}".repeat(5000)),
        (String::new(), "if (n) yy_push_state(S); else yy_pop_state();".repeat(500) + "goto x;"),
    ] {
        check(&c, &[(&format!("a {action}"), "LINE = 'a';", Todo("too involved"))]);
    }
    let deep = format!("a return {}X{};", "(".repeat(5000), ")".repeat(5000));
    check("", &[(&deep, "LINE = 'a';", Todo("decides the token"))]);
}
