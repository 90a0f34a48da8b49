// A line of a web server's log, in the combined format.

let word = [^ " \"\n"]+;
let quoted = [^ "\"\n"]*;

LINE: (&str, &str, &str, &str, &str, &str, &str, &str) =
    client @ [0-9 '.']+ " - " user @ word " [" time @ [^ "]\n"]+ "] \""
    method @ [A-Z]+ ' ' path @ word " HTTP/1." [01] "\" " status @ [0-9]{3} ' ' size @ [0-9]+
    " \"" quoted "\" \"" agent @ quoted "\"\n";
