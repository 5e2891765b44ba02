(* Near each vertex, a bipartite graph of high girth is a tree. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq path zify.
From Edgecert Require Import Statements LowerBound Counting Graphs.
Set Implicit Arguments.
Unset Strict Implicit.
Set Default Proof Using "All".

Section Balls.
Context {X : vertex_set}.
Variable E : rel V.

Lemma ball_neighbor u v : E u v -> v \in ball E 1 u.
Proof. exact: ball_step (ball_center _ _ _). Qed.

Lemma ball_via k u v w : E u v -> w \in ball E k v -> w \in ball E k.+1 u.
Proof. by move=> /ball_neighbor near /(ball_trans near); rewrite addn1. Qed.

Lemma ball_first_step k u w : w \in ball E k.+1 u -> w = u \/ exists2 v, E u v & w \in ball E k v.
Proof.
elim: k w => [|k IH] w /ballS [inside|[x inside e]].
- by left; apply/eqP; rewrite -mem_seq1.
- by move: inside e; rewrite inE => /eqP -> e; right; exists w; rewrite ?ball_center.
- by case: (IH _ inside) => [|[v e /ball_mono near]]; [left | right; exists v; rewrite ?near].
- right; case: (IH _ inside) => [<-|[v first near]]; first by exists w; rewrite ?ball_center.
  by exists v => //; apply: ball_step e.
Qed.

Lemma ball_sym k u v : symmetric E -> v \in ball E k u -> u \in ball E k v.
Proof.
move=> sym; elim: k v => [v|k IH v /ballS [/IH /ball_mono|[x /IH near]]].
- by rewrite !inE eq_sym.
- by apply.
- by rewrite sym => /ball_via; apply.
Qed.
End Balls.

Lemma ball_sub {X : vertex_set} (E O : rel V) k u v :
  (forall a b, a \in ball E k u -> b \in ball E k u -> E a b -> O a b) -> v \in ball E k u -> v \in ball O k u.
Proof.
elim: k v => // k IH v sub inside.
have smaller x : x \in ball E k u -> x \in ball O k u.
  by apply: IH => a b /ball_mono an /ball_mono bn; apply: sub; [apply: an | apply: bn].
case/ballS: (inside) => [/smaller /ball_mono|[x near e]]; first by apply.
by apply: ball_step (smaller _ near) (sub _ _ _ inside e); apply: ball_mono near _.
Qed.

Section HighGirth.
Context {X : vertex_set} {g : graph}.
Variables (black : V -> bool) (radius : nat) (u : V).
Hypotheses (sym : symmetric G) (bipartite : forall a b, G a b -> black a != black b).
Hypothesis girth : girth_at_least (2 * radius + 2).
Notation G := (@G X g).
Notation B k := (ball G k u).

(* The vertices at distance exactly k from u. *)
Definition at_distance k v := (v \in B k) && (if k is j.+1 then v \notin B j else true).

Lemma exactly k v : v \in B k -> exists2 j, j <= k & at_distance j v.
Proof.
elim: k => [|k IH] inside; first by exists 0; rewrite /at_distance ?inside.
case: (boolP (v \in B k)) => [/IH [j le there]|new]; first by exists j => //; arith.
by exists k.+1; rewrite // /at_distance inside.
Qed.

Lemma color_by_distance k v : at_distance k v -> black v = black u (+) odd k.
Proof.
elim: k v => [v|k IH v /andP [/ballS [-> //|[x inside e]] new]].
  by rewrite /at_distance inE andbT addbF => /eqP ->.
have /IH : at_distance k x.
  by rewrite /at_distance inside; case: k new {IH inside} => // k; apply: contra => /ball_step; apply.
by have := bipartite e; rewrite /=; case: (black x); case: (black v); case: (black u); case: (odd k).
Qed.

Lemma no_level_edge k a b : G a b -> a \in B k.+1 -> b \in B k.+1 -> (a \in B k) || (b \in B k).
Proof.
move=> /bipartite + an bn; apply: contraR; rewrite negb_or => /andP [anew bnew].
by rewrite (@color_by_distance k.+1 a) ?(@color_by_distance k.+1 b) //; apply/andP.
Qed.

(* Two ways down from b would close a cycle that is too short. *)
Lemma one_way_down k b a a' : k < radius -> b \notin B k -> G b a -> G b a' -> a \in B k -> a' \in B k -> a = a'.
Proof.
move=> small far e e' near near'; apply/eqP; apply: contraTT (edgesP _ _ girth _ _ e) => differ; rewrite negbK.
have sym' : symmetric (without b a).
  by move=> x y; rewrite /without sym !inE !xpair_eqE orbC (andbC (x == a)) (andbC (x == b)).
have other x : x \in B k -> (x == b) = false by move=> inside; apply: contraNF far => /eqP <-.
have avoids x : x \in B k -> x \in ball (without b a) k u.
  apply: ball_sub => y z /other yb /other zb edge.
  by rewrite /without edge !inE !xpair_eqE yb zb andbF.
have first : without b a b a'.
  by rewrite /without e' !inE !xpair_eqE (other _ near') (eq_sym a') (negPf differ) !andbF.
apply: ball_mono (ball_via first (ball_trans (ball_sym sym' (avoids _ near')) (avoids _ near))) _.
by arith.
Qed.

Lemma one_parent k b a a' : k <= radius -> at_distance k b -> G b a -> G b a' -> a \in B k -> a' \in B k -> a = a'.
Proof.
case: k => [_ _ _ _|k small /andP [inside new] e e' near near']; first by rewrite !inE => /eqP -> /eqP ->.
apply: (one_way_down small new e e').
  by have := no_level_edge e inside near; rewrite (negPf new).
by have := no_level_edge e' inside near'; rewrite (negPf new).
Qed.

(* A farthest vertex of the cycle would have two parents. *)
Lemma no_cycle_nearby (E : rel V) c : (forall a b, E a b -> G a b && (a \in B radius)) -> ~~ is_cycle E c.
Proof.
move=> sub; apply/and3P => -[long distinct closed].
suff : forall k, k <= radius -> ~ {subset c <= B k}.
  by move/(_ radius (leqnn _)); apply=> x /(next_cycle closed) /sub /andP [].
elim=> [_ /(uniq_leq_size distinct) /=|k IH small inside]; first by arith.
apply: (IH (ltnW small)) => x xc; apply/negPn/negP => new; have [i rest rotated] := rot_to xc.
move: long distinct closed; rewrite -(size_rot i) -(rot_uniq i) -(rot_cycle i) rotated.
have there : at_distance k.+1 x by rewrite /at_distance new inside.
have near y : y \in rest -> y \in B k.+1 by move=> listed; apply: inside; rewrite -(mem_rot i) rotated inE listed orbT.
case: rest near {rotated} => [|y [|z rest]] // near _ /and3P [_ fresh _].
rewrite /cycle rcons_path => /andP [/andP [/sub /andP [out _] _] /sub /andP [+ _]]; rewrite sym => back.
have last_one : last x [:: y, z & rest] \in z :: rest := mem_last z rest.
case/negP: fresh; rewrite {1}(one_parent small there out back) ?near ?mem_head //.
by rewrite inE last_one orbT.
Qed.

(* What lies near two neighbors of u is reached through u. *)
Lemma branches_apart k v v' x : k < radius -> G u v -> G u v' -> v != v' ->
  x \in ball G k v -> x \in ball G k v' -> (0 < k) && (x \in B k.-1).
Proof.
move=> + e e' differ; elim: k x => [x _|k IH x small near near' /=].
  by rewrite !inE => /eqP -> /eqP same; rewrite same eqxx in differ.
have both y : y \in ball G k v -> y \in ball G k v' -> y = x \/ G y x -> x \in B k.
  move=> a /(IH y (ltnW small) a) /andP []; case: k {IH small near near' a} => // k _ inside.
  by case=> [<-|]; [apply: ball_mono inside _ | apply: ball_step].
apply/negPn/negP => far; have [j le there] := exactly (ball_via e near).
have large : k < j by rewrite ltnNge; apply: contra far => small_j; case/andP: there => /ball_mono /(_ small_j).
have step w : G u w -> x \in ball G k.+1 w -> x != w -> exists2 y, y \in ball G k w & G x y.
  move=> _ /(ball_sym sym) /ball_first_step [->|[y xy /(ball_sym sym)]]; first by rewrite eqxx.
  by exists y.
have step_down w : G u w -> x \in ball G k.+1 w -> exists2 y, (y \in ball G k w) || (y == u) && (x == w) & G x y.
  move=> uw /(step w uw); case: eqP => [-> _|_ /(_ isT) [y inside xy]]; last by exists y; rewrite ?inside.
  by exists u; rewrite ?eqxx ?orbT // sym.
have [y from_v xy] := step_down v e near; have [y' from_v' xy'] := step_down v' e' near'.
have close w z : G u w -> (z \in ball G k w) || (z == u) && (x == w) -> z \in B j.
  by move=> uw /orP [/(ball_via uw) /ball_mono|/andP [/eqP -> _]]; [apply | apply: ball_center].
have same : y = y' by apply: (one_parent _ there xy xy' (close _ _ e from_v) (close _ _ e' from_v')); arith.
have yu : y == u -> k = 0 /\ G u x.
  move=> /eqP yu; rewrite yu sym in xy; split=> //; apply/eqP; rewrite eqn0Ngt.
  by apply: contra far; apply: ball_mono (ball_neighbor xy).
case: (boolP (y == u)) from_v from_v' => [is_u|/negPf not_u]; rewrite -same ?is_u ?not_u /= ?orbF => a b.
  have [zero _] := yu is_u; move: a b; rewrite zero (eqP is_u) !inE.
  have loop w : G u w -> (u == w) = false by move/bipartite; apply: contraNF => /eqP ->.
  by rewrite (loop _ e) (loop _ e') /= => /eqP -> /eqP again; rewrite again eqxx in differ.
by case/negP: far; apply: (both y) => //; right; rewrite sym.
Qed.
End HighGirth.
