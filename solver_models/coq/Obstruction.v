(* The obstruction theorem. One edge is colored at a time, so that no obstruction comes into being.

   An obstruction need not be connected here: it is enough that it has fewer uncolored edges than vertices. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop zify.
From Edgecert Require Import Statements Counting Graphs Colorings.
Set Implicit Arguments.
Unset Strict Implicit.
Set Default Proof Using "All".

Section Obstruction.
Context {X : vertex_set} {g : graph}.
Implicit Types (φ ψ : V -> V -> nat) (u v w a b r : V) (S P s : pred V) (A : pred nat).
Hypothesis graph_ok : is_graph.
Notation open_at φ := (degree (uncolored φ)).
Notation size_colors := (@size_colors X g).
Notation colors := (@colors X g).
Notation palette := (@palette X g).

Record obstruction φ S s A : Prop := {
  is_closed : closed_in (uncolored φ) S;
  is_sparse : sparse (uncolored φ) S;
  is_full : forall v, S v -> degree G v = Δ;
  flips : forall u v, S u -> uncolored φ u v -> s v = ~~ s u;
  is_half : count A palette = Δ - 1;
  shows_half : forall v c, S v -> c \in colors φ v -> A c = s v }.
Definition obstructed φ := exists S s A, obstruction φ S s A.

Section Facts.
Variables (φ : V -> V -> nat) (S s : pred V) (A : pred nat).
Hypotheses (φ_ok : is_proper spare φ) (obs : obstruction φ S s A).

Lemma half_size (b : bool) : count (fun c => A c == b) palette = Δ - 1.
Proof.
have := count_predC A palette; rewrite size_palette (is_half obs) => both; case: b.
  by rewrite -(is_half obs); apply: eq_count => c; case: (A c).
by rewrite (@eq_count _ _ (predC A)) => [c /=|]; [case: (A c) | arith].
Qed.

Lemma inhabited : exists v, S v.
Proof.
have := is_sparse obs; rewrite /sparse => sp; have [|v _ Sv] := @count_witness _ S vertices; first by arith.
by exists v.
Qed.

Lemma is_open v : S v -> 0 < open_at φ v.
Proof.
move=> Sv; have : count (fun c => c \in colors φ v) palette <= count (fun c => A c == s v) palette.
  by apply: count_le => c _ /(shows_half obs Sv) ->.
by rewrite count_colors // half_size; have := size_colors φ v; have := is_full obs Sv; have := three_le graph_ok; arith.
Qed.

Lemma leaf_colors v c : S v -> open_at φ v = 1 -> c \in palette -> (c \in colors φ v) = (A c == s v).
Proof.
move=> Sv leaf cp; apply/idP/idP => [/(shows_half obs Sv) -> //|Ac]; apply/negPn/negP => missing.
have : count (fun c => c \in colors φ v) palette < count (fun c => A c == s v) palette.
  by apply: (count_lt _ cp) => // d _ /(shows_half obs Sv) ->.
by rewrite count_colors // half_size; have := size_colors φ v; have := is_full obs Sv; arith.
Qed.

Lemma leaves_of w : S w -> maxn 2 (open_at φ w) <= count (fun v => S v && (open_at φ v == 1)) vertices.
Proof.
exact: many_leaves (uncolored_sym graph_ok φ_ok) (is_closed obs) (is_sparse obs) (flips obs) is_open.
Qed.

Lemma another_leaf x : exists v, [/\ S v, open_at φ v = 1 & v != x].
Proof.
have [w /leaves_of] := inhabited; rewrite (count_remove _ once (listed x)) => many.
have [|v _ /andP [/andP [Sv /eqP leaf] vx]] := @count_witness _ (fun v => S v && (open_at φ v == 1) && (v != x)) vertices.
  by arith.
by exists v.
Qed.

Lemma split_obstruction P : (forall a b, S a -> uncolored φ a b -> P a = P b) ->
  obstruction φ (fun v => S v && P v) s A \/ obstruction φ (fun v => S v && ~~ P v) s A.
Proof.
have part P' : (forall a b, S a -> uncolored φ a b -> P' a = P' b) ->
    sparse (uncolored φ) (fun v => S v && P' v) -> obstruction φ (fun v => S v && P' v) s A.
  case: obs => cl _ full fl half shows clP sp; split=> //.
  - by move=> a b e; rewrite -(cl _ _ e); case Sa: (S a); rewrite // (clP _ _ Sa e).
  - by move=> v /andP [/full].
  - by move=> u v /andP [Su _]; apply: fl.
  - by move=> v c /andP [Sv _]; apply: shows.
move=> clP; have /orP [sp|sp] : sparse (uncolored φ) (fun v => S v && P v) || sparse (uncolored φ) (fun v => S v && ~~ P v).
- have := is_sparse obs; rewrite /sparse (count_split P).
  rewrite (eq_bigr (fun v => (S v && P v) * open_at φ v + (S v && ~~ P v) * open_at φ v)) ?big_split /=; last by arith.
  by move=> v _; case: (S v); case: (P v); arith.
- by left; apply: part.
- by right; apply: (part (fun v => ~~ P v)) => // a b Sa /(clP _ _ Sa) ->.
Qed.

(* In a completion each vertex needs an edge of the other half, and an edge serves just one of its ends. *)
Lemma stuck : ~ extendable φ.
Proof.
case/extendableP => ψ p keeps.
apply: (@not_sparse _ _ S (fun u v => A (ψ u v) != s u) (uncolored_sym graph_ok φ_ok) (is_closed obs) _ _ (is_sparse obs)).
  move=> u v Su e; rewrite (flips obs Su e); case/andP: e => /(color_sym p) -> _.
  by case: (A _); case: (s u).
move=> u Su; have none : open_at ψ u = 0.
  by rewrite degreeE; apply: count_none => v _; apply/andP => -[/keeps []]; arith.
have /allPn [c /colorsP [_ [v e <-]] other] : ~~ all (fun c => A c == s u) (colors ψ u).
  apply/negP => /allP inside; have := half_size (s u); have := size_colors ψ u.
  have := @count_le _ (fun c => c \in colors ψ u) (fun c => A c == s u) palette (fun c _ => inside c).
  by rewrite count_colors //; have := is_full obs Su; have := three_le graph_ok; arith.
exists v; rewrite // /uncolored e /=; apply: contraNT other => colored.
by have [_ -> //] := keeps _ _ e; rewrite (shows_half obs Su (edge_color e colored)).
Qed.
End Facts.

Lemma same_obstruction φ S S' s A : S =1 S' -> obstruction φ S s A -> obstruction φ S' s A.
Proof.
move=> eq [cl sp full fl half shows]; split=> //.
- by move=> a b /cl; rewrite !eq.
- by move: sp; rewrite /sparse (eq_count eq); under eq_bigr do rewrite eq.
- by move=> v; rewrite -eq; apply: full.
- by move=> u v; rewrite -eq; apply: fl.
- by move=> v c; rewrite -eq; apply: shows.
Qed.

Lemma connected_obstruction φ : is_proper spare φ -> obstructed φ ->
  exists r s A, obstruction φ (fun v => v \in component (uncolored φ) r) s A.
Proof.
move=> p [S [s [A]]]; have [n] := ubnP (count S vertices); elim: n S => // n IH S small obs.
have [r Sr] := inhabited p obs; have cl := component_closed_in r (uncolored_sym graph_ok p).
have [own|rest] := split_obstruction p obs (fun a b _ => cl a b).
  exists r, s, A; apply: same_obstruction own => v; apply: andb_idl.
  by move/(closed_component (is_closed obs)) ->.
apply: IH rest; rewrite -ltnS; apply: leq_trans small; rewrite ltnS.
by apply: (count_lt _ (listed r)) => // [v _ /andP [] //|]; rewrite ball_center andbF.
Qed.

Section Step.
Variables (φ : V -> V -> nat) (u v : V).
Hypotheses (φ_ok : is_proper spare φ) (open : uncolored φ u v).
Notation with_ c := (paint φ u v c).
Let goal := extendable φ \/ obstructed φ.
Hypothesis IH : forall c, is_free φ u v c -> extendable (with_ c) \/ obstructed (with_ c).
Let degrees := paint_degree graph_ok φ_ok open.
Let new_colors := paint_colors graph_ok φ_ok open.
Let new_edges := paint_uncolored graph_ok φ_ok open.
Let still_proper := paint_proper graph_ok φ_ok open.

Lemma elsewhere c S s A : is_free φ u v c -> obstruction (with_ c) S s A -> S u = false -> S v = false -> obstructed φ.
Proof.
move=> free [cl sp full fl half shows] Su Sv; exists S, s, A.
have away a : S a -> (a == u) = false /\ (a == v) = false.
  by move=> Sa; split; apply: contraTF Sa => /eqP ->; rewrite ?Su ?Sv.
split=> //.
- move=> a b e; case ab: (is_uv u v a b); last by apply: cl; rewrite new_edges // e ab.
  by case/orP: ab => /andP [/eqP -> /eqP ->]; rewrite Su Sv.
- apply: leq_ltn_trans sp; apply: leq_sum => a _; case Sa: (S a) => //.
  by rewrite (degrees free); case: (away a Sa) => -> ->; rewrite addn0.
- by move=> a b Sa e; apply: fl; rewrite // new_edges // e /is_uv; case: (away a Sa) => -> ->.
- by move=> a d Sa old; apply: shows; rewrite // new_colors // old.
Qed.

Lemma try_color c : is_free φ u v c ->
  (forall S s A, obstruction (with_ c) S s A -> S u || S v -> goal) -> goal.
Proof.
move=> free H; case: (IH free) => [/(paint_extendable graph_ok φ_ok open free)|[S [s [A obs]]]]; first by left.
case touches: (S u || S v); first exact: H obs _.
by right; apply: (elsewhere free obs); move: touches; arith.
Qed.

Lemma free_or_covered : (exists c, is_free φ u v c) \/
  2 * Δ - 2 + count (fun c => (c \in colors φ u) && (c \in colors φ v)) palette <= size (colors φ u) + size (colors φ v).
Proof.
case: (boolP (has (is_free φ u v) palette)) => [/hasP [c _ free]|/hasPn none]; [by left; exists c | right].
rewrite -!count_colors // -size_palette -count_predT !countE -!big_split /=.
by apply: leq_sum_in => c cp; have := none c cp; rewrite /is_free cp; arith.
Qed.

Lemma open_ends : 0 < open_at φ u /\ 0 < open_at φ v.
Proof. by split; [apply: degree_pos open | apply: (@degree_pos _ _ v u); rewrite (uncolored_sym graph_ok φ_ok)]. Qed.

Lemma only_edge a b b' : open_at φ a = 1 -> uncolored φ a b -> uncolored φ a b' -> b' = b.
Proof. by rewrite degreeE => one; apply: (count_one_same once); rewrite ?one. Qed.

Lemma lone_edge :
  2 * Δ - 2 + count (fun c => (c \in colors φ u) && (c \in colors φ v)) palette <= size (colors φ u) + size (colors φ v) ->
  obstructed φ.
Proof.
set both := count _ _ => covered; have sym := uncolored_sym graph_ok φ_ok; have uv := uv_neq graph_ok φ_ok open.
have [[ou fu su] [ov fv] disjoint] :
    [/\ [/\ open_at φ u = 1, degree G u = Δ & size (colors φ u) = Δ - 1], open_at φ v = 1 /\ degree G v = Δ & both = 0].
  have := size_colors φ u; have := size_colors φ v; have := degree_le graph_ok u; have := degree_le graph_ok v.
  by case: open_ends => *; split; try split; arith.
have inside a b : (a == u) || (a == v) -> uncolored φ a b -> is_uv u v a b.
  have back : uncolored φ v u by rewrite sym.
  by case/orP => /eqP -> e; rewrite /is_uv ?(only_edge ou open e) ?(only_edge ov back e) !eqxx ?orbT.
exists (fun a => (a == u) || (a == v)), (fun a => a == u), (fun c => c \in colors φ u); split.
- move=> a b e; apply/idP/idP => H; [have := inside _ _ H e | rewrite sym in e; have := inside _ _ H e];
    by case/orP => /andP [p q]; rewrite ?p ?q ?orbT.
- rewrite /sparse (eq_bigr (fun a => ((a == u) || (a == v)) * 1)) ?sum_times.
    by move=> a _; case: (boolP (_ || _)) => // /orP [] /eqP ->; rewrite ?ou ?ov.
  by have := @count_pos _ (fun a => (a == u) || (a == v)) _ u (listed u); rewrite eqxx => /(_ isT); arith.
- by move=> a /orP [] /eqP ->.
- by move=> a b H /(inside _ _ H) /orP [] /andP [/eqP -> /eqP ->]; rewrite eqxx (eq_sym v) (negPf uv).
- by rewrite count_colors.
move=> a c /orP [] /eqP -> cv; rewrite ?eqxx // eq_sym (negPf uv); apply/negP => cu.
suff : 0 < both by arith.
by apply: (count_pos (colors_palette φ_ok cv)); rewrite cu.
Qed.

Section Pendant.
Hypothesis pendant : open_at φ u = 1.

Lemma u_is_done c S s A : is_free φ u v c -> obstruction (with_ c) S s A -> S u = false.
Proof.
by move=> free obs; apply/negP => /(is_open (still_proper free) obs); have := degrees free u; rewrite eqxx; arith.
Qed.

(* If u shows all of the other half, the obstruction was there before, with u as a leaf. *)
Lemma with_leaf c S s A : is_free φ u v c -> obstruction (with_ c) S s A -> S v ->
  (forall d, d \in palette -> A d != s v -> d \in colors φ u) -> obstructed φ.
Proof.
move=> free obs Sv covers; have Su := u_is_done free obs; have uv := uv_neq graph_ok φ_ok open.
have sizes := size_colors φ u; have bound := degree_le graph_ok u.
have sub d : d \in palette -> A d == ~~ s v -> d \in colors φ u by move=> dp /eqP e; rewrite covers // e; case: (s v).
have := count_le sub; rewrite (half_size (still_proper free) obs) count_colors // => many.
have not_u a : S a -> (a == u) = false by apply: contraTF => /eqP ->; rewrite Su.
exists (fun a => S a || (a == u)), (fun a => if a == u then ~~ s v else s a), A.
have edges a b : uncolored φ a b -> is_uv u v a b \/ [/\ uncolored (with_ c) a b, (a == u) = false & (b == u) = false].
  move=> e; case ab: (is_uv u v a b); [by left | right]; rewrite new_edges // e ab; split=> //.
    by apply: contraFF ab => /eqP au; rewrite au in e *; rewrite (only_edge pendant open e) /is_uv !eqxx.
  apply: contraFF ab => /eqP bu; rewrite bu (uncolored_sym graph_ok φ_ok) in e *.
  by rewrite (only_edge pendant open e) /is_uv !eqxx orbT.
split.
- move=> a b /edges [/orP [] /andP [/eqP -> /eqP ->]|[/(is_closed obs) -> -> ->]] //; by rewrite Sv eqxx orbT.
- have := is_sparse obs; rewrite /sparse.
  have -> : count (fun a => S a || (a == u)) vertices = count S vertices + count (pred1 u) vertices.
    by rewrite !countE -big_split /=; apply: eq_bigr => a _; case: eqP => [->|]; rewrite ?Su ?orbF ?addn0.
  have -> : \sum_(a <- vertices) (S a || (a == u)) * open_at φ a
            = \sum_(a <- vertices) S a * open_at (with_ c) a + count (pred1 u) vertices + count (pred1 v) vertices.
    rewrite !countE -!big_split /=; apply: eq_bigr => a _; case: (a =P u) => [->|/eqP /negPf au].
      by rewrite Su pendant (negPf uv).
    by rewrite (degrees free) au; case: eqP => [->|_]; rewrite ?Sv /=; case: (S a) => /=; arith.
  by rewrite !count_uniq_mem // !listed; arith.
- by move=> a /orP [/(is_full obs) //|/eqP ->]; have := three_le graph_ok; arith.
- move=> a b Sa /edges [/orP [] /andP [/eqP -> /eqP ->]|[e au ->]]; rewrite ?eqxx ?(not_u v) ?negbK //.
  by rewrite au orbF in Sa *; apply: (flips obs).
- exact: is_half obs.
move=> a d /orP [Sa old|/eqP -> du]; first by rewrite not_u //; apply: (shows_half obs); rewrite // new_colors // old.
rewrite eqxx; apply/eqP/negPn/negP => other.
by have := count_lt sub (colors_palette φ_ok du) du other; rewrite (half_size (still_proper free) obs) count_colors //; arith.
Qed.

(* A leaf other than v fixes the halves, so colors from both halves cannot both lead to an obstruction. *)
Lemma pendant_step : goal.
Proof.
case: free_or_covered => [[c1 free1]|/lone_edge]; last by right.
apply: (try_color free1) => S1 s1 A1 obs1; rewrite (u_is_done free1 obs1) /= => S1v.
case: (boolP (all (fun d => (A1 d != s1 v) ==> (d \in colors φ u)) palette)) => [/allP covers|].
  by right; apply: (with_leaf free1 obs1) => // d /covers /implyP.
case/allPn => c2 c2p; rewrite negb_imply => /andP [other c2u].
have free2 : is_free φ u v c2.
  by rewrite /is_free c2p c2u; apply: contra other => old; rewrite (shows_half obs1 S1v) // new_colors // old.
apply: (try_color free2) => S2 s2 A2 obs2; rewrite (u_is_done free2 obs2) /= => S2v.
pose P x := S2 x && ((s1 x == s1 v) == (s2 x == s2 v)).
have [|agree|rest] := @split_obstruction _ _ _ _ (still_proper free1) obs1 P.
- move=> a b S1a e1; have e2 : uncolored (with_ c2) a b by rewrite new_edges // -(new_edges free1).
  rewrite /P -(is_closed obs2 e2); case S2a: (S2 a) => //=; rewrite (flips obs1 S1a e1) (flips obs2 S2a e2).
  by case: (s1 a); case: (s2 a); case: (s1 v); case: (s2 v).
- have [x [/and3P [S1x S2x same] leaf1 xv]] := another_leaf (still_proper free1) agree v.
  have xu : (x == u) = false by apply: contraTF S1x => /eqP ->; rewrite (u_is_done free1 obs1).
  have leaf2 : open_at (with_ c2) x = 1 by have := degrees free1 x; have := degrees free2 x; arith.
  have := leaf_colors (still_proper free1) obs1 S1x leaf1 c2p.
  have := leaf_colors (still_proper free2) obs2 S2x leaf2 c2p.
  rewrite !new_colors // xu (negPf xv) !andbF => ->; rewrite (@shows_half _ _ _ _ obs2 v c2) ?new_colors ?eqxx ?orbT //.
  by move: same other; case: (A1 c2); case: (s1 x); case: (s2 x); case: (s1 v); case: (s2 v).
- by right; apply: (elsewhere free1 rest); rewrite /P ?(u_is_done free1 obs1) ?S2v ?eqxx ?andbF.
Qed.
End Pendant.

(* With no pendant edge, a new obstruction is a path from u to v. A color of its second vertex avoids that. *)
Lemma cycle_step : (forall a, open_at φ a != 1) -> goal.
Proof.
move=> no_leaf; have big := three_le graph_ok.
have leaves_are_ends c a : is_free φ u v c -> open_at (with_ c) a = 1 -> (a == u) || (a == v).
  by move=> free; have := degrees free a; have := no_leaf a; case: (_ || _); arith.
have ends c S s A : is_free φ u v c -> obstruction (with_ c) S s A -> S u /\ S v.
  move=> free obs; split.
    by have [x [Sx /(leaves_are_ends _ _ free) /orP [/eqP <-|->]]] := another_leaf (still_proper free) obs v.
  by have [x [Sx /(leaves_are_ends _ _ free) /orP [->|/eqP <-]]] := another_leaf (still_proper free) obs u.
case: free_or_covered => [[c1 free1]|/lone_edge]; last by right.
apply: (try_color free1) => S s A obs _; have [Su Sv] := ends _ _ _ _ free1 obs.
have same_side : s v = s u.
  by rewrite -(@shows_half _ _ _ _ obs u c1) -?(@shows_half _ _ _ _ obs v c1) // new_colors // !eqxx ?orbT.
have [w e] := degree_witness (is_open (still_proper free1) obs Su).
have Sw : S w by rewrite -(is_closed obs e).
have across := flips obs Su e.
have [c2 c2w] : exists c2, c2 \in colors (with_ c1) w.
  have := leaves_of (still_proper free1) obs Sw; set leaves := count _ _.
  have : leaves <= size [:: u; v].
    by apply: count_le_size => // a _ /andP [_ /eqP /(leaves_are_ends _ _ free1)]; rewrite !inE.
  have := size_colors (with_ c1) w; have := is_full obs Sw.
  by case: (colors _ w) => [/=|c2 ? *]; [arith | exists c2; rewrite mem_head].
have away a : S a -> s a = s u -> c2 \notin colors (with_ c1) a.
  by move=> Sa sa; apply/negP => /(shows_half obs Sa); rewrite (shows_half obs Sw c2w) across sa; case: (s u).
have := away u Su erefl; have := away v Sv same_side; rewrite !new_colors // !eqxx !orbT !andbT !negb_or.
move=> /andP [c2v c21] /andP [c2u _].
have free2 : is_free φ u v c2 by rewrite /is_free c2u c2v (colors_palette (still_proper free1) c2w).
apply: (try_color free2) => S2 s2 A2 obs2 _; have [S2u _] := ends _ _ _ _ free2 obs2.
have e2 : uncolored (with_ c2) u w by rewrite new_edges // -(new_edges free1).
have := flips obs2 S2u e2; rewrite -(@shows_half _ _ _ _ obs2 u c2) -?(@shows_half _ _ _ _ obs2 w c2) //.
- by rewrite new_colors // !eqxx orbT.
- by rewrite -(is_closed obs2 e2).
- by move: c2w; rewrite !new_colors // (negPf c21) orbF => ->.
- by case: (A2 c2).
Qed.
End Step.

Theorem extendable_or_obstructed φ : is_proper spare φ -> extendable φ \/ obstructed φ.
Proof.
have [n] := ubnP (\sum_(v <- vertices) open_at φ v); elim: n φ => // n IH φ small p.
have smaller u v c : uncolored φ u v -> is_free φ u v c -> extendable (paint φ u v c) \/ obstructed (paint φ u v c).
  move=> e free; apply: IH; last exact: paint_proper.
  move: small; under eq_bigr do rewrite (paint_degree graph_ok p e free); rewrite big_split /= -countE.
  by have := @count_pos _ (fun a => (a == u) || (a == v)) _ u (listed u); rewrite eqxx => /(_ isT); arith.
case: (boolP (has (fun u => open_at φ u == 1) vertices)) => [/hasP [u _ /eqP leaf]|/hasPn no_leaf].
  have [|v e] := @degree_witness _ (uncolored φ) u; first by rewrite leaf.
  by apply: (pendant_step p e) => // c; apply: smaller.
case: (boolP (has (fun u => 0 < open_at φ u) vertices)) => [/hasP [u _ /degree_witness [v e]]|/hasPn none].
  by apply: (cycle_step p e) => [c|a]; [apply: smaller | apply: no_leaf].
left; apply/extendableP; exists φ => // u v e; split=> //; apply: contra (none u (listed u)) => zero.
by apply: (@degree_pos _ _ u v); apply/andP.
Qed.
End Obstruction.
