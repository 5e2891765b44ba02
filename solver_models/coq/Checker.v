(* The conditions of Certificate.v in nearly linear time, with the proof that each yes implies its condition. *)
From Coq Require Import NArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq zify.
From Edgecert Require Import Statements Numbers Certificate Counting Graphs Clusters Sparse.
From Edgecert Require Reduction.
Set Implicit Arguments.
Unset Strict Implicit.

Section Quickly.
Context {X : vertex_set} {g : graph} {f : forest} {m : routing}.
Notation vertices := (@vertices X).
Notation depth := (@depth X f).
Notation G := (@G X g).
Notation Δ := (@Δ X g).
Variables (key : V -> positive) (near mates reopened_at : V -> seq V).
Variables (φ final : V -> V -> nat) (one two : V -> V) (reopened switched : rel V).
Implicit Types (E : rel V) (ψ : V -> V -> nat) (u v r : V).

(** * The checker *)
Definition simple_in cover E := on_edges cover E (fun u v => E v u && (u != v)).
Definition graph_ok := [&& simple_in near G, 3 <= Δ & every v, degree_in near G v <= Δ].
Definition paths_ok := on_edges near G (fun u v => depth u <= (depth v).+1).
Definition matching_ok := [&& simple_in mates M, on_edges mates M R & every v, degree_in mates M v <= 1].

Definition has_mate v := 0 < degree_in mates M v.
Definition hops_from v := if has_mate v then 0 else if has has_mate (beside near R v) then 1 else 2.
Definition routes_ok := every v,
  (0 < degree_in near R v) ==> R v (hop v) && if has_mate v then M v (hop v) else hops_from (hop v) < hops_from v.

Definition colors_at ψ v := [seq c <- map (ψ v) (beside near G v) | c != 0].
Definition proper_ok k ψ := on_edges near G (fun u v => (ψ u v == ψ v u) && (ψ u v <= k)) && every v, uniq (colors_at ψ v).
Definition colors_ok := proper_ok spare.-1 φ && on_edges near G (fun u v => (φ u v == 0) == F u v).

(* Whether the cluster of a root has such a vertex. One pass answers that for all roots. *)
Definition cluster_has (p : pred V) := set_of key (map root_of (filter p vertices)).
Definition is_low v := degree_in near G v != Δ.
Definition is_easy := cluster_has (fun v => is_low v || (degree_in near chord v != 0)).

Definition is_leaf_of r v := (root_of v == r) && (degree_in near F v == 1).
Definition won_edge v := let a := iter (hops_from v) hop v in undup (a :: beside mates M a).
Definition assignment_ok :=
  let easy := is_easy in
  let roots := [seq r <- all_roots | ~~ easy r] in
  all (fun r => is_leaf_of r (one r) && is_leaf_of r (two r)) roots
  && distinct key (flatten (map won_edge (map one roots ++ map two roots))).

Definition chords_ok :=
  let easy := is_easy in
  let has_low := cluster_has is_low in
  let reopens := cluster_has (fun v => 0 < degree_in reopened_at reopened v) in
  [&& simple_in reopened_at reopened, on_edges reopened_at reopened chord
    & all (fun r => [|| ~~ easy r, has_low r | reopens r]) all_roots].

(* Two roots are far apart if every edge between two clusters is deep. *)
Definition borders_are_deep k := on_edges near G (fun u v => (root_of u == root_of v) || (k <= depth u + depth v)).

Definition shown_at v := let own := colors_at φ v in [seq c <- palette | c \in own].
Definition switched_coloring :=
  let easy := is_easy in
  let switches v :=
    if v == one (root_of v) then ~~ easy (root_of v) && (shown_at v == shown_at (two (root_of v))) else false in
  fun u v => if reopened u v then 0 else if switches u && (hop u == v) || switches v && (hop v == u) then spare else φ u v.
Definition switch_ok := let ψ := switched_coloring in on_edges near G (fun u v => (ψ u v == spare) == switched u v).
Definition completion_ok := let ψ := switched_coloring in
  proper_ok spare final && on_edges near G (fun u v => (final u v != 0) && (ψ u v \in [:: 0; final u v])).

