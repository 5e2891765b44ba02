(* What is proved, and every definition that it needs. Theorems.v proves each statement for all values of its
   parameters; no other file has to be read. A premise is a boolean, so Coq can evaluate it on a given graph.

   [a == b] tests equality, [~~] is "not", and [[&& a, b & c]] is "a and b and c". Subtraction stops at 0.
   [[seq f x | x <- s & p x]] lists f x for the x in s with p x, and [uniq s] says that s has no repeats.
   [all p s] and [has p s] say that p holds for each, or for some, member of s. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq path div.

Record statement := Statement { premise : bool; conclusion : Prop }.
Notation "p ⟹ q" := (Statement p q) (at level 99, q at level 200).
Definition holds s := premise s -> conclusion s.

Class vertex_set := { V : eqType; vertices : seq V; once : uniq vertices; listed : forall v, v \in vertices }.
Notation "'every' v , p" := (all (fun v => p) vertices) (at level 200, v name).
Fixpoint subsets {T} (s : seq T) := if s is x :: t then subsets t ++ map (cons x) (subsets t) else [:: [::]].

(** * Graphs: a set E of edges is a relation on the vertices *)
Section Graphs.
Context {X : vertex_set}.
Implicit Types (E : rel V) (u v w r : V).

Definition neighbors E v := [seq w <- vertices | E v w].
Definition degree E v := size (neighbors E v).
Definition on_every_edge E (p : rel V) := every u, all (p u) (neighbors E u).
Definition simple E := on_every_edge E (fun u v => E v u && (u != v)).
Definition one_step E (s : seq V) := [seq w <- vertices | (w \in s) || has (fun v => E v w) s].
Definition ball E k v := iter k (one_step E) [:: v].
Definition component E v := ball E (size vertices) v.
Definition distance E r v := find (fun k => v \in ball E k r) (iota 0 (size vertices).+1).
Definition level E r k := [seq v <- component E r | distance E r v == k].
Definition side E r (is_odd : bool) := [seq v <- component E r | odd (distance E r v) == is_odd].
Definition connected_to E r := let s := component E r in on_every_edge E (fun u _ => u \in s).
(* A component is a tree if it has fewer edges than vertices. *)
Definition is_tree E r := sumn (map (degree E) (component E r)) < 2 * size (component E r).
Definition is_cycle E (c : seq V) := [&& 3 <= size c, uniq c & cycle E c].

(** * Hall's theorem: each vertex wants some numbers, as a half wants the edges that it proposes to *)
Variable wants : V -> seq nat.
Definition served (s : seq V) (gets : V -> nat) := uniq (map gets s) && all (fun v => gets v \in wants v) s.
Definition hall_condition := all (fun s => size s <= size (undup (flatten (map wants s)))) (subsets vertices).
Definition hall_theorem := true ⟹ (exists gets, served vertices gets) <-> hall_condition.

Definition compete : rel V := fun u v => has (fun e => e \in wants v) (wants u).
Definition hall_graph (s : seq V) gets := served s gets && every u, has (fun v => gets v \in wants u) s ==> (u \in s).
(* With λ = d/ρ > 1 and λ^x at least the number of vertices, each lies in a Hall graph within distance x. *)
Definition hall_radius d ρ x :=
  let proposals := flatten (map wants vertices) in
  [&& 0 < ρ < d, 0 < x, size vertices * ρ ^ x <= d ^ x, every v, d <= size (wants v)
    & all (fun e => count_mem e proposals <= ρ) proposals]
  ⟹ forall v, exists s gets, [&& v \in s, all (fun u => u \in ball compete x v) s & hall_graph s gets].

(* Shattering. An edge is awarded to someone, unless the coins hold it back or a starved vertex cancels its award. *)
Definition starved τ (held : seq nat) v := count (fun e => e \in held) (wants v) < τ.
Definition unawarded τ held e := (e \in held) || has (fun v => starved τ held v && (e \in wants v)) vertices.
(* Whatever is held back, each vertex keeps τ = ⌈√(dρ)⌉ proposals to unawarded edges, and these can serve all. *)
Definition shattering_invariant d ρ τ held :=
  let proposals := flatten (map wants vertices) in
  [&& 0 < ρ < d, (τ - 1) * (τ - 1) < d * ρ <= τ * τ, every v, d <= size (wants v)
    & all (fun e => count_mem e proposals <= ρ) proposals]
  ⟹ (every v, τ <= count (unawarded τ held) (wants v)) /\
     exists gets, served vertices gets && every v, unawarded τ held (gets v).
End Graphs.

(** * Edge colorings: φ u v is the color of the edge uv, and 0 stands for none *)
Class graph {X : vertex_set} := { G : rel V; Δ : nat }.
Section Colorings.
Context {X : vertex_set} {g : graph}.
Implicit Types (φ ψ : V -> V -> nat) (u v w r : V).

Definition is_graph := [&& simple G, 3 <= Δ & every v, degree G v <= Δ].
Definition full v := degree G v == Δ.
Definition spare := 2 * Δ - 2.
Definition palette := iota 1 spare.
Definition colors φ v := [seq c <- map (φ v) (neighbors G v) | c != 0].
Definition shown φ (s : seq V) := [seq c <- palette | has (fun v => c \in colors φ v) s].
Definition proper k φ := on_every_edge G (fun u v => (φ u v == φ v u) && (φ u v <= k)) && every v, uniq (colors φ v).
Definition uncolored φ : rel V := fun u v => G u v && (φ u v == 0).
Definition completes ψ φ := proper spare ψ && on_every_edge G (fun u v => (ψ u v != 0) && (φ u v \in [:: 0; ψ u v])).
Definition extendable φ := exists ψ, completes ψ φ.

(* The uncolored component of r is a tree of full vertices, whose sides show complementary halves of the palette. *)
Definition blocked φ r :=
  let one := shown φ (side (uncolored φ) r true) in let other := shown φ (side (uncolored φ) r false) in
  [&& is_tree (uncolored φ) r, all full (component (uncolored φ) r)
    & has (fun half => [&& size half == Δ - 1, all (mem half) one & ~~ has (mem half) other]) (subsets palette)].
Definition obstruction_theorem φ := is_graph && proper spare φ ⟹ extendable φ <-> every r, ~~ blocked φ r.

(* The paper's Lemmas 12, 14, 6 and 15, each for a coloring whose uncolored edges are one component, that of r. *)
Definition one_gap φ r := [&& is_graph, proper spare φ & connected_to (uncolored φ) r].
Definition colorful φ s := Δ <= size (shown φ s).
Definition star_lemma φ r :=
  [&& one_gap φ r, colors φ r == [::], on_every_edge (uncolored φ) (fun u v => r \in [:: u; v])
    & colorful φ (neighbors G r)] ⟹ extendable φ.
Definition colorful_side φ r is_odd := one_gap φ r && colorful φ (side (uncolored φ) r is_odd) ⟹ extendable φ.
Definition colorful_level φ r k :=
  [&& one_gap φ r, all full (component (uncolored φ) r) & colorful φ (level (uncolored φ) r k)] ⟹ extendable φ.
Definition leaves_on_one_level φ r k :=
  let tips := [seq v <- vertices | degree (uncolored φ) v == 1] in
  [&& one_gap φ r, tips == level (uncolored φ) r k & colorful φ tips] ⟹ extendable φ.
Definition low_degree φ r := ~~ all full (component (uncolored φ) r).
Definition any_cycle φ r c := one_gap φ r && (is_cycle (uncolored φ) c || low_degree φ r) ⟹ extendable φ.
Definition even_cycle φ r c :=
  one_gap φ r && (is_cycle (uncolored φ) c && ~~ odd (size c) || low_degree φ r) ⟹ extendable φ.

(* Lemma 25. From φ to ψ, colored edges switch to the spare color: at the leaves u and w just ux may, if it is to. *)
Definition switched φ ψ u x w (is_to : bool) :=
  [&& one_gap ψ u, proper spare.-1 φ, u != w, G u x && (φ u x != 0),
      all (fun v => full v && (degree (uncolored φ) v == 1)) [:: u; w],
      on_every_edge G (fun a b => (ψ a b == φ a b) || (φ a b != 0) && (ψ a b == spare)),
      all (fun v => ψ u v == if is_to && (v == x) then spare else φ u v) (neighbors G u)
    & all (fun v => ψ w v == φ w v) (neighbors G w)].
Definition alike φ u w := shown φ [:: u] == shown φ [:: w].
Definition two_leaf_switch φ ψ u x w := switched φ ψ u x w (alike φ u w) ⟹ extendable ψ.
Definition level_switch φ ψ u x w r k :=
  let s := level (uncolored ψ) r k in
  [&& u \in s, w \in s & switched φ ψ u x w (~~ colorful φ s)] ⟹ colorful ψ s /\ extendable ψ.
End Colorings.

(** * Routes to a matching M of E: hop v is the next vertex on the way from v, or the mate of v *)
Class routing {X : vertex_set} := { M : rel V; hop : V -> V }.
Section Routes.
Context {X : vertex_set} {m : routing} (E : rel V).

Definition is_matching := [&& simple M, on_every_edge M E & every v, degree M v <= 1].
Definition matched v := has (M v) vertices.
Definition hops v := if matched v then 0 else if has matched (neighbors E v) then 1 else 2.
Definition routed v := E v (hop v) && if matched v then M v (hop v) else hops (hop v) < hops v.
Definition has_routes := every v, (0 < degree E v) ==> routed v.
Definition maximal := on_every_edge E (fun u v => matched u || matched v).
Definition two_ruling := on_every_edge E (fun u v => (hops u < 2) || (hops v < 2)).
Definition routes_exist := simple E && is_matching && (maximal || two_ruling) ⟹
  forall v, 0 < degree E v -> exists2 w, E v w & if matched v then M v w else hops w < hops v.
(* The two ends of the edge of M to which v proposes, and how many vertices may propose to that edge. *)
Definition target v := let a := iter (hops v) hop v in [seq w <- vertices | (w == a) || M a w].
Definition load v := count (fun u => (0 < degree E u) && (target u == target v)) vertices.
Definition most_load D := if maximal then 2 * D - 2 else 2 * (1 + (D - 2) + (D - 2) ^ 2).
Definition routing_below D := [&& simple E, 3 <= D, every v, degree E v < D, is_matching & has_routes].
Definition load_of_an_edge D v := routing_below D ⟹ load v <= most_load D < D * (D - 1) ^ 3 %/ 2.
Definition degree_exceeds_rank D v := routing_below D && maximal ⟹ D * load v * load v < 4 * D ^ 3.

(* Lemmas 28 and 24: if the winners won distinct edges, their first hops are disjoint. *)
Definition won (s : seq V) := [&& simple E, is_matching, all routed s & uniq (map target s)].
Definition moved_ruling_edges s := won s ⟹ uniq (s ++ map hop s).
Definition moved_matching s := won s && all (fun v => hops v < 2) s ⟹ uniq (s ++ map hop s).
End Routes.

(** * Clusters: each vertex has a depth, a parent unless that is 0, and the root of its tree *)
Class forest {X : vertex_set} := { root_of : V -> V; parent : V -> V; depth : V -> nat }.
Section Reduction.
Context {X : vertex_set} {g : graph} {f : forest}.

Definition power := 8.
Definition F : rel V := fun u v => (0 < depth u) && (parent u == v) || (0 < depth v) && (parent v == u).
Definition R : rel V := fun u v => G u v && ~~ F u v.
Definition all_roots := [seq v <- vertices | depth v == 0].
Definition is_forest := every v,
  if depth v is d.+1 then [&& G v (parent v), depth (parent v) == d & root_of (parent v) == root_of v] else root_of v == v.
Definition shortest_paths := on_every_edge G (fun u v => depth u <= (depth v).+1).
Definition roots_apart k := all (fun r => all (fun v => (0 < depth v) || (v == r)) (ball G k r)) all_roots.
Definition cluster r := [seq v <- vertices | root_of v == r].
Definition leaves r := [seq v <- cluster r | degree F v == 1].
Definition chord : rel V := fun u v => R u v && (root_of u == root_of v).
Definition hard r := all (fun v => full v && (degree chord v == 0)) (cluster r).
Definition hard_roots := filter hard all_roots.

Definition clustering_lemma k β :=
  [&& simple G, is_forest, shortest_paths, roots_apart k & every v, has (fun r => v \in ball G (k * β) r) all_roots]
  ⟹ all (fun r => all (mem (cluster r)) (ball G k./2 r) && all (fun v =>
       (v \in ball F (k * β) r) && all (mem (ball F (2 * (k * β)) v)) (cluster r)) (cluster r)) all_roots.
(* Lemma 18. Each vertex that has an edge has one in the forest. *)
Definition outside_degree :=
  [&& simple G, 0 < Δ, every v, degree G v <= Δ, is_forest, shortest_paths & roots_apart 2] ⟹ every v, degree R v < Δ.
Definition leaf_count r ρ :=
  [&& is_graph, is_forest, depth r == 0, 0 < ρ & all (fun v => (depth v < ρ) ==> (degree F v == Δ)) (cluster r)]
  ⟹ Δ * (Δ - 1) ^ (ρ - 1) <= size (leaves r).

(** * The reduction, profile "tight". The hard cluster of the root r has the winners [one r] and [two r] *)
Context {m : routing}.
Definition is_assignment (one two : V -> V) :=
  all (fun r => (one r \in leaves r) && (two r \in leaves r)) hard_roots
  && uniq (map (target R) (map one hard_roots ++ map two hard_roots)).
Definition phases_one_and_two := [&& is_graph, is_forest, shortest_paths, is_matching R & has_routes R].
Definition assignment_exists := phases_one_and_two && roots_apart power ⟹ exists one two, is_assignment one two.
Definition sixth_power := [&& phases_one_and_two, roots_apart 6 & maximal R] ⟹ exists one two, is_assignment one two.

Variables (φ : V -> V -> nat) (one two : V -> V) (reopened : rel V).
Definition colors_R := proper spare.-1 φ && on_every_edge G (fun u v => (φ u v == 0) == F u v).
(* Each cluster that is not hard, though all its vertices are full, uncolors a chord. *)
Definition reopens_chords := [&& simple reopened, on_every_edge reopened chord
  & all (fun r => [|| hard r, ~~ all full (cluster r) | has (fun v => 0 < degree reopened v) (cluster r)]) all_roots].
Definition switches v := if v == one (root_of v) then hard (root_of v) && alike φ v (two (root_of v)) else false.
Definition after_switch u v :=
  if reopened u v then 0 else if switches u && (hop u == v) || switches v && (hop v == u) then spare else φ u v.
Definition every_choice :=
  [&& phases_one_and_two, colors_R, is_assignment one two & reopens_chords]
  ⟹ proper spare after_switch /\ extendable after_switch.
End Reduction.

(** * The theorem *)
Definition reduction_is_correct {X : vertex_set} {g : graph} {f : forest} {m : routing} φ :=
  [&& phases_one_and_two, roots_apart power & colors_R φ] ⟹
  (exists one two, is_assignment one two) /\
  forall one two reopened, is_assignment one two -> reopens_chords reopened ->
    proper spare (after_switch φ one two reopened) /\ extendable (after_switch φ one two reopened).
