(* Degrees, balls and components. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq path bigop zify.
From Edgecert Require Import Statements Counting.
Set Implicit Arguments.
Unset Strict Implicit.
#[export] Hint Resolve once listed : core.

Section Graphs.
Context {X : vertex_set}.
Implicit Types (E O : rel V) (u v w r : V) (S : pred V).

Lemma everyP (p : pred V) : reflect (forall v, p v) (all p vertices).
Proof. by apply: (iffP allP) => H v //; apply: H. Qed.

Lemma in_filter (p : pred V) v : (v \in filter p vertices) = p v.
Proof. by rewrite mem_filter listed andbT. Qed.

Lemma some_of (P : pred V) k : k <= count P vertices -> exists2 Q : pred V, subpred Q P & count Q vertices = k.
Proof.
move=> enough; pose chosen := take k (filter P vertices).
exists (fun v => v \in chosen); first by move=> v /mem_take; rewrite in_filter.
have distinct : uniq chosen by apply/take_uniq/filter_uniq.
have <- : size chosen = k by rewrite size_takel // size_filter.
by apply/eqP; rewrite eqn_leq count_le_size // size_le_count // => v ->; rewrite listed.
Qed.

Lemma in_neighbors E u v : (v \in neighbors E u) = E u v.
Proof. exact: in_filter. Qed.

Lemma edgesP E (p : rel V) : reflect (forall u v, E u v -> p u v) (on_every_edge E p).
Proof.
apply: (iffP (everyP _)) => H u; first by move=> v e; apply: (allP (H u)); rewrite in_neighbors.
by apply/allP => v; rewrite in_neighbors; apply: H.
Qed.

Lemma degreeE E v : degree E v = count (E v) vertices.
Proof. exact: size_filter. Qed.

Lemma degree_pos E u v : E u v -> 0 < degree E u.
Proof. by rewrite degreeE; apply: count_pos. Qed.

Lemma degree_witness E u : 0 < degree E u -> exists v, E u v.
Proof. by rewrite degreeE => /count_witness [v _ e]; exists v. Qed.

Lemma simple_sym E : simple E -> symmetric E.
Proof. by move=> /edgesP H u v; apply/idP/idP => /H /andP []. Qed.

Lemma simple_neq E u v : simple E -> E u v -> u != v.
Proof. by move=> /edgesP H /H /andP []. Qed.

Lemma ballS E k r w :
  reflect (w \in ball E k r \/ exists2 v, v \in ball E k r & E v w) (w \in ball E k.+1 r).
Proof. by rewrite [ball _ k.+1 _]/= in_filter; apply: (iffP orP) => [] [|/hasP]; auto. Qed.

Lemma ball_step E k r v w : v \in ball E k r -> E v w -> w \in ball E k.+1 r.
Proof. by move=> *; apply/ballS; right; exists v. Qed.

Lemma ball_mono E j k r v : v \in ball E j r -> j <= k -> v \in ball E k r.
Proof. by move=> H /subnK <-; elim: (k - j) => // n IH; apply/ballS; left. Qed.

Lemma ball_center E k r : r \in ball E k r.
Proof. by apply: (@ball_mono E 0); rewrite ?inE. Qed.

Lemma ball_ind E r (P : V -> Prop) k v : P r -> (forall a b, P a -> E a b -> P b) -> v \in ball E k r -> P v.
Proof.
move=> Pr step; elim: k v => [v|k IH v /ballS [/IH //|[u /IH]]]; last exact: step.
by rewrite inE => /eqP ->.
Qed.

Lemma ball_trans E j k u v w : v \in ball E j u -> w \in ball E k v -> w \in ball E (k + j) u.
Proof.
move=> uv; elim: k w => [w|k IH w /ballS [/IH|[x /IH]]]; first by rewrite inE => /eqP ->.
  by move/ball_mono; apply; lia.
exact: ball_step.
Qed.

Lemma component_closed E r u v : u \in component E r -> E u v -> v \in component E r.
Proof.
pose size_of k := count (fun w => w \in ball E k r) vertices.
pose stable k := forall w, w \in ball E k.+1 r -> w \in ball E k r.
have grows k : stable k \/ k < size_of k.
  elim: k => [|k [st|big]]; first by right; apply: (count_pos (listed r)); apply: ball_center.
    by left=> w /ballS [//|[x /st]]; apply: ball_step.
  case: (boolP (all (fun w => (w \in ball E k.+1 r) ==> (w \in ball E k r)) vertices)).
    by move=> /everyP st; left=> w /ballS [//|[x /(implyP (st x))]]; apply: ball_step.
  case/allPn => w _; rewrite negb_imply => /andP [new old]; right; apply: leq_ltn_trans big _.
  by apply: (count_lt _ (listed w)) => // y _ /ball_mono; apply.
move=> ur e; case: (grows (size vertices)) => [st|]; first exact: st (ball_step ur e).
by rewrite ltnNge count_size.
Qed.

Lemma ball_component E k r v : v \in ball E k r -> v \in component E r.
Proof. by apply: (@ball_ind E r (fun v => v \in component E r)); [apply: ball_center | apply: component_closed]. Qed.

Lemma componentE E r : component E r = [seq v <- vertices | v \in component E r].
Proof.
rewrite /component; have : 0 < size vertices by case: vertices (listed r).
by case: (size vertices) => // n _; apply: eq_filter => v; rewrite [ball _ _ _]/= in_filter.
Qed.

Lemma distance_spec E r v : v \in component E r ->
  v \in ball E (distance E r v) r /\ forall k, v \in ball E k r -> distance E r v <= k.
Proof.
move=> vr; have found : has (fun k => v \in ball E k r) (iota 0 (size vertices).+1).
  by apply/hasP; exists (size vertices); rewrite // mem_iota; lia.
have small : distance E r v < (size vertices).+1 by rewrite has_find size_iota in found.
split; first by have := nth_find 0 found; rewrite nth_iota.
move=> k inside; rewrite leqNgt; apply/negP => lt; have := before_find 0 lt.
by rewrite nth_iota ?inside //; lia.
Qed.

Lemma distance_center E r : distance E r r = 0.
Proof. by have [_ /(_ 0 (ball_center _ _ _))] := distance_spec (ball_center E _ r); lia. Qed.

Lemma distance_edge E r u v : u \in component E r -> E u v -> distance E r v <= (distance E r u).+1.
Proof.
move=> ur e; have [inside _] := distance_spec ur; have [_] := distance_spec (component_closed ur e).
by apply; apply: ball_step e.
Qed.

Lemma distance_parent E r v : v \in component E r -> v != r ->
  exists u, [/\ u \in component E r, E u v & distance E r v = (distance E r u).+1].
Proof.
move=> vr; have [] := distance_spec vr; case d: (distance E r v) => [|k]; first by rewrite inE => ->.
case/ballS => [inside /(_ _ inside)|[u inside e] _ _]; first by lia.
have ur := ball_component inside; exists u; split=> //.
by have [_ /(_ _ inside)] := distance_spec ur; have := distance_edge ur e; lia.
Qed.

Definition closed_in E S := forall u v, E u v -> S u = S v.
Definition sparse E S := \sum_(v <- vertices) S v * degree E v < 2 * count S vertices.

Lemma component_closed_in E r : symmetric E -> closed_in E (fun v => v \in component E r).
Proof. by move=> sym u v e; apply/idP/idP => /component_closed; apply; rewrite // sym. Qed.

Lemma closed_component E S r v : closed_in E S -> v \in component E r -> S v = S r.
Proof. by move=> cl; apply: (@ball_ind E r (fun v => S v = S r)) => // a b <- /cl. Qed.

Lemma is_treeE E r : is_tree E r = sparse E (fun v => v \in component E r).
Proof.
rewrite /is_tree /sparse {1 2}componentE size_filter sumnE big_map big_filter big_mkcond /=.
by congr (_ < _); apply: eq_bigr => v _; case: (v \in _); lia.
Qed.

(* If each vertex can point along an edge of its own, there are as many edges as vertices. *)
Lemma not_sparse E S O : symmetric E -> closed_in E S ->
  (forall u v, S u -> E u v -> O u v -> O v u -> False) -> (forall u, S u -> exists2 v, E u v & O u v) -> ~ sparse E S.
Proof.
move=> sym cl anti out; apply/negP; rewrite /sparse -leqNgt.
pose arc u v := [&& S u, E u v & O u v].
have : count S vertices <= \sum_(u <- vertices) \sum_(v <- vertices) arc u v.
  rewrite countE; apply: leq_sum => u _; rewrite -countE; case Su: (S u) => //.
  by have [v e o] := out u Su; apply: (count_pos (listed v)); apply/and3P.
rewrite -(@leq_pmul2l 2) // => /leq_trans; apply.
rewrite mul2n -addnn [X in _ + X]exchange_big -big_split /=; apply: leq_sum => u _.
rewrite -big_split degreeE countE big_distrr /=; apply: leq_sum => v _; rewrite /arc (sym v u).
case e: (E u v); rewrite ?andbF // -(cl _ _ e); case Su: (S u) => //=.
by case uv: (O u v); case vu: (O v u) => //; case: (anti u v).
Qed.

(* The same, where each vertex but one has a lower neighbor, and some edge is to no vertex the way down. *)
Lemma not_sparse_with_chord E S (height : V -> nat) (down : V -> V) r a b : symmetric E -> closed_in E S ->
  (forall v, S v -> v != r -> E v (down v) /\ height (down v) < height v) ->
  S a -> E a b -> a != b -> (a != r -> down a != b) -> (b != r -> down b != a) -> ~ sparse E S.
Proof.
move=> sym cl lower Sa e ab na nb; apply/negP; rewrite /sparse -leqNgt.
pose up u v := [&& S u, u != r & down u == v].
pose arc u v := up u v + (u == a) && (v == b).
have : count S vertices <= \sum_(u <- vertices) \sum_(v <- vertices) arc u v.
  under eq_bigr => u _ do rewrite big_split /= -!countE.
  rewrite big_split /= (count_remove S once (listed r)) addnC; apply: leq_add.
    rewrite countE; apply: leq_sum => u _; case H: (S u && _) => //.
    by apply: (count_pos (listed (down u))); rewrite /up andbA H /=.
  apply: leq_trans (leq_b1 _) _; rewrite (bigD1_seq a) //= ltn_addr //.
  by apply: (count_pos (listed b)); rewrite !eqxx.
rewrite -(@leq_pmul2l 2) // => /leq_trans; apply.
rewrite mul2n -addnn [X in _ + X]exchange_big -big_split /=; apply: leq_sum => u _.
rewrite -big_split degreeE countE big_distrr /=; apply: leq_sum => v _; rewrite /arc.
have upP x y : up x y -> [&& S x, S y, E x y, height y < height x, ~~ ((x == a) && (y == b)) & ~~ ((y == a) && (x == b))].
  case/and3P => Sx xr /eqP <-; have [ex ->] := lower x Sx xr; rewrite -(cl _ _ ex) Sx ex /=.
  by apply/andP; split; apply/andP => -[/eqP p /eqP q]; [move: na | move: nb]; rewrite -p -q ?eqxx => /(_ xr).
have own x y : (x == a) && (y == b) -> [&& S x, S y, E x y & ~~ ((y == a) && (x == b))].
  by case/andP => /eqP -> /eqP ->; rewrite -(cl _ _ e) Sa e (negPf ab) andbF.
have : ~~ ((height v < height u) && (height u < height v)) by case: ltngtP.
move: (upP u v) (upP v u) (own u v) (own v u) => /implyP + /implyP + /implyP + /implyP; rewrite (sym v u).
move: (up u v) (up v u) ((u == a) && _) ((v == a) && _) (S u) (S v) (E u v) (height u < _) (height v < _).
by do 9 case.
Qed.

Lemma cycle_not_sparse E S c x : symmetric E -> closed_in E S -> is_cycle E c -> x \in c ->
  (forall v, S v -> v \in component E x) -> ~ sparse E S.
Proof.
move=> sym cl /and3P [long uc cyc] xc inside.
apply: (@not_sparse E S (fun u v => if u \in c then v == next c u else (v \in c) || (distance E x v < distance E x u))) => //.
  move=> u v _ _; case uin: (u \in c); case vin: (v \in c) => //=; try lia.
  - move=> /eqP -> /eqP; have [i t rotated] := rot_to uin.
    rewrite -!(next_rot i uc) rotated; move: long uc; rewrite -(size_rot i) -(rot_uniq i) rotated.
    case: t {rotated} => [|y [|z t]] //= _; rewrite !inE !negb_or eqxx => /andP [/and3P [uy uz _] _].
    by rewrite eq_sym (negPf uy) eqxx => same; rewrite same eqxx in uz.
  - by move=> /eqP next_v; rewrite next_v mem_next uin in vin.
  - by move=> _ /eqP next_u; rewrite next_u mem_next vin in uin.
move=> u /inside ux; case uin: (u \in c); first by exists (next c u) => //; apply: next_cycle.
have [|v [_ e ->]] := distance_parent ux; first by apply: contraFneq uin => ->.
by exists v; rewrite 1?sym // ltnSn orbT.
Qed.

(* A sparse bipartite graph with no isolated vertex has two leaves, and no fewer than any vertex has edges. *)
Lemma many_leaves E S (side : pred V) w : symmetric E -> closed_in E S -> sparse E S ->
  (forall u v, S u -> E u v -> side v = ~~ side u) -> (forall v, S v -> 0 < degree E v) -> S w ->
  maxn 2 (degree E w) <= count (fun v => S v && (degree E v == 1)) vertices.
Proof.
rewrite /sparse => sym cl sp flips pos Sw.
pose arcs := \sum_(u <- vertices) \sum_(v <- vertices) [&& S u, E u v & side u].
have twice : \sum_(v <- vertices) S v * degree E v = arcs + arcs.
  rewrite {2}/arcs exchange_big -big_split /=; apply: eq_bigr => u _.
  rewrite -big_split degreeE countE big_distrr /=; apply: eq_bigr => v _; rewrite (sym v u).
  case e: (E u v); rewrite ?andbF ?muln0 // -(cl _ _ e); case Su: (S u) => //.
  by rewrite (flips _ _ Su e); case: (side u).
have : count S vertices * 2 + count (pred1 w) vertices * (degree E w - 2)
       <= \sum_(v <- vertices) S v * degree E v + count (fun v => S v && (degree E v == 1)) vertices.
  rewrite -!sum_times countE -!big_split /=; apply: leq_sum => v _; have := pos v.
  by case: eqP => [->|_]; rewrite ?Sw; case: (S v) => /=; lia.
by rewrite count_uniq_mem // listed; move: sp; rewrite twice; lia.
Qed.
End Graphs.
