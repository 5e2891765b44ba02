(* The inequalities by which polylog splits its palette, and makes slack from none. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div zify.
From Edgecert Require Import Statements Polylog Counting.
Set Implicit Arguments.
Unset Strict Implicit.

(* (1 + 1/k)^i < 3, as it is at most 1 + i/k + (i/k)². *)
Lemma below_three k i : i <= k -> k.+1 ^ i < 3 * k ^ i.
Proof.
have bound j : j <= k -> k.+1 ^ j * (k * k) <= k ^ j * (k * k + j * k + j * j).
  elim: j => [_|j IH lt]; first by rewrite !expn0; lia.
  rewrite !expnS -mulnA; apply: leq_trans (leq_mul (leqnn _) (IH (ltnW lt))) _.
  by rewrite mulnCA (mulnC k (k ^ j)) -mulnA leq_mul //; move: lt; clear; nia.
case: i => // j lt; have positive : 0 < k ^ j by rewrite expn_gt0 (leq_ltn_trans _ lt).
have strict : k.+1 * (k * k + j * k + j * j) < 3 * k * (k * k).
  by rewrite -(subnK lt); move: (k - j.+1); clear; nia.
rewrite -(@ltn_pmul2r (k * k)); first by move: lt; clear; nia.
rewrite !expnS -mulnA; apply: leq_ltn_trans (leq_mul (leqnn _) (bound j (ltnW lt))) _.
by rewrite mulnCA (mulnA 3) (mulnC _ (k ^ j)) -(mulnA (k ^ j)) ltn_pmul2l.
Qed.

Lemma a_color_is_free k i D l : i <= k -> 1 < D -> has_slack k i D l -> D - 1 < l.
Proof. by move/below_three; rewrite /has_slack; move: (k.+1 ^ i) (3 * k ^ i); clear; nia. Qed.

Lemma split_holds k i a b x y l0 l is_lower : holds (split_inequalities k i a b x y l0 l is_lower).
Proof.
case/and5P => deep at_left at_right a_pos /and4P [b_pos part slack balanced] /=.
have free : a + b - 1 < l by apply: a_color_is_free (ltnW deep) _ slack; move: a_pos b_pos; clear; lia.
have l_pos : 0 < l := leq_ltn_trans (leq0n _) free.
apply/and3P; split=> //; last first.
  apply/implyP => /andP [again two]; apply: leq_ltn_trans (a_color_is_free deep two again).
  by rewrite subn_gt0.
case: (ltnP (a + b)) => wide; rewrite ?orbT // orbF; set total := a + b + _ + _ in balanced.
have growth : k * total <= k.+1 * (a + b - 1).
  have floor m : m %/ (2 * (5 * k)) * (2 * (5 * k)) <= m by rewrite [X in _ <= X](divn_eq m (2 * (5 * k))) leq_addr.
  move: (floor (a + b + 6 * a)) (floor (b + a + 6 * b)) wide; rewrite /total /tolerance.
  by move: ((a + b + 6 * a) %/ (2 * (5 * k))) ((b + a + 6 * b) %/ (2 * (5 * k))); clear; nia.
set D' := if is_lower then _ else _; set l' := if is_lower then _ else _.
have share : (D' - 1) * l <= total * l'.
  have same : x + b + tolerance (5 * k) a b + tolerance (5 * k) b a = x + (total - a) by rewrite /total; clear; lia.
  have : a <= total by rewrite /total -!addnA leq_addr.
  move: balanced (divn_eq (total * l0) l) (ltn_pmod (total * l0) l_pos) at_left at_right part; rewrite same /D' /l'.
  by move: (total * l0 %/ l) (total * l0 %% l) => whole rest; move: (total); case: (is_lower); clear; nia.
rewrite /has_slack !expnS -(leq_pmul2r l_pos); move: slack; rewrite /has_slack.
move: (k ^ i) (k.+1 ^ i) (D' - 1) (a + b - 1) (l') (total) share growth; clear=> small big new old left sum share growth slack.
apply: (@leq_trans (3 * small * left * (k * sum))); first by move: (leq_mul (leqnn (3 * small * k)) share); clear; lia.
apply: leq_trans (leq_mul (leqnn _) growth) _.
by move: (leq_mul (leqnn (k.+1 * left)) slack); clear; lia.
Qed.

Lemma stage_holds W a b : holds (stage_inequalities W a b).
Proof. by rewrite /holds; cbn [premise conclusion stage_inequalities]; case: ifP; lia. Qed.
