(* The reduction: an assignment exists, and after the switch the coloring extends. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div bigop zify.
From Edgecert Require Import Statements Counting Graphs Colorings Obstruction Extension Hall Routes Clusters.
Set Implicit Arguments.
Unset Strict Implicit.
Set Default Proof Using "All".

Section Reduction.
Context {X : vertex_set} {g : graph} {f : forest} {m : routing}.
Notation vertices := (@vertices X).
Notation depth := (@depth X f).
Notation F := (@F X f).
Notation R := (@R X g f).
Notation Δ := (@Δ X g).
Notation root_of := (@root_of X f).
Notation leaves := (@leaves X f).
Notation hop := (@hop X m).
Notation target := (@target X m R).
Notation hard_roots := (@hard_roots X g f).

Section Phases.
Hypothesis phases : phases_one_and_two.

Lemma ok : is_graph. Proof. by case/and5P: phases. Qed.
Lemma G_simple : simple G. Proof. by case/and3P: ok. Qed.
Lemma forest_ok : is_forest. Proof. by case/and5P: phases. Qed.
Lemma matching_ok : is_matching R. Proof. by case/and5P: phases. Qed.
Notation parentP := (parentP G_simple forest_ok).
Notation own_root := (own_root G_simple forest_ok).
Notation root_depth := (root_depth G_simple forest_ok).
Notation F_edge := (F_edge G_simple forest_ok).
Notation along_tree := (along_tree G_simple forest_ok).
Notation degree_split := (degree_split G_simple forest_ok).

Lemma R_simple : simple R.
Proof. by apply/edgesP => u v /andP [e nf]; rewrite /Statements.R (G_sym ok) e F_sym nf (G_neq ok). Qed.

Lemma in_hard_roots r : (r \in hard_roots) = hard r && (depth r == 0).
Proof. by rewrite mem_filter in_filter. Qed.

Lemma hardP v : hard (root_of v) -> degree G v = Δ /\ forall w, ~~ chord v w.
Proof.
move/allP/(_ v); rewrite in_cluster eqxx => /(_ isT) /andP [/eqP -> /eqP none]; split=> // w.
by apply/negP => /degree_pos; rewrite none.
Qed.

Lemma leafP r v : r \in hard_roots -> v \in leaves r -> [/\ root_of v = r, degree F v = 1 & 0 < degree R v].
Proof.
rewrite in_hard_roots mem_filter in_cluster => /andP [h _] /andP [/eqP leaf /eqP own]; split=> //.
by rewrite -own in h; case: (hardP h) => + _; rewrite degree_split; have := three_le ok; arith.
Qed.

Section Assignment.
Variable ρ : nat.
Hypotheses (ρ_pos : 0 < ρ) (apart : roots_apart (2 * ρ)).

Lemma inner_edge v w : depth v < ρ -> G v w -> root_of w = root_of v /\ depth w <= (depth v).+1.
Proof.
move=> lt e; have le : depth w <= (depth v).+1 by case/and5P: phases => _ _ /edgesP short _ _; rewrite short // (G_sym ok).
split=> //; have [down _] := along_tree v (F_in_G G_simple forest_ok).
by apply: (near_root G_simple forest_ok apart (root_depth v) (ball_step down e)); arith.
Qed.

Lemma R_is_lower v : degree R v < Δ.
Proof.
suff : 0 < degree R v -> 0 < degree F v by have := degree_le ok v; rewrite degree_split; have := three_le ok; arith.
case: (posnP (depth v)) => [zero|/F_parent /degree_pos //]; case/degree_witness => w /andP [e _].
have [|same le] := @inner_edge v w _ e; first by rewrite zero.
rewrite (own_root zero) in same; case: (posnP (depth w)) => [/own_root own|pos].
  by have := G_neq ok e; rewrite -same own eqxx.
have [_ down up] := parentP pos; apply: (@degree_pos _ _ _ w); rewrite F_sym -same -up own_root ?F_parent //.
by arith.
Qed.

Lemma many_proposals r : r \in hard_roots -> Δ * (Δ - 1) ^ (ρ - 1) <= size (leaves r).
Proof.
rewrite in_hard_roots => /andP [h /eqP zero]; apply: (many_leaves_in G_simple forest_ok zero ρ_pos).
move=> v own lt; rewrite -own in h; have [<- no_chord] := hardP h; rewrite degree_split (degreeE R) count_none ?addn0 //.
by move=> w _; apply: contra (no_chord w) => e; rewrite /chord e; case/andP: e => /(inner_edge lt) [->]; rewrite eqxx.
Qed.

Lemma few_proposals t : \sum_(r <- hard_roots) count_mem t (map target (leaves r)) <= most_load R Δ.
Proof.
have [_ _ _ _ routes] := and5P phases; apply: leq_trans (load_le R_simple matching_ok t R_is_lower routes).
rewrite (@eq_count _ _ (fun u => (0 < degree R u) && (target u == t) && predT (root_of u))) => [u|]; first by rewrite andbT.
rewrite (@count_by_image _ _ _ root_of predT _ vertices) // big_filter big_filter_cond big_mkcond; apply: leq_sum => r _.
case: ifP; rewrite // andbC -in_hard_roots mul1n count_map -size_filter => h.
apply: size_le_count => [|v]; first by rewrite !filter_uniq.
by rewrite mem_filter listed /= => /andP [-> /(leafP h) [-> _ ->]]; rewrite eqxx.
Qed.

(* Each hard cluster takes part twice, with all of its leaves. *)
Lemma assignment : 2 * most_load R Δ <= Δ * (Δ - 1) ^ (ρ - 1) -> exists one two, is_assignment one two.
Proof.
move=> enough.
pose takers := map (pair true) hard_roots ++ map (pair false) hard_roots.
pose wants (a : bool * V) := map target (leaves a.2).
have taker a : (a \in takers) = (a.2 \in hard_roots).
  rewrite mem_cat; apply/orP/idP => [[] /mapP [r h ->] //|]; case: a => [[] r] /= h; [left | right]; exact: map_f.
have distinct : uniq takers.
  rewrite cat_uniq !map_inj_uniq ?filter_uniq ?andbT //=; try by move=> ? ? [].
  by apply/hasPn => _ /mapP [r _ ->]; apply/mapP => -[].
have [|gets matched] := @hall _ _ takers wants [::] predT predT.
  move=> P _; rewrite -(@leq_pmul2r (2 * most_load R Δ)); first by rewrite /most_load; have := three_le ok; case: ifP; arith.
  apply: expands => [a|t]; first by rewrite taker size_map => /many_proposals; apply: leq_trans.
  by rewrite count_flatten sumnE 2!big_map big_cat !big_map /= mul2n -addnn leq_add ?few_proposals.
pose winner b r := nth r (leaves r) (index (gets (b, r)) (wants (b, r))).
have wins b r : r \in hard_roots -> winner b r \in leaves r /\ target (winner b r) = gets (b, r).
  rewrite -(taker (b, r)) => /matched.1 /(_ isT) /andP [own _].
  have lt : index (gets (b, r)) (wants (b, r)) < size (leaves r) by rewrite -(size_map target) index_mem.
  by split; [apply: mem_nth | rewrite -(nth_map _ [::]) // nth_index].
exists (winner true), (winner false); apply/andP; split.
  by apply/allP => r h; rewrite (wins true r h).1 (wins false r h).1.
have := matches_uniq distinct matched; rewrite filter_predT !map_cat -!map_comp.
by congr (uniq (_ ++ _)); apply/eq_in_map => r h /=; rewrite (wins _ r h).2.
Qed.
End Assignment.

Section Switch.
Variables (φ : V -> V -> nat) (one two : V -> V) (reopened : rel V).
Hypotheses (colored : colors_R φ) (assigned : is_assignment one two) (chords : reopens_chords reopened).
Notation switches := (@switches X g f φ one two).
Notation ψ := (after_switch φ one two reopened).
Let winners := map one hard_roots ++ map two hard_roots.
Let is_switched u v := switches u && (hop u == v) || switches v && (hop v == u).

Lemma before : is_proper spare.-1 φ. Proof. by case/andP: colored => /properP. Qed.

Lemma tree_is_open u v : G u v -> (φ u v == 0) = F u v.
Proof. by case/andP: colored => _ /edgesP H /H /eqP. Qed.

Lemma winning_leaves r : r \in hard_roots -> one r \in leaves r /\ two r \in leaves r.
Proof. by case/andP: assigned => /allP H _ /H /andP. Qed.

Lemma winner_routed w : w \in winners -> routed R w.
Proof.
have [_ _ _ _ /everyP routes] := and5P phases; rewrite mem_cat => H; apply: (implyP (routes w)).
by case/orP: H => /mapP [r h ->]; case: (winning_leaves h) => /(leafP h) [_ _ ?] /(leafP h) [].
Qed.

Lemma switch_by_one v : switches v -> v \in map one hard_roots.
Proof.
rewrite /Statements.switches; case: eqP => // own /andP [h _]; rewrite own map_f //.
by rewrite in_hard_roots h root_depth.
Qed.

Lemma switch_wins v : switches v -> v \in winners.
Proof. by rewrite mem_cat => /switch_by_one ->. Qed.

Lemma same_winner w w' a : w \in winners -> w' \in winners -> a \in [:: w; hop w] -> a \in [:: w'; hop w'] -> w = w'.
Proof.
have aim x : x \in winners -> a \in [:: x; hop x] -> target x = target a.
  by move=> /winner_routed r; rewrite !inE => /orP [] /eqP ->; rewrite ?(target_hop R_simple matching_ok r).
by move=> ww ww' /(aim _ ww) p /(aim _ ww') q; case/andP: assigned => _ /uniq_map_inj; apply; rewrite ?p.
Qed.

Lemma switched_in_R u v : is_switched u v -> R u v.
Proof. by case/orP => /andP [/switch_wins /winner_routed /andP [e _] /eqP <-]; rewrite // (simple_sym R_simple). Qed.

Lemma at_winner w v : w \in winners -> is_switched w v = switches w && (v == hop w).
Proof.
move=> ww; rewrite /is_switched (eq_sym v); apply/orb_idr => /andP [sv /eqP to].
have same : v = w by apply: (@same_winner v w w (switch_wins sv) ww); rewrite !inE ?to eqxx ?orbT.
by rewrite -same sv {2}same to eqxx.
Qed.

Lemma switched_once v a b : is_switched v a -> is_switched v b -> a = b.
Proof.
case: (boolP (v \in winners)) => [vw|/negP not_winner]; first by rewrite !at_winner // => /andP [_ /eqP ->] /andP [_ /eqP].
do 2 (case/orP => /andP [/switch_wins ? /eqP ?] //).
by apply: (@same_winner a b v); rewrite // !inE; apply/orP; right; apply/eqP.
Qed.

Lemma reopened_chord u v : reopened u v -> chord u v.
Proof. by case/and3P: chords => _ /edgesP H _ /H. Qed.

Lemma afterE u v : ψ u v = if reopened u v then 0 else if is_switched u v then spare else φ u v.
Proof. by []. Qed.

Lemma after : is_proper spare ψ.
Proof.
have big := three_le ok; have [sym le inj] := before; split.
- move=> u v /sym; rewrite !afterE /is_switched orbC => ->.
  by case/and3P: chords => /simple_sym ->.
- by move=> u v /le; rewrite afterE; case: ifP => // _; case: ifP; arith.
move=> v a b va vb; rewrite !afterE; have := le _ _ va; have := le _ _ vb.
case: (reopened v a) => //; case: (reopened v b); first by move=> _ _ /eqP.
case A: (is_switched v a); case B: (is_switched v b) => lb la; [by move=> _ _; apply: switched_once A B | | | exact: inj];
  by move=> _ eq; exfalso; move: eq la lb; rewrite /spare; arith.
Qed.

Lemma open_edges u v : uncolored ψ u v = F u v || reopened u v.
Proof.
rewrite /uncolored afterE; case r: (reopened u v); first by case/andP: (reopened_chord r) => /andP [->]; rewrite orbT.
rewrite orbF; case e: (G u v); last by apply/esym/negP => /F_edge []; rewrite e.
case: ifP => [/switched_in_R /andP [_ /negPf ->]|_]; last exact: tree_is_open.
by rewrite /spare; have := three_le ok; arith.
Qed.

Lemma finishes : extendable ψ.
Proof.
case: (extendable_or_obstructed ok after) => // /(connected_obstruction ok after) [a [s [A obs]]]; exfalso.
pose r := root_of a; have sym := uncolored_sym ok after.
have tree : subrel F (uncolored ψ) by move=> u v e; rewrite open_edges e.
have inside v : (v \in component (uncolored ψ) a) = (root_of v == r).
  apply/idP/eqP => [|own]; last first.
    have [_ up] := along_tree a tree; have [+ _] := along_tree v tree; rewrite own.
    by move/(ball_trans up) /ball_component.
  apply: (@ball_ind _ _ _ (fun v => root_of v = r)) => // u w <-.
  by rewrite open_edges => /orP [/F_edge []|/reopened_chord /andP [_ /eqP]].
have {}obs := same_obstruction ok inside obs; have zero : depth r = 0 by apply: root_depth.
case/and3P: chords => reopened_simple _ /allP /(_ r); rewrite in_filter zero => /(_ isT) /or3P [h||].
- have hr : r \in hard_roots by rewrite in_hard_roots h zero.
  have [/(leafP hr) [ru lu _] /(leafP hr) [rw lw _]] := winning_leaves hr.
  have shut v w : root_of v = r -> reopened v w = false.
    by move=> own; rewrite -own in h; apply: contraNF ((hardP h).2 w); apply: reopened_chord.
  have same v : root_of v = r -> degree (uncolored ψ) v = degree F v.
    by move=> own; rewrite !degreeE; apply: eq_count => w; rewrite open_edges shut // orbF.
  have uw : one r \in winners by rewrite mem_cat map_f.
  have ww : two r \in winners by rewrite mem_cat map_f ?orbT.
  have /andP [/andP [e not_tree] _] := winner_routed uw.
  apply: (@switch_unblocks _ _ φ ψ _ s A (one r) (hop (one r)) (two r) ok before after obs);
    rewrite ?same ?ru ?rw ?tree_is_open // => v _; rewrite afterE shut // at_winner //.
    by rewrite /Statements.switches ru eqxx h.
  suff -> : switches (two r) = false by [].
  case/andP: assigned => _ /map_uniq; rewrite cat_uniq => /and3P [_ /hasPn /(_ _ (map_f two hr)) + _].
  by apply: contraNF; apply: switch_by_one.
- by case/allPn => v; rewrite in_cluster /full => /(is_full obs) ->; rewrite eqxx.
case/hasP => u; rewrite in_cluster => own /degree_witness [v uv].
have /andP [/andP [e not_tree] /eqP same] := reopened_chord uv.
have deep w : root_of w == r -> w != r -> 0 < depth w.
  by move=> /eqP <-; rewrite lt0n; apply: contra => /eqP /own_root ->.
apply: (@not_sparse_with_chord _ _ _ depth parent r u v sym (is_closed obs) _ own _ (G_neq ok e) _ _ (is_sparse obs)).
- by move=> w wr /(deep _ wr) pos; split; [apply/tree/F_parent | case: (parentP pos) => _ ->].
- by rewrite open_edges uv orbT.
- by move/(deep _ own) /F_parent; apply: contraTneq => ->.
- by rewrite same in own; move/(deep _ own) /F_parent; apply: contraTneq => ->; rewrite F_sym.
Qed.
End Switch.
End Phases.

Lemma every_choice_holds φ one two reopened : holds (every_choice φ one two reopened).
Proof. by case/and4P => *; split; [apply/properP/after | apply: finishes]. Qed.

Lemma assignment_holds : holds assignment_exists.
Proof.
case/andP => phases apart; apply: (@assignment phases 4) => //.
by apply: leq_trans (cubic_bound R (three_le (ok phases))); rewrite leq_mul2l leqnSn.
Qed.

Lemma sixth_power_holds : holds sixth_power.
Proof.
case/and3P => phases apart max; apply: (@assignment phases 3) => //; rewrite /most_load max.
by have /subnK <- := three_le (ok phases); move: (Δ - 3) => k; rewrite (_ : 3 - 1 = 2) //; clear; nia.
Qed.

Lemma reduction_holds φ : holds (reduction_is_correct φ).
Proof.
case/and3P => phases apart colored; split; first by apply: assignment_holds; apply/andP.
by move=> one two reopened *; apply: every_choice_holds; apply/and4P.
Qed.
End Reduction.
