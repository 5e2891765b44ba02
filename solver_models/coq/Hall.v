(* Hall's theorem, its condition by double counting, and the Hall radius. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div bigop zify.
From Edgecert Require Import Statements Counting Graphs.
Set Implicit Arguments.
Unset Strict Implicit.
Set Default Proof Using "All".

Section Hall.
Variables (A B : eqType) (takers : seq A) (wants : A -> seq B).
Implicit Types (P T D : pred A) (Q : pred B).

Definition goods := undup (flatten (map wants takers)).
Definition reaches P b := has (fun a => P a && (b \in wants a)) takers.
Definition reach P Q := count (fun b => Q b && reaches P b) goods.
Definition matches T Q (gets : A -> B) :=
  (forall a, a \in takers -> T a -> (gets a \in wants a) && Q (gets a)) /\
  (forall a a', a \in takers -> a' \in takers -> T a -> T a' -> gets a = gets a' -> a = a').

Lemma reachesP P b : reflect (exists a, [/\ a \in takers, P a & b \in wants a]) (reaches P b).
Proof. by apply: (iffP hasP) => [[a ? /andP []]|[a [? ? ?]]]; exists a => //; apply/andP. Qed.

Lemma reaches_sub P T b : (forall a, P a -> T a) -> reaches P b -> reaches T b.
Proof. by move=> sub /reachesP [a [? /sub ? ?]]; apply/reachesP; exists a. Qed.

Lemma same_reach P T Q : {in takers, P =1 T} -> reach P Q = reach T Q.
Proof. by move=> same; apply: eq_count => b; congr (_ && _); apply: eq_in_has => a /same /= ->. Qed.

Lemma reach_union P D Q :
  reach (fun a => P a || D a) Q <= reach D Q + reach P (fun b => Q b && ~~ reaches D b).
Proof.
rewrite /reach (count_split (reaches D)); apply: leq_add; apply: count_le => b _ /andP [/andP [-> both] H] //=.
rewrite H; case/reachesP: both => a [at_ /orP [Pa|Da] wa]; first by apply/reachesP; exists a.
by case/negP: H; apply/reachesP; exists a.
Qed.

Lemma count_union P D : (forall a, P a -> ~~ D a) -> count (fun a => P a || D a) takers = count P takers + count D takers.
Proof. by move=> apart; rewrite !countE -big_split; apply: eq_bigr => a _ /=; have := apart a; arith. Qed.

Lemma glue T Q D Q1 gets1 gets2 : (forall b, Q1 b -> Q b) -> matches D Q1 gets1 ->
  matches (fun a => T a && ~~ D a) (fun b => Q b && ~~ Q1 b) gets2 -> matches T Q (fun a => if D a then gets1 a else gets2 a).
Proof.
move=> sub [in1 inj1] [in2 inj2].
have second a : a \in takers -> T a -> D a = false -> [&& gets2 a \in wants a, Q (gets2 a) & ~~ Q1 (gets2 a)].
  by move=> at_ Ta Da; apply: in2; rewrite // Ta Da.
split=> [a at_ Ta|a b at_ bt Ta Tb].
  by case Da: (D a); [case/andP: (in1 a at_ Da) => -> /sub | case/and3P: (second a at_ Ta Da) => ->].
case Da: (D a); case Db: (D b) => same; first exact: inj1.
- by case/andP: (in1 a at_ Da) => _; rewrite same; case/and3P: (second b bt Tb Db) => _ _ /negPf ->.
- by case/andP: (in1 b bt Db) => _; rewrite -same; case/and3P: (second a at_ Ta Da) => _ _ /negPf ->.
- by apply: inj2; rewrite ?Ta ?Tb ?Da ?Db.
Qed.

(* Give one taker anything. If the rest then fails, some set was tight, and it splits the problem in two. *)
Theorem hall (nothing : B) T Q :
  (forall P, (forall a, P a -> T a) -> count P takers <= reach P Q) -> exists gets, matches T Q gets.
Proof.
have [n] := ubnP (count T takers); elim: n T Q => // n IH T Q small cond.
case: (boolP (has T takers)) => [/hasP [a at_ Ta]|/hasPn none]; last first.
  by exists (fun _ => nothing); split=> [a /none /negPf ->|a a' /none /negPf ->].
have fewer P x : (forall y, P y -> T y) -> x \in takers -> T x -> ~~ P x -> count P takers < n.
  by move=> sub xt Tx Px; have := count_lt (fun y _ => sub y) xt Tx Px; arith.
have /count_witness [b _ /andP [Qb /reachesP [_ [_ /eqP -> wb]]]] : 0 < reach (fun x => x == a) Q.
  by apply: leq_trans (cond _ _) => [|x /eqP -> //]; apply: (count_pos at_).
pose T' x := T x && (x != a); pose Q' y := Q y && (y != b).
have [|D0 best] := @best_set _ takers (fun P => reach (fun x => P x && T' x) Q' < count (fun x => P x && T' x) takers).
  move=> P P' same; have eq : {in takers, (fun x => P x && T' x) =1 (fun x => P' x && T' x)} by move=> x /same /= ->.
  by rewrite (same_reach _ eq) (eq_in_count eq).
pose D x := D0 x && T' x; have DT x : D x -> T x by case/and3P.
case: (ltnP (reach D Q') (count D takers)) best => [violated _|fine best]; last first.
  have [||gets m] := IH T' Q'; [by apply: (fewer _ a) => // [y /andP []|]; rewrite // /T' eqxx andbF | |].
    move=> P sub; have eq : {in takers, P =1 (fun x => P x && T' x)} by move=> x _; apply/esym/andb_idr/sub.
    by rewrite (same_reach _ eq) (eq_in_count eq); have := best P; arith.
  exists (fun x => if x == a then b else gets x).
  apply: (@glue T Q (fun x => x == a) (fun y => y == b) (fun _ => b)) m => [y /eqP -> //|].
  by split=> [x _ /eqP ->|x y _ _ /eqP -> /eqP ->]; rewrite ?wb ?eqxx.
have tight : reach D Q <= count D takers.
  apply: leq_trans violated; rewrite /reach (count_split (fun y => y == b)) -add1n; apply: leq_add.
    by apply: (@count_at_most_one _ _ _ b (undup_uniq _)) => y /andP [_ /eqP].
  by apply: count_le => y _; rewrite /Q' => /andP [/andP [-> ->] ->].
have [||gets1 m1] := IH D (fun y => Q y && reaches D y).
- by apply: (fewer _ a); rewrite // /D /T' eqxx !andbF.
- move=> P sub; apply: leq_trans (cond P (fun x Px => DT x (sub x Px))) _.
  by apply: count_le => y _ /andP [-> r]; rewrite r (reaches_sub sub r).
have [||gets2 m2] := IH (fun x => T x && ~~ D x) (fun y => Q y && ~~ (Q y && reaches D y)).
- have [|x xt Dx] := @count_witness _ D takers; first by arith.
  by apply: (fewer _ x) => // [y /andP []||]; rewrite // ?Dx ?andbF ?DT.
- move=> P sub; have both x : P x || D x -> T x by case/orP => [/sub /andP []|/DT].
  have := cond _ both; rewrite count_union => [x /sub /andP []|] //; have := reach_union P D Q.
  suff -> : reach P (fun y => Q y && ~~ reaches D y) = reach P (fun y => Q y && ~~ (Q y && reaches D y)) by arith.
  by apply: eq_count => y; case: (Q y).
by exists (fun x => if D x then gets1 x else gets2 x); apply: glue m1 m2 => y /andP [].
Qed.

Lemma expands d ρ P : (forall a, a \in takers -> d <= size (wants a)) ->
  (forall b, count_mem b (flatten (map wants takers)) <= ρ) -> count P takers * d <= reach P predT * ρ.
Proof.
move=> sends gets; rewrite /reach -!sum_times.
apply: (@leq_trans (\sum_(a <- takers) \sum_(b <- goods) P a * count_mem b (wants a))).
  apply: leq_sum_in => a at_; rewrite -big_distrr leq_mul2l (leq_trans (sends a at_)) ?orbT //=.
  rewrite -count_predT (@count_by_image _ _ predT id predT _ goods (undup_uniq _)).
    by move=> b wb; rewrite mem_undup; apply/flatten_mapP; exists a.
  by apply: leq_sum => b _; rewrite mul1n.
rewrite exchange_big; apply: leq_sum => b _ /=; case: (boolP (reaches P b)) => [_|/hasPn none].
  rewrite mul1n; apply: leq_trans (gets b); rewrite count_flatten sumnE !big_map.
  by apply: leq_sum => a _; case: (P a); rewrite ?mul1n.
rewrite big_seq big1 // => a /none; case: (P a) => //= /count_memPn ->.
by rewrite muln0.
Qed.

Lemma matches_uniq T Q gets : uniq takers -> matches T Q gets -> uniq (map gets (filter T takers)).
Proof.
move=> u [_ inj]; rewrite map_inj_in_uniq ?filter_uniq // => a b.
by rewrite !mem_filter => /andP [? ?] /andP [? ?]; apply: inj.
Qed.

(* Within the ball, let D be a smallest set that falls furthest short of edges. The rest is a Hall graph. If D held
   v, its part within each radius would be more than λ times the part within the one before. *)
Lemma hall_nearby (nothing : B) d ρ x v (near : nat -> pred A) :
  0 < ρ < d -> 0 < x -> size takers * ρ ^ x <= d ^ x -> v \in takers ->
  (forall a, a \in takers -> d <= size (wants a)) -> (forall e, count_mem e (flatten (map wants takers)) <= ρ) ->
  (forall k, near k v) -> (forall j k a, near j a -> j <= k -> near k a) ->
  (forall k a u e, near k a -> e \in wants a -> e \in wants u -> near k.+1 u) ->
  exists (H : pred A) gets, [/\ H v, forall a, H a -> near x a, matches H predT gets
    & forall a u, a \in takers -> u \in takers -> H a -> gets a \in wants u -> H u].
Proof.
case/andP => ρ_pos ρ_lt x_pos enough listed_v sends loads center wider spreads.
have grow P : count P takers * d <= reach P predT * ρ by apply: expands.
pose inside e := all (fun u => (e \in wants u) ==> near x u) takers.
pose short P := count P takers + size goods - reach P inside.
have shortE P : short P + reach P inside = count P takers + size goods.
  by rewrite subnK // (leq_trans (count_size _ _)) // leq_addl.
have same_short P P' : {in takers, P =1 P'} -> short P = short P'.
  by move=> eq; rewrite /short (eq_in_count eq) (same_reach _ eq).
pose cut (P : pred A) u := P u && near x u.
have same_cut P P' : {in takers, P =1 P'} -> {in takers, cut P =1 cut P'} by move=> eq u /eq; rewrite /cut => ->.
have [D1 most] := best_set (fun P P' eq => same_short _ _ (same_cut P P' eq)).
have [|D2 least] := @best_set _ takers
  (fun P => if short (cut P) == short (cut D1) then (size takers).+1 - count (cut P) takers else 0).
  by move=> P P' /same_cut eq; rewrite (same_short _ _ eq) (eq_in_count eq).
pose D := cut D2; have size_of P : count P takers <= size takers by apply: count_size.
have D_most : short D = short (cut D1).
  by have := least D1; rewrite eqxx; case: eqP => // _; have := size_of (cut D1); arith.
have best (P : pred A) : (forall u, P u -> near x u) -> short P + (count P takers < count D takers) <= short D.
  move=> sub; have eq : {in takers, cut P =1 P} by move=> u _; apply/andb_idr/sub.
  have := most P; have := least P; rewrite -/D D_most eqxx (same_short _ _ eq) (eq_in_count eq).
  by have := size_of D; case: eqP; arith.
have not_v : ~~ D v.
  apply/negP => Dv; pose part k := count (fun u => D u && near k u) takers.
  have step k : k < x -> part k * d < part k.+1 * ρ.
    move=> lt; apply: leq_ltn_trans (grow _) _; rewrite ltn_pmul2r //.
    pose rest u := D u && ~~ near k.+1 u; have next e u : reaches (fun u => D u && near k u) e -> e \in wants u -> near k.+1 u.
      by case/reachesP => a [_ /andP [_ an] ea] eu; apply: spreads an ea eu.
    have : reach (fun u => D u && near k u) predT + reach rest inside <= reach D inside.
      rewrite [X in _ <= X](count_split (reaches (fun u => D u && near k u))); apply: leq_add; apply: count_le => e _.
        move=> /= r; rewrite r (reaches_sub _ r) ?andbT => [u /andP [] //|].
        by apply/allP => u _; apply/implyP => /(next _ _ r) /wider; apply.
      case/andP => -> r; rewrite (reaches_sub _ r) => [u /andP [] //|].
      by case/reachesP: r => u [_ /andP [_ far] eu]; apply: contra far => /next; apply.
    have := best rest (fun u r => proj2 (andP (proj1 (andP r)))); have := shortE rest; have := shortE D.
    have : 0 < part k.+1 by apply: (count_pos listed_v); rewrite Dv center.
    have : count D takers = part k.+1 + count rest takers by apply: count_split.
    by arith.
  have powers k : k <= x -> (0 < k) + d ^ k <= part k * ρ ^ k.
    elim: k => [_|k IH lt]; first by rewrite muln1; apply: (count_pos listed_v); rewrite Dv center.
    apply: (@leq_trans (part k * d * ρ ^ k).+1); last by rewrite expnS mulnA ltn_pmul2r ?expn_gt0 ?ρ_pos ?step.
    by rewrite add1n ltnS expnSr mulnAC leq_mul2r (leq_trans (leq_addl _ _) (IH (ltnW lt))) orbT.
  have := powers x (leqnn x); rewrite x_pos add1n ltnNge (leq_trans _ enough) //.
  by rewrite leq_mul2r size_of orbT.
pose H u := near x u && ~~ D u.
have [|gets m] := @hall nothing H (fun e => inside e && ~~ reaches D e).
  move=> P sub; have both u : P u || D u -> near x u by case/orP => [/sub|] /andP [].
  have := best _ both; have := shortE (fun u => P u || D u); have := shortE D; have := reach_union P D inside.
  by rewrite count_union => [u /sub /andP []|] //; arith.
case: m => own distinct; exists H, gets; split=> [|a /andP [] //||a u listed_a listed_u Ha wanted].
- by rewrite /H center.
- by split=> // a listed_a /(own a listed_a) /andP [->].
case/and3P: (own a listed_a Ha) => _ /allP /(_ u listed_u) /implyP /(_ wanted) un out.
by rewrite /H un; apply: contra out => Du; apply/reachesP; exists u.
Qed.
End Hall.

Section OnVertices.
Context {X : vertex_set}.
Variable wants : V -> seq nat.
Notation vertices := (@vertices X).

Lemma matches_served T Q gets : matches vertices wants T Q gets -> served wants (filter T vertices) gets.
Proof.
move=> m; rewrite /served (matches_uniq once m); apply/allP => v; rewrite in_filter.
by case: m => own _ /(own v (listed v)) /andP [].
Qed.

Lemma hall_holds : holds (hall_theorem wants).
Proof.
move=> _; split=> [[gets /andP [distinct /everyP own]]|/allP cond].
  apply/allP => s /subsets_subseq sub; rewrite -(size_map gets); apply: uniq_leq_size.
    exact: subseq_uniq (map_subseq gets sub) distinct.
  by move=> _ /mapP [v vs ->]; rewrite mem_undup; apply/flatten_mapP; exists v.
have [|gets /matches_served] := @hall _ _ vertices wants 0 predT predT; last by rewrite filter_predT; exists gets.
move=> P _; rewrite -size_filter; apply: leq_trans (cond _ (filter_in_subsets P _)) _.
apply: size_le_count => [|e]; first exact: undup_uniq.
rewrite !mem_undup => /flatten_mapP [v]; rewrite in_filter => Pv ev.
by apply/andP; split; [apply/flatten_mapP | apply/reachesP]; exists v.
Qed.

Lemma radius_holds d ρ x : holds (hall_radius wants d ρ x).
Proof.
rewrite /hall_radius /holds; cbv zeta; cbn [premise conclusion].
case/and5P => ratio x_pos enough /everyP sends /allP loads v.
have [||||H [gets [Hv near m closed]]] := @hall_nearby _ _ vertices wants 0 d ρ x v
  (fun k u => u \in ball (compete wants) k v) ratio x_pos enough (listed v) (fun u _ => sends u).
- by move=> e; case: (boolP (e \in flatten (map wants vertices))) => [/loads //|/count_memPn -> //].
- by move=> k; apply: ball_center.
- by move=> j k u; apply: ball_mono.
- by move=> k a u e near ea eu; apply: ball_step near _; apply/hasP; exists e.
exists (filter H vertices), gets; rewrite /hall_graph (matches_served m) in_filter Hv /=.
apply/andP; split; first by apply/allP => u; rewrite in_filter; apply: near.
by apply/everyP => u; apply/implyP => /hasP [w]; rewrite !in_filter; apply: closed.
Qed.
End OnVertices.
