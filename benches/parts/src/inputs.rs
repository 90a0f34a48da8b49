//! Inputs of about a megabyte, made with seeded choices.

const SIZE: usize = 1 << 20;
const WORDS: [&str; 8] = ["index", "about", "static", "images", "search", "account", "api", "feed"];
const AGENTS: [&str; 4] = [
    "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0",
    "curl/8.5.0",
    "Go-http-client/1.1",
];

struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn pick<'a>(&mut self, options: &[&'a str]) -> &'a str {
        options[self.below(options.len())]
    }

    fn path(&mut self) -> String {
        (0..=self.below(4)).flat_map(|_| ["/", self.pick(&WORDS)]).collect()
    }
}

pub fn access_log() -> String {
    let (mut dice, mut text) = (Dice(1), String::new());
    while text.len() < SIZE {
        let client = [(); 4].map(|()| dice.below(256).to_string()).join(".");
        let user = dice.pick(&["-", "-", "-", "admin"]);
        let time = format!("10/Feb/2025:13:{:02}:{:02} +0000", dice.below(60), dice.below(60));
        let request = format!("{} {} HTTP/1.1", dice.pick(&["GET", "GET", "POST"]), dice.path());
        let (status, size) = (dice.pick(&["200", "200", "304", "404"]), dice.below(30_000));
        let referrer = if dice.below(2) == 0 { "-".into() } else { dice.path() };
        let agent = dice.pick(&AGENTS);
        text += &format!("{client} - {user} [{time}] {request:?} {status} {size} ");
        text += &format!("{referrer:?} {agent:?}\n");
    }
    text
}

/// Words, with a tag after `spacing` bytes on average.
pub fn template(spacing: usize) -> String {
    let (mut dice, mut text) = (Dice(2), String::new());
    while text.len() < SIZE {
        let end = text.len() + dice.below(2 * spacing);
        while text.len() < end {
            text.extend([dice.pick(&WORDS), dice.pick(&[" ", " ", " ", ", ", ".\n"])]);
        }
        let name = dice.pick(&WORDS);
        text += &dice.pick(&["{{ _ }}", "{{ _ }}", "{% _ %}", "{# _ #}"]).replace('_', name);
    }
    text
}
