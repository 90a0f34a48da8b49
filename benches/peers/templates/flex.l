%option reentrant noyywrap nounput noinput nodefault never-interactive 8bit
%{
#define YY_DECL static int next(yyscan_t yyscanner, uintptr_t *bounds)
#define TOKEN(kind) \
    { bounds[0] = (uintptr_t)yytext; bounds[1] = bounds[0] + yyleng; return kind; }
%}
%%
@RULES@
.|\n TOKEN(255)
<<EOF>> return -1;
%%
static yyscan_t open_scanner(char *buffer, size_t size) {
    yyscan_t scanner;
    if (yylex_init(&scanner) != 0 || !yy_scan_buffer(buffer, size, scanner)) abort();
    return scanner;
}

static void close_scanner(yyscan_t scanner) { yylex_destroy(scanner); }

const struct {
    yyscan_t (*open)(char *, size_t);
    int (*next)(yyscan_t, uintptr_t *);
    void (*close)(yyscan_t);
} @SYMBOL@ = {open_scanner, next, close_scanner};
