(* Balancing. Prices are bounded, so an edge moves seldom. Then a vertex is seldom busy, and so no gap grows far. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div bigop zify.
From Edgecert Require Import Statements Polylog Counting Graphs.
Set Implicit Arguments.
Unset Strict Implicit.
Set Default Proof Using "All".

(* In how many of the first t steps something happens. *)
Fixpoint times (happens : nat -> bool) t := if t is s.+1 then times happens s + happens s else 0.

Lemma times_le (p p' p'' : nat -> bool) t : (forall s, s < t -> p s -> p' s || p'' s) -> times p t <= times p' t + times p'' t.
Proof.
elim: t => // t IH cover /=; have := IH (fun s lt => cover s (ltnW lt)); have /implyP := cover t (ltnSn t).
by case: (p t); case: (p' t); case: (p'' t) => //=; lia.
Qed.

Section Balancing.
Context {X : vertex_set}.
Notation vertices := (@vertices X).
Variables (E : rel V) (q K : nat) (offset : V -> V -> nat).
Variables (keeps asks grants : nat -> rel V) (price : nat -> V -> nat) (level : nat -> nat).
Notation N := (q ^ 4).
Notation T := (K * N).
Notation α := (allowance E q).
Notation w := (rise q K).
Notation θ := (threshold E q).
Notation rich := (is_rich E q keeps price level).
Notation may_ask := (may_ask E q offset keeps price level).
Notation x t := (degree (keeps t)).
Hypotheses (large : 4 <= q) (low : forall v, degree E v <= 2 ^ K).
Hypothesis opening : is_opening E q K offset keeps price level.
Hypothesis steps : forall t, t < T -> is_step E q K offset keeps asks grants price level t.

Lemma q_pos : 0 < q. Proof. by arith. Qed.
Lemma N_pos : 0 < N. Proof. by rewrite expn_gt0 q_pos. Qed.

Lemma allowanceP v : degree E v <= q * α v < degree E v + q.
Proof.
rewrite /allowance; move: (divn_eq (degree E v + q - 1) q) (ltn_pmod (degree E v + q - 1) q_pos).
by move: ((degree E v + q - 1) %/ q) ((degree E v + q - 1) %% q) => quotient rest; clear; lia.
Qed.

Section Step.
Variable t : nat.
Hypothesis during : t < T.

Lemma level_falls : level t.+1 + w t = level t.
Proof. by case/and5P: (steps during) => /eqP. Qed.
Lemma price_rises u : price t.+1 u = price t u + rich t u * w t.
Proof. by case/and5P: (steps during) => _ _ _ /everyP /(_ u) /eqP. Qed.
Lemma edges_move u v : keeps t.+1 u v = keeps t u v && ~~ grants t u v || grants t v u.
Proof. by case/and5P: (steps during) => _ _ _ _ /everyP /(_ u) /everyP /(_ v) /eqP. Qed.

Lemma any_ofP options picks v : any_of E q options picks ->
  [/\ forall u, picks v u -> options v u, degree picks v <= α v
    & forall u, options v u -> picks v u || (degree picks v == α v)].
Proof.
case/andP => /edgesP inside /everyP /(_ v) /eqP size; split=> [||u option]; [exact: inside | by rewrite size geq_minl |].
case left_out: (picks v u) => //=; suff : degree picks v < degree options v by move: size; arith.
by rewrite !degreeE; apply: (count_lt _ (listed u)) => // [y _ /inside|]; rewrite ?left_out.
Qed.

Lemma requests : any_of E q (may_ask t) (asks t). Proof. by case/and5P: (steps during). Qed.
Lemma answers : any_of E q (fun u v => asks t v u) (grants t). Proof. by case/and5P: (steps during). Qed.

Lemma was_asked u v : grants t u v -> asks t v u.
Proof. by case: (any_ofP u answers) => + _ _; apply. Qed.
Lemma could_ask v u : asks t v u -> may_ask t v u.
Proof. by case: (any_ofP v requests) => + _ _; apply. Qed.
Lemma grantedP u v : grants t u v -> [/\ keeps t u v, rich t u, ~~ rich t v & is_ripe E q offset price t u v].
Proof. by move/was_asked/could_ask/and4P. Qed.
End Step.

Lemma one_holder t u v : t <= T -> keeps t u v + keeps t v u = E u v.
Proof.
elim: t => [_|t IH lt]; first by case/and4P: opening => _ _ /everyP /(_ u) /everyP /(_ v) /eqP.
have held a b : grants t a b ==> keeps t a b by apply/implyP => /(grantedP lt) [].
move: (IH (ltnW lt)) (held u v) (held v u); rewrite !edges_move //.
by case: (keeps t u v); case: (keeps t v u); case: (grants t u v); case: (grants t v u); case: (E u v).
Qed.

Lemma held_is_an_edge t u v : t <= T -> keeps t u v -> [/\ E u v, E v u & keeps t v u = false].
Proof.
move=> le own; move: (one_holder u v le) (one_holder v u le); rewrite own.
by case: (keeps t v u); case: (E u v); case: (E v u).
Qed.

Lemma holds_its_own t v : t <= T -> x t v <= degree E v.
Proof. by move=> le; rewrite !degreeE; apply: count_le => u _ /(held_is_an_edge le) []. Qed.

(** * The level, and the invariant *)
Lemma in_a_phase j i : j < K -> i <= N -> level (j * N + i) + i * 2 ^ (K - 1 - j) = level (j * N).
Proof.
move=> lt; elim: i => [_|i IH small]; first by rewrite !addn0.
have during : j * N + i < T by move: N small lt; clear; nia.
by rewrite -(IH (ltnW small)) -(level_falls during) /rise divnMDl ?N_pos // divn_small // addn0 addnS mulSn addnA.
Qed.

Lemma between_phases j : j <= K -> level (j * N) = N * 2 ^ (K - j).
Proof.
elim: j => [_|j IH lt]; first by case/and4P: opening => /eqP; rewrite subn0.
have := in_a_phase lt (leqnn N); rewrite IH 1?ltnW // -mulSnr -subnDA add1n -(subnSK lt) (expnS 2).
by move: (level (j.+1 * N)) (2 ^ (K - j.+1)) => now half; move: N; clear; lia.
Qed.

Lemma level_is_high t : t < T -> N * w t <= level t.+1.
Proof.
rewrite -ltn_divLR ?N_pos // => lt; have small := ltn_pmod t N_pos; move: (in_a_phase lt small).
rewrite addnS -divn_eq (between_phases (ltnW lt)) /rise -subnDA add1n -(subnSK lt) (expnS 2).
by move: (level t.+1) (2 ^ (K - (t %/ N).+1)) (t %% N) small => now half step; move: N; clear; nia.
Qed.

Lemma change_of_x t v : t < T ->
  if rich t v then x t.+1 v <= x t v <= x t.+1 v + α v else x t v <= x t.+1 v <= x t v + α v.
Proof.
move=> lt; have [_ given _] := any_ofP lt v (answers lt); have [_ asked _] := any_ofP lt v (requests lt).
have sum (P Q R : pred V) : (forall u, P u -> Q u || R u) -> count P vertices <= count Q vertices + count R vertices.
  by move=> cover; rewrite -count_predUI; apply: leq_trans (leq_addr _ _); apply: sub_count.
case: ifP => status; apply/andP; split.
- rewrite !degreeE; apply: count_le => u _; rewrite edges_move // => /orP [/andP [] //|/(grantedP lt) [_ _]].
  by rewrite status.
- apply: leq_trans (leq_add (leqnn _) given); rewrite !degreeE; apply: sum => u; rewrite edges_move // => ->.
  by case: (grants t v u); rewrite ?orbT.
- rewrite !degreeE; apply: count_le => u _; rewrite edges_move // => ->; apply/orP; left.
  by apply/negP => /(grantedP lt) [_]; rewrite status.
apply: leq_trans (leq_add (leqnn _) asked); rewrite !degreeE; apply: sum => u.
by rewrite edges_move // => /orP [/andP [->] //|/(was_asked lt) ->]; rewrite orbT.
Qed.

Lemma invariant t v : t <= T -> price t v <= N * x t v <= price t v + level t + 2 * (N * α v).
Proof.
elim: t => [_|t IH lt].
  case/and4P: opening => /eqP -> /everyP /(_ v) /eqP -> _ _; rewrite add0n /= (leq_trans _ (leq_addr _ _)) // leq_mul //.
  exact: leq_trans (holds_its_own v (leq0n _)) (low v).
have enough := leq_trans (leq_pmull (w t) N_pos) (level_is_high lt).
move: (IH (ltnW lt)) (change_of_x v lt) (level_falls lt) enough; rewrite price_rises //.
case status: (rich t v); move: status; rewrite /is_rich => + + /andP [/(leq_mul (leqnn N)) + /(leq_mul (leqnn N))];
  by move: (x t v) (x t.+1 v) (price t v) (α v) (w t) (level t) (level t.+1) N; clear; lia.
Qed.

Lemma price_is_bounded t v : t <= T -> price t v <= N * degree E v.
Proof. by move=> le; case/andP: (invariant v le) => /leq_trans + _; apply; rewrite leq_mul // holds_its_own. Qed.

Lemma rise_is_small t u : t < T -> rich t u -> w t <= degree E u.
Proof.
move=> lt status; apply: leq_trans (holds_its_own u (ltnW lt)); rewrite -(leq_pmul2l N_pos).
by apply: leq_trans (level_is_high lt) (leq_trans _ status); rewrite -addnA leq_addr.
Qed.

(** * An edge moves at most q times, as each move needs a rise of the prices *)
Definition moves u v := times (fun t => grants t u v).

Lemma threshold_sym u v : θ u v = θ v u. Proof. by rewrite /threshold addnC. Qed.

Lemma cost_of_moves t u v : t <= T -> keeps t u v ->
  2 * ((moves u v t + moves v u t) * (θ u v).+1) + N * offset v u <= 2 * price t v + N * offset u v.
Proof.
elim: t u v => [u v _|t IH u v lt].
  by case/and4P: opening => _ _ _ /edgesP start /start le; apply: leq_trans (leq_addl _ _); apply: leq_mul.
rewrite edges_move // /moves /= -!/(moves _ _ _) price_rises // => /orP [/andP [own /negPf ->]|handed].
  have -> : grants t v u = false by apply/negP => /(grantedP lt) []; case: (held_is_an_edge (ltnW lt) own) => _ _ ->.
  by rewrite !addn0; apply: leq_trans (IH u v (ltnW lt) own) _; rewrite leq_add2r leq_mul // leq_addr.
have [own status _ ripe] := grantedP lt handed.
have -> : grants t u v = false by apply/negP => /(grantedP lt) []; case: (held_is_an_edge (ltnW lt) own) => _ _ ->.
move: (IH v u (ltnW lt) own) ripe; rewrite handed /is_ripe (threshold_sym v u).
by move: (θ u v) (moves u v t) (moves v u t) (price t u) (price t v) (_ * w t) (N * offset u v) (N * offset v u); clear; lia.
Qed.

Lemma few_moves t u v : t <= T -> moves u v t + moves v u t <= q.
Proof.
elim: t => // t IH lt; have next a b : grants t a b -> grants t b a = false /\ moves a b t + moves b a t < q.
  case/(grantedP lt) => own _ /negPf poor ripe; split; first by apply/negP => /(grantedP lt) [_]; rewrite poor.
  have ceiling : N * (degree E a + degree E b) < (θ a b).+1 * (2 * q) by rewrite ltn_ceil // muln_gt0 q_pos.
  move: (cost_of_moves (ltnW lt) own) ripe (price_is_bounded a (ltnW lt)) (price_is_bounded b (ltnW lt)) ceiling.
  rewrite /is_ripe (mulnDr N); move: (θ a b) (moves a b t + _) (price t a) (price t b).
  by move: (N * offset a b) (N * offset b a) (N * degree E a) (N * degree E b); clear; nia.
rewrite /moves /= -!/(moves _ _ _); move: (IH (ltnW lt)) (next u v) (next v u).
by case: (grants t u v) => [_ /(_ isT) [->]|]; last case: (grants t v u) => [_ _ /(_ isT) [_]|]; rewrite /=; clear; lia.
Qed.

Notation r := (q.+1 %/ 2).

Lemma few_each_way t u v : t <= T -> moves u v t <= r.
Proof.
move=> le; suff : moves u v t + keeps t u v = moves v u t + keeps 0 u v.
  by move: (few_moves u v le) (leq_b1 (keeps 0 u v)); move: (keeps t u v : nat) (keeps 0 u v : nat) (moves u v t) (moves v u t); clear; lia.
elim: t le => // t IH lt; move: (IH (ltnW lt)); rewrite /moves /= edges_move //.
case out: (grants t u v); case back: (grants t v u).
- by case: (grantedP lt out) => _ _ /negP []; case: (grantedP lt back).
- by case: (grantedP lt out) => -> _ _ _ /=; rewrite !addn0.
- by case: (grantedP lt back) => /(held_is_an_edge (ltnW lt)) [_ _ ->] _ _ _ /=; clear; lia.
by rewrite andbT orbF !addn0.
Qed.

(** * A vertex is busy if it uses up its allowance, which it seldom can *)
Definition busy (picks : nat -> rel V) v := times (fun t => degree (picks t) v == α v).

Lemma seldom_busy (picks : nat -> rel V) t v most : 0 < degree E v -> (forall s u, s < t -> picks s v u -> E v u) ->
  (forall u, E v u -> times (fun s => picks s v u) t <= most) -> busy picks v t <= q * most.
Proof.
move=> some on_edges few; have /andP [enough _] := allowanceP v.
have positive : 0 < α v by move: (leq_trans some enough); rewrite muln_gt0 => /andP [].
rewrite -(leq_pmul2r positive) mulnAC; apply: leq_trans (leq_mul enough (leqnn _)).
apply: (@leq_trans (\sum_(u <- vertices) times (fun s => picks s v u) t)).
  elim: t {on_edges few} => // t IH; rewrite /busy /= mulnDl big_split /= -countE -degreeE; apply: leq_add => //.
  by case: eqP => [->|]; rewrite ?mul1n.
rewrite degreeE -sum_times; apply: leq_sum => u _; case e: (E v u); first by rewrite mul1n few.
elim: t on_edges {few} => // t IH on_edges /=; rewrite (contraFF (on_edges t u (ltnSn t)) e) addn0.
by apply: IH => s y /ltnW; apply: on_edges.
Qed.

Lemma seldom_refuses t u : t <= T -> 0 < degree E u -> busy grants u t <= q * r.
Proof.
move=> le some; apply: seldom_busy => // [s v /leq_trans /(_ le) lt|v _]; last exact: few_each_way.
by case/(grantedP lt) => /(held_is_an_edge (ltnW lt)) [].
Qed.

Lemma seldom_asks_in_full t v : t <= T -> 0 < degree E v -> busy asks v t <= q * (r + q * r).
Proof.
move=> le some; apply: seldom_busy => // [s u /leq_trans /(_ le) lt|u e].
  by case/(could_ask lt)/andP => /(held_is_an_edge (ltnW lt)) [].
have back : E u v by move: (one_holder u v le); rewrite addnC one_holder // e; case: (E u v).
apply: leq_trans (leq_add (few_each_way u v le) (seldom_refuses le (degree_pos back))).
by apply: times_le => s /leq_trans /(_ le) lt; case: (any_ofP lt u (answers lt)) => _ _; apply.
Qed.

(** * Past the threshold, a gap grows only while one of the two ends is busy *)
Lemma gap t u v : t <= T -> keeps t u v ->
  price t u + N * offset v u <= price t v + N * offset u v + θ u v + (busy grants u t + busy asks v t).+1 * degree E u.
Proof.
elim: t => [_|t IH lt].
  case/and4P: opening => _ /everyP zero _ /edgesP start /start le; rewrite !(eqP (zero _)) -!addnA !add0n.
  by apply: leq_trans (leq_addr _ _); apply: leq_mul.
rewrite edges_move // !price_rises // /busy /= -!/(busy _ _ _) => /orP [/andP [own stays]|]; last first.
  case/(grantedP lt) => _ _ /negPf ->; rewrite /is_ripe mul0n.
  by move: (θ v u) (θ u v) (price t u) (price t v) (_ * w t) (N * offset u v) (N * offset v u) (_ * degree E u); clear; lia.
have blocked : may_ask t v u ==> (degree (grants t) u == α u) || (degree (asks t) v == α v).
  apply/implyP; case: (any_ofP lt v (requests lt)) => _ _ full /full /orP [|->]; last exact: orbT.
  by case: (any_ofP lt u (answers lt)) => _ _ refuses /refuses; rewrite (negPf stays) /= => ->.
move: (IH (ltnW lt) own) blocked (introT implyP (@rise_is_small t u lt)); rewrite /Polylog.may_ask own /is_ripe.
move: (θ u v) (price t u) (price t v) (w t) (N * offset u v) (N * offset v u) (degree E u) (busy grants u t) (busy asks v t).
by case: (rich t u); case: (rich t v); case: (_ == α u); case: (_ == α v) => /=; clear; lia.
Qed.

Lemma balanced u v : keeps T u v -> x T u + offset v u <= x T v + offset u v + tolerance q (degree E u) (degree E v).
Proof.
move=> own; have le := leqnn T; have [/degree_pos at_u /degree_pos at_v _] := held_is_an_edge le own.
have seldom : (busy grants u T + busy asks v T).+1 <= q ^ 3.
  apply: leq_ltn_trans (leq_add (seldom_refuses le at_u) (seldom_asks_in_full le at_v)) _.
  have : 2 * r <= q.+1 by arith.
  move: r => half bound; have : 2 * (half * (q + 2)) < 2 * (q * q) by move: bound large; clear; nia.
  by move: large; clear; nia.
have final := leq_trans (gap le own) (leq_add (leqnn _) (leq_mul seldom (leqnn _))).
have /andP [_] := invariant u le; have /andP [+ _] := invariant v le; rewrite between_phases // subnn muln1 => other holder.
have floor : θ u v * (2 * q) <= N * (degree E u + degree E v) by rewrite -leq_divRL // muln_gt0 q_pos.
have scaled : N * (x T u + offset v u) <= N * (x T v + offset u v + 1 + 2 * α u) + θ u v + q ^ 3 * degree E u.
  move: final other holder; move: (q ^ 3 * _) (x T u) (x T v) (price T u) (price T v) (θ u v) (α u) (offset u v) (offset v u).
  by move: N; clear; lia.
have : 2 * q * (x T u + offset v u) <= 2 * q * (x T v + offset u v + 1 + 2 * α u) + (degree E u + degree E v) + 2 * degree E u.
  rewrite -(leq_pmul2l N_pos); move: (leq_mul (leqnn (2 * q)) scaled) floor; rewrite (expnS q 3).
  by move: (q ^ 3) (x T u + _) (x T v + _ + _ + _) (θ u v) (degree E u) (degree E v); clear; lia.
have /andP [_] := allowanceP u; rewrite /tolerance.
have := @ltn_ceil (degree E u + degree E v + 6 * degree E u) (2 * q); rewrite muln_gt0 q_pos => /(_ isT).
move: (x T u + offset v u) (x T v + offset u v) (α u) (degree E u) (degree E v) => mine theirs most a b.
by move: ((a + b + 6 * a) %/ (2 * q)); clear; nia.
Qed.
End Balancing.

Lemma balancing_holds {X : vertex_set} E q K offset keeps asks grants price level :
  holds (balancing E q K offset keeps asks grants price level).
Proof.
case/and4P => large /everyP low opening /allP listed_steps.
have steps t : t < K * q ^ 4 -> is_step E q K offset keeps asks grants price level t by move=> lt; rewrite listed_steps ?mem_iota.
apply/andP; split; last exact/edgesP/(balanced large low opening steps).
by apply/everyP => u; apply/everyP => v; apply/eqP/(one_holder large low opening steps).
Qed.
