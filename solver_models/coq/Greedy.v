(* The greedy problem: 2D−1 colors in O(D⁴ + log n) rounds, by first fit on the edges. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div zify.
From Edgecert Require Import Statements Rounds Counting Graphs HighGirth Locality Symmetry.
Set Implicit Arguments.
Unset Strict Implicit.

Section Greedy.
Context {X : vertex_set}.
Variables (D bits : nat).
Implicit Types (E O : rel V) (u v w : V) (e : V * V).

(* An edge is the pair of its ends in order, and lives at the first. *)
Definition edge u v := if name u < name v then (u, v) else (v, u).
Definition others_at E u v := [seq edge u w | w <- neighbors E u & w != v].
Definition adjacent E e := if E e.1 e.2 && (name e.1 < name e.2) then others_at E e.1 e.2 ++ others_at E e.2 e.1 else [::].
Definition edge_name e := name e.1 * 2 ^ bits + name e.2.
Definition greedy_color E v w := (first_fit (adjacent E) (2 * D - 1) (bits + bits) edge_name (edge v w)).-1.

Lemma edge_is_near E u v : E u v -> (edge u v).1 \in ball E 1 u.
Proof. by rewrite /edge; case: ifP => _; [rewrite ball_center | apply: ball_neighbor]. Qed.

Lemma greedy_is_local E O v w : E v w -> agree (4 * bits + 4 * (2 * D - 1) ^ 4 + 2) E O v ->
  greedy_color E v w = greedy_color O v w.
Proof.
move=> /edge_is_near near same; congr predn; apply: (@first_fit_is_local _ _ fst 2 E O _ _ 1).
- move=> [a b] e; rewrite /adjacent /=; case: ifP => // /andP [ab _]; rewrite mem_cat.
  case/orP => /mapP [c + ->]; rewrite mem_filter in_neighbors => /andP [_ /edge_is_near close].
    exact: (ball_mono close (leqnSn 1)).
  exact: ball_via ab close.
- move=> [a b] /= here; rewrite /adjacent /others_at /= -(same_row here) -(same_neighbors here).
  by case: ifP => // /andP [/(agree_next here) /(_ (ltnSn 0)) /same_neighbors ->].
by apply: (agree_near same near); move: (_ ^ 4); arith.
Qed.

Lemma edge_sym u v : edge u v = edge v u.
Proof. by rewrite /edge; case: ltngtP => // /name_inj ->. Qed.

Lemma edge_inj u v w : edge u v = edge u w -> v = w.
Proof. by rewrite /edge; do 2 case: ifP => _; case=> *; congruence. Qed.

Variable E : rel V.
Hypotheses (plain : simple E) (low : forall v, degree E v <= D) (positive : 0 < D) (names : size vertices <= 2 ^ bits).
Let sym := simple_sym plain.

Lemma in_others_at u v w : E u w -> w != v -> edge u w \in others_at E u v.
Proof. by move=> e differ; rewrite map_f // mem_filter differ in_neighbors. Qed.

Lemma adjacent_at u v w : E u v -> E u w -> w != v -> edge u w \in adjacent E (edge u v).
Proof.
move=> uv uw differ; rewrite [edge u v]/edge /adjacent.
case: (ltngtP (name u) (name v)) => [lt|lt|/name_inj same] /=; last by case/eqP: (simple_neq plain uv).
  by rewrite uv lt mem_cat in_others_at.
by rewrite sym uv lt mem_cat (in_others_at uw) ?orbT.
Qed.

Lemma adjacentP e e' : e' \in adjacent E e -> exists u v w, [/\ e = edge u v, e' = edge u w, E u v, E u w & w != v].
Proof.
case: e => a b; rewrite /adjacent /=; case: ifP => // /andP [ab lt]; have -> : (a, b) = edge a b by rewrite /edge lt.
rewrite mem_cat => /orP [] /mapP [c + ->]; rewrite mem_filter in_neighbors => /andP [differ other]; first by exists a, b, c.
by exists b, a, c; rewrite edge_sym sym.
Qed.

Lemma few_adjacent e : size (adjacent E e) < 2 * D - 1.
Proof.
have few u v : E u v -> size (others_at E u v) < D.
  move=> uv; apply: leq_trans (low u); rewrite size_map size_filter /degree -count_predT.
  by apply: (@count_lt _ _ _ _ v); rewrite ?in_neighbors ?eqxx.
rewrite /adjacent; case: ifP => [/andP [ab _]|_ /=]; last by arith.
by have := few _ _ ab; rewrite sym in ab; have := few _ _ ab; rewrite size_cat; move: (size _) (size _); arith.
Qed.

Lemma greedy_is_a_coloring : is_coloring (2 * D - 1) E (greedy_color E).
Proof.
have mutual e e' : e' \in adjacent E e -> e \in adjacent E e'.
  by case/adjacentP => u [v [w [-> -> uv uw differ]]]; rewrite adjacent_at // eq_sym.
have named : is_proper_below (adjacent E) (2 ^ (bits + bits)) edge_name.
  move=> e; split=> [|e' /adjacentP [u [v [w [-> -> _ _]]]]].
    move: (name_lt e.1 names) (name_lt e.2 names); rewrite /edge_name expnD.
    by move: (name e.1) (name e.2) (2 ^ bits); clear; nia.
  apply: contra => /eqP /(congr1 (edivn^~ (2 ^ bits))); rewrite !edivn_eq ?name_lt // => -[/name_inj first /name_inj second].
  by apply/eqP/(@edge_inj u); rewrite [LHS]surjective_pairing first second -surjective_pairing.
have fit e := first_fitP few_adjacent mutual e named.
split=> [v w _|v w _|v a b va vb]; rewrite /greedy_color.
- by case: (fit (edge v w)) => /andP [/prednK ->].
- by rewrite edge_sym.
case: (fit (edge v a)) => /andP [own _] differ _; case: (fit (edge v b)) => /andP [other _] _ _ /(congr1 succn).
by rewrite !prednK // => same; apply/esym/eqP/negPn/negP => /(adjacent_at va vb) /differ; rewrite same eqxx.
Qed.
End Greedy.

Lemma greedy_algorithm {X : vertex_set} n D bits : 0 < D -> size vertices <= 2 ^ bits ->
  can_color n D (4 * bits + 4 * (2 * D - 1) ^ 4 + 2) (2 * D - 1).
Proof.
move=> positive names; apply: (@local_coloring _ _ _ _ _ (greedy_color D bits)).
  by move=> E /and3P [plain /everyP low _]; apply: greedy_is_a_coloring.
by move=> E O v w _ _ same e; apply: greedy_is_local.
Qed.
