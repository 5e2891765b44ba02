(* Breaking symmetry among nodes that each have fewer than m rivals: few colors by lines, and then first fit. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div bigop zify.
From Edgecert Require Import Statements Rounds Counting Graphs Locality.
Set Implicit Arguments.
Unset Strict Implicit.

(* The least number from [first] on that is not taken. *)
Definition least_free first (taken : seq nat) := head 0 [seq c <- iota first (size taken).+1 | c \notin taken].

Lemma least_freeP first taken : (least_free first taken \notin taken) && (first <= least_free first taken <= first + size taken).
Proof.
have /(head_filter 0) : has (fun c => c \notin taken) (iota first (size taken).+1).
  apply/negPn/negP => /hasPn all_taken; have := uniq_leq_size (iota_uniq _ _) (fun c inside => negbNE (all_taken c inside)).
  by rewrite size_iota ltnn.
by rewrite mem_iota addnS ltnS.
Qed.

Section Nodes.
Variables (N : eqType) (rivals : N -> seq N).

(* In each step, a node hears the states of its rivals. *)
Fixpoint run S (step : nat -> S -> seq S -> S) (start : N -> S) k a : S :=
  if k is j.+1 then step j (run step start j a) (map (run step start j) (rivals a)) else start a.

Variable m : nat.
Definition is_proper_below bound (color : N -> nat) :=
  forall a, color a < bound /\ forall b, b \in rivals a -> color b != color a.

(* Linial's method, with lines over the integers. A color below q² is a line, and two lines meet at most once. *)
Definition line q color x := color %/ q * x + color %% q.
Definition crossing q color other := head 0 [seq x <- iota 0 m | line q color x == line q other x].
Definition recolor q color others := let x := least_free 0 (map (crossing q color) others) in line q color x * m + x.
(* Identifiers of that many bits lose a bit in each step. That is slower than Linial's log* n steps, and fast enough. *)
Definition few_colors bits (name : N -> nat) := run (fun j => recolor (m ^ 2 * 2 ^ (bits - j))) name bits.

(* Class by class, each node takes the least positive number that no rival has. *)
Definition take_in_turn (j : nat) (own : nat * nat) (others : seq (nat * nat)) :=
  (own.1, if own.1 == j then least_free 1 (unzip2 others) else own.2).
Definition in_turns (class : N -> nat) := run take_in_turn (fun a => (class a, 0)).
Definition first_fit bits name a := (in_turns (few_colors bits name) (m ^ 4 * 2) a).2.

Hypothesis few_rivals : forall a, size (rivals a) < m.

Lemma lines_meet_once q c c' x y : line q c x = line q c' x -> line q c y = line q c' y -> c' != c -> x = y.
Proof.
rewrite /line => at_x at_y /eqP differ; rewrite (divn_eq c q) (divn_eq c' q) in differ.
move: (c %/ q) (c' %/ q) (c %% q) (c' %% q) at_x at_y differ => a a' b b'; clear.
by case: (eqVneq a a') => [->|]; [lia | nia].
Qed.

Lemma recolor_is_proper q color : is_proper_below (q * q) color ->
  is_proper_below (q * m * m) (fun a => recolor q (color a) (map color (rivals a))).
Proof.
move=> proper; pose point a := least_free 0 (map (crossing q (color a)) (map color (rivals a))).
have pointP a : point a < m /\ forall b, b \in rivals a -> crossing q (color a) (color b) != point a.
  have /and3P [free _] := least_freeP 0 (map (crossing q (color a)) (map color (rivals a))); rewrite !size_map => small.
  split=> [|b rival]; first exact: leq_ltn_trans small (few_rivals a).
  by apply: contraNneq free => same; rewrite -/(point a) -same !map_f.
move=> a; have [small apart] := pointP a; have [below differ] := proper a; rewrite /recolor -/(point a); split=> [|b rival].
  have positive : 0 < q by case: (q) below.
  have slope : color a %/ q < q by rewrite ltn_divLR.
  move: (point a) small => x small; have : line q (color a) x < q * m.
    by move: slope (ltn_pmod (color a) positive) small; rewrite /line; move: (_ %/ _) (_ %% _); clear; nia.
  by move: (line q _ _) small; clear; nia.
rewrite -/(point b); apply: contra (apart b rival) => /eqP /(congr1 (edivn^~ m)).
rewrite !edivn_eq ?(pointP b).1 // => -[+ same]; rewrite same => meet.
have /(head_filter 0) /andP [/eqP first _] : has (fun x => line q (color a) x == line q (color b) x) (iota 0 m).
  by apply/hasP; exists (point a); rewrite ?mem_iota ?meet.
by apply/eqP/(lines_meet_once first (esym meet))/differ.
Qed.

Lemma larger_bound j k color : is_proper_below j color -> j <= k -> is_proper_below k color.
Proof. by move=> proper le a; case: (proper a) => /leq_trans /(_ le). Qed.

Lemma few_colors_are_proper bits name : is_proper_below (2 ^ bits) name -> is_proper_below (m ^ 4 * 2) (few_colors bits name).
Proof.
move=> named a; have positive : 0 < m by apply: leq_ltn_trans (few_rivals a).
suff : forall j, j <= bits -> is_proper_below (m ^ 4 * 2 ^ (bits - j).+1) (run (fun j => recolor (m ^ 2 * 2 ^ (bits - j))) name j).
  by move/(_ bits (leqnn _) a); rewrite subnn.
elim=> [_|j IH lt].
  by apply: (larger_bound named); rewrite subn0 (expnS 2) mulnA leq_pmull // muln_gt0 expn_gt0 positive.
have two : 2 <= 2 ^ (bits - j) by rewrite -{1}(expn1 2) leq_exp2l // subn_gt0.
apply: (larger_bound (recolor_is_proper (larger_bound (IH (ltnW lt)) _))); rewrite ?subnSK //.
  by rewrite (expnS 2) (expnD m 2 2); move: (m ^ 2) (2 ^ _) two; clear; nia.
by move: (2 ^ _); clear; lia.
Qed.

Hypothesis mutual : forall a b, b \in rivals a -> a \in rivals b.

Lemma first_fitP bits name a : is_proper_below (2 ^ bits) name -> let fit := first_fit bits name in
  [/\ 0 < fit a <= m, forall b, b \in rivals a -> fit b != fit a & fit a != 1 -> exists2 b, b \in rivals a & fit b = 1].
Proof.
move/few_colors_are_proper; rewrite /first_fit; move: (few_colors _ _) (m ^ 4 * 2) => class turns proper.
pose taken j b := (in_turns class j b).2; pose final b := least_free 1 (map (taken (class b)) (rivals b)).
have state j b : in_turns class j b = (class b, if class b < j then final b else 0).
  elim: j b => // j IH b; rewrite -[LHS]/(take_in_turn j (in_turns class j b) (map (in_turns class j) (rivals b))).
  rewrite /take_in_turn IH /= ltnS /unzip2 -map_comp.
  by case: ltngtP => // <-.
have done b : (in_turns class turns b).2 = final b by rewrite state (proper b).1.
have earlier b c : c \in rivals b -> class c < class b -> final c != final b.
  move=> rival lt; case/andP: (least_freeP 1 (map (taken (class b)) (rivals b))) => + _; apply: contraNneq => same.
  by apply/mapP; exists c; rewrite // /taken state lt same.
rewrite /= done; split=> [|b rival|].
- case/and3P: (least_freeP 1 (map (taken (class a)) (rivals a))) => _ -> /leq_trans; apply.
  by rewrite size_map few_rivals.
- rewrite done; case: ltngtP ((proper a).2 b rival) => // lt _; first exact: earlier.
  by rewrite eq_sym (earlier _ _ (mutual rival)).
rewrite {1}/final /least_free /=; case: mapP => // -[b rival one] _; exists b => //.
by move: one; rewrite done /taken state; case: ifP.
Qed.
End Nodes.

(** * The rounds. A node is simulated at its home, which is within s of those of its rivals *)
Section Rounds.
Context {X : vertex_set}.
Variables (N : eqType) (home : N -> V) (s : nat) (E O : rel V) (rivals rivals' : N -> seq N) (T : nat).
Hypothesis close : forall a b, b \in rivals a -> home b \in ball E s (home a).
Hypothesis same_rivals : forall a, agree T E O (home a) -> rivals a = rivals' a.

Lemma run_is_local S step (start start' : N -> S) before k a : T <= before ->
  (forall b, agree before E O (home b) -> start b = start' b) ->
  agree (before + k * s) E O (home a) -> run rivals step start k a = run rivals' step start' k a.
Proof.
move=> later same_start; elim: k a => [|k IH] a same /=; first by apply/same_start/(agree_less same)/leq_addr.
congr step; first by apply/IH/(agree_less same); arith.
apply: same_map => [|b /close near]; first by apply/same_rivals/(agree_less same); arith.
by apply/IH/(agree_near same near); arith.
Qed.

Lemma few_colors_are_local m bits name a : agree (T + bits * s) E O (home a) ->
  few_colors rivals m bits name a = few_colors rivals' m bits name a.
Proof. exact: run_is_local. Qed.

Lemma first_fit_is_local m bits name a : agree (T + bits * s + m ^ 4 * 2 * s) E O (home a) ->
  first_fit rivals m bits name a = first_fit rivals' m bits name a.
Proof. by move=> same; congr snd; apply: run_is_local same => [|b /few_colors_are_local ->]; rewrite ?leq_addr. Qed.
End Rounds.

Section Names.
Context {X : vertex_set}.
Definition name v := index v vertices.

Lemma name_inj : injective name.
Proof. by move=> u v same; rewrite -(nth_index u (listed u)) -/(name u) same nth_index. Qed.

Lemma name_lt bound v : size vertices <= bound -> name v < bound.
Proof. by apply: leq_trans; rewrite index_mem. Qed.

Lemma names_are_proper (rivals : V -> seq V) bound : size vertices <= bound -> (forall v, v \notin rivals v) ->
  is_proper_below rivals bound name.
Proof.
move=> small not_own v; split=> [|u]; first exact: name_lt.
by apply: contraTneq => /name_inj ->.
Qed.
End Names.
