//! The engine beside Randell's emulator, whose folder is named by `PUZZLEMILL_EMULATOR`.

mod compare;
mod scaling;

fn main() -> anyhow::Result<()> {
    println!("{:<46} {:>12} {:>12} {:>7}", "Work", "Puzzlemill", "Emulator", "Ratio");
    for compare::Row { work, ours, peer } in compare::compare()? {
        let peer = match peer {
            Some(peer) => format!("{:>12} {:>7.0}", micros(peer), peer / ours),
            None => format!("{:>12}", "absent"),
        };
        println!("{work:<46} {:>12} {peer}", micros(ours));
    }
    println!("\n{:<46} {:>12} {:>12} {:>7}", "Ten times the cards", "Once", "Tenfold", "Ratio");
    for (work, [once, tenfold]) in scaling::measure()? {
        println!("{work:<46} {:>12} {:>12} {:>7.1}", micros(once), micros(tenfold), tenfold / once);
    }
    Ok(())
}

fn micros(seconds: f64) -> String {
    format!("{:.2} µs", seconds * 1e6)
}
