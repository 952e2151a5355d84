//! Random grammars for property tests.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// A word of these modules whose brackets balance.
pub fn word(modules: &'static [&'static str], longest: usize) -> BoxedStrategy<String> {
    let module = select(modules).prop_map(str::to_owned);
    let item = module.prop_recursive(2, 6, 3, |inner| {
        vec(inner, 0..3).prop_map(|items| format!("[{}]", items.concat()))
    });
    vec(item, 0..=longest)
        .prop_map(|items| items.concat())
        .boxed()
}

fn preset(axiom: &str, rules: &[String], keys: &str) -> String {
    format!(
        "axiom = '''{axiom} '''\nrules = '''\n{}\n'''\nangle = 35\nwidth = 8\n{keys}\n",
        rules.join("\n")
    )
}

fn rules(
    left_sides: &'static [&'static str],
    modules: &'static [&'static str],
) -> impl Strategy<Value = Vec<String>> {
    vec(
        (select(left_sides), word(modules, 6))
            .prop_map(|(left, right)| format!("{left} -> {right}")),
        1..6,
    )
}

pub const PLAIN: &[&str] = &["F", "F", "G", "X", "Y", "f", "+", "-"];

/// Rules with the same predecessor make it random.
pub fn context_free() -> impl Strategy<Value = String> {
    (word(PLAIN, 3), rules(&["F", "G", "X", "Y", "f"], PLAIN)).prop_map(|(axiom, rules)| {
        preset(
            &format!("FX{axiom}"),
            &rules,
            "angle_range = 20\nstep_range = 0.5",
        )
    })
}

fn curves() -> impl Strategy<Value = String> {
    const MODULES: &[&str] = &["F", "X", "(", ")", "O", "T", "+", "f"];
    rules(&["F", "X", "O", "(", "T"], MODULES)
        .prop_map(|rules| preset("FX(O", &rules, "alphabet = 'curves'\nangle_range = 30"))
}

fn context_sensitive() -> impl Strategy<Value = String> {
    const MODULES: &[&str] = &["F", "F", "G", "X", "+", "-", "f", "!", "%"];
    rules(
        &[
            "F",
            "X",
            "F < X",
            "F > X",
            "X < F > F",
            "FX",
            "FF",
            "+F",
            "G > [F]",
        ],
        MODULES,
    )
    .prop_map(|rules| preset("FXFF[+FX]G[F]X", &rules, "ignore = '+-'"))
}

fn parametric() -> impl Strategy<Value = String> {
    const MODULES: &[&str] = &[
        "F(x*0.7)",
        "F(x+1)",
        "A(x/2)",
        "A(random(1,2))",
        "+(x*20)",
        "&",
        "/(70)",
        "!(x)",
        "L(x)",
        "-",
        "f(x)",
        "{",
        "}",
        ".",
    ];
    let looks = [
        "",
        "interpretation = 'L(x) -> {+F(x)-f(x)-F(x)}'",
        "interpretation = ['L(x) : x > 0.6 -> G(x)[+L(x-1)]-F', 'A(x) -> F(x)']\ntropism = [0,-1]\nelasticity = 0.2",
    ];
    (
        rules(
            &[
                "F(x)",
                "A(x)",
                "A(x) : x > 0.8",
                "F(y) < A(x) : y >= x",
                "L(x)",
            ],
            MODULES,
        ),
        select(looks.to_vec()),
    )
        .prop_map(|(rules, look)| {
            preset(
                "F(1)A(1)[+L(1)]",
                &rules,
                &format!("{look}\ncamera = {{ yaw = 20 }}"),
            )
        })
}

pub fn any() -> impl Strategy<Value = String> {
    let look = select(vec![
        "",
        "trail = 0",
        "shrink = 0.5",
        "fit = 'final'\ngenerations = 3",
        "opacity = 0.5",
    ]);
    (
        prop_oneof![context_free(), curves(), context_sensitive(), parametric()],
        look,
    )
        .prop_map(|(preset, look)| preset + look)
}

#[test]
fn a_long_interpretation_within_the_limit_is_not_refused_by_its_forecast() {
    // It makes 3 * (2^19 - 1) modules, and the axiom is one more.
    let preset = "axiom = 'A(19)'\ninterpretation = 'A(n) : n > 0 -> A(n-1)fA(n-1)'";
    let prepared = |limit| {
        crate::support::growth(preset)
            .with_max_modules(limit)
            .prepare(0.0)
    };
    assert!(prepared(1_572_862).is_ok());
    assert!(prepared(1_572_861).is_err());
}
