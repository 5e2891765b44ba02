(* The lower bound, by eliminating the rounds of sinkless orientation one at a time. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop zify.
From Edgecert Require Import Statements LowerBound Counting Graphs HighGirth.
Set Implicit Arguments.
Unset Strict Implicit.
Set Default Proof Using "All".

(* On the way to a contradiction, finitely many choices can be made without an axiom. *)
Lemma finite_choice (K : eqType) (W : Type) (anything : W) (s : seq K) (P : K -> W -> Prop) :
  (forall k, ~ ~ exists w, P k w) -> ~ ~ exists pick, forall k, k \in s -> P k (pick k).
Proof.
move=> each; elim: s => [|k s IH] none; first by apply: none; exists (fun _ => anything).
apply: IH => -[pick good]; apply: (each k) => -[w fits]; apply: none.
by exists (fun j => if j == k then w else pick j) => j; rewrite inE; case: eqP => [->|_ /good].
Qed.

Section Sinkless.
Context {X : vertex_set} {g : graph}.
Notation vertices := (@vertices X).
Notation G := (@G X g).
Notation Δ := (@Δ X g).
Implicit Types (E O : rel V) (u v w a b : V).
Hypothesis sym : symmetric G.

(* Inputs that may have cycles. An algorithm cannot tell, as it sees no cycle. *)
Record is_subgraph E : Prop := {
  sub_sym : symmetric E;
  sub_edge : forall a b, E a b -> G a b;
  sub_degree : forall v, degree E v <= Δ }.
Definition agree k v E O := forall a b, a \in ball G k v -> E a b = O a b.

(* The deciders direct their edges in T rounds, and leave no sink of degree Δ. [out E v w] says that v directs the
   edge to w outward. It is a proposition, so that it can speak of all inputs that fit a view. *)
Record orients (decides : V -> bool) T (out : rel V -> V -> V -> Prop) : Prop := {
  is_local : forall E O v w, agree T v E O -> out E v w -> out O v w;
  decider_has_a_way_out : forall E v, is_subgraph E -> decides v -> degree E v = Δ -> ~ forall w, E v w -> ~ out E v w;
  other_has_a_way_out : forall E u, is_subgraph E -> ~~ decides u -> degree E u = Δ -> ~ forall v, E u v -> out E v u }.

Lemma agree_sym k v E O : agree k v E O -> agree k v O E.
Proof. by move=> same a b /same ->. Qed.

Lemma degree_le E O v : (forall w, E v w -> O v w) -> degree E v <= degree O v.
Proof. by move=> sub; rewrite !degreeE; apply: count_le => w _ /sub. Qed.

Lemma degree_eq E O v : E v =1 O v -> degree E v = degree O v.
Proof. by rewrite !degreeE => /eq_count ->. Qed.

Variable decides : V -> bool.
Hypothesis bipartite : forall a b, G a b -> decides a != decides b.

(** * Inputs that agree near u can be combined, one for each branch *)
Section Combine.
Variables (t : nat) (u : V) (E : rel V) (input : V -> rel V).
Hypotheses (girth : girth_at_least (2 * t.+3 + 2)) (E_ok : is_subgraph E).
Hypotheses (input_ok : forall v, is_subgraph (input v)) (input_agrees : forall v, agree t u E (input v)).
Notation branch v := (ball G t.+1 v).

Definition combined : rel V :=
  fun a b => has (fun v => [&& G u v, (a \in branch v) || (b \in branch v) & input v a b]) vertices.

Lemma shared v v' x : G u v -> G u v' -> v != v' -> x \in ball G t.+2 v -> x \in ball G t.+2 v' -> x \in ball G t.+1 u.
Proof. by move=> e e' differ a b; have := branches_apart sym bipartite girth (leqnn _) e e' differ a b. Qed.

Lemma combined_agrees v : G u v -> agree t.+1 v combined (input v).
Proof.
move=> e a b near; apply/hasP/idP => [[v' _ /and3P [e' touches edge]]|edge]; last by exists v; rewrite // e near.
case: (eqVneq v v') => [-> //|differ]; have ab := sub_edge (input_ok v') edge.
suff /orP [inner|inner] : (a \in ball G t u) || (b \in ball G t u).
- by rewrite -(input_agrees v _ inner) (input_agrees v' _ inner).
- by rewrite (sub_sym (input_ok v)) -(input_agrees v _ inner) (input_agrees v' _ inner) (sub_sym (input_ok v')).
case/orP: touches => near'.
  by have /= -> := branches_apart sym bipartite girth (leqnSn _) e e' differ near near'.
