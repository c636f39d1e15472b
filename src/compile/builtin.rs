//! The names of the functions that the machine works out itself. The rest are in the prelude.

macro_rules! builtins {
    ($($builtin:ident $form:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Builtin { $($builtin,)* }

        impl Builtin {
            pub const ALL: &[Builtin] = &[$(Builtin::$builtin,)*];

            /// Its name, with the names of its values.
            pub fn form(self) -> &'static str {
                match self { $(Builtin::$builtin => $form,)* }
            }
        }
    };
}

// Those that give a number come first, and end with `SurplusRows`.
builtins! {
    Floating "floating(n)",
    Places "places(n)",
    LastPlace "last_place(n)",
    Gcd "gcd(a, b)",
    Floor "floor(n)",
    Root "root(n)",
    CubeRoot "cube_root(n)",
    RootTo "root_to(n, places)",
    CubeRootTo "cube_root_to(n, places)",
    Round "round(n, places)",
    Mod "mod(a, b)",
    FromDigits "from_digits(list)",
    Numerator "numerator(n)",
    Denominator "denominator(n)",
    LookUp "look_up(measure)",
    Count "count(list)",
    Sum "sum(list)",
    Findings "findings()",
    MatchedRows "matched_rows()",
    MissingRows "missing_rows()",
    SurplusRows "surplus_rows()",
    IsRegular "is_regular(n)",
    IsSquare "is_square(n)",
    IsCube "is_cube(n)",
    Terminates "terminates(n)",
    Decimal "decimal(n, digits)",
    ReadOff "read_off(n, near)",
    SchoolTable "school_table(name)",
    InAscii "in_ascii(measure)",
    InCuneiform "in_cuneiform(measure)",
    InMetric "in_metric(measure)",
    InUnits "in_units(measure, units)",
    Digits "digits(n)",
    Factors "factors(n)",
    Regulars "regulars(from, to)",
    Range "range(from, to)",
    First "first(n, list)",
    Distinct "distinct(list)",
    Ascending "ascending(list)",
    Descending "descending(list)",
}

impl Builtin {
    pub fn name(self) -> &'static str {
        self.form().split('(').next().unwrap_or("")
    }

    pub fn values(self) -> usize {
        if self.form().ends_with("()") { 0 } else { 1 + self.form().matches(',').count() }
    }

    pub fn named(name: &str) -> Option<Builtin> {
        Builtin::ALL.iter().copied().find(|builtin| builtin.name() == name)
    }

    #[inline(always)]
    pub fn gives_number(self) -> bool {
        self <= Builtin::SurplusRows
    }
}
