//! Where the two lex differently, as `docs/coming-from-logos.md` lists it.

mod carriage_return {
    lexgen_beside_logos::under_both! {
        pub enum Token {
            #[regex("a(?mR:$)")]
            Last,
        }
    }

    #[test]
    fn a_partial_lexer_waits_for_one_more_character() {
        assert_eq!(theirs::items("a\r", true)[0], "Ok(Last) at 0..1");
        assert_eq!(ours::items("a\r", true), ["end at 0..0 with ()"]);
        assert_eq!(ours::items("a\r\n", true), theirs::items("a\r\n", true));
    }
}

mod end_of_text {
    lexgen_beside_logos::under_both! {
        pub enum Token {
            #[regex("a$")]
            Last,
        }
    }

    #[test]
    fn the_end_of_a_partial_input_is_not_the_end() {
        assert_eq!(theirs::items("a", true)[0], "Ok(Last) at 0..1");
        assert_eq!(ours::items("a", true), ["end at 0..0 with ()"]);
    }
}

mod beside_look_ahead {
    lexgen_beside_logos::under_both! {
        pub enum Token {
            #[regex("[ab]a")]
            Pair,
            #[regex("aa(?m:$)", priority = 9)]
            Last,
        }
    }

    #[test]
    fn a_partial_lexer_does_not_wait_after_a_finished_match() {
        assert_eq!(theirs::items("ba", true), ["end at 0..0 with ()"]);
        assert_eq!(ours::items("ba", true)[0], "Ok(Pair) at 0..2");
    }
}

mod folded_keyword {
    lexgen_beside_logos::under_both! {
        pub enum Token {
            #[token("set", ignore(case))]
            Set,
            #[regex("[a-zA-Z]+")]
            Name,
        }
    }

    #[test]
    fn an_unfinished_one_is_an_error_of_one_character() {
        assert_eq!(theirs::items("ſea", false)[0], "Err(()) at 0..3");
        assert_eq!(ours::items("ſea", false)[0], "Err(()) at 0..2");
        assert_eq!(ours::items("ſet", false), theirs::items("ſet", false));
    }
}
