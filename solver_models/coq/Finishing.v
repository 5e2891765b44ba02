(* From a start to a coloring: the clusters win two edges each, switch, and then each completes its own edges. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop zify.
From Edgecert Require Import Statements Rounds Counting Graphs HighGirth Colorings Locality Orientation.
From Edgecert Require Routes Clusters Reduction.
Set Implicit Arguments.
Unset Strict Implicit.

Section Tables.
Context {X : vertex_set}.
Notation vertices := (@vertices X).

Definition halves : seq (bool * V) := [seq (b, r) | b <- [:: true; false], r <- vertices].

Lemma all_halves t : t \in halves.
Proof. by case: t => b r; apply: allpairs_f => //; case: b. Qed.

(* All colorings with numbers up to k, in an order that does not depend on the network. *)
Definition triples k := [seq (e, c) | e <- [seq (u, v) | u <- vertices, v <- vertices], c <- iota 0 k.+1].
Definition look_up k (table : seq (V * V * nat)) u v := find (fun c => (u, v, c) \in table) (iota 0 k.+1).

Lemma has_a_table k (ψ : V -> V -> nat) :
  exists2 table, table \in subsets (triples k) & forall u v, ψ u v <= k -> look_up k table u v = ψ u v.
Proof.
exists [seq t <- triples k | t.2 == ψ t.1.1 t.1.2] => [|u v small]; first exact: filter_in_subsets.
rewrite /look_up (@eq_in_find _ _ (pred1 (ψ u v))) => [c inside|].
  by rewrite mem_filter (allpairs_f pair (allpairs_f pair (listed u) (listed v)) inside) andbT.
by rewrite -/(index _ _) -{1}(add0n (ψ u v)) -(nth_iota 0 0 (_ : _ < k.+1)) // index_uniq ?size_iota ?iota_uniq.
Qed.
End Tables.

Section Finishing.
Context {X : vertex_set}.
Variables (g : graph) (f : forest) (m : routing) (φ : V -> V -> nat) (β x : nat).
Notation vertices := (@vertices X).
Notation G := (@G X g).
Notation spare := (@spare X g).
Notation Δ := (@Δ X g).
Notation R := (@R X g f).
Notation hard_roots := (@hard_roots X g f).
Notation root_of := (@root_of X f).
Notation cluster := (@cluster X f).
Notation target := (@target X m R).

Definition proposers r := if r \in hard_roots then leaves r else [::].
Definition wanted (t : bool * V) := map target (proposers t.2).
Definition prize := won_by [::] halves snd (2 * β + 5) x G wanted.
Definition winner b r := head r [seq v <- proposers r | target v == prize (b, r)].
(* Uncoloring every chord needs no choice. *)
Definition switched_colors := after_switch φ (winner true) (winner false) chord.
Definition fits_at (ψ : V -> V -> nat) v := uniq (map (ψ v) (neighbors G v))
  && all (fun w => (0 < ψ v w <= spare) && (ψ v w == if switched_colors v w == 0 then ψ w v else switched_colors v w))
         (neighbors G v).
Definition completion r := head [::] [seq table <- subsets (triples spare) | all (fits_at (look_up spare table)) (cluster r)].
Definition final_color v w := (look_up spare (completion (root_of v)) v w).-1.

Hypothesis started : is_start φ β.

Lemma phases : phases_one_and_two. Proof. by case/and4P: started. Qed.
Lemma G_symmetric : symmetric G. Proof. exact: G_sym (Reduction.ok phases). Qed.
Notation G_simple := (Reduction.G_simple phases).
Notation forest_ok := (Reduction.forest_ok phases).

Lemma near_its_root v : v \in ball G β (root_of v) /\ root_of v \in ball G β v.
Proof.
have [down up] := Clusters.along_tree G_simple forest_ok v (Clusters.F_in_G G_simple forest_ok).
by case/and4P: started => _ _ _ /everyP /(_ v) shallow; split; apply: ball_mono shallow.
Qed.

Lemma F_is_near u v : F u v -> G u v.
Proof. exact: (Clusters.F_in_G G_simple forest_ok). Qed.

Lemma proposerP r v : v \in proposers r -> v \in ball G β r /\ 0 < degree R v.
Proof.
rewrite /proposers; case: ifP => // h /(Reduction.leafP phases h) [<- _ outside].
by split=> //; case: (near_its_root v).
Qed.

Lemma next_hop v : 0 < degree R v -> G v (hop v) /\ 0 < degree R (hop v).
Proof.
case/and5P: phases => _ _ _ _ /everyP /(_ v) /implyP routes /routes /andP [e _]; split; first by case/andP: e.
by apply: (@degree_pos _ _ _ v); rewrite (simple_sym (Reduction.R_simple phases)).
Qed.

Lemma end_of_route v : 0 < degree R v -> iter (hops R v) hop v \in ball G 2 v.
Proof.
case/next_hop => /ball_neighbor first /next_hop [second _]; rewrite /hops.
case: ifP => _; first exact: ball_center.
by case: ifP => _; [apply: ball_mono first _ | apply: ball_step second].
Qed.

Lemma rivals_are_close t u e : e \in wanted t -> e \in wanted u -> u.2 \in ball G (2 * β + 5) t.2.
Proof.
case/mapP => v /proposerP [down /end_of_route out] -> /mapP [w /proposerP [up /end_of_route back] same].
have : iter (hops R v) hop v \in target w by rewrite -same in_filter eqxx.
move: (iter _ _ v) out => a out; rewrite in_filter => ends.
have across : a \in ball G 3 w.
  case/orP: ends => [/eqP ->|]; first exact: ball_mono back _.
  by case/and3P: (Reduction.matching_ok phases) => _ /edgesP inside _ /inside /andP [/(ball_step back)].
by apply: ball_mono (ball_trans (ball_trans down out) (ball_sym G_symmetric (ball_trans up across))) _; arith.
Qed.

Lemma winner_is_near b r : winner b r \in ball G β r.
Proof.
rewrite /winner; case own: (filter _ _) => [|v rest] /=; first exact: ball_center.
by have := mem_head v rest; rewrite -own mem_filter => /andP [_ /proposerP []].
Qed.

Variable n : nat.
Hypotheses (few : count (fun v => 0 < degree G v) vertices <= n) (enough : 2 * n <= (Δ - 1) ^ x).

Lemma assigned : is_assignment (winner true) (winner false).
Proof.
have large := three_le (Reduction.ok phases); have [_ apart _ _] := and4P started.
pose d := Δ * (Δ - 1) ^ 3; pose ρ := 4 * (1 + (Δ - 2) + (Δ - 2) ^ 2).
have expansion : (Δ - 1) * ρ <= d by rewrite /d /ρ -(subnK large); move: (Δ - 3); clear; nia.
have ratio : 0 < ρ < d by move: expansion large (isT : 0 < ρ); clearbody d ρ; clear; nia.
have many r : r \in hard_roots -> d <= size (leaves r) := Reduction.many_proposals phases (ρ := 4) isT apart (r := r).
have active t : (wanted t != [::]) = (t.2 \in hard_roots).
  by rewrite -size_eq0 size_map -lt0n /proposers; case: ifP => // /many; case/andP: ratio; arith.
have takers : count (fun t => wanted t != [::]) halves <= 2 * n.
  suff : count (fun r => r \in hard_roots) vertices <= n.
    by rewrite (eq_count active) /halves /= !count_cat !count_map addn0 mul2n -addnn => le; apply: leq_add.
  apply: leq_trans few; apply: count_le => r _; rewrite (Reduction.in_hard_roots phases) => /andP [h /eqP zero].
  by rewrite -(Clusters.own_root G_simple forest_ok zero) in h; rewrite (Reduction.hardP phases h).1; arith.
have x_pos r : r \in hard_roots -> 0 < x.
  rewrite -(active (true, r)) => /(@count_pos _ (fun t => wanted t != [::]) _ _ (all_halves _)) some.
  by case: x enough takers some => //; rewrite expn0; move: (count _ _); clear; lia.
have small : count (fun t => wanted t != [::]) halves * ρ ^ x <= d ^ x.
  apply: leq_trans (leq_mul (leq_trans takers enough) (leqnn _)) _; rewrite -expnMn.
  by case: (x) => // k; rewrite leq_exp2r.
have sends t : wanted t != [::] -> d <= size (wanted t) by rewrite active size_map /proposers => h; rewrite h many.
have loads e : \sum_(t <- halves) count_mem e (wanted t) <= ρ.
  suff : \sum_(r <- vertices) count_mem e (wanted (true, r)) <= @most_load X m R Δ.
    rewrite /halves big_allpairs !big_cons big_nil /wanted /= /most_load /ρ; move: (\sum_(r <- _) _) large.
    by clear; case: ifP => _; nia.
  apply: leq_trans (Reduction.few_proposals phases (ρ := 4) isT apart e).
  rewrite {1}/Statements.hard_roots big_filter big_filter_cond [X in _ <= X]big_mkcond; apply: leq_sum => r _.
  by rewrite /wanted /proposers /= (Reduction.in_hard_roots phases) andbC; case: ifP.
have wins b r : r \in hard_roots -> (target (winner b r) == prize (b, r)) && (winner b r \in leaves r).
  move=> h; have := won_is_wanted [::] all_halves G_symmetric ratio (x_pos r h) small sends loads rivals_are_close (t := (b, r)).
  by rewrite active => /(_ h); rewrite -/prize -has_pred1 has_map /winner /proposers [(b, r).2]/= h => /(head_filter r).
apply/andP; split; first by apply/allP => r h; case/andP: (wins true r h) => _ ->; case/andP: (wins false r h).
suff : uniq [seq prize t | t <- [seq (b, r) | b <- [:: true; false], r <- hard_roots]].
  rewrite /= cats0 !map_cat -!map_comp; congr (uniq (_ ++ _)); apply/eq_in_map => r h /=.
    by case/andP: (wins true r h) => /eqP.
  by case/andP: (wins false r h) => /eqP.
rewrite map_inj_in_uniq; last by apply: allpairs_uniq => [||[? ?] [? ?]] //; rewrite !filter_uniq.
move=> _ _ /allpairsP [[b r] [_ h ->]] /allpairsP [[b' r'] [_ h' ->]].
by apply: (won_once all_halves G_symmetric ratio (x_pos r h) small sends loads rivals_are_close); rewrite active.
Qed.

Lemma all_chords : reopens_chords chord.
Proof.
have plain := Reduction.R_simple phases; apply/and3P; split; last 1 first.
- apply/allP => r _; case: (boolP (hard r)) => //= /allPn [v own]; case: (boolP (all full _)) => //= /allP /(_ v own) ->.
  by rewrite -lt0n => some; apply/hasP; exists v.
- by apply/edgesP => u v /andP [e same]; rewrite /chord (simple_sym plain) e eq_sym same (simple_neq plain e).
- exact/edgesP.
Qed.

Lemma colored : colors_R φ. Proof. by case/and4P: started. Qed.

Lemma completion_fits v : fits_at (look_up spare (completion (root_of v))) v.
Proof.
have /extendableP [ψ [same bounded distinct] keeps] := Reduction.finishes phases colored assigned all_chords.
have [table listed_table stands_for] := has_a_table spare ψ.
have {}stands_for a b : G a b -> look_up spare table a b = ψ a b by move/bounded/stands_for.
suff : has (fun table => all (fits_at (look_up spare table)) (cluster (root_of v))) (subsets (triples spare)).
  by case/(head_filter [::])/andP => /allP fits _; apply: fits; rewrite Clusters.in_cluster.
apply/hasP; exists table => //; apply/allP => u _; apply/andP; split.
  rewrite map_inj_in_uniq ?filter_uniq // => a b; rewrite !in_neighbors => ua ub; rewrite !stands_for //.
  by apply: distinct => //; case: (keeps _ _ ua).
apply/allP => w; rewrite in_neighbors => e; rewrite !stands_for // 1?G_symmetric // bounded // lt0n.
by case: (keeps _ _ e) => -> kept; case: ifPn => [_|/kept ->]; rewrite ?(same _ _ e) eqxx.
Qed.

Lemma final_is_a_coloring : is_coloring (2 * Δ - 2) G final_color.
Proof.
pose color v := look_up spare (completion (root_of v)) v.
have edge v w : G v w -> 0 < color v w <= spare /\
    color v w = if switched_colors v w == 0 then look_up spare (completion (root_of v)) w v else switched_colors v w.
  by case/andP: (completion_fits v) => _ /allP /(_ w); rewrite in_neighbors => fits /fits /andP [? /eqP].
split=> [v w /edge [/andP [/prednK + le] _]|v w e|v a b va vb same]; first by move=> ->.
  congr predn; rewrite -/(color v w) -/(color w v) (edge v w e).2; case: ifP => [open|shut].
    have : uncolored switched_colors v w by apply/andP.
    rewrite (Reduction.open_edges phases colored assigned all_chords).
    by case/orP => [/(Clusters.F_edge G_simple forest_ok) [_ ->]|/andP [_ /eqP ->]].
  have back : G w v by rewrite G_symmetric.
  by rewrite (edge w v back).2 /switched_colors -(color_sym (Reduction.after phases colored assigned all_chords) e) shut.
case/andP: (completion_fits v) => /uniq_map_inj + _; apply; rewrite ?in_neighbors //.
by move: (edge v a va).1 (edge v b vb).1 same; rewrite /final_color -/(color v); arith.
Qed.
End Finishing.
