//! A maximum-flow function as an eflow solver. To test your own code, replace `solve`.
//!
//!     rustc -O examples/rust/adapter.rs
//!     eflow fuzz --persistent --solver ./adapter
//!
//! In a crate, save it as examples/adapter.rs and use `cargo build --release --example adapter`.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufWriter, Write};

/// Nodes count from 1. An arc is its tail, its head and its capacity.
#[derive(Default)]
struct Network {
    nodes: usize,
    source: usize,
    sink: usize,
    arcs: Vec<(usize, usize, u64)>,
}

/// Shortest augmenting paths. Returns the value and each arc's flow.
fn solve(network: &Network) -> (u128, Vec<u64>) {
    // Residual arc 2i is arc i, and 2i + 1 is its reverse.
    let heads: Vec<usize> = network.arcs.iter().flat_map(|arc| [arc.1, arc.0]).collect();
    let mut residual: Vec<u64> = network.arcs.iter().flat_map(|arc| [arc.2, 0]).collect();
    let mut leaving = vec![vec![]; network.nodes + 1];
    (0..heads.len()).for_each(|arc| leaving[heads[arc ^ 1]].push(arc));
    let mut value = 0;
    loop {
        let mut reached_by = vec![None; network.nodes + 1];
        let mut queue = VecDeque::from([network.source]);
        while let (Some(node), None) = (queue.pop_front(), reached_by[network.sink]) {
            for &arc in &leaving[node] {
                if residual[arc] > 0 && reached_by[heads[arc]].is_none() && heads[arc] != network.source {
                    reached_by[heads[arc]] = Some(arc);
                    queue.push_back(heads[arc]);
                }
            }
        }
        let path: Vec<usize> = std::iter::successors(reached_by[network.sink], |arc| reached_by[heads[arc ^ 1]]).collect();
        let amount = match path.iter().map(|&arc| residual[arc]).min() {
            Some(amount) => amount,
            None => return (value, residual.into_iter().skip(1).step_by(2).collect()),
        };
        for arc in path {
            residual[arc] -= amount;
            residual[arc ^ 1] += amount;
        }
        value += u128::from(amount);
    }
}

fn answer(network: &Network, out: &mut impl Write) -> io::Result<()> {
    let (value, flows) = solve(network);
    writeln!(out, "s {value}")?;
    network.arcs.iter().zip(flows).try_for_each(|(arc, flow)| writeln!(out, "f {} {} {flow}", arc.0, arc.1))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut out = BufWriter::new(io::stdout().lock());
    let mut network = Network::default();
    for line in io::stdin().lock().lines() {
        match line?.split_whitespace().collect::<Vec<_>>()[..] {
            ["p", _, nodes, _] => network.nodes = nodes.parse()?,
            ["n", node, "s"] => network.source = node.parse()?,
            ["n", node, "t"] => network.sink = node.parse()?,
            ["a", tail, head, capacity] => network.arcs.push((tail.parse()?, head.parse()?, capacity.parse()?)),
            ["e"] => {
                answer(&std::mem::take(&mut network), &mut out)?;
                writeln!(out, "e")?;
                out.flush()?;
            }
            _ => {}
        }
    }
    // Without --persistent there is one instance, and no line "e".
    if network.nodes > 0 {
        answer(&network, &mut out)?;
    }
    Ok(out.flush()?)
}