(* Two of the shortcuts are right only for a forest in a simple graph, so they say no to anything else. *)
Definition forest_ok := simple_in near G && is_forest.
Definition confirms condition :=
  match condition with
  | Condition.is_graph => graph_ok
  | Condition.is_forest => is_forest
  | Condition.shortest_paths => paths_ok
  | Condition.is_matching => matching_ok
  | Condition.has_routes => routes_ok
  | Condition.colors_R => colors_ok
  | Condition.is_assignment => forest_ok && assignment_ok
  | Condition.reopens_chords => chords_ok
  | Condition.roots_apart => [&& forest_ok, paths_ok & borders_are_deep power]
  | Condition.switched_as_in_the_theorem => switch_ok
  | Condition.colors_complete_it => completion_ok
  end.

(** * Its proof *)
Hypotheses (key_inj : injective key) (G_near : is_covered near G) (M_near : is_covered mates M).
Hypothesis reopened_near : is_covered reopened_at reopened.

Lemma R_near : is_covered near R.
Proof. by move=> u v /andP [/G_near]. Qed.
Lemma chord_near : is_covered near chord.
Proof. by move=> u v /andP [/R_near]. Qed.

Lemma graph_sound : graph_ok -> is_graph.
Proof.
case/and3P => /(on_edges_sound G_near) ? ? /everyP small; apply/and3P; split=> //.
by apply/everyP => v; rewrite -(degree_inE G_near).
Qed.

Lemma matching_sound : matching_ok -> is_matching R.
Proof.
case/and3P => /(on_edges_sound M_near) ? /(on_edges_sound M_near) ? /everyP small; apply/and3P; split=> //.
by apply/everyP => v; rewrite -(degree_inE M_near).
Qed.

Lemma has_mateE v : has_mate v = matched v.
Proof. by rewrite /has_mate (degree_inE M_near) degreeE -has_count. Qed.

Lemma hops_fromE v : hops_from v = hops R v.
Proof. by rewrite /hops_from has_mateE (perm_has _ (besideE R_near v)) (eq_has has_mateE). Qed.

Lemma routes_sound : routes_ok -> has_routes R.
Proof. by apply: sub_all => v; rewrite (degree_inE R_near) has_mateE !hops_fromE. Qed.

Lemma colors_atE ψ v : perm_eq (colors_at ψ v) (colors ψ v).
Proof. exact/perm_filter/perm_map/besideE. Qed.

Lemma proper_sound k ψ : proper_ok k ψ -> proper k ψ.
Proof.
case/andP => /(on_edges_sound G_near) edges each; apply/andP; split=> //.
by apply: sub_all each => v; rewrite (perm_uniq (colors_atE ψ v)).
Qed.

Lemma colors_sound : colors_ok -> colors_R φ.
Proof. by case/andP => /proper_sound ? /(on_edges_sound G_near) ?; apply/andP. Qed.

Lemma cluster_hasE p r : cluster_has p r = has p (cluster r).
Proof.
rewrite /cluster_has (set_ofE key_inj); apply/mapP/hasP => -[v]; rewrite in_filter.
  by move=> ? ->; exists v; rewrite // in_filter.
by move=> /eqP <- ?; exists v; rewrite // in_filter.
Qed.

Lemma is_lowE v : is_low v = ~~ full v.
Proof. by rewrite /is_low (degree_inE G_near). Qed.

Lemma is_easyE r : ~~ is_easy r = hard r.
Proof.
rewrite /is_easy cluster_hasE -all_predC; apply: eq_all => v /=.
by rewrite is_lowE (degree_inE chord_near) negb_or !negbK.
Qed.

Lemma in_won_edge v : won_edge v =i target R v.
Proof. by move=> w; rewrite mem_undup inE (in_beside M_near) in_filter hops_fromE. Qed.

Lemma targets_differ s : uniq (flatten (map won_edge s)) -> uniq (map (target R) s).
Proof.
elim: s => // v s IH; rewrite !map_cons [flatten _]/(_ ++ _) cat_uniq cons_uniq => /and3P [_ apart /IH ->].
rewrite andbT; apply: contra apart => /mapP [u us same].
have own : iter (hops_from v) hop v \in won_edge v by rewrite mem_undup mem_head.
apply/hasP; exists (iter (hops_from v) hop v) => //.
by apply/flatten_mapP; exists u; rewrite // in_won_edge -same -in_won_edge.
Qed.

Lemma assignment_sound : forest_ok -> assignment_ok -> is_assignment one two.
Proof.
case/andP => /(on_edges_sound G_near) is_simple is_a_forest.
have F_near : is_covered near F by move=> u v /(F_in_G is_simple is_a_forest) /G_near.
have leafE r v : is_leaf_of r v = (v \in leaves r).
  by rewrite /is_leaf_of mem_filter in_filter (degree_inE F_near) andbC.
