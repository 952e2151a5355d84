mod alphabet;
mod degrees;
mod diagnostic;
mod grammar;
mod limits;
mod named;
mod plot;
mod words;
