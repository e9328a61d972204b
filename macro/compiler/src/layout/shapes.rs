//! Shapes, as the runtime's `Shapes` reads them.

use crate::description::{Value, fields};
use crate::plan::{Shape, Shapes};

const LANES: usize = 16;

pub(super) fn describe(fixed: &Shapes) -> Value {
    let (shapes, ranges) = (fixed.most_shapes(), fixed.most_ranges());
    let vectors = (fixed.len + fixed.shapes.len() - 1).div_ceil(LANES);
    let mut bounds = Vec::new();
    let mut possible = 0;
    for (index, of_length) in fixed.shapes.iter().enumerate() {
        possible |= usize::from(!of_length.is_empty()) << index;
        for slot in 0..shapes {
            // A length with fewer shapes repeats one.
            if let Some(shape) = of_length.get(slot).or(of_length.first()) {
                write_shape(&mut bounds, shape, ranges);
            }
            bounds.resize(
                (index * shapes + slot + 1) * vectors * ranges * 2 * LANES,
                0,
            );
        }
    }
    Value::of(
        "Shapes",
        fields![len: fixed.len, lengths: fixed.shapes.len(), possible: possible, shapes: shapes, vectors: vectors, ranges: ranges, bounds: bounds],
    )
}

fn write_shape(bounds: &mut Vec<u8>, shape: &Shape, ranges: usize) {
    // The position in each lane of each vector, as the runtime loads them.
    let len = shape.len();
    let half = if len < 8 { 4 } else { 8 };
    let vectors: Vec<Vec<usize>> = match len {
        ..LANES => vec![(0..half).chain(len - half..len).collect()],
        _ => (0..len)
            .step_by(LANES)
            .map(|at| (at.min(len - LANES)..).take(LANES).collect())
            .collect(),
    };
    for lanes in &vectors {
        for index in 0..ranges {
            // A lane with fewer ranges repeats one, and an unused lane holds 0.
            let range = |lane: usize| {
                let ranges = lanes.get(lane).map(|&position| &shape[position]);
                ranges.map_or((0, 0), |ranges| ranges[index % ranges.len()])
            };
            bounds.extend((0..LANES).map(|lane| range(lane).0 as u8));
            bounds.extend((0..LANES).map(|lane| (range(lane).1 - range(lane).0) as u8));
        }
    }
}
