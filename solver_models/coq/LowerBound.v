(* The lower bound: what is proved, and every definition that Statements.v does not have.
   The network is G. An input is a forest E in it, of degree at most Δ, whose edges are to be colored. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Edgecert Require Import Statements.

Section LowerBound.
Context {X : vertex_set} {g : graph}.
Implicit Types (E : rel V) (black : V -> bool) (u v w : V).

Definition is_input E := [/\ simple E, on_every_edge E G, every v, degree E v <= Δ & forall c, ~~ is_cycle E c].

(* After T rounds, a vertex knows the input neighbors of each vertex within distance T. From that view and its own
   name, an algorithm gives a color to the edge to each neighbor. It may know all of G and all names in advance. *)
Definition view T E v := [seq neighbors E u | u <- ball G T v].
Definition algorithm := V -> seq (seq V) -> V -> nat.
Definition solves (A : algorithm) T k := forall E, is_input E ->
  let color v := A v (view T E v) in
  (forall v w, E v w -> color v w < k /\ color v w = color w v) /\ forall v, uniq (map (color v) (neighbors E v)).

Definition is_host black :=
  [&& simple G, 3 <= Δ, every v, degree G v == 2 * Δ - 1 & on_every_edge G (fun u v => black u != black v)].
(* Without an edge, its ends are more than k−2 apart. *)
Definition without u v : rel V := fun a b => G a b && ((a, b) \notin [:: (u, v); (v, u)]).
Definition girth_at_least k := on_every_edge G (fun u v => v \notin ball (without u v) (k - 2) u).

Definition too_few_rounds black T :=
  [&& is_host black, 0 < size vertices & girth_at_least (2 * T + 6)] ⟹ forall A, ~ solves A T (2 * Δ - 2).

(* The definitions are not empty: with one more color, or with as many rounds as the diameter, there is an algorithm. *)
Definition one_more_color black T := is_host black ⟹ exists A, solves A T (2 * Δ - 1).
Definition enough_rounds black T :=
  is_host black && (every u, every v, v \in ball G T u) ⟹ exists A, solves A T (2 * Δ - 2).
End LowerBound.
