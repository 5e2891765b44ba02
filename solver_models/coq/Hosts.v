(* Small regular bipartite graphs of high girth exist. Edges are added one at a time, with a swap where none fits. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop zify.
From Edgecert Require Import Statements Counting Graphs HighGirth Locality.
Set Implicit Arguments.
Unset Strict Implicit.

Section Girth.
Context {X : vertex_set}.
Implicit Types (E O : rel V) (u v w a b : V).

Definition is_pair u v a b := (a, b) \in [:: (u, v); (v, u)].
Definition plus E u v : rel V := fun a b => E a b || is_pair u v a b.
Definition minus E u v : rel V := fun a b => E a b && ~~ is_pair u v a b.
(* The girth is at least r+2. *)
Definition has_girth r E := forall u v, E u v -> v \notin ball (minus E u v) r u.

Lemma pairP u v a b : reflect (a = u /\ b = v \/ a = v /\ b = u) (is_pair u v a b).
Proof. by rewrite /is_pair !inE; apply: (iffP orP) => [[] /eqP []|[] [-> ->]]; auto. Qed.

Lemma pair_sym u v : symmetric (is_pair u v).
Proof. by move=> a b; apply/pairP/pairP; tauto. Qed.

Lemma plus_sym E u v : symmetric E -> symmetric (plus E u v).
Proof. by move=> sym a b; rewrite /plus sym pair_sym. Qed.

Lemma minus_sym E u v : symmetric E -> symmetric (minus E u v).
Proof. by move=> sym a b; rewrite /minus sym pair_sym. Qed.

Lemma minus_sub E u v : subrel (minus E u v) E.
Proof. by move=> a b /andP []. Qed.

(* A path avoids the new edge, or consists of two old paths around it. *)
Lemma path_with E u v k a w : w \in ball (plus E u v) k a -> w \in ball E k a \/
  exists i j p q, [/\ i + j < k, is_pair u v p q, p \in ball E i a & w \in ball E j q].
Proof.
elim: k w => [|k IH] w; first by left.
case/ballS => [/IH [/ball_mono|[i [j [p [q [/ltnW ? ? ? ?]]]]]]|[y /IH before /orP step]].
- by left; auto.
- by right; exists i, j, p, q.
case: before step => [near|[i [j [p [q [lt ends first second]]]]]] [old|new].
- by left; apply: ball_step old.
- by right; exists k, 0, y, w; rewrite addn0 ball_center.
- by right; exists i, j.+1, p, q; rewrite addnS (ball_step second old).
have [->|->] : w = p \/ w = q by case/pairP: ends => -[-> ->]; case/pairP: new => -[_ ->]; auto.
  by left; apply: ball_mono first _; arith.
by right; exists i, 0, p, q; rewrite ball_center; split=> //; arith.
Qed.

Lemma girth_plus r E u v : symmetric E -> has_girth r E -> v \notin ball E r u -> has_girth r (plus E u v).
Proof.
move=> sym girth far; have apart p q : is_pair u v p q -> q \notin ball E r p.
  by case/pairP => -[-> ->] //; apply: contra far; apply: ball_sym.
move=> a b /orP [old|new]; last first.
  apply: contra (apart _ _ new); apply: ball_subgraph => y z /andP [/orP [//|ends] /pairP []].
  by case/pairP: new => -[-> ->]; case/pairP: ends; tauto.
have sub : subrel (minus (plus E u v) a b) (plus (minus E a b) u v).
  by move=> y z; rewrite /minus /plus => /andP [/orP [] -> ->]; rewrite ?orbT.
apply/negP => /(ball_subgraph sub) /path_with [|[i [j [p [q [lt /apart /negP short]]]]]]; first exact/negP/girth.
move=> /(ball_subgraph (@minus_sub _ _ _)) /(ball_sym sym) first /(ball_subgraph (@minus_sub _ _ _)) /(ball_sym sym) second.
by apply/short/(ball_mono (ball_trans (ball_step first old) second)); arith.
Qed.

Lemma girth_minus r E u v : has_girth r E -> has_girth r (minus E u v).
Proof.
move=> girth a b /minus_sub /girth; apply/contra/ball_subgraph => y z /andP [/minus_sub e other].
exact/andP.
Qed.

Lemma degree_plus E u v a : symmetric E -> u != v -> ~~ E u v -> degree (plus E u v) a = degree E a + (a == u) + (a == v).
Proof.
move=> sym differ /negPf new; have one w : count (pred1 w) vertices = 1 by rewrite count_uniq_mem // listed.
rewrite !degreeE (count_split (E a)) -addnA; congr (_ + _); first by apply: eq_count => b; rewrite /plus orbK.
rewrite (@eq_count _ _ (is_pair u v a)) => [b|].
  by rewrite /plus; case: pairP => [[] [-> ->]|_]; rewrite ?(sym v) ?new // orbF andbN.
under eq_count => b do rewrite /is_pair !inE !xpair_eqE.
case: (a =P u) => [->|_] /=; last by case: (a == v); rewrite /= ?one ?count_pred0.
by rewrite (negPf differ) addn0 -(one v); apply: eq_count => b; rewrite orbF.
Qed.

Lemma degree_minus E u v a : symmetric E -> u != v -> E u v -> degree E a = degree (minus E u v) a + (a == u) + (a == v).
Proof.
move=> sym differ e; rewrite -(degree_plus a (minus_sym u v sym) differ); first by rewrite /minus /is_pair mem_head andbF.
rewrite !degreeE; apply: eq_count => b; rewrite /plus /minus.
by case: pairP => [[] [-> ->]|_]; rewrite ?(sym v) ?e // andbT orbF.
Qed.
End Girth.

Section Hosts.
Context {X : vertex_set}.
Notation vertices := (@vertices X).
Implicit Types (E : rel V) (u v a b : V).
Variables (left right : pred V) (k r : nat).
Hypotheses (disjoint : forall v, left v -> ~~ right v) (balanced : count left vertices = count right vertices).
Hypotheses (k_pos : 0 < k) (r_pos : 0 < r) (roomy : 2 * k.+1 ^ r.+1 < count right vertices).

Record is_partial E : Prop := {
  partial_sym : symmetric E;
  across : forall a b, E a b -> left a && right b || right a && left b;
  partial_girth : has_girth r E }.
Definition is_low E := forall v, degree E v <= k.
Definition lacks E (side : pred V) := \sum_(v <- vertices) side v * (k - degree E v).

Lemma sides_differ u v : left u -> right v -> u != v.
Proof. by move/disjoint => not_right; apply: contraTneq => <-. Qed.

Lemma from_right E a b : is_partial E -> E a b -> right a = left b /\ left a = right b.
Proof.
move=> ok /(across ok); move: (@disjoint a) (@disjoint b) => /implyP + /implyP.
by case: (left a); case: (right a); case: (left b); case: (right b).
Qed.

Lemma both_lack_as_much E : is_partial E -> is_low E -> lacks E left = lacks E right.
Proof.
move=> ok low; have total (side : pred V) : lacks E side + \sum_(v <- vertices) side v * degree E v = count side vertices * k.
  by rewrite -sum_times -big_split; apply: eq_bigr => v _ /=; rewrite -mulnDr subnK.
suff same : \sum_(v <- vertices) left v * degree E v = \sum_(v <- vertices) right v * degree E v.
  by have := total left; rewrite balanced -total same => /addIn.
under eq_bigr => a _ do rewrite degreeE countE big_distrr /=.
rewrite exchange_big; apply: eq_bigr => b _; rewrite degreeE countE big_distrr; apply: eq_bigr => a _ /=.
by rewrite (partial_sym ok b); case e: (E a b); rewrite ?muln0 // (from_right ok e).2.
Qed.

Lemma lacksP E (side : pred V) : reflect (exists2 v, side v & degree E v < k) (0 < lacks E side).
Proof.
apply: (iffP idP) => [|[v own lt]]; last by rewrite /lacks (bigD1_seq v) //= own ltn_addr // mul1n subn_gt0.
rewrite /lacks; elim: vertices => [|v rest IH]; rewrite ?big_nil // big_cons addn_gt0 => /orP [|//].
by rewrite muln_gt0 lt0b subn_gt0 => /andP []; exists v.
Qed.

Lemma add_edge E u v : is_partial E -> left u -> right v -> v \notin ball E r u ->
  is_partial (plus E u v) /\ forall a, degree (plus E u v) a = degree E a + (a == u) + (a == v).
Proof.
case=> sym sides girth lu rv far; split=> [|a].
  split; [exact: plus_sym | | exact: girth_plus].
  by move=> a b /orP [/sides //|/pairP [] [-> ->]]; rewrite lu rv ?orbT.
by apply: degree_plus; rewrite ?sides_differ //; apply: contra far => /ball_neighbor /ball_mono; apply.
Qed.

Lemma one_edge_more E u v : is_partial E -> is_low E -> left u -> right v -> degree E v < k ->
  exists O w, [/\ is_partial O, right w, degree E w < k & forall a, degree O a = degree E a + (a == u) + (a == w)].
Proof.
move=> ok low lu rv free; have [sym sides girth] := ok.
have /hasP [y _ /andP [ry]] : has (fun y => right y && (y \notin ball E r.+1 u ++ ball E r.+1 v)) vertices.
  apply: contraLR roomy => /hasPn none; rewrite -leqNgt mul2n -addnn.
  apply: leq_trans (leq_add (ball_size r.+1 u low) (ball_size r.+1 v low)); rewrite -size_cat.
  by apply: count_le_size => // y /none + ry; rewrite ry negbK.
rewrite mem_cat => /norP [from_u from_v]; have far : y \notin ball E r u by apply: contra from_u => /ball_mono; apply.
case: (ltnP (degree E y) k) => [room|/(leq_trans k_pos) /degree_witness [x yx]].
  by have [? ?] := add_edge ok lu ry far; exists (plus E u y), y.
have xy : E x y by rewrite sym.
have lx : left x by rewrite -(from_right ok yx).1.
have cut : is_partial (minus E x y) by split; [apply: minus_sym | move=> a b /minus_sub /sides | apply: girth_minus].
have [|moved first] := add_edge cut lu ry; first by apply: contra far; apply/ball_subgraph/minus_sub.
have not_near w i : y \notin ball E r.+1 w -> i <= r -> w \notin ball (minus E x y) i x.
  move=> + le; apply: contra => /(ball_subgraph (@minus_sub _ _ _ _)) /(ball_sym sym) near.
  exact: ball_mono (ball_step near xy) _.
have [|swapped second] := add_edge moved lx rv.
  apply/negP => /path_with [|[i [j [p [q [lt /pairP [] [-> _] near _]]]]]]; first exact/negP/not_near.
    by apply: (negP (not_near u i from_u _)) near; arith.
  by apply: (negP (girth _ _ xy)); apply: ball_mono near _; arith.
exists (plus (plus (minus E x y) u y) x v), v; split=> // a.
by rewrite second first (degree_minus a sym (sides_differ lx ry) xy); move: (_ == u : nat) (_ == v : nat) (_ == x : nat) (_ == y : nat); arith.
Qed.

Lemma host_exists : exists2 E, is_partial E & forall v, degree E v = (left v || right v) * k.
Proof.
have : exists2 E, is_partial E & is_low E by exists (fun _ _ => false) => // v; rewrite degreeE count_pred0.
case=> E; have [n] := ubnP (lacks E left); elim: n E => // n IH E small ok low.
have same := both_lack_as_much ok low; case: (lacksP E left) => [[u lu lt]|full].
  have /lacksP [v rv free] : 0 < lacks E right by rewrite -same; apply/lacksP; exists u.
  have [O [w [ok' rw room degrees]]] := one_edge_more ok low lu rv free; have /negPf differ := sides_differ lu rw.
  apply: (IH O) => // [|a]; last first.
    rewrite degrees; case: (a =P u) => [->|_]; first by rewrite differ addn0 addn1.
    by case: (a =P w) => [->|_]; rewrite !addn0 ?addn1.
  apply: leq_trans (small : lacks E left <= n); rewrite /lacks !(bigD1_seq u) //= -addSn; apply: leq_add.
    by rewrite lu degrees eqxx differ /=; arith.
  by apply: leq_sum => a _; rewrite leq_mul // leq_sub2l // degrees -addnA leq_addr.
exists E => // v; case: (boolP (left v || right v)) => [inside|/norP [/negPf not_left /negPf not_right]].
  apply/eqP; rewrite mul1n eqn_leq low leqNgt; apply/negP => lt; apply: full; case/orP: inside => own; first by exists v.
  by apply/lacksP; rewrite same; apply/lacksP; exists v.
by rewrite degreeE count_none // => w _; apply/negP => /(across ok); rewrite not_left not_right.
Qed.
End Hosts.
