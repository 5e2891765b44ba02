(* Theorem 1: the roots, the matching and the oracle's coloring make a start, and their rounds add up. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div zify.
From mathcomp Require prime.
From Edgecert Require Import Statements Rounds Controls Counting Graphs Colorings Locality Core Roots Matching Greedy.
From Edgecert Require Clusters.
Set Implicit Arguments.
Unset Strict Implicit.

Section Start.
Context {X : vertex_set}.
Variables (n D bits μ m T : nat) (oracle : local_algorithm (V -> nat)).
Implicit Types (E O : rel V).
Hypotheses (large : 3 <= D) (names : size vertices <= 2 ^ bits) (small_balls : D.+1 ^ power <= 2 ^ μ).
Hypothesis three : 2 < m.
Hypothesis oracle_colors : forall E, is_network n (D - 1) E -> colors_it oracle T (2 * D - 3) E.

Definition radius := (4 * μ + 1) * power.
Definition trees E := forest_in radius E (is_root power bits μ E).
Definition rest E := @R X (Build_graph X E D) (trees E).
Definition outside E v w := if rest E v w then (oracle v (seen T (rest E) v) w).+1 else 0.
Definition own_part E := @part_of X (trees E) (routing_in bits m (rest E)) (outside E).
(* By then, each vertex knows which of its edges are in the forest. *)
Definition clustered := ((power + bits * power + radius + radius).+1 + radius).+1.

Lemma starts E : is_network n D E -> @is_start X (Build_graph X E D) (trees E) (routing_in bits m (rest E)) (outside E) radius.
Proof.
move=> ok; have [plain low _] := and3P ok; have sym := simple_sym plain; have ruled := roots_are_near power bits μ E.
have /andP [forest_ok short] := is_a_forest D ruled.
have apart k : k <= power -> @roots_apart X (Build_graph X E D) (trees E) k.
  move=> le; apply: stay_apart => // u v own other /ball_mono /(_ le).
  exact: (roots_are_apart sym (everyP _ low) small_balls names).
have lower : is_network n (D - 1) (rest E).
  apply: (subnetwork ok) => [u v /andP [] //|u v|v]; first by rewrite /rest /R /= sym (@Clusters.F_sym X (Build_graph X E D) (trees E)).
  have /everyP /(_ v) : every v, degree (rest E) v < D.
    by apply: (@Clusters.outside_degree_holds X (Build_graph X E D) (trees E)); apply/and5P; split; rewrite ?short ?apart //=; arith.
  by arith.
have [plain_rest _ _] := and3P lower; have /colors_itP [range same differ] := oracle_colors lower.
apply/and4P; split; [| exact: apart | | by apply/everyP => v; apply: shallow].
  by apply/and5P; split=> //; [apply/and3P | apply: is_a_matching | apply: has_its_routes].
apply/andP; split; last first.
  by apply/edgesP => u v e; rewrite /outside {1}/rest /R e; case: (@F X (trees E) u v).
apply/properP; rewrite /outside; split=> [u v _|u v _|v a b _ _].
- by rewrite (simple_sym plain_rest v u); case: ifP => // /same ->.
- by case: ifP => // /range; rewrite /spare /=; arith.
by case: ifP => // va _; case: ifP => // vb []; apply: differ.
Qed.

Lemma parts_are_local E O v : agree (clustered + (T + matching_rounds bits m)) E O v -> own_part E v = own_part O v.
Proof.
have same_tree := forest_is_local (β := radius) (@roots_are_local X power bits μ E O).
have rows u : agree clustered E O u -> rest E u =1 rest O u.
  move=> here w; rewrite /rest /R /= -(same_row here); apply: andb_id2l => e; rewrite /F.
  case: (same_tree _ (agree_less here (leqnSn _))) => _ -> ->.
  by case: (same_tree _ (agree_next here e (ltnSn _))) => _ -> ->.
move=> same; have inside : agree (T + matching_rounds bits m) (rest E) (rest O) v by apply: (agree_inside _ rows same) => a b /andP [].
have [? ? ?] := same_tree v (agree_less same (leq_trans (leqnSn _) (leq_addr _ _))).
have [|? ?] := @routing_is_local X bits m (rest E) (rest O) v; first by apply: agree_less inside _; arith.
apply/same_partP; split; try assumption.
by move=> w; rewrite /outside (same_row inside) (same_seen (agree_less inside (leq_addr _ _))).
Qed.

Lemma a_start : can_start n D (clustered + (T + matching_rounds bits m)) radius.
Proof.
have [P computes] := as_algorithm n D (clustered + (T + matching_rounds bits m)) own_part.
exists P, trees, (fun E => routing_in bits m (rest E)), outside => E ok; split=> [|v]; first exact: starts.
by have [O [_ /parts_are_local <- ->]] := computes E v ok.
Qed.
End Start.

Section Sums.
Context {X : vertex_set}.
Variables n c L D : nat.
Hypothesis sized : sizes n c L D.

Lemma few_names : size vertices <= 2 ^ (c * L).
Proof. by case/and4P: sized => _ small positive /leq_trans; apply; rewrite mulnC expnM leq_exp2r. Qed.

(* With 2^e ≤ D−1 < 2^(e+1), clusters have radius O(e), and Hall graphs have radius L/e. *)
Lemma reduction T : can_color n (D - 1) T (2 * D - 3) -> exists S β x,
  [/\ can_start n D S β, 2 * n <= (D - 1) ^ x & S + (2 * x + 3) * (2 * β + 5) <= T + 9 * 10 ^ 3 * (c * L + 1)].
Proof.
case=> oracle good; have [/andP [large lt] small positive _] := and4P sized.
have [e /andP [below above]] : exists e, 2 ^ e <= D - 1 < 2 ^ e.+1.
  by exists (prime.trunc_log 2 (D - 1)); apply: prime.trunc_log_bounds; arith.
have e_pos : 0 < e by case: e below above => //; arith.
have e_le : e <= L by rewrite -(@leq_exp2l 2) //; move: (2 ^ e) (2 ^ L) below small; arith.
have balls : D.+1 ^ power <= 2 ^ (e.+2 * power).
  by rewrite expnM leq_exp2r // expnS; move: (2 ^ e.+1) above; arith.
eexists _, _, (L %/ e).+1; split; first exact: a_start large few_names balls (ltnSn 2) good.
  apply: (@leq_trans ((2 ^ e) ^ (L %/ e).+1)); last by rewrite leq_exp2r.
  apply: (@leq_trans (2 ^ L.+1)); first by rewrite expnS leq_mul2l.
  by rewrite -expnM leq_exp2l // mulnC ltn_ceil.
have most := leq_addr (L %% e) (L %/ e * e); rewrite -divn_eq in most.
have quotient := leq_div L e; have factor := leq_pmull L positive.
by rewrite /clustered /matching_rounds /radius /power; move: (L %/ e) (c * L) most quotient factor e_le; clear; lia.
Qed.

Lemma with_an_oracle T : can_color n (D - 1) T (2 * D - 3) -> can_color n D (T + 9 * 10 ^ 3 * (c * L + 1)) (2 * D - 2).
Proof.
case/reduction => S [β [x [start enough]]]; apply/more_rounds/core_holds/start.
by apply/andP; case/and4P: sized => /andP [].
Qed.

Lemma the_oracle : can_color n (D - 1) (64 * D ^ 4 + 4 * c * L) (2 * D - 3).
Proof.
have [/andP [large _] _ _ _] := and4P sized; have -> : 2 * D - 3 = 2 * (D - 1) - 1 by arith.
apply: (more_rounds (greedy_algorithm n _ few_names)); first by arith.
have : (2 * (D - 1) - 1) ^ 4 < (2 * D) ^ 4 by rewrite ltn_exp2r //; arith.
by rewrite expnMn; move: (D ^ 4) ((_ - _) ^ 4); clear; lia.
Qed.
End Sums.

Section Theorems.
Context {X : vertex_set}.

Lemma theorem_1_holds n c L D T : holds (theorem_1 n c L D T).
Proof. by move=> sized /(with_an_oracle sized) /more_rounds; apply; clear; lia. Qed.

Lemma greedy_holds n c L D : holds (greedy_rounds n c L D).
Proof. exact: the_oracle. Qed.

Lemma fixed_degree_holds n c L D : holds (fixed_degree n c L D).
Proof. by move=> sized; apply: (more_rounds (with_an_oracle sized (the_oracle sized))); move: (D ^ 4); clear; lia. Qed.

Lemma start_holds n c L D : holds (start_exists n c L D).
Proof. by move=> sized; have [S [β [_ [start _ _]]]] := reduction sized (the_oracle sized); exists S, β. Qed.
End Theorems.
