(* Rounds: what is proved, and every definition that Statements.v does not have.
   [vertices] is the space of identifiers, of which a network uses at most n. An algorithm may depend on that space,
   on n and on the bound D on the degrees, but it is chosen before the network. A vertex knows its neighbors' names
   from the start. After T rounds, it knows those of each vertex within distance T, and nothing else. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div.
From Edgecert Require Import Statements.

Section Rounds.
Context {X : vertex_set}.
Definition is_network n D E := [&& simple E, every v, degree E v <= D & count (fun v => 0 < degree E v) vertices <= n].
Definition seen T E v := [seq (u, neighbors E u) | u <- ball E T v].
Definition local_algorithm Output := V -> seq (V * seq V) -> Output.
Definition colors_it (A : local_algorithm (V -> nat)) T k E := let color v := A v (seen T E v) in
  on_every_edge E (fun v w => (color v w < k) && (color v w == color w v))
  && every v, uniq (map (color v) (neighbors E v)).
Definition can_color n D T k := exists A, forall E, is_network n D E -> colors_it A T k E.

(* There are at most n^c identifiers, and L is at least log n. *)
Definition sizes n c L D := [&& 3 <= D < n, n <= 2 ^ L, 0 < c & size vertices <= n ^ c].
Definition theorem_1 n c L D T := sizes n c L D ⟹
  can_color n (D - 1) T (2 * D - 3) -> can_color n D (T + 10 ^ 4 * (c * L + 1)) (2 * D - 2).
Definition fixed_degree n c L D := sizes n c L D ⟹ can_color n D (64 * D ^ 4 + 10 ^ 4 * (c * L + 1)) (2 * D - 2).
Definition all_sizes n D T := (3 <= D) && ((2 * D) ^ (2 * T + 6) <= n <= size vertices) ⟹
  forall A, ~ forall E, is_network n D E -> (forall c, ~~ is_cycle E c) -> colors_it A T (2 * D - 2) E.

(* In a start, each vertex learns its part of a forest of depth β, of a matching, and of a coloring φ of the rest. *)
Definition part_of {f : forest} {m : routing} (φ : V -> V -> nat) v :=
  (root_of v, parent v, depth v, neighbors M v, hop v, map (φ v) vertices).
Definition is_start {g : graph} {f : forest} {m : routing} φ β :=
  [&& phases_one_and_two, roots_apart power, colors_R φ & every v, depth v <= β].
Definition can_start n D T β := exists (P : local_algorithm _) f m φ, forall E, is_network n D E ->
  @is_start {| G := E; Δ := D |} (f E) (m E) (φ E) β /\ forall v, P v (seen T E v) = @part_of (f E) (m E) (φ E) v.
Definition core n D T β x := (3 <= D) && (2 * n <= (D - 1) ^ x) ⟹
  can_start n D T β -> can_color n D (T + (2 * x + 3) * (2 * β + 5)) (2 * D - 2).
End Rounds.

(* Both sides together: at a fixed degree, 2D−2 colors take Θ(log n) rounds. *)
Definition log_n_rounds D c := (3 <= D) && (0 < c) ⟹ exists a b large, forall (X : vertex_set) n L,
  large <= L -> 2 ^ L <= n < 2 ^ L.+1 -> n <= size vertices <= n ^ c ->
  can_color n D (a * L) (2 * D - 2) /\ ~ can_color n D (L %/ b) (2 * D - 2).
