/* Appended to a scanner that flex generated.
   Usage: scanner CONDITION_NUMBER < INPUT. Prints `NAME START END` for each token. */

static char driver_input[1 << 24];

int main(int argc, char **argv) {
    size_t size = fread(driver_input, 1, sizeof driver_input - 2, stdin);
    if (argc != 2 || !feof(stdin) || !yy_scan_buffer(driver_input, size + 2)) {
        return 3;
    }
    BEGIN(atoi(argv[1]));
    for (int token = yylex(); token != 0; token = yylex()) {
        long end = yy_c_buf_p - driver_input; /* yytext is a copy under lex-compat. */
        if (token < 0) {
            printf("END%d %zu %zu\n", -token, size, size);
            break;
        }
        printf("T%d %ld %ld\n", token, end - yyleng, end);
        if (yyleng == 0) {
            return 4; /* It would match again for ever. */
        }
    }
    return 0;
}