rewrite /assignment_ok (eq_filter is_easyE) (distinctE key_inj) => /andP [tips /targets_differ differ].
by apply/andP; split=> //; apply: sub_all tips => r; rewrite !leafE.
Qed.

Lemma chords_sound : chords_ok -> reopens_chords reopened.
Proof.
case/and3P => /(on_edges_sound reopened_near) ? /(on_edges_sound reopened_near) ? each; apply/and3P; split=> //.
apply: sub_all each => r; rewrite is_easyE !cluster_hasE (eq_has is_lowE) has_predC.
by rewrite (@eq_has _ _ (fun v => 0 < degree reopened v)) // => v; rewrite (degree_inE reopened_near).
Qed.

(* A walk from a root stays in its cluster, or is too deep to reach another root with the steps that it has left. *)
Lemma apart_sound k : forest_ok -> paths_ok -> borders_are_deep k -> roots_apart k.
Proof.
case/andP => /(on_edges_sound G_near) is_simple is_a_forest /(on_edgesP G_near) short /(on_edgesP G_near) deep.
apply/allP => r; rewrite in_filter => /eqP zero.
have walk j v : v \in ball G j r -> (root_of v = r /\ depth v <= j) \/ k < depth v + j.
  elim: j v => [v|j IH v /ballS [/IH [[own shallow]|far]|[u /IH known e]]].
  - by rewrite inE => /eqP ->; left; rewrite (own_root is_simple is_a_forest) ?zero.
  - by left; split=> //; apply: leqW.
  - by right; arith.
  have up := short _ _ e; have down : depth v <= (depth u).+1 by apply: short; rewrite (simple_sym is_simple).
  case: known => [[own shallow]|far]; last by right; arith.
  by case/orP: (deep _ _ e) => [/eqP <-|border]; [left; split=> // | right]; arith.
apply/allP => v /walk; case: posnP => // is_root [[<- _]|]; last by rewrite is_root ltnn.
by rewrite (own_root is_simple is_a_forest is_root) eqxx.
Qed.

Lemma shown_atE v : shown_at v = shown φ [:: v].
Proof. by apply: eq_filter => c; rewrite has_seq1 (perm_mem (colors_atE φ v)). Qed.

Lemma switched_coloringE u v : switched_coloring u v = after_switch φ one two reopened u v.
Proof. by rewrite /switched_coloring !is_easyE !shown_atE. Qed.

Lemma switch_sound : switch_ok -> on_every_edge G (fun u v => (after_switch φ one two reopened u v == spare) == switched u v).
Proof. by move/(on_edgesP G_near) => each; apply/edgesP => u v /each; rewrite switched_coloringE. Qed.

Lemma completion_sound : completion_ok -> completes final (after_switch φ one two reopened).
Proof.
case/andP => /proper_sound ? /(on_edgesP G_near) each; apply/andP; split=> //.
by apply/edgesP => u v /each; rewrite switched_coloringE.
Qed.
End Quickly.

Definition checker last (r : run last) :=
  @confirms (numbered last) (graph_of last r) (trees _ r) (routing_of last r) (fun v => N.succ_pos (sval v))
    (in_graph _ r) (in_matching _ r) (in_reopened _ r) (first_colors _ r) (final_colors _ r)
    (first_winner _ r) (second_winner _ r) (edges_in last (in_reopened _ r)) (edges_in last (in_switched _ r)).

Theorem checker_is_sound : is_sound checker.
Proof.
move=> last r; have key_inj : injective (fun v : vertex last => N.succ_pos (sval v)).
  by move=> u v /(congr1 Pos.pred_N); rewrite !N.pos_pred_succ; apply: val_inj.
case; rewrite /checker /confirms /meets //.
- exact: graph_sound.
- exact: on_edges_sound.
- exact: matching_sound.
- exact: routes_sound.
- exact: colors_sound.
- by case/andP; apply: assignment_sound.
- exact: chords_sound.
- by case/and3P; apply: apart_sound.
- exact: switch_sound.
- exact: completion_sound.
Qed.

Lemma theorem_applies_holds last r : holds (theorem_applies last r).
Proof.
case/and5P => ? ? ? ? /and5P [? ? ? ? _]; split=> [|apart].
  by apply: Reduction.every_choice_holds; apply/and4P; split; first apply/and5P.
by apply: Reduction.reduction_holds; apply/and3P; split; first apply/and5P.
Qed.
