//! The search itself: a loop or a derivation for each level, with its steps inside.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::{bare, index, type_of, word_type};
use crate::graph::{Op, Width};
use crate::model::{Model, Place, Word};
use crate::plan::{Formula, Let, Operand, Program, Register, Relation, Step};

/// `solutions()`, which takes the puzzle's closures. Without a program there are no solutions.
pub fn search_function(model: &Model, program: Option<&Program>) -> TokenStream {
    let count = index(model.domains.len());
    let closures = model.closures.iter().enumerate().map(|(number, words)| {
        let (name, types) = (
            closure_name(number),
            words.iter().map(|word| type_of(word_type(model.base, word.places.len()).0)),
        );
        quote!(mut #name: impl ::core::ops::FnMut(#(#types),*) -> bool)
    });
    let writer = program.map(|program| Writer { model, program });
    let (tables, loops) = (writer.as_ref().map(Writer::tables), writer.as_ref().map(Writer::loops));
    quote! {
        pub fn solutions(#(#closures),*)
            -> rt::Solutions<Solution, impl ::core::ops::FnMut(&mut rt::Cursor<'_, #count>), #count>
        {
            #tables
            rt::Solutions::new(Solution::new, move |cursor| { #loops })
        }
    }
}

fn closure_name(number: usize) -> Ident {
    format_ident!("closure_{number}")
}

struct Writer<'a> {
    model: &'a Model,
    program: &'a Program,
}

impl Writer<'_> {
    fn set_width(&self) -> Width {
        Width::of_digit_set(self.program.base)
    }

    fn tables(&self) -> TokenStream {
        let reaches = self.program.reaches.iter().enumerate().map(|(number, table)| {
            let (name, digits) = (format_ident!("REACH_{number}"), bare(table.digits));
            let coefficients = table.coefficients.iter().map(|&coefficient| bare(coefficient));
            let reach = quote!(rt::Reach::new(#digits, &[#(#coefficients),*]));
            quote!(static #name: rt::LazyReach = rt::LazyReach::new(|| #reach);)
        });
        let lookups = self.program.lookups.iter().enumerate().map(|(number, table)| {
            let (name, set, length) =
                (format_ident!("ROOTS_{number}"), type_of(self.set_width()), index(table.len()));
            let sets = table.iter().map(|&set| bare(set));
            quote!(static #name: [#set; #length] = [#(#sets),*];)
        });
        reaches.chain(lookups).collect()
    }

    fn loops(&self) -> TokenStream {
        let levels = &self.program.levels;
        let first_loop =
            levels.iter().position(|level| level.derived.is_none()).unwrap_or(levels.len());
        let reject = |at: usize| if at < first_loop { quote!(return) } else { quote!(continue) };
        let digits = (0..levels.len()).map(|var| self.name(var));
        let mut inner = quote!(if cursor.found([#(#digits as u8),*]) { return; });
        for (at, level) in levels.iter().enumerate().rev() {
            let (name, var, reject) = (self.name(level.var), index(level.var), reject(at));
            let (among, steps) =
                (self.operand(level.among, self.set_width()), self.steps(&level.steps, &reject));
            inner = match level.derived {
                None => quote!(for #name in cursor.digits(#var, #among) { #steps #inner }),
                Some(digit) => {
                    let (digit, member) = (
                        self.operand(digit, Width::I64),
                        self.register(level.var, self.set_width()),
                    );
                    let check = quote!(if !rt::holds(#among, #member) { #reject; });
                    quote!(let #name = #digit; #check #steps #inner)
                }
            };
        }
        let reaches = (0..self.program.reaches.len()).map(|number| {
            let (local, global) =
                (format_ident!("reach_{number}"), format_ident!("REACH_{number}"));
            quote!(let #local = &*#global;)
        });
        let setup = self.steps(&self.program.setup, &quote!(return));
        quote!(#(#reaches)* #setup #inner)
    }

    fn steps(&self, steps: &[Step], reject: &TokenStream) -> TokenStream {
        let step = |step: &Step| match *step {
            Step::Let(step) => self.assignment(step),
            Step::Require(relation, register) => {
                let value = self.name(register);
                let zero = if self.program.widths[register] == Width::Big {
                    quote!(rt::BigInt::ZERO)
                } else {
                    quote!(0)
                };
                let fails = if relation == Relation::Zero {
                    quote!(#value != #zero)
                } else {
                    quote!(#value < #zero)
                };
                quote!(if #fails { #reject; })
            }
            Step::Call(number) => {
                let (closure, words) = (
                    closure_name(number),
                    self.model.closures[number].iter().map(|word| self.word(word)),
                );
                quote!(if !cursor.is_returning() && !#closure(#(#words),*) { #reject; })
            }
        };
        steps.iter().map(step).collect()
    }

    fn assignment(&self, Let { target, formula, width, .. }: Let) -> TokenStream {
        let value = match formula {
            Formula::Linear { sum, coefficient, term, constant } => {
                self.linear(sum, coefficient, term, constant, width)
            }
            Formula::Apply(op, operands) => self.operation(op, operands, width),
        };
        let (name, own) = (self.name(target), self.program.widths[target]);
        if own == width {
            return quote!(let #name = #value;);
        }
        let own = type_of(own);
        quote!(let #name: #own = rt::convert(#value);)
    }

    fn linear(
        &self,
        sum: Option<Register>,
        coefficient: i128,
        term: Register,
        constant: i128,
        width: Width,
    ) -> TokenStream {
        let number =
            |value: i128| if width == Width::Big { typed(value, width) } else { bare(value) };
        let sign = |value: i128| if value < 0 { quote!(-) } else { quote!(+) };
        let (term, size) = (self.register(term, width), number(coefficient.abs()));
        let term = if coefficient.abs() == 1 { term } else { quote!(#size * #term) };
        let mut value = sum.map(|sum| self.register(sum, width)).unwrap_or_default();
        value.extend((sum.is_some() || coefficient < 0).then(|| sign(coefficient)));
        value.extend(term);
        if constant != 0 {
            value.extend([sign(constant), number(constant.abs())]);
        }
        value
    }

    fn operation(&self, op: Op, operands: [Operand; 3], width: Width) -> TokenStream {
        let operands @ [a, b, _] = &operands.map(|operand| self.operand(operand, width));
        match op {
            Op::Product => quote!(#a * #b),
            Op::Both => quote!(#a & #b),
            Op::Least(table) | Op::Most(table) => {
                let (table, end) = (
                    format_ident!("reach_{table}"),
                    if matches!(op, Op::Least(_)) { quote!(least) } else { quote!(most) },
                );
                match width {
                    Width::I64 => quote!(#table.#end(#a)),
                    _ => quote!(#table.#end(#a as i64) as i128),
                }
            }
            Op::Lookup(table) => {
                let table = format_ident!("ROOTS_{table}");
                quote!(#table[#a as usize])
            }
            _ => {
                let (function, operands) =
                    (op.function().map(|name| format_ident!("{name}")), &operands[..op.arity()]);
                quote!(rt::#function(#(#operands),*))
            }
        }
    }

    fn word(&self, word: &Word) -> TokenStream {
        let (base, read) = (bare(self.model.base), word_type(self.model.base, word.places.len()).1);
        let places = word.places.iter().map(|place| match *place {
            Place::Var(var) => {
                let name = self.name(var);
                quote!(#name as u8)
            }
            Place::Fixed(digit) => bare(digit),
        });
        quote!(rt::#read(#base, &[#(#places),*]))
    }

    fn operand(&self, operand: Operand, width: Width) -> TokenStream {
        match operand {
            Operand::Const(value) => typed(value, width),
            Operand::Register(register) => self.register(register, width),
        }
    }

    /// A register's value in a type at least as wide as its own.
    fn register(&self, register: Register, width: Width) -> TokenStream {
        let (name, wanted) = (self.name(register), type_of(width));
        match self.program.widths[register] {
            Width::Big => quote!(#name.clone()),
            own if own == width => name.into_token_stream(),
            _ => quote!(#wanted::from(#name)),
        }
    }

    fn name(&self, register: Register) -> Ident {
        match self.model.symbols.get(register) {
            Some(symbol) if symbol.is_ascii_alphanumeric() => format_ident!("digit_{symbol}"),
            _ if register < self.model.domains.len() => format_ident!("place_{register}"),
            _ => format_ident!("v{}", register - self.model.domains.len()),
        }
    }
}

fn typed(value: i128, width: Width) -> TokenStream {
    let literal = match width {
        Width::I64 => Literal::i64_suffixed(value as i64),
        Width::I128 | Width::Big => Literal::i128_suffixed(value),
    };
    if width == Width::Big {
        quote!(rt::BigInt::from(#literal))
    } else {
        literal.into_token_stream()
    }
}