have ba : G b a by rewrite sym.
apply: (no_level_edge sym bipartite girth ab); apply: (shared e e' differ).
- exact: ball_mono near _.
- exact: ball_step near' ba.
- exact: ball_step near ab.
- exact: ball_mono near' _.
Qed.

Lemma combined_is_subgraph : is_subgraph combined.
Proof.
split=> [a b|a b /hasP [v _ /and3P [_ _ /(sub_edge (input_ok v))]] //|b].
  by apply: eq_has => v; rewrite orbC (sub_sym (input_ok v)).
case: (boolP (has (fun v => G u v && (b \in branch v)) vertices)) => [/hasP [v _ /andP [e near]]|/hasPn outside].
  by rewrite (@degree_eq _ (input v)) ?(sub_degree (input_ok v)) // => a; apply: combined_agrees.
have beside v a : [&& G u v, (b \in branch v) || (a \in branch v) & input v b a] -> b \in ball G t.+2 v.
  case/and3P => _ /orP [/ball_mono|near /(sub_edge (input_ok v))]; first by move=> + _; apply.
  by rewrite sym; apply: ball_step.
case: (posnP (degree combined b)) => [-> //|/degree_witness [a /hasP [v _ own]]].
apply: leq_trans (sub_degree (input_ok v) b); apply: degree_le => a' /hasP [v' _ own'].
case/and3P: (own) (own') => e _ _ /and3P [e' _ edge]; case: (eqVneq v v') => [-> //|differ].
case/ball_first_step: (shared e e' differ (beside _ _ own) (beside _ _ own')) => [same|[w uw near]].
  by have := outside v (listed v); rewrite e same (ball_mono (ball_neighbor _)) // sym.
by have := outside w (listed w); rewrite uw (ball_mono near).
Qed.
End Combine.

(** * One round fewer: u directs an edge outward if no input that fits its view makes the other end do so *)
Lemma one_round_fewer t out : girth_at_least (2 * t.+3 + 2) -> orients decides t.+1 out ->
  orients (fun v => ~~ decides v) t (fun E u v => forall O, is_subgraph O -> agree t u E O -> ~ out O v u).
Proof.
move=> girth [local decider other]; split.
- by move=> E O u v same never P ok fits; apply: never ok _ => a b near; rewrite same ?fits.
- move=> E u ok passive full sink.
  pose fits v O := [/\ is_subgraph O, agree t u E O & E u v -> out O v u].
  apply: (@finite_choice _ _ E vertices fits) => [v none|[input good]].
    case uv: (E u v); last by apply: none; exists E; split; rewrite ?uv.
    by apply: (sink v uv) => O sub same directs; apply: none; exists O.
  have input_ok v : is_subgraph (input v) by case: (good v (listed v)).
  have input_agrees v : agree t u E (input v) by case: (good v (listed v)).
  have agrees := combined_agrees girth ok input_ok input_agrees.
  have at_u : combined t u input u =1 E u.
    move=> w; apply/hasP/idP => [[v _ /and3P [_ _]]|edge]; first by rewrite -input_agrees ?ball_center.
    by exists w; rewrite // (sub_edge ok edge) ball_center orbT -input_agrees ?ball_center.
  apply: (other _ u (combined_is_subgraph girth ok input_ok input_agrees) passive).
    by rewrite (degree_eq at_u).
  move=> v; rewrite at_u => edge; case: (good v (listed v)) => _ _ /(_ edge); apply: local.
  exact/agree_sym/agrees/(sub_edge ok).
- move=> E v ok; rewrite negbK => active full sink; apply: (decider E v ok active full) => u edge.
  exact: (sink u edge E ok).
Qed.

(** * No round is not enough *)
Definition stars (centers : pred V) (rays : rel V) : rel V := fun a b => centers a && rays a b || centers b && rays b a.

Section Stars.
Variables (centers : pred V) (rays : rel V).
Hypotheses (centers_decide : forall v, centers v -> decides v) (rays_in : forall v w, centers v -> rays v w -> G v w).

Lemma stars_at_center v : decides v -> stars centers rays v =1 fun w => centers v && rays v w.
Proof.
move=> active w; apply: orb_idr => /andP [center /(rays_in center) /bipartite].
by rewrite active (centers_decide center).
Qed.

Lemma stars_at_tip u : ~~ decides u -> stars centers rays u =1 fun v => centers v && rays v u.
Proof. by move=> /(contraNF (@centers_decide u)) no v; rewrite /stars no. Qed.

Lemma stars_are_subgraph :
  count centers vertices <= Δ -> (forall v, centers v -> degree rays v <= Δ) -> is_subgraph (stars centers rays).
Proof.
move=> few small; split=> [a b|a b /orP [] /andP [/rays_in edge /edge]|v]; [exact: orbC | by [] | by rewrite sym |].
rewrite degreeE; case: (boolP (decides v)) => [/stars_at_center|/stars_at_tip] /eq_count ->.
  by case center: (centers v); [rewrite -degreeE small | rewrite count_pred0].
by apply: leq_trans few; apply: count_le => w _ /andP [].
Qed.
End Stars.

(* Count the edges of a kind from both of their ends. *)
Lemma count_both_ends (kind : rel V) :
  \sum_(v <- vertices) decides v * count (fun w => G v w && kind v w) vertices =
  \sum_(u <- vertices) ~~ decides u * count (fun v => G u v && kind v u) vertices.
Proof.
under eq_bigr => v _ do rewrite countE big_distrr /=.
rewrite exchange_big; apply: eq_bigr => u _; rewrite countE big_distrr; apply: eq_bigr => v _ /=.
rewrite (sym u v); case e: (G v u); rewrite ?muln0 //.
by have := bipartite e; case: (decides v); case: (decides u).
Qed.

Section NoRound.
Variables (out : rel V -> V -> V -> Prop) (usable : rel V) (witness : V -> V -> rel V).
Hypotheses (solved : orients decides 0 out) (positive : 0 < Δ).
Hypothesis usable_by : forall v w, usable v w -> [/\ is_subgraph (witness v w), witness v w v w & out (witness v w) v w].
Hypothesis unusable : forall v w E, ~~ usable v w -> is_subgraph E -> E v w -> ~ out E v w.

Lemma few_unusable v : decides v -> count (fun w => G v w && ~~ usable v w) vertices < Δ.
Proof.
move=> active; rewrite ltnNge; apply/negP => /some_of [tips sub size_tips].
have center x : x == v -> decides x by move/eqP ->.
have inside x w : x == v -> tips w -> G x w by move=> /eqP -> /sub /andP [].
have at_v : stars (fun x => x == v) (fun _ => tips) v =1 tips by move=> w; rewrite (stars_at_center center inside) ?eqxx.
have ok : is_subgraph (stars (fun x => x == v) (fun _ => tips)).
  apply: (stars_are_subgraph center inside) => [|x _]; last by rewrite degreeE size_tips.
  by apply: leq_trans positive; apply: (@count_at_most_one _ _ _ v once) => x /eqP.
apply: (decider_has_a_way_out solved ok active); first by rewrite degreeE (eq_count at_v).
by move=> w edge; apply: (unusable _ ok edge); move: edge; rewrite at_v => /sub /andP [].
Qed.

Lemma few_usable u : ~~ decides u -> count (fun v => G u v && usable v u) vertices < Δ.
Proof.
move=> passive; rewrite ltnNge; apply/negP => /some_of [centers sub size_centers].
pose rays v := witness v u v.
have facts v : centers v -> [/\ is_subgraph (witness v u), rays v u & out (witness v u) v u].
  by case/sub/andP => _ /usable_by.
have center v : centers v -> decides v by case/sub/andP => /bipartite; rewrite (negPf passive); case: (decides v).
have inside v w : centers v -> rays v w -> G v w by case/facts => /sub_edge edge _ _ /edge.
have at_u : stars centers rays u =1 centers.
  by move=> v; rewrite (stars_at_tip center inside) //; apply: andb_idr => /facts [].
have ok : is_subgraph (stars centers rays).
  by apply: (stars_are_subgraph center inside) => [|v /facts [/sub_degree /(_ v)]]; rewrite ?size_centers.
apply: (other_has_a_way_out solved ok passive); first by rewrite degreeE (eq_count at_u).
move=> v; rewrite at_u => chosen; case: (facts v chosen) => _ _; apply: (is_local solved) => a b.
by rewrite inE => /eqP ->; rewrite (stars_at_center center inside) ?chosen ?center.
Qed.
End NoRound.

Lemma no_round out (inside : pred V) : has inside vertices -> 0 < Δ ->
  (forall v, degree G v = inside v * (2 * Δ - 1)) -> ~ orients decides 0 out.
Proof.
move=> some positive regular solved.
pose uses v w E := [/\ is_subgraph E, E v w & out E v w].
pose settles (e : V * V) (found : option (rel V)) :=
  if found is Some E then uses e.1 e.2 E else forall E, ~ uses e.1 e.2 E.
apply: (@finite_choice _ _ None [seq (v, w) | v <- vertices, w <- vertices] settles) => [e none|[pick good]].
  by apply: (none); exists None => E used; apply: none; exists (Some E).
have {}good v w : settles (v, w) (pick (v, w)) by apply/good/allpairs_f.
pose usable v w := isSome (pick (v, w)); pose witness v w := odflt G (pick (v, w)).
have usable_by v w : usable v w -> uses v w (witness v w) by have := good v w; rewrite /usable /witness; case: (pick _).
have unusable v w E : ~~ usable v w -> is_subgraph E -> E v w -> ~ out E v w.
  by have := good v w; rewrite /usable; case: (pick _) => // never _ ? ? ?; apply: (never E).
have few_bad := few_unusable solved positive usable_by unusable.
have few_good := few_usable solved positive usable_by unusable.
(* So each vertex has more edges of one kind than of the other, and the two sides disagree on which. *)
have := count_both_ends usable; have := count_both_ends (fun v w => ~~ usable v w); move=> bad_edges good_edges.
suff : \sum_(v <- vertices) (decides v * count (fun w => G v w && ~~ usable v w) vertices
                            + ~~ decides v * count (fun w => G v w && usable w v) vertices + inside v)
    <= \sum_(v <- vertices) (decides v * count (fun w => G v w && usable v w) vertices
                            + ~~ decides v * count (fun w => G v w && ~~ usable w v) vertices).
  by rewrite !big_split /= -countE bad_edges good_edges [X in _ <= X]addnC -[X in _ <= X]addn0 leq_add2l leqNgt -has_count some.
apply: leq_sum => v _; have := regular v; rewrite degreeE; case: (boolP (decides v)) => [/few_bad|/few_good].
  by rewrite (count_split (usable v) (G v)); case: (inside v); arith.
by rewrite (count_split (usable^~ v) (G v)); case: (inside v); arith.
Qed.

(** * From colors to directions: a decider directs the lower half of the palette outward *)
Lemma both_halves (s : seq nat) : uniq s -> size s = Δ -> 0 < Δ -> all (fun c => c < 2 * Δ - 2) s ->
  has (fun c => c < Δ - 1) s && has (fun c => Δ - 1 <= c) s.
Proof.
move=> distinct full positive /allP small.
have outside first : ~ {subset s <= iota first (Δ - 1)} by move/(uniq_leq_size distinct); rewrite size_iota; arith.
apply/andP; split; apply/negPn/negP => /hasPn none; [apply: (outside (Δ - 1)) | apply: (outside 0)].
  by move=> c cs; have := none c cs; have := small c cs; rewrite mem_iota; arith.
by move=> c /none; rewrite mem_iota; arith.
Qed.

Lemma same_view T E O v : agree T v E O -> view T E v = view T O v.
Proof. by move=> same; apply/eq_in_map => a near; apply: eq_filter => b; apply: same. Qed.

Lemma forest_nearby T E u : girth_at_least (2 * T.+2 + 2) -> is_subgraph E -> exists2 O, is_input O & agree T.+1 u E O.
Proof.
move=> girth ok; pose O a b := E a b && ((a \in ball G T.+1 u) || (b \in ball G T.+1 u)).
exists O; last by move=> a b near; rewrite /O near andbT.
split.
- apply/edgesP => a b /andP [e near]; rewrite /O (sub_sym ok) e orbC near /=.
  by apply: contra (bipartite (sub_edge ok e)) => /eqP ->.
- by apply/edgesP => a b /andP [/(sub_edge ok)].
- by apply/everyP => v; apply: leq_trans (sub_degree ok v); apply: degree_le => w /andP [].
- move=> c; apply: (no_cycle_nearby (u := u) sym bipartite girth) => a b /andP [/(sub_edge ok) e].
  by rewrite e => /orP [/ball_mono|/ball_step]; apply; rewrite // sym.
Qed.

Lemma orient_by_colors A T : 0 < Δ -> girth_at_least (2 * T.+2 + 2) -> solves A T (2 * Δ - 2) ->
  orients decides T (fun E v w => A v (view T E v) w < Δ - 1).
Proof.
move=> positive girth solved.
have at_vertex E u : is_subgraph E -> degree E u = Δ -> let color v := A v (view T E v) in
    [/\ exists2 v, E u v & color u v < Δ - 1, exists2 v, E u v & Δ - 1 <= color u v
      & forall v, E u v -> color u v = color v u].
  move=> ok full color; have [O /solved [edges distinct] same] := forest_nearby u girth ok.
  have own : view T O u = view T E u by apply/esym/same_view => a b /ball_mono near; apply/same/near.
  have at_u : O u =1 E u by move=> v; rewrite same ?ball_center.
  have {}edges v : E u v -> color u v < 2 * Δ - 2 /\ color u v = color v u.
    move=> e; have := edges u v; rewrite at_u own -(@same_view T E O v) => [a b near|/(_ e) //].
    exact/same/(ball_via (sub_edge ok e)).
  have := distinct u; rewrite own /neighbors (eq_filter at_u) => /both_halves.
  rewrite size_map all_map !has_map => /(_ full positive) halves.
  have /halves /andP [/hasP [v + low] /hasP [w + high]] : all (fun v => color u v < 2 * Δ - 2) (neighbors E u).
    by apply/allP => v; rewrite in_filter => /edges [].
  by rewrite !in_filter => uv uw; split=> [||x /edges []] //; [exists v | exists w].
split=> [E O v w /same_view -> //|E v ok _ /(at_vertex _ _ ok) [[w e low] _ _]|E u ok _ /(at_vertex _ _ ok) [_ [v e high] same]].
  by move/(_ w e).
by move/(_ v e); rewrite -same // ltnNge high.
Qed.
End Sinkless.

Section LowerBound.
Context {X : vertex_set} {g : graph}.

Lemma smaller_girth j k : girth_at_least k -> j <= k -> girth_at_least j.
Proof. by move=> /edgesP far le; apply/edgesP => u v /far; apply: contra => /ball_mono; apply; arith. Qed.

(* The host need not use all identifiers. *)
Lemma no_algorithm (black inside : pred V) T A : symmetric G -> (forall a b, G a b -> black a != black b) -> 0 < Δ ->
  has inside vertices -> (forall v, degree G v = inside v * (2 * Δ - 1)) -> girth_at_least (2 * T + 6) ->
  ~ solves A T (2 * Δ - 2).
Proof.
move=> sym bipartite positive some regular girth solved.
have {}girth : girth_at_least (2 * T.+2 + 2) by apply: smaller_girth girth _; arith.
move: (orient_by_colors sym bipartite positive girth solved); move: (fun E v w => _) => out.
elim: T black out bipartite girth {solved} => [|t IH] decides out bipartite girth.
  exact: (no_round sym bipartite some positive regular).
move/(one_round_fewer sym bipartite girth); apply: IH; last by apply: smaller_girth girth _; arith.
by move=> a b /bipartite; case: (decides a); case: (decides b).
Qed.

Lemma too_few_rounds_holds black T : holds (too_few_rounds black T).
Proof.
case/and3P => /and4P [/simple_sym sym large /everyP regular /edgesP bipartite] some girth A.
apply: (@no_algorithm black predT) => // [||v]; [by arith | by rewrite has_predT | by rewrite mul1n; apply/eqP].
Qed.
End LowerBound.
