(* The theorems of Rounds.v are trivial at any size that can be evaluated. These statements show that their premises
   can be met, and that their definitions accept and reject what they should. *)
From Coq Require Import NArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div.
From Edgecert Require Import Statements Rounds Hypergraphs Numbers.

Definition spaces_exist n := 0 < n ⟹ exists X : vertex_set, size vertices = n.
Definition start_exists {X : vertex_set} n c L D := sizes n c L D ⟹ exists T β, can_start n D T β.
Definition greedy_rounds {X : vertex_set} n c L D :=
  sizes n c L D ⟹ can_color n (D - 1) (64 * D ^ 4 + 4 * c * L) (2 * D - 3).

(* Algorithms are run on all networks with four identifiers. *)
Section Controls.
Let X := numbered 3%num.
Existing Instance X.
Let number (v : V) := index v vertices.
Let all_pairs : seq (V * V) := [seq e <- [seq (u, v) | u <- vertices, v <- vertices] | number e.1 < number e.2].
Let network (edges : seq (V * V)) : rel V := fun u v => ((u, v) \in edges) || ((v, u) \in edges).
Let succeeds A n D T k :=
  all (fun edges => if is_network n D (network edges) then colors_it A T k (network edges) else true) (subsets all_pairs).

(* A vertex colors all edges that it has seen, in order, each with the least free color. *)
Let first_fit : local_algorithm (V -> nat) := fun v view w =>
  let is_seen (e : V * V) := has (fun row => (row.1 == e.1) && (e.2 \in row.2) || (row.1 == e.2) && (e.1 \in row.2)) view in
  let meets (e e' : V * V) := has (fun u => u \in [:: e.1; e.2]) [:: e'.1; e'.2] in
  let add colored e := (e, find (fun c => ~~ has (fun old => meets e old.1 && (old.2 == c)) colored) (iota 0 6)) :: colored in
  sumn [seq own.2 | own <- foldl add [::] (filter is_seen all_pairs) & network [:: own.1] v w].
Let by_sum : local_algorithm (V -> nat) := fun v _ w => (number v + number w) %% 4.
Let by_the_far_end : local_algorithm (V -> nat) := fun _ _ w => number w.
Let by_the_larger_end : local_algorithm (V -> nat) := fun v _ w => maxn (number v) (number w).
Let star := network (take 3 all_pairs).

Definition right_ones := [::
  succeeds by_sum 4 3 0 4; succeeds first_fit 4 2 2 3; succeeds first_fit 2 3 0 1; succeeds first_fit 4 1 0 1;
  sizes 4 1 2 3; premise (core 4 3 0 8 3); premise (deterministic_hso predT 4 3 1 2);
  is_hypergraph (fun v => number v == 0) 3 1 star].
Definition wrong_ones := [::
  (* A color too few; the ends disagree; the only two edges at a vertex are alike. *)
  succeeds by_sum 4 3 0 3; succeeds by_the_far_end 4 3 0 4; succeeds by_the_larger_end 3 2 0 4;
  (* A round too few; a vertex too many; a degree too high; then δ is too large, and r too small. *)
  succeeds first_fit 4 2 1 3; succeeds first_fit 3 3 0 1; succeeds first_fit 4 2 0 1;
  is_hypergraph (fun v => number v == 0) 4 1 star; is_hypergraph (fun v => number v != 0) 1 2 star].
Definition controls := true ⟹ all id right_ones && ~~ has id wrong_ones.
End Controls.
