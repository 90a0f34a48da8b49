/* Appended to a scanner that flex generated.
   Usage: scanner CONDITION_NUMBER [STARTS] < INPUT. Prints `NAME START END` for each token.

   An empty match before a trailing context would recur for ever. With STARTS, a file that has a
   `1` for each offset at which the imported rules begin a match, the scanner goes on at the next
   such offset, and what it passed over is the token EMPTY. */

static char driver_input[1 << 24], driver_starts[1 << 24];
static size_t driver_size;

/* Makes what `input` reads a part of the token, and the end of the text an error. */
void driver_will_read(void) {
    if (yy_c_buf_p == driver_input + driver_size) {
        exit(2);
    }
    yyleng++;
}

static long pass_over(long start, long size) {
    long end = start + 1;
    while (end < size && driver_starts[end] != '1') {
        end++;
    }
    *yy_c_buf_p = yy_hold_char;
    yy_c_buf_p = driver_input + end;
    yy_hold_char = *yy_c_buf_p;
    yy_set_bol(driver_input[end - 1] == '\n');
    return end;
}

int main(int argc, char **argv) {
    size_t size = driver_size = fread(driver_input, 1, sizeof driver_input - 2, stdin);
    if (argc < 2 || !feof(stdin) || !yy_scan_buffer(driver_input, size + 2)) {
        return 3;
    }
    if (argc > 2 && fread(driver_starts, 1, size, fopen(argv[2], "rb")) != size) {
        return 3;
    }
    BEGIN(atoi(argv[1]));
    for (int token = yylex(); token != 0; token = yylex()) {
        long end = yy_c_buf_p - driver_input; /* yytext is a copy under lex-compat. */
        if (token < 0) {
            printf("END%d %zu %zu\n", -token, size, size);
            break;
        } else if (end - yyleng >= (long) size) {
            printf("T%d %zu %zu\n", token, size, size); /* An <<EOF>> rule that is not the last. */
        } else if (yyleng == 0 && argc > 2) {
            printf("EMPTY %ld %ld\n", end, pass_over(end, size));
        } else {
            printf("T%d %ld %ld\n", token, end - yyleng, end);
        }
    }
    return 0;
}
