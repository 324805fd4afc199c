//! Policy tables as NumPy and R write them.

use foraging_lab::files::open;
use foraging_lab::measure::PolicySummary;
use proptest::prelude::*;
use proptest::sample::select;

use crate::imports::{policies, refusal};
use crate::seeded;

const NAMES: [&str; 4] = ["counter", "none", "unrewarded", "rewarded"];
const SEPARATORS: [&str; 13] =
    [" ", ",", ";", "\t", "|", ":", "  ", ", ", " & ", "::", "/", "\t\t", "§"];

fn savetxt(rows: &[[f64; 3]], in_header: &str, separator: &str) -> String {
    let mut text = format!("# Made on 2 May\n# {}\n", NAMES.join(in_header));
    for (index, [a, b, c]) in rows.iter().enumerate() {
        text += &[index as f64 + 1.0, *a, *b, *c].map(|x| format!("{x:.18e}")).join(separator);
        text += "\n";
    }
    text + "# 3 sights in all\n"
}

fn write_table(rows: &[[f64; 3]], separator: &str, quote: &str, has_row_names: bool) -> String {
    let mut text = NAMES.map(|name| format!("{quote}{name}{quote}")).join(separator) + "\n";
    for (counter, [a, b, c]) in (1..).zip(rows) {
        if has_row_names {
            text += &format!("{quote}{counter}{quote}{separator}");
        }
        text += &[f64::from(counter), *a, *b, *c].map(|x| x.to_string()).join(separator);
        text += "\n";
    }
    text
}

fn assert_reads_as(text: &str, rows: &[[f64; 3]]) {
    let mean = PolicySummary::of(&policies("", text.as_bytes())).mean;
    for (v, chances) in mean.iter().enumerate() {
        for (k, chance) in chances.iter().enumerate() {
            assert!((chance - rows[k.min(rows.len() - 1)][v]).abs() < 2e-7, "{v} {k} {text}");
        }
    }
}

#[test]
fn aligned_columns_decimal_commas_and_other_comment_marks_are_read() {
    for text in [
        "#  counter   none  unrewarded  rewarded\n         1  0.050       0.250     1.000\n",
        "% counter none unrewarded rewarded\n1 0.05 0.25 1\n",
        "#counter,none,unrewarded,rewarded\n1,0.05,0.25,1\n",
        "\"counter\" \"none\" \"unrewarded\" \"rewarded\"\n\"first row\" 1 0,05 0,25 1\n",
        "\"\",\"counter\",\"none\",\"unrewarded\",\"rewarded\"\n\"1\",1,0.05,0.25,1\n",
        "counter\t\tnone\t\tunrewarded\t\trewarded\n1\t\t1\t\t0.05\t\t0.25\t\t1\n",
        "counter;none;unrewarded;rewarded\n1;0,05;0,25;1;a note without a heading\n",
    ] {
        assert_reads_as(text, &[[0.05, 0.25, 1.0]]);
    }
}

#[test]
fn cells_that_may_have_shifted_are_refused() {
    for (text, cause) in [
        ("counter,none,unrewarded,rewarded\n1,1,0,1,0\n", "5 cells under 4 headings"),
        ("counter,none,unrewarded,rewarded\n1,0,1,0,1,0\n2,0,2,0,1,0\n", "6 cells under 4"),
        ("counter none unrewarded rewarded\n1 0 0 1\n2 0 1 % 1\n", "row 3: it has 5 cells"),
        ("counter n none unrewarded rewarded m\n1 0 0 1 1\n", "5 cells under 6 headings"),
        ("\"counter\";\"none\";\"unrewarded\";\"rewarded\"\n\"1\";1;0;1;NA\n", "rewarded must be"),
        ("# counter,none,unrewarded,rewarded\n1 0 7 1\n", "row 2: unrewarded must be"),
        ("1 0.05 0.25 1\n", "a policy table with the columns counter"),
        ("There is none left.\n", "not a run file"),
    ] {
        assert!(refusal("", text.as_bytes()).contains(cause), "{}", refusal("", text.as_bytes()));
    }
}

fn any_rows() -> impl Strategy<Value = Vec<[f64; 3]>> {
    let chance = || prop_oneof![Just(0.0), Just(1.0), 0.0..=1.0f64];
    prop::collection::vec((chance(), chance(), 0.01..0.99f64).prop_map(<[f64; 3]>::from), 1..5)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn savetxt_is_read_with_any_separators(
        rows in any_rows(),
        in_header in select(&SEPARATORS[..]),
        separator in select(&SEPARATORS[..]),
    ) {
        assert_reads_as(&savetxt(&rows, separator, separator), &rows);
        assert_reads_as(&savetxt(&rows, in_header, separator), &rows);
    }

    #[test]
    fn write_table_is_read_with_any_separator(
        rows in any_rows(),
        separator in select(&SEPARATORS[..]),
        quote in select(&["\"", ""][..]),
        has_row_names: bool,
    ) {
        assert_reads_as(&write_table(&rows, separator, quote, has_row_names), &rows);
    }

    #[test]
    fn any_text_is_refused_briefly_or_gives_chances(
        text in "(# )?counter[ ,;§]none[ ,;§]unrewarded[ ,;§]rewarded\n([ ,;§\"#%\n\x1f]|1|0|0\\.5|none){0,30}",
    ) {
        match open("", text.as_bytes()) {
            Ok(_) => {
                let mean = PolicySummary::of(&policies("", text.as_bytes())).mean.concat();
                prop_assert!(mean.iter().all(|chance| (0.0..=1.0).contains(chance)));
            }
            Err(cause) => prop_assert!(cause.len() < 300 && !cause.contains('\n')),
        }
    }
}
