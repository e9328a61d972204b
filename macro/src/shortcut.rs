//! A lexer's shortcut as a Rust function, in which each state is a `match` on the next byte.
//!
//! Rust has no `goto`. A state that only one step leads to is written at that step. The others
//! follow the root, each after a block that holds all those before it, so that `break` jumps
//! forwards. A jump backwards goes round the outer loop:
//!
//! ```text
//! 'back: loop {
//!     'to2: { 'to1: { match resume { 1 => break 'to1, _ => {} } root } 'again: loop { state 1 } }
//!     'again: loop { state 2 }
//! }
//! ```

use std::collections::BTreeSet;

use const_dfa_compiler::lexer::{KeywordTable, Node, Shortcut, Step, ranges};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

/// The function `shortcut`, for a block that imports the prelude.
pub fn function(Shortcut { nodes, keywords }: &Shortcut) -> TokenStream {
    let mut ways = vec![0; nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        for target in node.targets() {
            ways[target] += 1 + usize::from(target == index);
        }
    }
    let mut writer = Writer {
        nodes,
        ways: &ways,
        head: 0,
        resumed: BTreeSet::new(),
    };
    let root = writer.root();
    let shared = (0..nodes.len()).filter(|&index| ways[index] > 1);
    let shared = Vec::from_iter(shared.map(|index| (label(index), writer.head(index))));
    let (indices, labels) = (&writer.resumed, writer.resumed.iter().copied().map(label));
    let first = quote!(match resume { #(#indices => break #labels,)* _ => {} } #root);
    let body = (shared.iter()).fold(
        first,
        |before, (label, state)| quote!(#label: { #before } #state),
    );
    let keywords = keywords.as_ref().map(table);
    quote! {
        #[inline(always)]
        fn shortcut(text: &[u8], start: usize, partial: bool) -> Result<Lexed, usize> {
            #keywords
            let (mut at, mut resume) = (start, 0);
            'back: loop { #body }
        }
    }
}

fn table(keywords: &KeywordTable) -> TokenStream {
    let table = keywords.get();
    let (width, bits, multiplier) = (table.width, table.bits, table.multiplier);
    let [displacements, entries] = [table.displacements, table.entries].map(Literal::byte_string);
    let ignores_case = table.ignores_case;
    quote! {
        const KEYWORDS: Keywords<'static> = Keywords {
            width: #width, bits: #bits, multiplier: #multiplier, ignores_case: #ignores_case,
            displacements: #displacements, entries: #entries,
        };
    }
}

struct Writer<'a> {
    nodes: &'a [Node],
    /// How many steps lead to each node. One from the node itself counts twice.
    ways: &'a [usize],
    /// The shared node, or the root, that is being written.
    head: usize,
    /// The nodes that some step jumps back to.
    resumed: BTreeSet<usize>,
}

impl Writer<'_> {
    fn root(&mut self) -> TokenStream {
        // A list of single bytes becomes a jump table, where ranges would be tried one by one.
        let cases = self.nodes[0].cases.iter().map(|(bytes, step)| {
            let (bytes, step) = (bytes.iter().copied().map(byte), self.step(*step));
            quote!(Some(#(#bytes)|*) => #step,)
        });
        quote! {
            match text.get(at) {
                #(#cases)*
                Some(_) => return Ok(Lexed::Unmatched(at)),
                None => return Ok(Lexed::End(at)),
            }
        }
    }

    fn head(&mut self, index: usize) -> TokenStream {
        self.head = index;
        let node = self.node(index);
        quote!('again: loop { #node })
    }

    fn node(&mut self, index: usize) -> TokenStream {
        let Node {
            run,
            cases,
            otherwise,
        } = &self.nodes[index];
        let otherwise = self.step(*otherwise);
        if cases.is_empty() && run.is_empty() {
            return otherwise;
        }
        let run = (!run.is_empty()).then(|| {
            let (first, last) = (
                run.iter().map(|it| byte(it.0)),
                run.iter().map(|it| byte(it.1)),
            );
            quote!(at = skip_ranges(text, at, &[#((#first, #last)),*]);)
        });
        let cases = cases.iter().map(|(bytes, step)| {
            let ranges = ranges(bytes).into_iter().map(|(first, last)| {
                let (last, first) = ((last != first).then(|| byte(last)).into_iter(), byte(first));
                quote!(#first #(..=#last)*)
            });
            let step = self.step(*step);
            quote!(Some(#(#ranges)|*) => #step,)
        });
        quote!(#run match text.get(at) { #(#cases)* None if partial => return Err(at), _ => #otherwise })
    }

    /// An expression that ends only by a jump.
    fn step(&mut self, step: Step) -> TokenStream {
        let target = match step {
            Step::To(target) => target,
            Step::Accept(rule) => return quote!(return Ok(Lexed::Token(#rule, start, at))),
            Step::LookUp(rule) => {
                return quote!(return Ok(Lexed::Token(KEYWORDS.rule(text, start, at, #rule), start, at)));
            }
            Step::Reject | Step::Defer => return quote!(return Err(at)),
        };
        let (label, head) = (label(target), self.head);
        let jump = match target {
            _ if self.ways[target] == 1 => self.node(target),
            _ if target > head => quote!(break #label),
            _ if target == head => quote!(continue 'again),
            _ => {
                self.resumed.insert(target);
                quote!(resume = #target; continue 'back)
            }
        };
        quote!({ at += 1; #jump })
    }
}

fn byte(byte: u8) -> Literal {
    Literal::u8_unsuffixed(byte)
}

fn label(index: usize) -> Lifetime {
    Lifetime::new(&format!("'to{index}"), Span::call_site())
}
