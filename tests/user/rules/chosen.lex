#![token(Kind)]
#![token_attr(non_exhaustive, doc = " Of a small language.")]
#![visibility(pub(crate))]
#![error_span(attempt)]
#![bom(skip)]
SPARE;
PAIR: (&str, Option<u8>) = key @ [a-z=]+ '=' (value @ [0-9]+ | [a-z]+);
QUOTED: usize = '"' body @ ([^ "\"\\"] | '\\' any)* '"' (tag @ [a-z]+)? => |lex, body, tag| {
    if tag.is_some() {
        lex.emit(Kind::Spare);
    }
    body.len()
};
TEXT = unmatched;
