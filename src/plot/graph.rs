//! The lines of one pen as a graph.
//!
//! Ends that differ only by rounding become one vertex. A closed figure is also joined to whatever
//! touches it with an end or a corner, which saves a trail. Lines that merely cross are not joined.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use glam::DVec2;

use super::line::Line;
use super::quadtree::Quadtree;

pub(super) struct Graph {
    pub(super) points: Vec<DVec2>,
    pub(super) edges: Vec<[u32; 2]>,
    /// A union-find forest of the connected pieces.
    parents: Vec<u32>,
}

impl Graph {
    pub(super) fn new(lines: &[Line], page: DVec2, noise: f64) -> Self {
        let mut welder = Welder { cells: HashMap::with_capacity(lines.len()), points: Vec::new(), noise };
        let edges: Vec<_> = lines.iter().map(|line| [line.a, line.b].map(|end| welder.vertex(end))).collect();
        let parents = (0..welder.points.len() as u32).collect();
        let mut graph = Self { points: welder.points, edges, parents };
        graph.edges.retain(|[a, b]| a != b);
        for index in 0..graph.edges.len() {
            let [a, b] = graph.edges[index].map(|vertex| graph.piece(vertex));
            graph.parents[a.max(b)] = a.min(b) as u32;
        }
        graph.join_touching(page, noise);
        graph
    }

    /// The vertex that stands for the connected piece that `vertex` is in.
    pub(super) fn piece(&mut self, vertex: u32) -> usize {
        let mut vertex = vertex as usize;
        while self.parents[vertex] as usize != vertex {
            self.parents[vertex] = self.parents[self.parents[vertex] as usize];
            vertex = self.parents[vertex] as usize;
        }
        vertex
    }

    /// The vertices where an odd number of edges meet. A trail must end at each.
    pub(super) fn odd_vertices(&self) -> Vec<u32> {
        let mut odd = vec![false; self.points.len()];
        for &vertex in self.edges.as_flattened() {
            odd[vertex as usize] ^= true;
        }
        (0..).zip(odd).filter_map(|(vertex, odd)| odd.then_some(vertex)).collect()
    }

    /// Splits an edge at a vertex that lies on it, where that ties a closed piece to another piece.
    fn join_touching(&mut self, page: DVec2, noise: f64) {
        let mut open = vec![false; self.points.len()];
        for vertex in self.odd_vertices() {
            open[self.piece(vertex)] = true;
        }
        let mut vertices = 0..self.points.len() as u32;
        if vertices.clone().all(|v| self.piece(v) == 0) || vertices.all(|v| open[self.piece(v)]) {
            return;
        }

        let line = |a: usize, b: usize| Line { a: self.points[a], b: self.points[b], sag: 0.0, pen: 0 };
        let lines: Vec<Line> = self.edges.iter().map(|&[a, b]| line(a as usize, b as usize)).collect();
        let mut tree = Quadtree::new(page);
        (0..lines.len()).for_each(|index| tree.insert(&lines, index));
        let mut splits = Vec::new();
        for vertex in 0..self.points.len() as u32 {
            let point = self.points[vertex as usize];
            tree.any_near(&Line { a: point, b: point, sag: 0.0, pen: 0 }, noise, &mut |edge| {
                if lines[edge].distance_squared(point) <= noise * noise {
                    let (a, b) = (self.piece(vertex), self.piece(self.edges[edge][0]));
                    if a != b && !(open[a] && open[b]) {
                        self.parents[a] = b as u32;
                        open[b] |= open[a];
                        splits.push((edge, lines[edge].a.distance(point), vertex));
                    }
                }
                false
            });
        }
        // Farthest first, so that each split leaves the rest of them on the edge's first part.
        splits.sort_by(|a, b| b.1.total_cmp(&a.1));
        for (edge, _, vertex) in splits {
            let end = std::mem::replace(&mut self.edges[edge][1], vertex);
            self.edges.push([vertex, end]);
        }
    }
}

/// Numbers points, giving one number to those that share a tiny cell or nearly do.
struct Welder {
    cells: HashMap<u64, u32>,
    points: Vec<DVec2>,
    noise: f64,
}

impl Welder {
    fn vertex(&mut self, point: DVec2) -> u32 {
        // Shifted, so that round coordinates fall inside cells and not between them.
        let cell = |point: DVec2| {
            let scaled = point / (4.0 * self.noise) + 0.5;
            (scaled.x as u64) << 32 | scaled.y as u64
        };
        let own = cell(point);
        let nudge = self.noise / 4.0;
        let corners = [(-nudge, -nudge), (-nudge, nudge), (nudge, -nudge), (nudge, nudge)];
        let beside = corners.iter().map(|&corner| cell(point + DVec2::from(corner))).filter(|&c| c != own);
        let found = beside.filter_map(|cell| self.cells.get(&cell).copied()).min();
        match (self.cells.entry(own), found) {
            (Entry::Occupied(entry), _) => *entry.get(),
            (Entry::Vacant(_), Some(vertex)) => vertex,
            (Entry::Vacant(entry), None) => {
                self.points.push(point);
                *entry.insert(self.points.len() as u32 - 1)
            }
        }
    }
}
