//! SQL in PostgreSQL's dialect, with case-insensitive keywords.

#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"--[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
pub enum Token {
    #[token("add", ignore(case))]
    Add,
    #[token("all", ignore(case))]
    All,
    #[token("alter", ignore(case))]
    Alter,
    #[token("analyze", ignore(case))]
    Analyze,
    #[token("and", ignore(case))]
    And,
    #[token("any", ignore(case))]
    Any,
    #[token("array", ignore(case))]
    Array,
    #[token("as", ignore(case))]
    As,
    #[token("asc", ignore(case))]
    Asc,
    #[token("begin", ignore(case))]
    Begin,
    #[token("between", ignore(case))]
    Between,
    #[token("bigint", ignore(case))]
    Bigint,
    #[token("boolean", ignore(case))]
    Boolean,
    #[token("by", ignore(case))]
    By,
    #[token("cascade", ignore(case))]
    Cascade,
    #[token("case", ignore(case))]
    Case,
    #[token("cast", ignore(case))]
    Cast,
    #[token("char", ignore(case))]
    Char,
    #[token("check", ignore(case))]
    Check,
    #[token("collate", ignore(case))]
    Collate,
    #[token("column", ignore(case))]
    Column,
    #[token("comment", ignore(case))]
    Comment,
    #[token("commit", ignore(case))]
    Commit,
    #[token("conflict", ignore(case))]
    Conflict,
    #[token("constraint", ignore(case))]
    Constraint,
    #[token("copy", ignore(case))]
    Copy,
    #[token("create", ignore(case))]
    Create,
    #[token("cross", ignore(case))]
    Cross,
    #[token("current", ignore(case))]
    Current,
    #[token("database", ignore(case))]
    Database,
    #[token("date", ignore(case))]
    Date,
    #[token("default", ignore(case))]
    Default,
    #[token("deferrable", ignore(case))]
    Deferrable,
    #[token("delete", ignore(case))]
    Delete,
    #[token("desc", ignore(case))]
    Desc,
    #[token("distinct", ignore(case))]
    Distinct,
    #[token("do", ignore(case))]
    Do,
    #[token("domain", ignore(case))]
    Domain,
    #[token("drop", ignore(case))]
    Drop,
    #[token("else", ignore(case))]
    Else,
    #[token("end", ignore(case))]
    End,
    #[token("escape", ignore(case))]
    Escape,
    #[token("except", ignore(case))]
    Except,
    #[token("execute", ignore(case))]
    Execute,
    #[token("exists", ignore(case))]
    Exists,
    #[token("explain", ignore(case))]
    Explain,
    #[token("false", ignore(case))]
    False,
    #[token("fetch", ignore(case))]
    Fetch,
    #[token("filter", ignore(case))]
    Filter,
    #[token("first", ignore(case))]
    First,
    #[token("for", ignore(case))]
    For,
    #[token("foreign", ignore(case))]
    Foreign,
    #[token("from", ignore(case))]
    From,
    #[token("full", ignore(case))]
    Full,
    #[token("function", ignore(case))]
    Function,
    #[token("grant", ignore(case))]
    Grant,
    #[token("group", ignore(case))]
    Group,
    #[token("having", ignore(case))]
    Having,
    #[token("if", ignore(case))]
    If,
    #[token("ilike", ignore(case))]
    Ilike,
    #[token("in", ignore(case))]
    In,
    #[token("index", ignore(case))]
    Index,
    #[token("inner", ignore(case))]
    Inner,
    #[token("insert", ignore(case))]
    Insert,
    #[token("int", ignore(case))]
    Int,
    #[token("integer", ignore(case))]
    Integer,
    #[token("intersect", ignore(case))]
    Intersect,
    #[token("interval", ignore(case))]
    Interval,
    #[token("into", ignore(case))]
    Into,
    #[token("is", ignore(case))]
    Is,
    #[token("join", ignore(case))]
    Join,
    #[token("key", ignore(case))]
    Key,
    #[token("language", ignore(case))]
    Language,
    #[token("last", ignore(case))]
    Last,
    #[token("lateral", ignore(case))]
    Lateral,
    #[token("left", ignore(case))]
    Left,
    #[token("like", ignore(case))]
    Like,
    #[token("limit", ignore(case))]
    Limit,
    #[token("materialized", ignore(case))]
    Materialized,
    #[token("natural", ignore(case))]
    Natural,
    #[token("not", ignore(case))]
    Not,
    #[token("nothing", ignore(case))]
    Nothing,
    #[token("null", ignore(case))]
    Null,
    #[token("nulls", ignore(case))]
    Nulls,
    #[token("numeric", ignore(case))]
    Numeric,
    #[token("offset", ignore(case))]
    Offset,
    #[token("on", ignore(case))]
    On,
    #[token("only", ignore(case))]
    Only,
    #[token("operator", ignore(case))]
    Operator,
    #[token("options", ignore(case))]
    Options,
    #[token("or", ignore(case))]
    Or,
    #[token("order", ignore(case))]
    Order,
    #[token("outer", ignore(case))]
    Outer,
    #[token("over", ignore(case))]
    Over,
    #[token("owner", ignore(case))]
    Owner,
    #[token("partition", ignore(case))]
    Partition,
    #[token("primary", ignore(case))]
    Primary,
    #[token("procedure", ignore(case))]
    Procedure,
    #[token("range", ignore(case))]
    Range,
    #[token("recursive", ignore(case))]
    Recursive,
    #[token("references", ignore(case))]
    References,
    #[token("rename", ignore(case))]
    Rename,
    #[token("replace", ignore(case))]
    Replace,
    #[token("restrict", ignore(case))]
    Restrict,
    #[token("returning", ignore(case))]
    Returning,
    #[token("returns", ignore(case))]
    Returns,
    #[token("revoke", ignore(case))]
    Revoke,
    #[token("right", ignore(case))]
    Right,
    #[token("role", ignore(case))]
    Role,
    #[token("rollback", ignore(case))]
    Rollback,
    #[token("row", ignore(case))]
    Row,
    #[token("rows", ignore(case))]
    Rows,
    #[token("schema", ignore(case))]
    Schema,
    #[token("select", ignore(case))]
    Select,
    #[token("sequence", ignore(case))]
    Sequence,
    #[token("set", ignore(case))]
    Set,
    #[token("table", ignore(case))]
    Table,
    #[token("temporary", ignore(case))]
    Temporary,
    #[token("text", ignore(case))]
    Text,
    #[token("then", ignore(case))]
    Then,
    #[token("time", ignore(case))]
    Time,
    #[token("timestamp", ignore(case))]
    Timestamp,
    #[token("to", ignore(case))]
    To,
    #[token("transaction", ignore(case))]
    Transaction,
    #[token("trigger", ignore(case))]
    Trigger,
    #[token("true", ignore(case))]
    True,
    #[token("type", ignore(case))]
    Type,
    #[token("union", ignore(case))]
    Union,
    #[token("unique", ignore(case))]
    Unique,
    #[token("update", ignore(case))]
    Update,
    #[token("user", ignore(case))]
    User,
    #[token("using", ignore(case))]
    Using,
    #[token("values", ignore(case))]
    Values,
    #[token("varchar", ignore(case))]
    Varchar,
    #[token("view", ignore(case))]
    View,
    #[token("when", ignore(case))]
    When,
    #[token("where", ignore(case))]
    Where,
    #[token("window", ignore(case))]
    Window,
    #[token("with", ignore(case))]
    With,
    #[token("without", ignore(case))]
    Without,
    #[token("zone", ignore(case))]
    Zone,
    #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*")]
    Ident,
    #[regex(r#""([^"]|"")*""#)]
    QuotedIdent,
    #[regex(r"'([^']|'')*'")]
    #[regex(r"[eE]'([^'\\]|''|\\(.|\n))*'")]
    String,
    #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+\-]?[0-9]+)?")]
    Number,
    #[regex(r"\$[0-9]+")]
    Parameter,
    #[regex(r"\$[a-zA-Z_]*\$")]
    DollarQuote,
    #[token("(")]
    Lparen,
    #[token(")")]
    Rparen,
    #[token("[")]
    Lbracket,
    #[token("]")]
    Rbracket,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token(":")]
    Colon,
    #[token("::")]
    ColonColon,
    #[token(":=")]
    ColonEq,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("<")]
    Lt,
    #[token(">")]
    Gt,
    #[token("=")]
    Eq,
    #[token("<=")]
    Le,
    #[token(">=")]
    Ge,
    #[token("<>")]
    LtGt,
    #[token("!=")]
    Ne,
    #[token("||")]
    PipePipe,
    #[token("->")]
    Arrow,
    #[token("->>")]
    LongArrow,
    #[token("=>")]
    FatArrow,
    #[regex(r"[~!@#&|?`{}]")]
    OtherOperator,
}
