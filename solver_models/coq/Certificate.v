(* What [check --formal] establishes: the run that a certificate's arrays stand for, and the conditions on it.
   Checker.v decides the conditions quickly. It need not be read, as Coq checks that each yes of it implies them. *)
From Coq Require Import NArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Edgecert Require Import Statements Numbers.

(** * A run of the reduction on the vertices 0 … last *)
Record run (last : N) := {
  (* Four sets of edges, each as the list of neighbors at every vertex. *)
  in_graph : vertex last -> seq (vertex last);
  in_matching : vertex last -> seq (vertex last);
  in_reopened : vertex last -> seq (vertex last);
  in_switched : vertex last -> seq (vertex last);
  max_degree : nat;
  trees : @forest (numbered last);
  next_hop : vertex last -> vertex last;
  first_winner : vertex last -> vertex last;
  second_winner : vertex last -> vertex last;
  first_colors : vertex last -> vertex last -> nat;
  final_colors : vertex last -> vertex last -> nat }.

Module Condition.
Inductive name :=
  | is_graph | is_forest | shortest_paths | is_matching | has_routes | colors_R | is_assignment | reopens_chords
  | roots_apart | switched_as_in_the_theorem | colors_complete_it.
Definition hypotheses :=
  [:: is_graph; is_forest; shortest_paths; is_matching; has_routes; colors_R; is_assignment; reopens_chords].
End Condition.

Section Meaning.
Variables (last : N) (r : run last).

Local Instance X : vertex_set := numbered last.
(* Over [vertex], as the evaluator would list all vertices anew for each mention of V. *)
Definition edges_in (lists : vertex last -> seq (vertex last)) : rel (vertex last) := fun u v => v \in lists u.
Local Instance graph_of : graph := {| G := edges_in (in_graph _ r); Δ := max_degree _ r |}.
Local Instance forest_of : forest := trees _ r.
Local Instance routing_of : routing := {| M := edges_in (in_matching _ r); hop := next_hop _ r |}.

Notation φ := (first_colors _ r).
Notation one := (first_winner _ r).
Notation two := (second_winner _ r).
Notation reopened := (edges_in (in_reopened _ r)).
Notation ψ := (after_switch φ one two reopened).

Definition meets condition :=
  match condition with
  | Condition.is_graph => is_graph
  | Condition.is_forest => is_forest
  | Condition.shortest_paths => shortest_paths
  | Condition.is_matching => is_matching R
  | Condition.has_routes => has_routes R
  | Condition.colors_R => colors_R φ
  | Condition.is_assignment => is_assignment one two
  | Condition.reopens_chords => reopens_chords reopened
  | Condition.roots_apart => roots_apart power
  | Condition.switched_as_in_the_theorem =>
      on_every_edge G (fun u v => (ψ u v == spare) == edges_in (in_switched _ r) u v)
  | Condition.colors_complete_it => completes (final_colors _ r) ψ
  end.

(* These are all of the theorem's hypotheses. *)
Definition theorem_applies := all meets Condition.hypotheses ⟹
  conclusion (every_choice φ one two reopened) /\ (meets Condition.roots_apart -> conclusion (reduction_is_correct φ)).
End Meaning.

Definition is_sound (checker : forall last, run last -> Condition.name -> bool) :=
  forall last r condition, checker last r condition -> meets last r condition.

(** * From the arrays to the run. An entry of −1 comes as a number past every index *)
Section Decoding.
Variable last : N.
Variables edges roots cluster depth parent_edge phase1_colors matching first_hop winners reopened switched colors : seq N.
Notation vertex := (vertex last).
Notation as_vertex := (as_vertex last).

Definition ends_of indices := let a := array edges in
  [seq (find_or N0 a (N.double e), find_or N0 a (N.succ_double e)) | e <- indices].

(* For each vertex, the other end of its edge in the list, or the vertex itself if that edge is not at it. *)
Definition across indices :=
  let other_end '(v, (a, b)) := if N.eqb a v then b else if N.eqb b v then a else v in
  as_map last (map other_end (zip (count_from N0 (size indices)) (ends_of indices))).

Definition neighbor_lists (ends : seq (N * N)) : vertex -> seq vertex :=
  let add table u v := Map.add (N.succ_pos u) (as_vertex v :: find_or [::] table u) table in
  let table := foldl (fun table '(u, v) => add (add table u v) v u) (Map.empty _) ends in
  fun v => find_or [::] table (sval v).

(* No depth or color of a run is as large as this cap, which keeps unary numbers short. *)
Definition unary x := N.to_nat (N.min x (2 * last + 2)).
Definition coloring values := let table := weights last edges values in fun u v => unary (table u v).

(* A row of [winners] belongs to the cluster of its first leaf. *)
Definition winner (root : vertex -> vertex) (column : N * N -> N) : vertex -> vertex :=
  let add table row := Map.add (N.succ_pos (sval (root (as_vertex row.1)))) (as_vertex (column row)) table in
  let table := foldl add (Map.empty _) (pairs winners) in
  fun r => find_or r table (sval r).

Definition decode : run last :=
  let beside := neighbor_lists (pairs edges) in
  let root := as_map last (map (find_or N0 (array roots)) cluster) in
  let depths := array depth in
  {| in_graph := beside;
     in_matching := neighbor_lists (ends_of matching);
     in_reopened := neighbor_lists (ends_of reopened);
     in_switched := neighbor_lists (ends_of switched);
     max_degree := foldr maxn 0 [seq size (undup (beside v)) | v <- numbers last];
     trees := @Build_forest (numbered last) root (across parent_edge) (fun v => unary (find_or N0 depths (sval v)));
     next_hop := across first_hop;
     first_winner := winner root fst;
     second_winner := winner root snd;
     first_colors := coloring phase1_colors;
     final_colors := coloring colors |}.
End Decoding.
