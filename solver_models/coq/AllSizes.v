(* The lower bound for every large n, in the model of the upper bound, and the two together. *)
From Coq Require Import NArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div zify.
From Edgecert Require Import Statements LowerBound Rounds Numbers Controls Counting Graphs Locality Hosts UpperBound.
From Edgecert Require Sinkless.
Set Implicit Arguments.
Unset Strict Implicit.

Section AllSizes.
Context {X : vertex_set}.
Notation vertices := (@vertices X).

(* A vertex that knows the host can tell whose rows it has been given, and so has the labeled view too. *)
Lemma on_a_host (g : graph) n A T k : count (fun v => 0 < degree (@G X g) v) vertices <= n ->
  (forall E, is_network n (@Δ X g) E -> (forall c, ~~ is_cycle E c) -> colors_it A T k E) -> exists B, @solves X g B T k.
Proof.
move=> few good; pose rows v (view : seq (seq V)) : rel V := fun a b => b \in nth [::] view (index a (ball (@G X g) T v)).
exists (fun v view => A v (seen T (rows v view) v)) => E [plain /edgesP inside low acyclic].
have same v : seen T (rows v (view T E v)) v = seen T E v.
  apply/esym/same_seen => a /(ball_subgraph inside) near b.
  by rewrite /rows (nth_map a) ?index_mem // nth_index // in_neighbors.
have ok : is_network n (@Δ X g) E.
  apply/and3P; split=> //; apply: leq_trans few; apply: count_le => v _ /leq_trans; apply.
  exact: degree_subgraph.
have /andP [/edgesP edges /everyP distinct] := good E ok acyclic.
by split=> [v w /edges /andP [? /eqP ?]|v]; rewrite !same.
Qed.

Lemma two_sides N : 2 * N <= size vertices ->
  exists left right : pred V, [/\ forall v, left v -> ~~ right v, count left vertices = N & count right vertices = N].
Proof.
move=> enough; have [|left _ on_left] := @some_of X predT N; first by rewrite count_predT; arith.
have [|right apart on_right] := @some_of X (predC left) N; first by have := count_predC left vertices; arith.
by exists left, right; split=> // v; apply: contraL => /apart.
Qed.

Lemma all_sizes_holds n D T : holds (all_sizes n D T).
Proof.
case/and3P => large big enough A good; pose N := (2 * (2 * D) ^ (2 * T + 5)).+1.
have fits : 2 * N <= n.
  have : 0 < (2 * D) ^ (2 * T + 5) by rewrite expn_gt0; apply/orP; left; arith.
  by move: big; rewrite /N (addnS _ 5) expnS; move: (_ ^ _) large; clear; nia.
have [left [right [disjoint on_left on_right]]] := two_sides (leq_trans fits enough).
have [||||H host regular] := @host_exists X left right (2 * D - 1) (2 * T + 4) disjoint; try by arith.
  by rewrite on_right -addnS (_ : (2 * D - 1).+1 = 2 * D) //; arith.
have [|B] := @on_a_host (Build_graph X H D) n A T _ _ good.
  apply: leq_trans fits; rewrite mul2n -addnn -{1}on_left -on_right -count_predUI (leq_trans _ (leq_addr _ _)) //.
  by apply: count_le => v _ /=; rewrite regular; case: (_ || _).
apply: (@Sinkless.no_algorithm X (Build_graph X H D) left (predU left right)) => //=.
- exact: partial_sym host.
- move=> a b /(across host) /orP [] /andP [own other].
    by rewrite own (contraTF (disjoint b) other).
  by rewrite other (contraTF (disjoint a) own).
- by arith.
- by apply: (@sub_has _ left) => [v /= ->|]; rewrite // has_count on_left.
by apply/edgesP => u v /(partial_girth host); rewrite -addnBA.
Qed.
End AllSizes.

Lemma log_n_holds D c : holds (log_n_rounds D c).
Proof.
case/andP => large positive; pose bits := 2 * D; have wide : 2 * D < 2 ^ bits by apply: ltn_expl.
exists (64 * D ^ 4 + 10 ^ 4 * (2 * c + 1)), (8 * bits), (8 * bits) => X n L long /andP [below above] /andP [enough few].
have at_least : 2 ^ bits <= n by apply: leq_trans below; rewrite leq_exp2l //; arith.
have some : 0 < L by move: long; rewrite /bits; arith.
split=> [|[A good]].
  apply: (more_rounds (@fixed_degree_holds X n c L.+1 D _)).
    by apply/and4P; split=> //; [move: (2 ^ bits) wide at_least; arith | apply: ltnW].
  by move: (D ^ 4) (10 ^ 4) some; clear; nia.
apply: (@all_sizes_holds X n D (L %/ (8 * bits)) _ A) => [|E /good //]; apply/and3P; split=> //.
apply: leq_trans below; apply: (@leq_trans ((2 ^ bits) ^ (2 * (L %/ (8 * bits)) + 6))).
  by rewrite leq_exp2r ?addn_gt0 ?orbT // ltnW.
rewrite -expnM leq_exp2l //; move: (divn_eq L (8 * bits)) long; move: (L %/ _) (L %% _).
by clearbody bits; clear; nia.
Qed.

Lemma spaces_hold n : holds (spaces_exist n).
Proof.
move=> positive; exists (numbered (N.of_nat n.-1)).
by rewrite [vertices]numbersE size_map size_iota Nat2N.id prednK.
Qed.
