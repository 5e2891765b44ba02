(* Theorem 34, deterministic HSO, in the model of Rounds.v. The network joins each node to its hyperedges, and each
   node takes a hyperedge that no other takes. An identifier tells a node from a hyperedge. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Edgecert Require Import Statements Rounds.

Section Hypergraphs.
Context {X : vertex_set}.
Definition is_hypergraph (is_node : V -> bool) δ r E := on_every_edge E (fun v w => is_node v != is_node w)
  && every v, if is_node v then (degree E v == 0) || (δ <= degree E v) else degree E v <= r.
Definition deterministic_hso is_node n δ r x := [&& 0 < r < δ, 0 < x & n * r ^ x <= δ ^ x] ⟹
  exists A : local_algorithm V, forall E, is_network n n E -> is_hypergraph is_node δ r E ->
    let nodes := [seq v <- vertices | is_node v && (0 < degree E v)] in
    let takes v := A v (seen (4 * x + 2) E v) in
    all (fun v => E v (takes v)) nodes && uniq (map takes nodes).
End Hypergraphs.
