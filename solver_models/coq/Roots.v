(* Roots that are far apart and yet near to everyone, and the forest of shortest paths to them. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div zify.
From Edgecert Require Import Statements Rounds Counting Graphs HighGirth Locality Symmetry.
Set Implicit Arguments.
Unset Strict Implicit.

(* A survivor holds the bits of its color that are left. With a 1, it gives way to a rival with a 0. *)
Definition thin (_ : nat) (own : option nat) (others : seq (option nat)) :=
  let is_even other := if other is Some c then ~~ odd c else false in
  if own is Some c then if odd c && has is_even others then None else Some c./2 else None.

Section Roots.
Context {X : vertex_set}.
(* Identifiers have that many bits, and a ball of radius k has at most 2^μ vertices. *)
Variables (k bits μ : nat).
Implicit Types (E O : rel V) (u v : V).

Definition nearby E v := [seq u <- ball E k v | u != v].
Definition survivor E := run (nearby E) thin (fun v => Some (few_colors (nearby E) (2 ^ μ) bits name v)).
Definition is_root E v := isSome (survivor E (4 * μ + 1) v).

Lemma nearby_is_close E v u : u \in nearby E v -> u \in ball E k v.
Proof. by rewrite mem_filter => /andP []. Qed.

Lemma roots_are_local E O v : agree (k + bits * k + (4 * μ + 1) * k) E O v -> is_root E v = is_root O v.
Proof.
have same u : agree k E O u -> nearby E u = nearby O u by move=> there; rewrite /nearby (same_ball there).
move=> there; congr isSome; apply: (run_is_local (home := id) (@nearby_is_close E) same _ (leq_addr _ _) _ there).
by move=> u /(few_colors_are_local (home := id) (@nearby_is_close E) same) ->.
Qed.

Lemma survivorS E i v : survivor E i.+1 v = thin i (survivor E i v) (map (survivor E i) (nearby E v)).
Proof. by []. Qed.

Lemma roots_are_near E v : has (is_root E) (ball E ((4 * μ + 1) * k) v).
Proof.
apply/hasP; rewrite /is_root; elim: (4 * μ + 1) => [|i [u near]]; first by exists v; rewrite ?ball_center.
case own: (survivor E i u) => [c|] // _; case next: (survivor E i.+1 u).
  by exists u; rewrite ?next //; apply: ball_mono near _; arith.
move: next; rewrite survivorS own /thin has_map; case: ifP => // /andP [_ /hasP [w /nearby_is_close rival +]] _.
rewrite /preim /=; case other: (survivor E i w) => [c'|] // /negPf even.
by exists w; [rewrite mulSn; apply: ball_trans near rival | rewrite -/(survivor E i.+1 w) survivorS other /thin even].
Qed.

Lemma roots_are_apart E D u v : symmetric E -> (forall w, degree E w <= D) -> D.+1 ^ k <= 2 ^ μ -> size vertices <= 2 ^ bits ->
  is_root E v -> is_root E u -> u \in ball E k v -> u = v.
Proof.
move=> sym low small names; have few w : size (nearby E w) < 2 ^ μ.
  apply: leq_trans (leq_trans (ball_size k w low) small); rewrite size_filter -count_predT.
  by apply: (count_lt _ (ball_center E k w)); rewrite ?eqxx.
have not_own w : w \notin nearby E w by rewrite mem_filter eqxx.
have proper := few_colors_are_proper few (names_are_proper names not_own).
move=> + + near; case: (eqVneq u v) => // differ.
have uv : u \in nearby E v by rewrite mem_filter differ.
have vu : v \in nearby E u by rewrite mem_filter eq_sym differ (ball_sym sym).
suff invariant i : forall c c', survivor E i v = Some c -> survivor E i u = Some c' ->
    [&& c' != c, c * 2 ^ i < 2 ^ (4 * μ + 1) & c' * 2 ^ i < 2 ^ (4 * μ + 1)].
  rewrite /is_root; move: (invariant (4 * μ + 1)); case: (survivor E _ v) => // c; case: (survivor E _ u) => // c'.
  by move/(_ c c' erefl erefl); move: (2 ^ _); clear; nia.
elim: i => [_ _ [<-] [<-]|i IH c c'].
  by rewrite !muln1 expnD (mulnC 4) expnM (proper v).1 (proper u).1 (proper v).2.
have gives_way a b x y : b \in nearby E a -> survivor E i a = Some x -> survivor E i b = Some y ->
    odd x && ~~ odd y -> survivor E i.+1 a = None.
  move=> rival own other /andP [one zero]; rewrite survivorS own /thin one has_map.
  by case: hasP => // -[]; exists b; rewrite //= other.
have halved a x : survivor E i.+1 a = Some x -> exists2 y, survivor E i a = Some y & x = y./2.
  by rewrite survivorS /thin; case: (survivor E i a) => // y; case: ifP => // _ [<-]; exists y.
move=> at_v at_u; have [x own ->] := halved _ _ at_v; have [y other ->] := halved _ _ at_u.
have parity : odd x = odd y.
  move: (gives_way _ _ _ _ uv own other) (gives_way _ _ _ _ vu other own); rewrite at_v at_u.
  by case: (odd x); case: (odd y) => //; [move/(_ isT) | move=> _ /(_ isT)].
have := IH _ _ own other; rewrite -{1 2}(odd_double_half x) -{1 2}(odd_double_half y) parity expnS.
by move: (x./2) (y./2) (2 ^ i) (2 ^ (_ + _)) (odd y : nat); clear; lia.
Qed.
End Roots.

Section Forest.
Context {X : vertex_set}.
Variable β : nat.
Implicit Types (E O : rel V) (root : pred V) (u v : V).

Definition depth_in E root v := find (fun k => has root (ball E k v)) (iota 0 β).
Definition parent_in E root v := head v [seq w <- neighbors E v | depth_in E root w < depth_in E root v].
Definition forest_in E root :=
  Build_forest X (fun v => iter (depth_in E root v) (parent_in E root) v) (parent_in E root) (depth_in E root).

Lemma shallow E root v : depth_in E root v <= β.
Proof. by rewrite -[X in _ <= X](size_iota 0) find_size. Qed.

Lemma parent_is_near E root v : parent_in E root v \in ball E 1 v.
Proof.
rewrite /parent_in; case own: (filter _ _) => [|w rest]; first exact: ball_center.
by apply: (@ball_neighbor _ E v w); have := mem_head w rest; rewrite -own mem_filter in_neighbors => /andP [].
Qed.

Section Local.
Variables (E O : rel V) (root root' : pred V) (T : nat).
Hypothesis local : forall v, agree T E O v -> root v = root' v.

Lemma depth_is_local v : agree (T + β) E O v -> depth_in E root v = depth_in O root' v.
Proof.
move=> same; apply: eq_in_find => k; rewrite mem_iota => /andP [_ lt]; rewrite -(same_ball same); first by arith.
by apply: eq_in_has => u near; apply/local/(agree_near same near); arith.
Qed.

Lemma parent_is_local v : agree (T + β).+1 E O v -> parent_in E root v = parent_in O root' v.
Proof.
move=> same; congr head; apply: same_filter => [|w]; first exact: same_neighbors same.
by rewrite in_neighbors => e; rewrite !depth_is_local //; [apply: agree_next same e _ | apply: agree_less same _].
Qed.

Lemma forest_is_local v : agree ((T + β).+1 + β) E O v ->
  [/\ @root_of X (forest_in E root) v = @root_of X (forest_in O root') v,
      @parent X (forest_in E root) v = @parent X (forest_in O root') v
    & @depth X (forest_in E root) v = @depth X (forest_in O root') v].
Proof.
move=> same /=; rewrite -depth_is_local -?parent_is_local; try by apply: agree_less same _; arith.
split=> //; move: (shallow E root v) => le; have {same le} : agree ((T + β).+1 + depth_in E root v) E O v.
  by apply: agree_less same _; arith.
move: (depth_in E root v) => k; elim: k v => // k IH v same; rewrite !iterSr -parent_is_local; first exact: agree_less same (leq_addr _ _).
by apply/IH/(agree_near same (parent_is_near E root v)); arith.
Qed.
End Local.

Variables (E : rel V) (D : nat) (root : pred V).
Hypotheses (sym : symmetric E) (ruled : forall v, has root (ball E β v)).
Notation g := (Build_graph X E D).
Notation f := (forest_in E root).
Notation depth := (depth_in E root).

Lemma depthE k v : (depth v <= k) = has root (ball E k v).
Proof.
apply/idP/idP => [le|found].
  suff /hasP [r /ball_mono /(_ le) near own] : has root (ball E (depth v) v) by apply/hasP; exists r.
  case: ltngtP (shallow E root v) => // [lt _|-> //].
  by have := @nth_find _ 0 (fun k => has root (ball E k v)) (iota 0 β); rewrite has_find size_iota nth_iota //; apply.
rewrite leqNgt; apply/negP => lt; have := before_find 0 lt.
by rewrite nth_iota ?found //; apply: leq_trans lt (shallow _ _ _).
Qed.

Lemma depth_step u v : E u v -> depth u <= (depth v).+1.
Proof.
move=> e; have := leqnn (depth v); rewrite !depthE => /hasP [r /(ball_via e) near own].
by apply/hasP; exists r.
Qed.

Lemma is_a_forest : @is_forest X g f && @shortest_paths X g f.
Proof.
apply/andP; split; last exact/edgesP/depth_step.
apply/everyP => v /=; case own: (depth v) => [|k] //=.
have /(head_filter v) : has (fun w => depth w < depth v) (neighbors E v).
  have := eq_leq own; rewrite depthE => /hasP [r /ball_first_step [-> is_root|[w e near] is_root]].
    by have := depthE 0 v; rewrite own /= is_root.
  by apply/hasP; exists w; rewrite ?in_neighbors // own ltnS depthE; apply/hasP; exists r.
rewrite -/(parent_in E root v) in_neighbors => /andP [lower e].
have -> : depth (parent_in E root v) = k by have := depth_step e; arith.
by rewrite e -iterS iterSr !eqxx.
Qed.

Lemma stay_apart k : (forall u v, root v -> root u -> u \in ball E k v -> u = v) -> @roots_apart X g f k.
Proof.
have zero v : (depth v == 0) = root v by rewrite -leqn0 depthE /= orbF.
move=> apart; apply/allP => r; rewrite in_filter zero => own; apply/allP => v near.
by rewrite lt0n zero -implybE; apply/implyP => other; apply/eqP/apart.
Qed.
End Forest.
