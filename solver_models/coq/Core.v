(* The rounds of Finishing.v. Two networks that agree around a vertex give it the same colors. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq zify.
From Edgecert Require Import Statements Rounds Counting Graphs HighGirth Locality Orientation Finishing.
From Edgecert Require Clusters Reduction.
Set Implicit Arguments.
Unset Strict Implicit.

Section Parts.
Context {X : vertex_set}.
Variables (f f' : forest) (m m' : routing) (φ φ' : V -> V -> nat).

Record same_part v : Prop := {
  same_root : @root_of X f v = @root_of X f' v;
  same_parent : @parent X f v = @parent X f' v;
  same_depth : @depth X f v = @depth X f' v;
  same_mates : @M X m v =1 @M X m' v;
  same_hop : @hop X m v = @hop X m' v;
  same_colors : φ v =1 φ' v }.

Lemma same_partP v : @part_of X f m φ v = @part_of X f' m' φ' v <-> same_part v.
Proof.
split=> [[? ? ? mates ? /eq_in_map colors]|[root above deep mates next colors]].
  by split=> // w; [rewrite -in_neighbors mates in_neighbors | apply: colors].
by rewrite /part_of root above deep next /neighbors (eq_filter mates) (eq_map colors).
Qed.
End Parts.

(* What holds in one network holds in the other. Each of these is used in both directions. *)
Section OneWay.
Context {X : vertex_set}.
Variables (g : graph) (O : rel V) (f f' : forest) (m m' : routing) (φ φ' : V -> V -> nat) (T β : nat).
Hypothesis started : @is_start X g f m φ β.
Hypothesis local : forall v, agree T G O v -> @part_of X f m φ v = @part_of X f' m' φ' v.

Lemma still_in_the_forest v w : agree T.+1 G O v -> @F X f v w -> @F X f' v w.
Proof.
move=> same edge; case/local/same_partP: (agree_less same (leqnSn T)) => _ above deep _ _ _.
case/local/same_partP: (agree_next same (F_is_near started edge) (ltnSn T)) => _ above' deep' _ _ _.
by rewrite /F -above -deep -above' -deep'.
Qed.

Lemma still_in_the_cluster r v : agree (T + β) G O r -> @root_of X f v == r -> @root_of X f' v == r.
Proof.
move=> + /eqP own; rewrite -own => same.
by case/local/same_partP: (agree_near same (near_its_root started v).1 (leqnn _)) => <-.
Qed.
End OneWay.

Section TwoNetworks.
Context {X : vertex_set}.
Variables (E O : rel V) (D : nat) (f f' : forest) (m m' : routing) (φ φ' : V -> V -> nat) (T β x : nat).
Notation g := (Build_graph X E D).
Notation g' := (Build_graph X O D).
Notation R' := (@R X g' f').
Notation R := (@R X g f).
Notation sees k := (agree k E O).
Hypotheses (started : @is_start X g f m φ β) (started' : @is_start X g' f' m' φ' β).
Hypothesis local : forall v, sees T v -> @part_of X f m φ v = @part_of X f' m' φ' v.

Let back v (same : agree T O E v) := esym (local (agree_sym same)).

Lemma part k v : sees k v -> T <= k -> same_part f f' m m' φ φ' v.
Proof. by move=> same le; apply/same_partP/local/(agree_less same). Qed.

Lemma same_F k v : sees k v -> T < k -> @F X f v =1 @F X f' v.
Proof.
move=> /agree_less + lt w => /(_ _ lt) same; apply/idP/idP; first exact: (still_in_the_forest started local same).
exact: (still_in_the_forest started' back (agree_sym same)).
Qed.

Lemma same_R k v : sees k v -> T < k -> R v =1 R' v.
Proof. by move=> same lt w; rewrite /Statements.R /= (same_row same) (same_F same). Qed.

Lemma same_chords k v : sees k v -> T < k -> @chord X g f v =1 @chord X g' f' v.
Proof.
move=> same lt w; rewrite /chord -(same_R same lt); apply: andb_id2l => /andP [e _].
by rewrite (same_root (part same (ltnW lt))) (same_root (part (agree_next same e lt) (leqnn _))).
Qed.

Lemma same_cluster k r : sees k r -> T + β <= k -> @cluster X f r = @cluster X f' r.
Proof.
move=> /agree_less + le => /(_ _ le) same; apply: eq_filter => v; apply/idP/idP.
  exact: (still_in_the_cluster started local same).
exact: (still_in_the_cluster started' back (agree_sym same)).
Qed.

Lemma member k j r v : sees k r -> v \in @cluster X f r -> j + β <= k -> sees j v.
Proof. by move=> same; rewrite in_filter => /eqP own; apply: (agree_near same); rewrite -own (near_its_root started v).1. Qed.

Lemma same_hard k r : sees k r -> T + β < k -> @hard X g f r = @hard X g' f' r.
Proof.
move=> same lt; rewrite /hard -(same_cluster same (ltnW lt)); apply: eq_in_all => v own.
have there : sees T.+1 v by apply: member same own _.
by rewrite /full !degreeE /= (eq_count (same_row there)) (eq_count (same_chords there _)).
Qed.

Lemma same_proposers k r : sees k r -> T + β < k -> proposers g f r = proposers g' f' r.
Proof.
move=> same lt; rewrite /proposers (Reduction.in_hard_roots (phases started)) (Reduction.in_hard_roots (phases started')).
rewrite (same_hard same lt) (same_depth (part same _)); first by arith.
congr (if _ then _ else _); apply: same_filter => [|v own]; first exact: same_cluster same (ltnW lt).
have there : sees T.+1 v by apply: member same own _.
by rewrite !degreeE (eq_count (same_F there _)).
Qed.

Lemma same_target v : sees T.+2 v -> 0 < degree R v -> @target X m R v = @target X m' R' v.
Proof.
move=> same outside; have mates u : u \in ball E 2 v -> @M X m u =1 @M X m' u.
  by move=> near; apply: (same_mates (part (agree_near same near _) (leqnn T))); rewrite addn2.
have as_far : @hops X m R v = @hops X m' R' v.
  apply: same_hops => [|w near]; first exact: same_R same _.
  by apply/mates/(ball_mono (ball_subgraph _ near)) => // a b /andP [].
have same_end : iter (@hops X m R v) (@hop X m) v = iter (@hops X m R v) (@hop X m') v.
  have own := same_hop (part same (leqW (leqnSn T))); have [e _] := next_hop started outside.
  have next := same_hop (part (agree_next same e (leqnSn _)) (leqnn T)).
  by rewrite /hops; case: ifP => // _; case: ifP => _; rewrite /= -own ?next.
by rewrite /target -as_far -same_end; apply: eq_filter => w; rewrite mates // (end_of_route started).
Qed.

Lemma same_targets k r v : sees k r -> T + β + 2 <= k -> v \in proposers g f r -> @target X m R v = @target X m' R' v.
Proof. by move=> same le /(proposerP started) [near]; apply/same_target/(agree_near same near); arith. Qed.

(* By then, each root knows its two winners. *)
Notation won := (T + β + 2 + (2 * x + 1) * (2 * β + 5)).

Lemma same_winner b r : sees won r -> winner g f m β x b r = winner g' f' m' β x b r.
Proof.
move=> same; have same_prize : prize g f m β x (b, r) = prize g' f' m' β x (b, r).
  apply: (won_is_local _ all_halves _ (t := (b, r)) same) => t there.
  by apply: same_map => [|v]; [apply: same_proposers there _; arith | apply: same_targets there _].
congr head; apply: same_filter => [|v own]; first by apply: same_proposers same _; arith.
by rewrite same_prize (same_targets same _ own) // leq_addr.
Qed.

Lemma same_shown v : sees T v -> @shown X g φ [:: v] = @shown X g' φ' [:: v].
Proof.
move=> same; apply: eq_filter => c; rewrite /= /colors /= (same_neighbors same).
by rewrite (eq_map (same_colors (part same (leqnn T)))).
Qed.

Lemma same_switches v : sees (won + β) v ->
  @switches X g f φ (winner g f m β x true) (winner g f m β x false) v =
  @switches X g' f' φ' (winner g' f' m' β x true) (winner g' f' m' β x false) v.
Proof.
move=> same; have own : sees T v by apply: agree_less same _; arith.
have root : sees won (@root_of X f v) := agree_near same (near_its_root started v).2 (leqnn _).
rewrite /switches -(same_root (part own (leqnn T))) -!(same_winner _ root) (same_hard root); first by arith.
by rewrite /alike !same_shown //; apply: (agree_near root (winner_is_near x started _ _)); arith.
Qed.

Lemma same_switched v w : sees (won + β).+1 v -> E v w -> switched_colors g f m φ β x v w = switched_colors g' f' m' φ' β x v w.
Proof.
move=> same e; have here := agree_less same (leqnSn _); have there := agree_next same e (ltnSn _).
have le : T <= won + β by arith.
rewrite /switched_colors /after_switch (same_chords same le) (same_switches here) (same_switches there).
by rewrite (same_hop (part here le)) (same_hop (part there le)) (same_colors (part here le)).
Qed.

Lemma same_final v w : sees (T + (2 * x + 3) * (2 * β + 5)) v -> final_color g f m φ β x v w = final_color g' f' m' φ' β x v w.
Proof.
move=> same; rewrite /final_color -(same_root (part same (leq_addr _ _))); congr (look_up _ (head _ _) _ _).-1.
have root : sees ((won + β).+1 + β) (@root_of X f v) by apply: (agree_near same (near_its_root started v).2); arith.
apply: eq_filter => table; rewrite -(same_cluster root); first by arith.
apply: eq_in_all => u /(member root) /(_ (leqnn _)) there; rewrite /fits_at /= -(same_neighbors there); congr (_ && _).
by apply: eq_in_all => a; rewrite in_neighbors => /(same_switched there) ->.
Qed.
End TwoNetworks.

Lemma core_holds {X : vertex_set} n D T β x : holds (core n D T β x).
Proof.
case/andP => _ enough [P [f [m [φ starts]]]].
apply: (@local_coloring _ _ _ _ _ (fun E => final_color (Build_graph X E D) (f E) (m E) (φ E) β x)).
  by move=> E ok; case/and3P: (ok) => _ _ few; apply: final_is_a_coloring (starts E ok).1 _ few enough.
move=> E O v w /starts [started own] /starts [started' own'] same _.
by apply: (same_final started started') same => u /same_seen there; rewrite -own -own' there.
Qed.
