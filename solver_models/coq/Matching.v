(* A matching that is within two hops of every vertex with an edge, in O(log n) rounds at any degree.
   Each vertex proposes to its first neighbor, and accepts its first proposer. An accepted edge has the name of its
   proposer and at most two rivals, so first fit soon gives a maximal matching of these edges. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq zify.
From Edgecert Require Import Statements Rounds Counting Graphs HighGirth Locality Symmetry.
Set Implicit Arguments.
Unset Strict Implicit.

Section Matching.
Context {X : vertex_set}.
(* First fit takes m = 3. As a variable, it keeps Coq from unfolding the steps. *)
Variables bits m : nat.
Implicit Types (E O : rel V) (u v w : V).

Definition asked E v := head v (neighbors E v).
Definition accepted E w := head w [seq u <- neighbors E w | asked E u == w].
Definition is_accepted E u := E u (asked E u) && (accepted E (asked E u) == u).
Definition touching E u :=
  [seq w <- neighbors E u | [&& is_accepted E u, is_accepted E w & (asked E u == w) || (asked E w == u)]].
Definition is_chosen E u := is_accepted E u && (first_fit (touching E) m bits name u == 1).
Definition mates E : rel V := fun a b => E a b && (is_chosen E a && (asked E a == b) || is_chosen E b && (asked E b == a)).
Definition hops_left E v := @hops X (Build_routing X (mates E) id) E v.
Definition next_hop E v :=
  head v [seq w <- neighbors E v | if has (mates E v) vertices then mates E v w else hops_left E w < hops_left E v].
Definition routing_in E := Build_routing X (mates E) (next_hop E).

Definition matching_rounds := bits + m ^ 4 * 2 + 6.

Section Local.
Notation fitted := (3 + bits * 1 + m ^ 4 * 2 * 1).
Variables E O : rel V.
Notation sees k := (agree k E O).

Lemma same_asked k v : sees k v -> asked E v = asked O v.
Proof. by rewrite /asked => /same_neighbors ->. Qed.

Lemma same_is_accepted k u : sees k u -> 1 < k -> is_accepted E u = is_accepted O u.
Proof.
move=> same lt; rewrite /is_accepted -(same_asked same) -(same_row same); apply: andb_id2l => e.
have there := agree_next same e lt; congr (head _ _ == _); apply: same_filter => [|w]; first exact: same_neighbors there.
by rewrite in_neighbors => /(agree_next there) /(_ (ltnSn 0)) /same_asked ->.
Qed.

Lemma same_chosen u : sees fitted u -> is_chosen E u = is_chosen O u.
Proof.
move=> same; rewrite /is_chosen (same_is_accepted same); first by arith.
congr (_ && (_ == _)); apply: (@first_fit_is_local _ _ id 1 E O _ _ 3); last by apply: agree_less same _; arith.
  by move=> a b; rewrite mem_filter in_neighbors => /andP [_ /ball_neighbor].
move=> a here; apply: same_filter => [|b]; first exact: same_neighbors here.
rewrite in_neighbors => /(agree_next here) /(_ (ltnSn 2)) there.
by rewrite (same_is_accepted here) // (same_is_accepted there) // (same_asked here) (same_asked there).
Qed.

Lemma same_mates_in k v : sees k v -> fitted < k -> mates E v =1 mates O v.
Proof.
move=> same lt w; rewrite /mates -(same_row same); apply: andb_id2l => /(agree_next same) /(_ lt) there.
by rewrite (same_chosen there) (same_chosen (agree_less same (ltnW lt))) (same_asked same) (same_asked there).
Qed.

Lemma same_hops_left k v : sees k v -> fitted.+1 < k -> hops_left E v = hops_left O v.
Proof.
move=> same lt; apply: (same_hops (same_row same)) => w near.
by apply: (@same_mates_in fitted.+1) => //; apply: (agree_near same near); rewrite addn1.
Qed.

Lemma routing_is_local v : sees matching_rounds v -> mates E v =1 mates O v /\ next_hop E v = next_hop O v.
Proof.
rewrite /matching_rounds => same; have own : mates E v =1 mates O v by apply: (same_mates_in same); arith.
split=> //; congr head; apply: same_filter => [|w]; first exact: same_neighbors same.
rewrite in_neighbors => e; have there : sees fitted.+2 w by apply: (agree_next same e); arith.
by rewrite (eq_has own) own (same_hops_left same) ?(same_hops_left there) //; arith.
Qed.
End Local.

Variable E : rel V.
Hypotheses (plain : simple E) (names : size vertices <= 2 ^ bits) (three : 2 < m).
Let sym := simple_sym plain.

Lemma in_touching u w :
  (w \in touching E u) = [&& is_accepted E u, is_accepted E w & (asked E u == w) || (asked E w == u)].
Proof.
rewrite mem_filter in_neighbors; apply: andb_idr.
by case/and3P => /andP [out _] /andP [back _] /orP [] /eqP <-; rewrite // sym.
Qed.

Lemma fitP u : let fit := first_fit (touching E) m bits name in
  [/\ 0 < fit u <= m, forall w, w \in touching E u -> fit w != fit u & fit u != 1 -> exists2 w, w \in touching E u & fit w = 1].
Proof.
apply: first_fitP => [a|a b|]; last first.
- by apply: names_are_proper => // v; rewrite mem_filter in_neighbors; apply/andP => -[_ /(simple_neq plain) /eqP].
- by rewrite !in_touching andbCA orbC.
apply: leq_ltn_trans three; apply: (@uniq_leq_size _ _ [:: asked E a; accepted E a]) => [|b]; first by rewrite !filter_uniq.
by rewrite in_touching !inE => /and3P [_ /andP [_ /eqP back] /orP [] /eqP <-]; rewrite ?back eqxx ?orbT.
Qed.

Lemma chosen_apart u w : is_chosen E u -> is_chosen E w -> asked E u != w.
Proof.
case/andP => own /eqP one /andP [other /eqP same]; have [_ /(_ w) + _] := fitP u.
by rewrite in_touching own other one same; case: eqP => // _ /(_ isT).
Qed.

Lemma is_a_matching : @is_matching X (routing_in E) E.
Proof.
apply/and3P; split; [apply/edgesP => a b /andP [e ends] | by apply/edgesP => a b /andP [] | apply/everyP => a].
  by rewrite /= /mates sym e orbC ends (simple_neq plain e).
rewrite degreeE; apply: (@count_at_most_one _ _ _ (if is_chosen E a then asked E a else accepted E a) once) => b.
case/andP => _ /orP [] /andP [chosen /eqP <-]; first by rewrite chosen.
by case: ifP => [/(chosen_apart chosen) /eqP //|_]; case/andP: chosen => /andP [_ /eqP].
Qed.

Lemma chosen_is_matched u : is_chosen E u -> has (mates E u) vertices /\ has (mates E (asked E u)) vertices.
Proof.
move=> chosen; have /andP [/andP [e _] _] := chosen.
by split; apply/hasP; [exists (asked E u) | exists u]; rewrite // /mates ?(sym _ u) e chosen eqxx ?orbT.
Qed.

Lemma asked_is_near v : 0 < degree E v -> E v (asked E v) /\ hops_left E (asked E v) < 2.
Proof.
move=> some; have e : E v (asked E v).
  by rewrite -in_neighbors /asked; move: some; rewrite /degree; case: (neighbors E v) => // w rest _; apply: mem_head.
split=> //; set w := asked E v in e *.
have /(head_filter w) : has (fun u => asked E u == w) (neighbors E w) by apply/hasP; exists v; rewrite // in_neighbors sym.
rewrite -/(accepted E w) in_neighbors; set u := accepted E w => /andP [/eqP to_w wu].
have own : is_accepted E u by rewrite /is_accepted to_w sym wu eqxx.
suff : has (mates E w) vertices \/ has (mates E u) vertices.
  rewrite /hops_left /hops {1}/matched /=; case=> [-> //|matched_u]; case: ifP => // _.
  by case: hasP => // -[]; exists u; rewrite ?in_neighbors.
case: (boolP (is_chosen E u)) => [/chosen_is_matched []|]; first by right.
rewrite /is_chosen own; have [_ _ blocked] := fitP u; case/blocked => b; rewrite in_touching to_w => /and3P [_ other ends] one.
have /chosen_is_matched [at_b at_end] : is_chosen E b by rewrite /is_chosen other one.
by case/orP: ends => /eqP same; [left; rewrite same | right; rewrite -same].
Qed.

Lemma has_its_routes : @has_routes X (routing_in E) E.
Proof.
apply/everyP => v; apply/implyP => /asked_is_near [e near].
suff : has (fun w => if has (mates E v) vertices then mates E v w else hops_left E w < hops_left E v) (neighbors E v).
  by case/(head_filter v)/andP; rewrite in_neighbors => closer beside; apply/andP; split; [apply: beside | apply: closer].
case own: (has (mates E v) vertices).
  by case/hasP: own => w _ mate; apply/hasP; exists w; rewrite // in_neighbors; case/andP: mate.
rewrite [hops_left E v]/hops_left /hops {1}/matched /= own; case: ifP => [/hasP [w beside]|_]; last first.
  by apply/hasP; exists (asked E v); rewrite ?in_neighbors.
by move=> matched_w; apply/hasP; exists w; rewrite // /hops_left /hops matched_w.
Qed.
End Matching.
