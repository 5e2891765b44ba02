(* The theorem's hypotheses on the arrays of a certificate. An entry of −1 comes as a number past every index. *)
From Coq Require Import NArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Edgecert Require Import Statements Theorems Numbers.

Class certificate := {
  last : N; edges : seq N; roots : seq N; cluster : seq N; depth : seq N; parent_edge : seq N; phase1_colors : seq N;
  matching : seq N; first_hop : seq N; winners : seq N; reopened : seq N; switched : seq N; colors : seq N }.

(* That a run switched what the theorem does, and ended in a completion of that. *)
Definition as_recorded {X : vertex_set} {g : graph} ψ (switched : rel V) final :=
  [:: on_every_edge G (fun u v => (ψ u v == spare) == switched u v); completes final ψ].

Section Certificate.
Context {c : certificate}.

Definition ends_of indices := let a := array edges in
  flatten [seq [:: find_or N0 a (N.double e); find_or N0 a (N.succ_double e)] | e <- indices].
(* For each vertex, the other end of its edge in the list, or the vertex itself if that edge is not at it. *)
Definition across indices :=
  [seq if pair.2.1 == pair.1 then pair.2.2 else if pair.2.2 == pair.1 then pair.2.1 else pair.1
  | pair <- zip (map N.of_nat (iota 0 (size indices))) (pairs (ends_of indices))].

Instance X : vertex_set := numbered last.
Instance g : graph := let E := as_edges last edges in {| G := E; Δ := foldr maxn 0 (map (degree E) vertices) |}.
Instance f : forest := as_forest last (map (find_or N0 (array roots)) cluster) (across parent_edge) depth.
Instance m : routing := as_routing last (ends_of matching) (across first_hop).

Definition winner (f : forest) (column : N * N -> N) : V -> V :=
  let rows := [seq (root_of (as_vertex last row.1), as_vertex last (column row)) | row <- pairs winners] in
  fun r => head r [seq row.2 | row <- rows & row.1 == r].

(* Each parameter is worked out once, and handed on. *)
Definition with_run {T} (use : graph -> forest -> routing -> (V -> V -> nat) -> (V -> V) -> (V -> V) -> rel V -> T) :=
  let f := f in
  use g f m (as_coloring last edges phase1_colors) (winner f fst) (winner f snd) (as_edges last (ends_of reopened)).

Definition hypotheses := with_run (fun g f m φ one two reopened =>
  [:: is_graph; is_forest; shortest_paths; is_matching R; has_routes R; colors_R φ; is_assignment one two;
      reopens_chords reopened]).
Definition roots_are_apart := with_run (fun g f _ _ _ _ _ => roots_apart power).

Definition outcome := with_run (fun g f m φ one two reopened =>
  as_recorded (after_switch φ one two reopened) (as_edges last (ends_of switched)) (as_coloring last edges colors)).

Theorem every_choice_applies : all id hypotheses ->
  with_run (fun g f m φ one two reopened => conclusion (every_choice φ one two reopened)).
Proof.
case/and5P => ? ? ? ? /and5P [? ? ? ? _].
by apply: every_choice_holds; apply/and4P; split; first apply/and5P.
Qed.

Theorem reduction_applies : all id hypotheses -> roots_are_apart ->
  with_run (fun g f m φ _ _ _ => conclusion (reduction_is_correct φ)).
Proof.
case/and5P => ? ? ? ? /and5P [? ? _ _ _] ?.
by apply: reduction_is_correct_holds; apply/and3P; split; first apply/and5P.
Qed.
End Certificate.
