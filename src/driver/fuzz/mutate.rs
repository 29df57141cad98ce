//! Damages source text. Most changes keep its shape, so that it gets past the parser to the later phases.

use fastrand::Rng;

const NUMBERS: &str = "0 1 -1 2 255 256 65536 2147483647 -2147483648 4294967296 9223372036854775807 \
                       -9223372036854775808 18446744073709551615 $FFFFFFFFFFFFFFFF 1e308 1e-320 0.0 '' 'ab' nil [] #0";

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Word,
    Number,
    Space,
    Symbol,
}

fn class(byte: u8) -> Class {
    match byte {
        b'0'..=b'9' => Class::Number,
        b'a'..=b'z' | b'A'..=b'Z' | b'_' => Class::Word,
        _ if byte.is_ascii_whitespace() => Class::Space,
        _ => Class::Symbol,
    }
}

fn tokens(mut text: &[u8]) -> Vec<&[u8]> {
    let mut tokens = Vec::new();
    while let [first, rest @ ..] = text {
        let continues = |&&byte: &&u8| match (class(*first), class(byte)) {
            (Class::Symbol, _) => byte == b'=',
            (Class::Word, Class::Number) => true,
            (first, next) => first == next,
        };
        let (token, after) = text.split_at(1 + rest.iter().take_while(continues).count());
        tokens.push(token);
        text = after;
    }
    tokens
}

/// One change to `text`, perhaps with material from `donor`.
pub fn mutate(text: &[u8], donor: &[u8], random: &mut Rng) -> Vec<u8> {
    if text.is_empty() || donor.is_empty() {
        return [text, donor].concat();
    }
    let donor = if random.u8(..4) == 0 { donor } else { text };
    match random.u8(..20) {
        0 => text[..random.usize(..text.len())].into(),
        1 => rearrange(text.chunks(1).collect(), &[&[random.u8(..)], b"{", b"'", b"\0"], random),
        2..=3 => rearrange(tokens(text), &tokens(donor), random),
        4..=8 => {
            let [lines, others] = [text, donor].map(|it| it.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
            rearrange(lines, &others, random)
        }
        9..=11 => {
            let numbers: Vec<_> = NUMBERS.split(' ').map(str::as_bytes).collect();
            replace(tokens(text), Class::Number, &numbers, random)
        }
        choice => {
            let wanted = if choice < 14 { Class::Symbol } else { Class::Word };
            let others: Vec<_> = tokens(donor).into_iter().filter(|token| class(token[0]) == wanted).collect();
            replace(tokens(text), if choice == 14 { Class::Number } else { wanted }, &others, random)
        }
    }
}

fn rearrange<'a>(mut pieces: Vec<&'a [u8]>, others: &[&'a [u8]], random: &mut Rng) -> Vec<u8> {
    let (at, from) = (random.usize(..pieces.len()), random.usize(..others.len()));
    let length = random.usize(1..=4).min(random.usize(1..=4));
    let (end, run) = (pieces.len().min(at + length), &others[from..others.len().min(from + length)]);
    match random.u8(..8) {
        0 | 1 => drop(pieces.drain(at..end)),
        2 | 3 => drop(pieces.splice(at..at, run.iter().copied())),
        4 | 5 => drop(pieces.splice(at..end, run.iter().copied())),
        6 => drop(pieces.splice(at..at, pieces[at..end].repeat(random.usize(1..40)))),
        _ => pieces[at..end].reverse(),
    }
    pieces.concat()
}

fn replace<'a>(mut tokens: Vec<&'a [u8]>, wanted: Class, others: &[&'a [u8]], random: &mut Rng) -> Vec<u8> {
    let positions: Vec<_> = (0..tokens.len()).filter(|&at| class(tokens[at][0]) == wanted).collect();
    if let (Some(at), Some(other)) = (random.choice(positions), random.choice(others)) {
        tokens[at] = other;
    }
    tokens.concat()
}
