(* The forest, its clusters and their leaves. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div bigop zify.
From Edgecert Require Import Statements Counting Graphs.
Set Implicit Arguments.
Unset Strict Implicit.
Set Default Proof Using "All".

Section Clusters.
Context {X : vertex_set} {g : graph} {f : forest}.
Notation vertices := (@vertices X).
Notation depth := (@depth X f).
Notation F := (@F X f).
Notation Δ := (@Δ X g).

Lemma F_sym : symmetric F.
Proof. by move=> u v; apply: orbC. Qed.

Lemma F_parent v : 0 < depth v -> F v (parent v).
Proof. by rewrite /Statements.F eqxx => ->. Qed.

Lemma in_cluster r v : (v \in cluster r) = (root_of v == r).
Proof. exact: in_filter. Qed.

Lemma depth_le r k v : shortest_paths -> symmetric G -> v \in ball G k r -> depth v <= depth r + k.
Proof.
move=> /edgesP short sym; elim: k v => [v|k IH v /ballS [/IH|[u /IH le]]]; [|arith|rewrite sym => /short; arith].
by rewrite inE => /eqP ->; arith.
Qed.

Section Forest.
Hypotheses (G_simple : simple G) (forest_ok : is_forest).

Lemma parentP v : 0 < depth v -> [/\ G v (parent v), depth v = (depth (parent v)).+1 & root_of (parent v) = root_of v].
Proof. by move/everyP: forest_ok => /(_ v); case: (depth v) => // d /and3P [? /eqP -> /eqP]. Qed.

Lemma own_root v : depth v = 0 -> root_of v = v.
Proof. by move/everyP: forest_ok => /(_ v) + zero; rewrite zero => /eqP. Qed.

Lemma forest_ind (P : V -> Prop) :
  (forall v, depth v = 0 -> P v) -> (forall v, 0 < depth v -> P (parent v) -> P v) -> forall v, P v.
Proof.
move=> base step v; have [n] := ubnP (depth v); elim: n v => // n IH v lt.
by case: (posnP (depth v)) => [/base //|pos]; apply: step (IH _ _) => //; case: (parentP pos); arith.
Qed.

Lemma root_depth v : depth (root_of v) = 0.
Proof. by elim/forest_ind: v => [v zero|v /parentP [_ _ ->] //]; rewrite own_root. Qed.

Lemma F_edge u v : F u v -> G u v /\ root_of u = root_of v.
Proof. by case/orP => /andP [/parentP [e _ same] /eqP <-]; split; rewrite // (simple_sym G_simple). Qed.

Lemma along_tree (E : rel V) v : subrel F E -> v \in ball E (depth v) (root_of v) /\ root_of v \in ball E (depth v) v.
Proof.
move=> sub; elim/forest_ind: v => [v zero|v pos]; first by rewrite own_root // ball_center.
have [_ -> ->] := parentP pos; have up := F_parent pos; case=> down back; split.
  by apply: ball_step down (sub _ _ _); rewrite F_sym.
by rewrite -addn1; apply: ball_trans back; apply: ball_step (ball_center _ _ _) (sub _ _ up).
Qed.

Lemma F_in_G : subrel F G.
Proof. by move=> u v /F_edge []. Qed.

Lemma near_root k j r v : roots_apart k -> depth r = 0 -> v \in ball G j r -> depth v + j <= k -> root_of v = r.
Proof.
move=> /allP apart zero near close; have [_ /(ball_trans near) /ball_mono /(_ close) inside] := along_tree v F_in_G.
by have := apart r; rewrite in_filter zero => /(_ isT) /allP /(_ _ inside); rewrite root_depth => /eqP.
Qed.

Lemma degree_split v : degree G v = degree F v + degree R v.
Proof.
rewrite !degreeE (count_split (F v)); congr (_ + _); apply: eq_count => w.
by apply: andb_idl; apply: F_in_G.
Qed.

Section Levels.
Variable r : V.
Definition on_level k v := (root_of v == r) && (depth v == k).
Definition children v := count (fun w => (0 < depth w) && (parent w == v)) vertices.

Lemma degree_children v : degree F v = (0 < depth v) + children v.
Proof.
rewrite degreeE /children; case: (posnP (depth v)) => [zero|pos].
  by apply: eq_count => w; rewrite /Statements.F zero.
rewrite (count_remove _ once (listed (parent v))) F_parent //; congr (_ + _); apply: eq_count => w.
rewrite /Statements.F pos /=; case: (eqVneq w (parent v)) => [->|] /=; last by rewrite andbT.
by apply/esym/andP => -[/parentP [_ + _] /eqP back]; rewrite back; case: (parentP pos); arith.
Qed.

Lemma next_level k : count (on_level k.+1) vertices = \sum_(v <- vertices) on_level k v * children v.
Proof.
rewrite -(@count_by_image _ _ (fun w => 0 < depth w) parent) //; apply: eq_count => w; rewrite /on_level.
by case: (posnP (depth w)) => [->|/parentP [_ -> ->]]; rewrite ?andbF.
Qed.

Lemma leaves_below k : 0 < k ->
  count (on_level k) vertices <= count (fun v => [&& root_of v == r, degree F v == 1 & k <= depth v]) vertices.
Proof.
pose total := \sum_(v <- vertices) depth v; have [n] := ubnP (total.+1 - k); elim: n k => // n IH k small pos.
case: (ltnP total k) => [deep|shallow].
  by rewrite count_none // => v _; move: deep; rewrite /on_level /total (bigD1_seq v) //=; arith.
have /(IH k.+1) /(_ isT) below : total.+1 - k.+1 < n by arith.
rewrite [X in _ <= X](count_split (fun v => depth v == k)); apply: leq_trans (leq_add (leqnn _) (leq_trans below _)).
  rewrite next_level !countE -big_split; apply: leq_sum => v _ /=; rewrite /on_level degree_children.
  by case: (root_of v == r) => //=; case: eqP => [->|] /=; arith.
by apply: count_le => v _; arith.
Qed.

Lemma many_leaves_in ρ : depth r = 0 -> 0 < ρ -> (forall v, root_of v = r -> depth v < ρ -> degree F v = Δ) ->
  Δ * (Δ - 1) ^ (ρ - 1) <= size (leaves r).
Proof.
move=> zero pos full; have branch k : k < ρ -> count (on_level k) vertices * (Δ - (0 < k)) <= count (on_level k.+1) vertices.
  move=> lt; rewrite next_level -sum_times; apply: leq_sum => v _; case H: (on_level k v); rewrite // !mul1n.
  by case/andP: H => /eqP /full + /eqP at_k; rewrite degree_children at_k => /(_ lt); arith.
have wide k : k < ρ -> Δ * (Δ - 1) ^ k <= count (on_level k.+1) vertices.
  elim: k => [|k IH] lt; apply: leq_trans (branch _ lt).
    by rewrite muln1 subn0 leq_pmull //; apply: (count_pos (listed r)); rewrite /on_level own_root // zero !eqxx.
  by rewrite expnSr mulnA leq_mul2r IH ?orbT // ltnW.
apply: leq_trans (wide _ _) _; first by arith.
apply: leq_trans (leaves_below _) _ => //; rewrite size_filter count_filter.
by apply: count_le => v _ /and3P [/= -> ->].
Qed.
End Levels.
End Forest.

Lemma leaf_count_holds r ρ : holds (leaf_count r ρ).
Proof.
case/and5P => /and3P [s _ _] ok /eqP zero pos /allP full; apply: many_leaves_in => // v own lt.
by apply/eqP; apply: (implyP (full v _)); rewrite // in_cluster own.
Qed.

Lemma outside_degree_holds : holds outside_degree.
Proof.
case/and5P => s pos /everyP most ok /andP [short apart]; apply/everyP => v.
case: (posnP (degree R v)) => [-> //|/degree_witness [w /andP [e _]]].
suff : 0 < degree F v by have := most v; rewrite (degree_split s ok); arith.
case: (posnP (depth v)) => [zero|/F_parent /degree_pos //].
have near : w \in ball G 1 v := ball_step (ball_center _ _ _) e.
have := depth_le short (simple_sym s) near; rewrite zero => shallow.
have own : root_of w = v by apply: (near_root s ok apart zero near); arith.
case: (posnP (depth w)) => [/(own_root s ok)|deep]; first by rewrite own => same; case/eqP: (simple_neq s e).
have [_ above same] := parentP s ok deep; apply: (@degree_pos _ _ _ w).
by rewrite F_sym -own -same (own_root s ok) ?F_parent //; arith.
Qed.

Lemma clustering_holds k β : holds (clustering_lemma k β).
Proof.
case/and5P => s ok short apart /everyP ruled; have le := depth_le short (simple_sym s).
have shallow v : depth v <= k * β by case/hasP: (ruled v) => r; rewrite in_filter => /eqP zero /le; arith.
have tree v := @along_tree s ok F v (fun _ _ e => e).
apply/allP => r; rewrite in_filter => /eqP zero; apply/andP; split; apply/allP => v.
  by move=> near; rewrite /= in_cluster (near_root s ok apart zero near) //; have := le _ _ _ near; arith.
rewrite in_cluster => /eqP <-; have [down up] := tree v; rewrite (ball_mono down) //=.
apply/allP => u; rewrite in_cluster => /eqP same; have [] := tree u; rewrite same => /(ball_trans up) /ball_mono + _.
by apply; have := shallow u; have := shallow v; arith.
Qed.
End Clusters.
