VALUE: &str = "{{" ' '* name @ [a-z_]+ ' '* "}}";
BLOCK: &str = "{%" ' '* name @ [a-z_]+ ' '* "%}";
skip "{#" until("#}");
TEXT = unmatched;
