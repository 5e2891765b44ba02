(* Routes to a matching: the load of an edge, and the moves. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div bigop zify.
From Edgecert Require Import Statements Counting Graphs.
Set Implicit Arguments.
Unset Strict Implicit.
Set Default Proof Using "All".

Section Routes.
Context {X : vertex_set} {m : routing} (E : rel V).
Notation vertices := (@vertices X).
Notation hops := (@hops X m E).
Notation target := (@target X m E).
Notation hop := (@hop X m).

Lemma is_matched a b : M a b -> matched a.
Proof. by move=> e; apply/hasP; exists b. Qed.

Section Matching.
Hypotheses (E_simple : simple E) (M_ok : is_matching E).

Lemma M_sym : symmetric M.
Proof. by case/and3P: M_ok => /simple_sym. Qed.

Lemma one_mate a b c : M a b -> M a c -> c = b.
Proof. by case/and3P: M_ok => _ _ /everyP /(_ a); rewrite degreeE => one; apply: (count_one_same once). Qed.

Lemma hops_hop v : routed E v -> hops (hop v) = (hops v).-1.
Proof.
case/andP => e; rewrite /Statements.hops; case: (matched v); first by rewrite M_sym => /is_matched ->.
case mt: (matched (hop v)); last by do 2 case: (has _ _).
by case: hasP => // -[]; exists (hop v); rewrite ?in_neighbors.
Qed.

Lemma target_hop v : routed E v -> target (hop v) = target v.
Proof.
move=> r; rewrite /Statements.target hops_hop //; case h: (hops v) => [|k]; last by rewrite iterSr.
have e : M v (hop v) by case/andP: r => _; move: h; rewrite /Statements.hops; case: (matched v) => //; case: ifP.
have e' : M (hop v) v by rewrite M_sym.
apply: eq_filter => w /=; apply/orP/orP => -[/eqP ->|H]; [by right | left | by right | left].
  by rewrite (one_mate e' H).
by rewrite (one_mate e H).
Qed.

Lemma moved_uniq s : all (routed E) s -> uniq (map target s) -> uniq (s ++ map hop s).
Proof.
move=> /allP r u; rewrite cat_uniq (map_uniq u) /=; apply/andP; split.
  apply/hasPn => _ /mapP [w ws ->]; apply/negP => hs; have /andP [/(simple_neq E_simple) /eqP ne _] := r w ws.
  by apply: ne; apply: (uniq_map_inj u) => //; rewrite target_hop ?r.
apply: (@map_uniq _ _ target); rewrite -map_comp (_ : map _ s = map target s) //.
by apply/eq_in_map => w /r /target_hop.
Qed.

Lemma load_le D t : (forall v, degree E v < D) -> has_routes E ->
  count (fun u => (0 < degree E u) && (target u == t)) vertices <= most_load E D.
Proof.
move=> low /everyP routes; have r v : 0 < degree E v -> routed E v by apply/implyP.
pose on k u := [&& 0 < degree E u, target u == t & hops u == k]; pose L k := count (on k) vertices.
have ends : L 0 <= 2.
  case: (posnP (L 0)) => [-> //|/count_witness [a _ /and3P [_ /eqP ta /eqP ha]]].
  apply: (@leq_trans (count (predU (pred1 a) (M a)) vertices)).
    apply: count_le => u _ /and3P [_ /eqP tu /eqP hu].
    by have := congr1 (fun s => u \in s) (etrans tu (esym ta)); rewrite !in_filter hu ha /= eqxx => <-.
  have := count_predUI (pred1 a) (@M X m a) vertices; rewrite count_uniq_mem //.
  by case/and3P: M_ok => _ _ /everyP /(_ a); rewrite degreeE; arith.
have next k : L k.+1 <= L k * (D - 2).
  apply: (@leq_trans (count (fun u => on k.+1 u && on k (hop u)) vertices)).
    apply: count_le => u _ H; rewrite H; case/and3P: H => /r ru tu /eqP hu.
    rewrite /on target_hop // hops_hop // hu tu eqxx !andbT; apply: (@degree_pos _ _ _ u).
    by rewrite (simple_sym E_simple); case/andP: ru.
  rewrite (@count_by_image _ _ _ hop (on k) _ vertices) // -sum_times; apply: leq_sum => y _.
  case H: (on k y); rewrite // !mul1n; case/and3P: H => /r ry _ /eqP hy.
  have := low y; rewrite degreeE (count_remove _ once (listed (hop y))); case/andP: (ry) => -> _.
  suff : count (fun u => on k.+1 u && (hop u == y)) vertices <= count (fun u => E y u && (u != hop y)) vertices by arith.
  apply: count_le => u _ /andP [/and3P [/r /andP [e _] _ hu] /eqP uy]; rewrite (simple_sym E_simple) -{1}uy e /=.
  by apply: contraTneq hu => ->; rewrite hops_hop // hy; arith.
apply: (@leq_trans (L 0 + L 1 + L 2)).
  rewrite /L !countE -!big_split; apply: leq_sum => u _ /=; rewrite /on /Statements.hops.
  by case: (0 < _); case: (_ == t); case: (matched u); case: (has matched _).
have first := leq_trans (next 0) (leq_mul ends (leqnn _)); have second := leq_trans (next 1) (leq_mul first (leqnn _)).
rewrite /most_load; case: ifP => [/edgesP max|_]; last by move: ends first second; clear; nia.
case: (posnP (L 0 + L 1 + L 2)) => [-> //|some]; have two : 2 <= D.
  have [k /count_witness [u _ /andP [pos _]]] : exists k, 0 < L k.
    by case: (posnP (L 0)) => ?; [case: (posnP (L 1)) => ?; [exists 2; arith | exists 1] | exists 0].
  by have := low u; arith.
suff -> : L 2 = 0 by arith.
apply: count_none => u _; apply/and3P => -[/degree_witness [w e] _]; rewrite /Statements.hops.
case: (matched u) (max _ _ e) => //= mw; case: hasP => // -[].
by exists w; rewrite ?in_neighbors.
Qed.
End Matching.

Lemma routes_hold : holds (routes_exist E).
Proof.
case/andP => /andP [simpleE /and3P [_ /edgesP inE _]] ruled v /degree_witness [w e].
case mv: (matched v); first by case/hasP: mv => u _ vu; exists u => //; apply: inE.
case: (boolP (has matched (neighbors E v))) => [near|/negPf far].
  by case/hasP: (near) => u; rewrite in_neighbors => vu mu; exists u; rewrite // /Statements.hops mu mv near.
by exists w => //; case/orP: ruled => /edgesP /(_ _ _ e); rewrite /Statements.hops mv far //= => ->.
Qed.

Lemma cubic_bound D : 3 <= D -> 2 * (most_load E D).+1 <= D * (D - 1) ^ 3.
Proof. by move=> /subnK <-; move: (D - 3) => k; rewrite /most_load; case: ifP => _; nia. Qed.

Lemma load_holds D v : holds (load_of_an_edge E D v).
Proof.
case/and5P => s big /everyP low matching routes; rewrite /= (load_le s matching _ low routes) /=.
by rewrite leq_divRL // mulnC cubic_bound.
Qed.

Lemma rank_holds D v : holds (degree_exceeds_rank E D v).
Proof.
case/andP => /and5P [s big /everyP low matching routes] max; have := load_le s matching (target v) low routes.
rewrite /= /most_load max -/(load E v); move: (load E v) => l le.
have : l * l < 4 * D ^ 2 by move: big le; clear; nia.
by move: big; clear; nia.
Qed.

Lemma moved_ruling_holds s : holds (moved_ruling_edges E s).
Proof. by case/and4P => *; apply: moved_uniq. Qed.

Lemma moved_matching_holds s : holds (moved_matching E s).
Proof. by case/andP => /moved_ruling_holds. Qed.
End Routes.
