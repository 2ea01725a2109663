//! `puzzlemill divide` and `puzzlemill multiply`

use snapbox::cmd::{Command, OutputAssert, cargo_bin};
use snapbox::{IntoData, str};

fn run(arguments: &[&str]) -> OutputAssert {
    Command::new(cargo_bin!("puzzlemill")).args(arguments).assert()
}

#[test]
fn a_division_is_drawn_as_on_paper() {
    run(&["divide", "--layout", "????? / ?x = ??x", "??? - ?? = ?", "", "??? - ??x = 0"])
        .success()
        .stdout_eq(
            str![[r"
????? / ?x = ??x (rem 0) [??? - ?? = ?, ??? - ??x = 0]
10176 / 96 = 106 (rem 0) [101 - 96 = 5, 576 - 576 = 0] / x=6

       ?0x           106
   -------       -------
?x ) ????x    96 ) 10176
      ??            96
     ---           ---
       ??x           576
       ??x           576
       ---           ---
         0             0

[1 solution]

"]]
            .raw(),
        );
}

#[test]
fn a_multiplication_is_drawn_with_its_shifts() {
    run(&["multiply", "--layout", "-d2,3,5,7", "??? * ?? = ?????", "????", "????"])
        .success()
        .stdout_eq(
            str![[r"
??? * ?? = ????? [????, ????]
775 * 33 = 25575 [2325, 2325]

  ???      775
*  ??    *  33
-----    -----
 ????     2325
????     2325
-----    -----
?????    25575

[1 solution]

"]]
            .raw(),
        );
}

#[test]
fn the_flags_of_solve_apply() {
    let rows = ["multiply", "AB * 3 = ??", "??", "--extra", "A = 2"];
    let with = |flags: &[&str]| run(&[&rows, flags].concat());
    with(&["--count"]).success().stdout_eq("9\n");
    with(&["--extra", "-B = -7", "--json", "--answer", "A + B"]).success().stdout_eq(
        "{\"digits\":{\"A\":2,\"B\":7},\"text\":\"27 * 3 = 81 [81] (2 = 2) (-7 = -7)\",\"answer\":9}\n",
    );
    with(&["--emit-rust"]).success().stdout_eq("...\n[..]pub fn numbers(&self)[..]\n...");
    with(&["--count", "--extra", "A = B"]).code(1).stdout_eq("0\n");
}

#[test]
fn a_row_that_cannot_line_up_is_named() {
    run(&["divide", "??5 / ? = ??", "?? - ?? = ?", "?6 - ?? = 0"]).code(2).stdout_eq("").stderr_eq(
        str![[r"
error: row 3 doesn't line up: the rows above bring down ?5
  |
1 | ?6 - ?? = 0
  | ^^
help: [..]

"]],
    );
}
